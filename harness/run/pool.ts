import type { RunSpec } from "../suite/setup.js";
import type { Ended, Executor, ExecutorOptions } from "./executor.js";
import { RunFailure } from "./failure.js";
import type { Journal } from "./journal.js";
import { LocalExecutor } from "./local.js";
import type { Reading, Taken } from "./readings.js";
import type { Job, Outcome } from "./worker.js";

export interface Request {
  readonly run: RunSpec;
  readonly reading: Reading;
}

/** Gives a finished request's reading, or throws its RunFailure. */
export type Read = (request: Request) => Taken;

export interface PoolOptions extends ExecutorOptions {
  /** By default, this machine. The pool closes it. */
  readonly executor?: Executor;
  /** Keeps finished runs, and may hold some from a run that was cut short. */
  readonly journal?: Journal;
  /** Told of the runs done and known of so far. */
  readonly onProgress?: (done: number, total: number) => void;
}

const keyOf = (value: unknown): string => JSON.stringify(value);

/** Makes runs side by side. All the readings that are asked of one run at once come from one execution. */
export class RunPool {
  private readonly executor: Executor;
  private readonly outcomes = new Map<string, Outcome>();
  private readonly seconds = new Map<string, number>();
  private turn: Promise<unknown> = Promise.resolve();
  private total = 0;
  runs = 0;

  constructor(private readonly options: PoolOptions) {
    this.executor = options.executor ?? new LocalExecutor(options);
  }

  /** Calls that overlap take turns, since an executor's workers serve one batch at a time. */
  complete(requests: readonly Request[]): Promise<void> {
    const done = this.turn.then(() => this.make(requests));
    this.turn = done.catch(() => undefined);
    return done;
  }

  private async make(requests: readonly Request[]): Promise<void> {
    const jobs = new Map<string, { run: RunSpec; readings: Map<string, Reading> }>();
    for (const { run, reading } of requests) {
      if (this.outcomes.has(keyOf([run, reading]))) continue;
      const job = jobs.get(keyOf(run)) ?? { run, readings: new Map() };
      job.readings.set(keyOf(reading), reading);
      jobs.set(keyOf(run), job);
    }
    this.total += jobs.size;
    this.options.onProgress?.(this.runs, this.total);
    const { journal } = this.options;
    const due: Job[] = [];
    for (const { run, readings } of jobs.values()) {
      const job = { run, readings: [...readings.values()] };
      const kept = journal?.recall(job);
      if (kept) this.store(job, kept);
      else due.push(job);
    }
    await this.executor.run(due, (job, ended) => {
      journal?.record(job, ended);
      this.store(job, ended);
    });
  }

  readonly read: Read = ({ run, reading }) => {
    const outcome = this.outcomes.get(keyOf([run, reading])) as Outcome;
    if ("failure" in outcome) throw new RunFailure(outcome.message, outcome.failure);
    return outcome;
  };

  /** A finished request's reading; one that was put off is taken now, from the files that its run left. */
  async recall(request: Request): Promise<Taken | undefined> {
    const taken = this.read(request);
    if (!taken.isPutOff) return taken;
    const outcome = await this.executor.reread?.(request.run, request.reading);
    return outcome && "failure" in outcome ? undefined : outcome;
  }

  /** The time that the requests' runs took, each counted once. */
  secondsOf(requests: readonly Request[]): number {
    return [...new Set(requests.map(({ run }) => keyOf(run)))].reduce(
      (sum, key) => sum + (this.seconds.get(key) ?? 0),
      0,
    );
  }

  close(): Promise<void> {
    return this.executor.close();
  }

  private store({ run, readings }: Job, { outcomes, seconds }: Ended): void {
    for (const [k, reading] of readings.entries()) this.outcomes.set(keyOf([run, reading]), outcomes[k]);
    this.seconds.set(keyOf(run), seconds);
    this.runs++;
    this.options.onProgress?.(this.runs, this.total);
  }
}
