// Writes a commit to a folder, with its submodules. The user's tree, index and hooks have no part in it.
import { copyFileSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError } from "../../../kernels/core/errors.js";
import { shortCommit } from "../../../reports/wording.js";
import { askGit, git, namesIn } from "../git.js";

/** Paths are relative to the folder. */
export interface Written {
  files: string[];
  links: string[];
  /** Submodules that this clone has never fetched. */
  absent: string[];
}

const [LINK, SUBMODULE] = ["120000", "160000"];

const storeOf = (tree: string): string => git(tree, ["rev-parse", "--absolute-git-dir"]);

/** Runs git on the objects and settings in `store`, but on the files and the index of `folder`. */
const asker =
  (store: string, folder: string, ask: typeof git | typeof askGit = git) =>
  (...args: string[]): string =>
    ask(folder, args, { env: { GIT_DIR: store, GIT_WORK_TREE: folder, GIT_INDEX_FILE: join(folder, ".git/index") } }) ??
    "";

/** Makes the folder a repository that borrows the objects, for builds that ask git for a version or install hooks. */
function borrow(store: string, commit: string, folder: string): void {
  const ask = asker(store, folder);
  git(folder, ["init", "--quiet", "--template=", `--object-format=${ask("rev-parse", "--show-object-format")}`]);
  const [own, shared] = [join(folder, ".git"), resolve(folder, ask("rev-parse", "--git-common-dir"))];
  mkdirSync(join(own, "hooks"), { recursive: true });
  writeFileSync(join(own, "objects/info/alternates"), `${join(shared, "objects")}\n`);
  if (existsSync(join(shared, "shallow"))) copyFileSync(join(shared, "shallow"), join(own, "shallow"));
  const tags = ask("for-each-ref", "--format=%(objectname) %(refname)", "refs/tags");
  if (tags) writeFileSync(join(own, "packed-refs"), `${tags}\n`);
  writeFileSync(join(own, "HEAD"), `${commit}\n`);
}

/** A submodule's objects are where its folder says, or under its name in the store, if it has since been removed. */
function storesOf(store: string, today: string, folder: string, path: string): string[] {
  const settings = namesIn(askGit(folder, ["config", "-z", "--file", ".gitmodules", "--get-regexp", "\\.path$"]));
  const name = settings.find((line) => line.endsWith(`\n${path}`))?.replace(/^submodule\.|\.path\n.*$/gs, "");
  return [
    existsSync(join(today, path, ".git")) ? storeOf(join(today, path)) : [],
    name && existsSync(join(store, "modules", name, "HEAD")) ? join(store, "modules", name) : [],
  ].flat();
}

/** `today` is the working tree that the folder stands in for. */
export function writeCommit(today: string, commit: string, folder: string, store = storeOf(today)): Written {
  mkdirSync(folder, { recursive: true });
  borrow(store, commit, folder);
  const ask = asker(store, folder);
  ask("-c", "core.sparseCheckout=false", "read-tree", "--no-recurse-submodules", commit);
  ask("checkout-index", "--all", "--index");
  const written: Written = { files: [], links: [], absent: [] };
  for (const line of namesIn(ask("ls-tree", "-rz", commit))) {
    const [, mode, object, path] = /^(\d+) \w+ (\w+)\t(.*)$/s.exec(line) as RegExpExecArray;
    if (mode !== SUBMODULE) {
      written[mode === LINK ? "links" : "files"].push(path);
      continue;
    }
    const stores = storesOf(store, today, folder, path);
    const holder = stores.find((other) => asker(other, folder, askGit)("cat-file", "-t", object));
    if (stores.length === 0) written.absent.push(path);
    else if (!holder) {
      throw new InputError(
        `the submodule ${path} lacks its commit ${shortCommit(object)}; run \`git fetch origin ${object}\` in it`,
      );
    } else {
      const inner = writeCommit(join(today, path), object, join(folder, path), holder);
      for (const key of ["files", "links", "absent"] as const)
        written[key] = written[key].concat(inner[key].map((name) => join(path, name)));
    }
  }
  return written;
}
