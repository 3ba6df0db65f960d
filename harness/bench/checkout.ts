import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { InputError } from "../../kernels/core/errors.js";

function execute(
  cwd: string,
  [program, ...args]: readonly string[],
  env: Readonly<Record<string, string>> = {},
): string | undefined {
  const { status, stdout } = spawnSync(program, args, { cwd, env: { ...process.env, ...env }, encoding: "utf8" });
  return status === 0 ? stdout.trim() : undefined;
}

const contentOf = (file: string): string => (existsSync(file) ? readFileSync(file, "utf8") : "");

/** Another commit of the repository that holds a folder, in a temporary place. The user's tree and index stay as they are. */
export class Checkout {
  readonly commit: string;
  private readonly top: string;
  private readonly temporary: string;
  private readonly tree: string;

  constructor(folder: string, reference: string) {
    const top = execute(folder, ["git", "rev-parse", "--show-toplevel"]);
    if (top === undefined) throw new InputError(`--against needs a git repository, and ${folder} is in none`);
    const commit = execute(top, [
      "git",
      "rev-parse",
      "--verify",
      "--quiet",
      "--end-of-options",
      `${reference}^{commit}`,
    ]);
    if (commit === undefined) throw new InputError(`--against: there is no commit "${reference}" in ${top}`);
    [this.top, this.commit] = [top, commit];
    this.temporary = mkdtempSync(join(tmpdir(), "plumbline-against-"));
    this.tree = join(this.temporary, "tree");
    const ownIndex = { GIT_INDEX_FILE: join(this.temporary, "index") };
    const steps = [
      ["read-tree", commit],
      ["checkout-index", "--all", `--prefix=${this.tree}/`],
    ];
    if (steps.some((args) => execute(top, ["git", ...args], ownIndex) === undefined)) {
      this.remove();
      throw new InputError(`--against: git could not write out ${reference}`);
    }
  }

  /** The folder's counterpart, with the packages that it and the folders above it need. */
  counterpart(folder: string): string {
    const path = relative(this.top, realpathSync(folder));
    if (path.startsWith("..")) throw new InputError(`--against: ${folder} is outside the repository ${this.top}`);
    for (let part = path; ; part = dirname(part)) {
      this.providePackages(part);
      if (part === "." || part === "") return join(this.tree, path);
    }
  }

  remove(): void {
    rmSync(this.temporary, { recursive: true, force: true });
  }

  /** The installed packages are shared unless that commit locks other ones. */
  private providePackages(path: string): void {
    const [own, theirs] = [this.top, this.tree].map((root) => join(root, path));
    if (!existsSync(join(own, "node_modules")) || !existsSync(theirs) || existsSync(join(theirs, "node_modules")))
      return;
    const [ownLock, theirLock] = [own, theirs].map((root) => contentOf(join(root, "package-lock.json")));
    if (theirLock === "" || theirLock === ownLock)
      symlinkSync(join(own, "node_modules"), join(theirs, "node_modules"), "dir");
    else if (execute(theirs, ["npm", "ci"]) === undefined) {
      throw new InputError(`--against: npm ci fails at commit ${this.commit.slice(0, 10)}`);
    }
  }
}
