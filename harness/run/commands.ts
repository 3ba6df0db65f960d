import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { writeAtomically } from "../formats/write.js";
import { sourceFileOf } from "../mms/in-suites.js";
import { type RunSpec, Setup } from "../suite/setup.js";
import { RunFailure } from "./failure.js";
import { type ExpandedCommand, expandCommand } from "./placeholders.js";
import { DEFAULT_TIMEOUT, type Finished, runProcess } from "./process.js";

/** What a command left behind. */
export interface Produce extends Finished, Pick<ExpandedCommand, "outputs" | "history"> {
  /** Of the command alone. */
  readonly seconds: number;
}

const stamp = (file: string): bigint | undefined => statSync(file, { bigint: true, throwIfNoEntry: false })?.ctimeNs;

/** Builds and runs solvers that are commands, in temporary folders. */
export class CommandRunner {
  private root?: string;
  private readonly builds = new Map<string, Promise<string>>();
  private turn: Promise<unknown> = Promise.resolve();

  /** Its folders are made under `parent`. With `prebuilt`, that folder is the build of every run. */
  constructor(
    private readonly signal?: AbortSignal,
    private readonly folders: { readonly parent?: string; readonly prebuilt?: string } = {},
  ) {}

  /** Runs the command, and lets `read` look at its files before they are removed. */
  async run<T>(run: RunSpec, read: (produce: Produce) => Promise<T>): Promise<T> {
    const setup = new Setup(run);
    const build = this.folders.prebuilt ?? (await this.built(setup));
    const out = this.freshFolder("run-");
    const command = expandCommand(setup, { out, build });
    const files = [...command.outputs, command.history ?? []].flat();
    const execute = async (): Promise<T> => {
      const before = files.map(stamp);
      const started = performance.now();
      const finished = await runProcess(command.run, run.solver.timeout ?? DEFAULT_TIMEOUT, this.signal);
      const seconds = (performance.now() - started) / 1000;
      // A file left by an earlier run must never be taken for this one's.
      const missing = files.find((file, k) => stamp(file) === undefined || stamp(file) === before[k]);
      if (missing)
        throw new RunFailure(
          `${command.run.argv[0]} did not write ${missing.startsWith(out) ? basename(missing) : missing}${finished.log}`,
        );
      return read({ ...finished, outputs: command.outputs, history: command.history, seconds });
    };
    try {
      if (files.every((file) => file.startsWith(out))) return await execute();
      // Runs that write outside {out} could overwrite each other, so they take turns.
      const result = this.turn.then(execute, execute);
      this.turn = result;
      return await result;
    } finally {
      rmSync(out, { recursive: true, force: true });
    }
  }

  close(): void {
    if (this.root) rmSync(this.root, { recursive: true, force: true });
  }

  private freshFolder(prefix: string): string {
    this.root ??= mkdtempSync(join(this.folders.parent ?? tmpdir(), "plumbline-"));
    return mkdtempSync(join(this.root, prefix));
  }

  /** The folder of the build that this run needs, which is made once. */
  built(setup: Setup): Promise<string> {
    const key = JSON.stringify([expandCommand(setup, { out: "", build: "" }).build, sourceFileOf(setup)]);
    if (!this.builds.has(key)) this.builds.set(key, this.build(setup));
    return this.builds.get(key) as Promise<string>;
  }

  private async build(setup: Setup): Promise<string> {
    const folder = this.freshFolder("build-");
    const source = sourceFileOf(setup);
    if (source) writeAtomically(join(folder, source.name), source.text);
    const { build } = expandCommand(setup, { out: folder, build: folder });
    try {
      if (build) await runProcess(build, DEFAULT_TIMEOUT, this.signal);
    } catch (error) {
      if (error instanceof RunFailure && error.failure !== "interrupted")
        throw new RunFailure(`the build failed: ${error.message}`);
      throw error;
    }
    return folder;
  }
}
