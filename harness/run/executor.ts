import type { RunSpec } from "../suite/setup.js";
import type { Keeping } from "./keep.js";
import type { Reading } from "./readings.js";
import type { Job, Outcome } from "./worker.js";

/** A run that has ended, with an outcome for each of its readings. */
export interface Ended {
  readonly outcomes: readonly Outcome[];
  readonly seconds: number;
}

export interface ExecutorOptions {
  /** Runs at a time. */
  readonly jobs?: number;
  readonly signal?: AbortSignal;
  /** Without it, no run keeps its folder. */
  readonly keeping?: Keeping;
}

/** Where runs are made. A fault of one run is its outcome, and never thrown. */
export interface Executor {
  run(jobs: readonly Job[], onEnd: (job: Job, ended: Ended) => void): Promise<void>;
  /** Takes a reading that was put off. */
  reread?(run: RunSpec, reading: Reading): Promise<Outcome | undefined>;
  close(): Promise<void>;
}
