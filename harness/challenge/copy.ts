// A copy of a project, in which defects are planted.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative, resolve } from "node:path";
import { ancestorsOf, leadsOutside } from "../formats/paths.js";
import { TURN_FILE } from "../run/turns.js";
import { temporary } from "../run/warden.js";

const LEFT_OUT = [".git", "plumbline-out", "__pycache__", TURN_FILE];
/** Linked, for their size. */
const LINKED = ["node_modules", ".venv"];

export class ProjectCopy {
  private readonly temporary = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "plumbline-challenge-")));
  readonly remove = temporary(this.temporary);
  /** Always the same path, so that compilers' caches serve the files that did not change. */
  private readonly tree = join(this.temporary, "tree");

  constructor(private readonly root: string) {
    const packages = ancestorsOf(dirname(root))
      .map((above) => join(above, "node_modules"))
      .find((folder) => fs.existsSync(folder));
    if (packages) fs.symlinkSync(packages, join(this.temporary, "node_modules"), "dir");
  }

  counterpart(path: string): string {
    return leadsOutside(this.root, path) ? path : join(this.tree, relative(this.root, path));
  }

  /** Starts again from the original, so that nothing built for one defect reaches the next. */
  refresh(): void {
    fs.rmSync(this.tree, { recursive: true, force: true });
    this.copyFolder(this.root);
  }

  /** False if the file is not part of the copy, but behind one of its links. */
  write(original: string, content: Buffer): boolean {
    const file = this.counterpart(original);
    if (!fs.existsSync(file) || leadsOutside(this.tree, fs.realpathSync(file))) return false;
    fs.chmodSync(file, fs.statSync(file).mode | 0o200);
    fs.writeFileSync(file, content);
    return true;
  }

  private copyFolder(folder: string): void {
    fs.mkdirSync(this.counterpart(folder));
    for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
      const from = join(folder, entry.name);
      const to = this.counterpart(from);
      if (LEFT_OUT.includes(entry.name) || from === this.temporary) continue;
      if (LINKED.includes(entry.name)) fs.symlinkSync(from, to, "dir");
      else if (entry.isSymbolicLink()) fs.symlinkSync(this.counterpart(resolve(folder, fs.readlinkSync(from))), to);
      else if (entry.isDirectory()) this.copyFolder(from);
      else if (entry.isFile()) {
        fs.copyFileSync(from, to, fs.constants.COPYFILE_FICLONE);
        // With the times kept, make rebuilds what the edit touches and no more.
        const { atime, mtime } = fs.statSync(from);
        fs.utimesSync(to, atime, mtime);
      }
    }
  }
}
