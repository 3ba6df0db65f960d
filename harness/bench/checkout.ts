// Another commit in a temporary place, cut off from today's files.
import {
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, delimiter, dirname, isAbsolute, join, relative, resolve } from "node:path";
import { InputError } from "../../kernels/core/errors.js";
import { ancestorsOf, leadsOutside, realPath } from "../formats/paths.js";
import { temporary } from "../run/warden.js";
import { askGit, commitNamed, leaveHook, namesIn, repositoryOf } from "./git.js";
import { providePackages } from "./past/packages.js";
import { type Written, writeCommit } from "./past/tree.js";

/** Meshes, tables and logs. Whatever else lies in the working tree could be today's code. */
const DATA = /^[^.]*$|\.(msh|mesh|su2|exo|e|vt[kuisrp]|xdmf|h5|hdf5|nc|np[yz]|csv|dat|txt|log|jsonl?|stl)$/i;

export function isData(file: string): boolean {
  const stats = statSync(file, { throwIfNoEntry: false });
  return stats?.isFile() === true && (stats.mode & 0o111) === 0 && DATA.test(basename(file));
}

const isEnvironment = (folder: string): boolean =>
  ["pyvenv.cfg", "conda-meta"].some((mark) => existsSync(join(folder, mark)));

/** The user's tree and index stay as they are. */
export class Checkout {
  readonly commit: string;
  /** Of today's working tree, and of its counterpart. */
  readonly top: string;
  readonly tree: string;
  /** Holds the tree, and goes with it. */
  readonly temporary: string;
  readonly written: Written;
  /** Python's environments inside today's tree. They hold other people's code, and both sides use them. */
  readonly environments: readonly string[];
  readonly remove: () => void;
  private prepared?: Promise<void>;

  /** `flag` is the option that named the commit. */
  constructor(folder: string, reference: string, flag = "--against") {
    leaveHook();
    this.top = repositoryOf(folder, flag);
    this.commit = commitNamed(this.top, reference, flag);
    this.temporary = realpathSync(mkdtempSync(join(tmpdir(), "plumbline-against-")));
    this.remove = temporary(this.temporary);
    this.tree = join(this.temporary, "tree");
    try {
      this.written = writeCommit(this.top, this.commit, this.tree);
      this.environments = this.shareEnvironments();
      this.turnLinks();
      this.rewritePaths();
    } catch (error) {
      this.remove();
      throw error;
    }
  }

  /** Gives the commit its npm packages, once. */
  prepare(signal?: AbortSignal): Promise<void> {
    this.prepared ??= providePackages(this, signal);
    return this.prepared;
  }

  holds(path: string): boolean {
    return !leadsOutside(this.top, path) && leadsOutside(this.temporary, path);
  }

  /** The counterpart of a path that is in today's tree, or leads there. Any other stays as it is. */
  moved(path: string): string {
    const inside = [path, ...ancestorsOf(path).map((above) => join(realPath(above), relative(above, path)))].find(
      (spelling) => this.holds(spelling),
    );
    return inside === undefined ? path : join(this.tree, relative(this.top, inside));
  }

  /** The same for the paths in a setting or an argument. Data that the commit lacks are read where they are. */
  movedIn(text: string): string {
    const move = (path: string): string => (isData(path) && !existsSync(this.moved(path)) ? path : this.moved(path));
    // A path starts after a space, a sign or an option such as -I, and not in the middle of another.
    const top = new RegExp(
      `(?<=^|[^\\w./-]|(?:^|\\s)-[A-Za-z]+|//)${this.top.replace(/\W/g, "\\$&")}(?![\\w.-])[^\\s"'\`;,)]*`,
      "g",
    );
    const whole = (part: string): boolean => isAbsolute(part) && existsSync(part);
    return text
      .split(delimiter)
      .map((part) => (whole(part) ? move(part) : part.replace(top, move)))
      .join(delimiter);
  }

  counterpart(folder: string): string {
    if (!this.holds(realpathSync(folder))) throw new InputError(`${folder} is outside the repository ${this.top}`);
    return this.moved(realpathSync(folder));
  }

  /** Does some work while the tree is empty but for one folder. */
  async withoutFiles<T>(work: () => Promise<T>, folder: string): Promise<T> {
    const aside = join(this.temporary, "aside");
    renameSync(this.tree, aside);
    try {
      mkdirSync(folder, { recursive: true });
      return await work();
    } finally {
      rmSync(this.tree, { recursive: true, force: true });
      renameSync(aside, this.tree);
    }
  }

  private shareEnvironments(): string[] {
    const untracked = namesIn(askGit(this.top, ["ls-files", "-z", "--others", "--directory"]));
    const active = [process.env.VIRTUAL_ENV ?? [], process.env.CONDA_PREFIX ?? []].flat();
    const found = [...untracked, ...active].map((name) => resolve(this.top, name)).filter((path) => this.holds(path));
    const environments = [...new Set(found.filter(isEnvironment))];
    for (const folder of environments) {
      const link = this.moved(folder);
      if (existsSync(dirname(link)) && !existsSync(link)) symlinkSync(folder, link, "dir");
    }
    return environments;
  }

  /** A link into today's tree leads into the commit's, and one that leaves the repository leads where it did. */
  private turnLinks(): void {
    for (const name of this.written.links) {
      const link = join(this.tree, name);
      if (!lstatSync(link).isSymbolicLink()) continue;
      const target = readlinkSync(link);
      if (!isAbsolute(target) && !leadsOutside(this.tree, resolve(dirname(link), target))) continue;
      rmSync(link);
      symlinkSync(this.moved(resolve(this.top, dirname(name), target)), link);
    }
  }

  /** A script that spells out the project's folder would reach today's code. */
  private rewritePaths(): void {
    for (const name of namesIn(askGit(this.tree, ["grep", "--no-index", "-IlzF", "-e", this.top]))) {
      const file = join(this.tree, name);
      if (lstatSync(file).isFile()) writeFileSync(file, this.movedIn(readFileSync(file, "utf8")));
    }
  }
}
