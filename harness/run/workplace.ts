// One run of a command, in its own folder.
import { statSync } from "node:fs";
import { relative } from "node:path";
import { join as commandLine } from "shlex";
import { leadsOutside } from "../formats/paths.js";
import { shown } from "../suite/place.js";
import type { Setup } from "../suite/setup.js";
import { RunFailure } from "./failure.js";
import { fileClock, filesOf, isOlder, type Written, watchForAppending } from "./freshness.js";
import { type ExpandedCommand, expandCommand, Fillings, type Folders, type Target } from "./placeholders.js";
import { DEFAULT_TIMEOUT, type Finished, isOnPath, KEPT_OUTPUT, runProcess } from "./process.js";
import { copyTemplate } from "./template.js";
import { inTurn } from "./turns.js";

/** What a command left behind. */
export interface Produce extends Finished {
  readonly outputs: readonly Written[];
  readonly histories: readonly Written[];
  /** Of the command alone. */
  readonly seconds: number;
}

/** Those of a command's results that do not lie in the run's own folder. */
export const pathsOutside = ({ outputs, histories }: ExpandedCommand, out: string): string[] =>
  [...outputs, ...histories].map(({ path }) => path).filter((path) => leadsOutside(out, path));

export class Workplace {
  readonly out: string;
  /** Each command line, and the end of all that it printed. */
  transcript = "";
  /** The folder stays until its runner closes. */
  isHeld = false;
  private readonly command: ExpandedCommand;

  constructor(
    private readonly setup: Setup,
    private readonly folders: Folders,
    private readonly signal?: AbortSignal,
  ) {
    this.out = folders.out;
    this.command = expandCommand(setup, folders);
  }

  /** No other run can touch its results. */
  get isSelfContained(): boolean {
    return pathsOutside(this.command, this.out).length === 0;
  }

  /** Runs the command, and lets `read` look at its files before another run may touch them. */
  async run<T>(read: (produce: Produce) => Promise<T>): Promise<T> {
    const { template } = this.command;
    if (template) copyTemplate(template, this.out, new Fillings(this.setup, this.folders));
    const work = async (): Promise<T> => read(await this.produce());
    const outside = pathsOutside(this.command, this.out);
    return outside.length === 0 ? work() : inTurn(this.setup.run.folder, outside, this.signal, work);
  }

  private async produce(): Promise<Produce> {
    const { outputs, histories } = this.command;
    const appended = histories.flatMap(filesOf).map((file) => ({ file, test: watchForAppending(file) }));
    const starts = new Map<Target, bigint>();
    for (const target of [...outputs, ...histories]) starts.set(target, await fileClock(target.path));
    const started = performance.now();
    const finished = await this.runSteps();
    const seconds = (performance.now() - started) / 1000;
    const grown = appended.find(({ test }) => test());
    if (grown)
      throw new RunFailure(
        `${this.named(grown.file)} begins with all that it held before this run, so those rows may be an earlier run's; write it anew, in {out}`,
      );
    const written = (target: Target): Written => this.written(target, starts.get(target) as bigint, finished.log);
    return { ...finished, outputs: outputs.map(written), histories: histories.map(written), seconds };
  }

  /** A file left by an earlier run must never be taken for this one's. In a folder, the reader looks at each part. */
  private written(target: Target, since: bigint, log: string): Written {
    const files = filesOf(target);
    const isOld = (file: string): boolean => !statSync(file).isDirectory() && isOlder(file, since);
    const missing = files.length === 0 ? target.path : files.find(isOld);
    const writer = this.command.steps.length > 1 ? "the steps" : this.command.run.argv[0];
    if (missing) throw new RunFailure(`${writer} did not write ${this.named(missing)}${log}`);
    return { files, since, isMatched: files[0] !== target.path };
  }

  private named(file: string): string {
    return leadsOutside(this.out, file) ? shown(file) : relative(this.out, file);
  }

  /** The timeout is for all the steps together. */
  private async runSteps(): Promise<Finished> {
    const { solver, folder } = this.setup.run;
    const { steps } = this.command;
    const timeout = solver.timeout ?? DEFAULT_TIMEOUT;
    const started = performance.now();
    const note = (text: string): void => {
      this.transcript += text;
      if (this.transcript.length > 2 * KEPT_OUTPUT) this.transcript = this.transcript.slice(-KEPT_OUTPUT);
    };
    let all: Finished = { stdout: "", truncated: false, log: "" };
    for (const [k, step] of steps.entries()) {
      note(`$ ${commandLine([...step.argv])}\n`);
      const left = k === 0 ? timeout : Number(Math.max(0, timeout - (performance.now() - started) / 1000).toFixed(1));
      const { stdout, truncated, log } = await runProcess(step, left, this.signal, note).catch((error: RunFailure) => {
        if (!solver.steps || error.failure === "interrupted") throw error;
        const [program] = step.argv;
        const isMisplaced = !isOnPath(program, step.cwd) && isOnPath(program, folder);
        const hint = isMisplaced ? `; steps run in {out}, so write {suite}/${program.replace(/^\.\//, "")}` : "";
        throw new RunFailure(`step ${k + 1} of ${steps.length}: ${error.message}${hint}`, error.failure);
      });
      all = { stdout: k === 0 ? stdout : `${all.stdout}\n${stdout}`, truncated: all.truncated || truncated, log };
    }
    return all;
  }
}
