import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { writeAtomically } from "../formats/write.js";
import { sourceFileOf } from "../mms/in-suites.js";
import { type RunSpec, Setup } from "../suite/setup.js";
import { RunFailure } from "./failure.js";
import { expandCommand } from "./placeholders.js";
import { DEFAULT_TIMEOUT, runProcess } from "./process.js";
import { temporary } from "./warden.js";
import { type Produce, Workplace } from "./workplace.js";

export type { Produce } from "./workplace.js";

/** Builds and runs solvers that are commands, in temporary folders. */
export class CommandRunner {
  private root?: { readonly path: string; remove(): void };
  private readonly builds = new Map<string, Promise<string>>();

  /** Its folders are made under `parent`. With `prebuilt`, that folder is the build of every run. */
  constructor(
    private readonly signal?: AbortSignal,
    private readonly folders: { readonly parent?: string; readonly prebuilt?: string } = {},
  ) {}

  /** Runs the command, and lets `read` look at its files before they are removed. */
  run<T>(run: RunSpec, read: (produce: Produce) => Promise<T>): Promise<T> {
    return this.inFolder(run, (place) => place.run(read));
  }

  /** Lends `use` a fresh folder for the run, with its build done. */
  async inFolder<T>(run: RunSpec, use: (place: Workplace) => Promise<T>): Promise<T> {
    const setup = new Setup(run);
    const build = this.folders.prebuilt ?? (await this.built(setup));
    const out = this.freshFolder("run-");
    const place = new Workplace(setup, { out, build }, this.signal);
    try {
      return await use(place);
    } finally {
      if (!place.isHeld) rmSync(out, { recursive: true, force: true });
    }
  }

  close(): void {
    this.root?.remove();
  }

  private freshFolder(prefix: string): string {
    if (!this.root) {
      const path = mkdtempSync(join(resolve(this.folders.parent ?? tmpdir()), "plumbline-"));
      this.root = { path, remove: temporary(path) };
    }
    return mkdtempSync(join(this.root.path, prefix));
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
