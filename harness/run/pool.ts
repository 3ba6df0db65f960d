import { Piscina } from "piscina";
import type { RunSpec } from "../suite/setup.js";
import { CommandRunner } from "./commands.js";
import { failureOf, RunFailure } from "./failure.js";
import { DEFAULT_TIMEOUT, milliseconds } from "./process.js";
import type { Reading, Taken } from "./readings.js";
import type work from "./worker.js";
import type { Job, Outcome } from "./worker.js";

export interface Request {
  readonly run: RunSpec;
  readonly reading: Reading;
}

/** Gives a finished request's reading, or throws its RunFailure. */
export type Read = (request: Request) => Taken;

export interface PoolOptions {
  readonly jobs: number;
  readonly signal?: AbortSignal;
  /** Told of the runs done and known of so far. */
  readonly onProgress?: (done: number, total: number) => void;
}

/** From the sources, as in the tests, a worker needs the TypeScript loader first. */
function workerOptions(): { filename: string; execArgv: string[] } {
  if (!import.meta.url.endsWith(".ts")) return { filename: new URL("worker.js", import.meta.url).href, execArgv: [] };
  const register = ["esm", "cjs"].map(
    (kind) => `(await import(${JSON.stringify(import.meta.resolve(`tsx/${kind}/api`))})).register();`,
  );
  return {
    filename: new URL("worker.ts", import.meta.url).href,
    execArgv: ["--import", `data:text/javascript,${encodeURIComponent(register.join(""))}`],
  };
}

const keyOf = (value: unknown): string => JSON.stringify(value);

/** Makes runs side by side. All the readings that are asked of one run at once come from one execution. */
export class RunPool {
  private readonly workers: Piscina<Job, Awaited<ReturnType<typeof work>>>;
  private readonly commands: CommandRunner;
  private readonly outcomes = new Map<string, Outcome>();
  private readonly seconds = new Map<string, number>();
  private total = 0;
  runs = 0;

  constructor(private readonly options: PoolOptions) {
    this.workers = new Piscina({ ...workerOptions(), minThreads: 0, maxThreads: options.jobs, idleTimeout: 60_000 });
    this.commands = new CommandRunner(options.signal);
  }

  async complete(requests: readonly Request[]): Promise<void> {
    const jobs = new Map<string, { run: RunSpec; readings: Map<string, Reading> }>();
    for (const { run, reading } of requests) {
      if (this.outcomes.has(keyOf([run, reading]))) continue;
      const job = jobs.get(keyOf(run)) ?? { run, readings: new Map() };
      job.readings.set(keyOf(reading), reading);
      jobs.set(keyOf(run), job);
    }
    this.total += jobs.size;
    this.options.onProgress?.(this.runs, this.total);
    const queue = jobs.values();
    const lane = async (): Promise<void> => {
      for (const { run, readings } of queue) await this.execute({ run, readings: [...readings.values()] });
    };
    await Promise.all(Array.from({ length: Math.min(this.options.jobs, jobs.size) }, lane));
  }

  readonly read: Read = ({ run, reading }) => {
    const outcome = this.outcomes.get(keyOf([run, reading])) as Outcome;
    if ("failure" in outcome) throw new RunFailure(outcome.message, outcome.failure);
    return outcome;
  };

  /** The time that the requests' runs took, each counted once. */
  secondsOf(requests: readonly Request[]): number {
    return [...new Set(requests.map(({ run }) => keyOf(run)))].reduce(
      (sum, key) => sum + (this.seconds.get(key) ?? 0),
      0,
    );
  }

  async close(): Promise<void> {
    this.commands.close();
    await this.workers.destroy();
  }

  private async execute(job: Job): Promise<void> {
    const { run, readings } = job;
    const started = performance.now();
    let outcomes: Outcome[];
    let seconds: number | undefined;
    try {
      if (this.options.signal?.aborted) throw new RunFailure("interrupted", "interrupted");
      if (run.solver.command)
        ({ outcomes } = await this.commands.run(run, (produce) => this.inWorker({ ...job, produce }, DEFAULT_TIMEOUT)));
      else ({ outcomes, seconds } = await this.inWorker(job, run.solver.timeout ?? DEFAULT_TIMEOUT));
    } catch (error) {
      outcomes = readings.map(() => failureOf(error));
    }
    for (const [k, reading] of readings.entries()) this.outcomes.set(keyOf([run, reading]), outcomes[k]);
    this.seconds.set(keyOf(run), seconds ?? (performance.now() - started) / 1000);
    this.runs++;
    this.options.onProgress?.(this.runs, this.total);
  }

  private async inWorker(job: Job, timeout: number): ReturnType<typeof work> {
    const { signal } = this.options;
    const stop = new AbortController();
    const abort = (): void => stop.abort();
    const timer = setTimeout(abort, milliseconds(timeout));
    signal?.addEventListener("abort", abort);
    try {
      return await this.workers.run(job, { signal: stop.signal });
    } catch (error) {
      if (signal?.aborted) throw new RunFailure("interrupted", "interrupted");
      throw stop.signal.aborted ? new RunFailure(`the solver timed out after ${timeout} s`) : error;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", abort);
    }
  }
}
