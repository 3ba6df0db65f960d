import { availableParallelism } from "node:os";
import { Piscina } from "piscina";
import { CommandRunner } from "./commands.js";
import type { Ended, Executor, ExecutorOptions } from "./executor.js";
import { failureOf, RunFailure } from "./failure.js";
import { DEFAULT_TIMEOUT, milliseconds } from "./process.js";
import type { Job } from "./worker.js";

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

/** Makes runs on this machine: modules in worker threads, commands as child processes. */
export class LocalExecutor implements Executor {
  private readonly workers: Piscina<Job, Ended>;
  private readonly lanes: number;

  constructor(
    private readonly options: ExecutorOptions,
    private readonly commands = new CommandRunner(options.signal),
  ) {
    this.lanes = options.jobs ?? availableParallelism();
    this.workers = new Piscina({ ...workerOptions(), minThreads: 0, maxThreads: this.lanes, idleTimeout: 60_000 });
  }

  async run(jobs: readonly Job[], onEnd: (job: Job, ended: Ended) => void): Promise<void> {
    const queue = jobs.values();
    const lane = async (): Promise<void> => {
      for (const job of queue) onEnd(job, await this.execute(job));
    };
    await Promise.all(Array.from({ length: Math.min(this.lanes, jobs.length) }, lane));
  }

  async close(): Promise<void> {
    this.commands.close();
    await this.workers.destroy();
  }

  async execute(job: Job): Promise<Ended> {
    const { run, readings } = job;
    const started = performance.now();
    const elapsed = (): number => (performance.now() - started) / 1000;
    try {
      if (this.options.signal?.aborted) throw new RunFailure("interrupted", "interrupted");
      if (!run.solver.command) return await this.inWorker(job, run.solver.timeout ?? DEFAULT_TIMEOUT);
      const { outcomes } = await this.commands.run(run, (produce) =>
        this.inWorker({ ...job, produce }, DEFAULT_TIMEOUT),
      );
      return { outcomes, seconds: elapsed() };
    } catch (error) {
      return { outcomes: readings.map(() => failureOf(error)), seconds: elapsed() };
    }
  }

  private async inWorker(job: Job, timeout: number): Promise<Ended> {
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
