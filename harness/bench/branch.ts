// The history on a branch of the remote `origin`. No working tree, index or local branch has a part in it.
import { existsSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { InputError, messageOf } from "../../kernels/core/errors.js";
import { readText } from "../formats/text.js";
import { askGit, git, repositoryOf } from "./git.js";
import { appendLines, DEFAULT_HISTORY } from "./history.js";

/** While others keep getting there first; and while the branch stands still, which means that we may not push. */
const [MOST_TRIES, TRIES_IN_VAIN] = [60, 3];
const UNATTENDED = { env: { GIT_TERMINAL_PROMPT: "0" } };
/** For a CI job, in which git knows nobody. */
const AUTHOR = {
  GIT_AUTHOR_NAME: "Plumbline",
  GIT_AUTHOR_EMAIL: "",
  GIT_COMMITTER_NAME: "Plumbline",
  GIT_COMMITTER_EMAIL: "",
};

const linesOf = (text: string): string[] => text.split("\n").filter((line) => line.trim() !== "");

export class HistoryBranch {
  private readonly top = repositoryOf(process.cwd(), "--branch");
  private readonly ref: string;

  constructor(private readonly name: string) {
    this.ref = `refs/heads/${name}`;
    if (askGit(this.top, ["check-ref-format", this.ref]) === undefined)
      throw new InputError(`--branch: "${name}" is no name for a branch`);
  }

  /** Adds to the local file the branch's lines that it lacks. */
  pull(file: string): void {
    const known = new Set(linesOf(existsSync(file) ? readText(file) : ""));
    const lines = linesOf(this.textAt(this.fetchTip())).filter((line) => !known.has(line));
    if (lines.length > 0) appendLines(file, lines);
  }

  /** A push is never forced, so of two at once one is turned down, and starts again from the other's. */
  async push(lines: readonly string[]): Promise<void> {
    if (lines.length === 0) return;
    let tip = this.fetchTip();
    for (let [tried, inVain] = [1, 0]; ; tried++) {
      const stored = linesOf(this.textAt(tip));
      if (lines.every((line) => stored.includes(line))) return;
      try {
        git(
          this.top,
          ["push", "--quiet", "origin", `${this.commitOf([...stored, ...lines], tip)}:${this.ref}`],
          UNATTENDED,
        );
        return;
      } catch (error) {
        await pause(200 * Math.min(tried, 10) * (1 + Math.random()));
        const before = tip;
        tip = this.fetchTip();
        if ((tip === before && ++inVain === TRIES_IN_VAIN) || tried === MOST_TRIES)
          throw new InputError(
            `this run is in the local history, but not on ${this.name}; may the job push? ${messageOf(error)}`,
          );
      }
    }
  }

  /** Undefined if there is no such branch yet. A remote that cannot be reached is an error, and never an empty history. */
  private fetchTip(): string | undefined {
    const listed = git(this.top, ["ls-remote", "origin", this.ref], UNATTENDED).split("\n");
    const tip = listed.find((line) => line.endsWith(`\t${this.ref}`))?.split("\t")[0];
    if (tip)
      git(
        this.top,
        ["fetch", "--quiet", "--no-tags", "--no-write-fetch-head", "--refmap=", "origin", this.ref],
        UNATTENDED,
      );
    return tip;
  }

  private textAt(tip: string | undefined): string {
    if (tip === undefined) return "";
    const text = askGit(this.top, ["cat-file", "blob", `${tip}:${DEFAULT_HISTORY}`]);
    if (text === undefined)
      throw new InputError(`--branch: ${this.name} holds no ${DEFAULT_HISTORY}; name a branch for the history alone`);
    return text;
  }

  private commitOf(lines: readonly string[], tip: string | undefined): string {
    const blob = git(this.top, ["hash-object", "-w", "--stdin"], { input: `${lines.join("\n")}\n` });
    const others = tip ? git(this.top, ["ls-tree", "-z", tip]).split("\0") : [];
    const entries = [
      ...others.filter((entry) => entry && !entry.endsWith(`\t${DEFAULT_HISTORY}`)),
      `100644 blob ${blob}\t${DEFAULT_HISTORY}`,
    ];
    const tree = git(this.top, ["mktree", "-z"], { input: `${entries.join("\0")}\0` });
    const parent = tip ? ["-p", tip] : [];
    return git(this.top, ["commit-tree", "--no-gpg-sign", ...parent, "-m", "Record benchmarks", tree], { env: AUTHOR });
  }
}
