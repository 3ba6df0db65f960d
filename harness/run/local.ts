import { availableParallelism } from "node:os";
import { groupBy } from "../../reports/wording.js";
import type { RunSpec } from "../suite/setup.js";
import { isCommand } from "../suite/spec.js";
import { CommandRunner, type Produce } from "./commands.js";
import type { Ended, Executor, ExecutorOptions } from "./executor.js";
import { failureOf, RunFailure } from "./failure.js";
import { keepFolder } from "./keep.js";
import { DEFAULT_TIMEOUT } from "./process.js";
import type { Reading } from "./readings.js";
import type { Job, Outcome } from "./worker.js";
import { WorkerProcess } from "./worker-process.js";

/** Makes runs on this machine, in lanes. Each lane has a worker process for modules and for reading what commands wrote. */
export class LocalExecutor implements Executor {
  private readonly workers: WorkerProcess[] = [];
  private readonly held = new Map<string, Produce>();

  constructor(
    private readonly options: ExecutorOptions,
    private readonly commands = new CommandRunner(options.signal),
    /** Whether it lives until the checks are judged. */
    private readonly holdsFiles = true,
  ) {}

  async run(jobs: readonly Job[], onEnd: (job: Job, ended: Ended) => void): Promise<void> {
    // A lane stays with one folder's suites while it can, since its worker has their modules compiled.
    const queues = groupBy(jobs, ({ run }) => run.folder).map(([, own]) => own.reverse());
    const untouched = queues.values();
    const nextQueue = (): Job[] | undefined => untouched.next().value ?? queues.find(({ length }) => length > 0);
    const work = async (_: unknown, lane: number): Promise<void> => {
      for (let queue = nextQueue(); queue; queue = nextQueue())
        for (let job = queue.pop(); job; job = queue.pop()) onEnd(job, await this.execute(job, lane));
    };
    await Promise.all(Array.from({ length: Math.min(this.options.jobs ?? availableParallelism(), jobs.length) }, work));
  }

  async reread(run: RunSpec, reading: Reading): Promise<Outcome | undefined> {
    const produce = this.held.get(JSON.stringify(run));
    return produce && (await this.workers[0].run({ run, readings: [reading], produce }, DEFAULT_TIMEOUT)).outcomes[0];
  }

  async close(): Promise<void> {
    for (const worker of this.workers) worker?.close();
    this.commands.close();
  }

  async execute(job: Job, lane = 0): Promise<Ended> {
    const { run, readings } = job;
    const { signal, keeping } = this.options;
    const started = performance.now();
    const failed = (error: unknown): Outcome[] => readings.map(() => failureOf(error));
    const ended = (outcomes: readonly Outcome[]): Ended => ({
      outcomes,
      seconds: (performance.now() - started) / 1000,
    });
    if (signal?.aborted) return ended(failed(new RunFailure("interrupted", "interrupted")));
    this.workers[lane] ??= new WorkerProcess(signal);
    const worker = this.workers[lane];
    if (!isCommand(run.solver))
      return worker.run(job, run.solver.timeout ?? DEFAULT_TIMEOUT).catch((error) => ended(failed(error)));
    const outcomes = await this.commands
      .inFolder(run, async (place) => {
        const isHeld = this.holdsFiles && !keeping?.all && place.isSelfContained;
        const read = async (produce: Produce): Promise<readonly Outcome[]> => {
          const found = (await worker.run({ ...job, produce, isHeld }, DEFAULT_TIMEOUT)).outcomes;
          place.isHeld = found.some((outcome) => "isPutOff" in outcome);
          if (place.isHeld) this.held.set(JSON.stringify(run), { ...produce, stdout: "" });
          return found;
        };
        const found = await place.run(read).catch(failed);
        return keeping ? keepFolder(place, job, found, keeping) : found;
      })
      .catch(failed);
    return ended(outcomes);
  }
}
