// A kernel as the timing code sees it, whether it is a module or a command.
import type { Meter } from "../../reports/history.js";
import { CommandRunner } from "../run/commands.js";
import { type Failure, RunFailure } from "../run/failure.js";
import { scriptArguments } from "../run/node.js";
import { Offspring } from "../run/offspring.js";
import { DEFAULT_TIMEOUT, milliseconds } from "../run/process.js";
import type { Reading } from "../run/readings.js";
import work from "../run/worker.js";
import type { RunSpec } from "../suite/setup.js";
import type { Handlers, Measurement } from "./child.js";
import { type Engine, LEAST_SAMPLES, timingOf } from "./engines.js";
import { readMeter } from "./meters.js";

/** One copy of a kernel, warmed up, that is timed in short turns. */
export interface Slicer {
  /** The median time of a call, or the mean; null once a run of fixed length is used up. */
  slice(seconds: number, asMean?: boolean): Promise<number | null>;
  close(): void;
}

export interface Kernel {
  /** Times it for about `seconds`, and reads its output. */
  measure(readings: readonly Reading[], engine: Engine, seconds: number): Promise<Measurement>;
  open(): Promise<Slicer>;
  /** The reading with this number, which is taken once. */
  count(meter: Meter, index: number): Promise<number>;
  close(): void;
}

class KernelProcess {
  private readonly child;
  private readonly offspring;

  constructor(
    private readonly run: RunSpec,
    private readonly signal?: AbortSignal,
  ) {
    this.offspring = new Offspring([process.execPath, ...scriptArguments("../bench/child")], {
      serialization: "advanced",
      // What a kernel logs goes to standard error.
      stdio: ["ignore", 2, 2, "ipc"],
      cwd: run.solver.cwd,
      env: run.solver.env as NodeJS.ProcessEnv,
      signal,
      killSignal: "SIGKILL",
    });
    this.child = this.offspring.child.on("error", () => this.close());
  }

  call<Name extends keyof Handlers>(
    name: Name,
    ...args: Parameters<Handlers[Name]>
  ): Promise<Awaited<ReturnType<Handlers[Name]>>> {
    const { timeout = DEFAULT_TIMEOUT } = this.run.solver;
    return new Promise((resolve, reject) => {
      const settle = (answer: { value: Awaited<ReturnType<Handlers[Name]>> } | Failure): void => {
        clearTimeout(timer);
        this.child.off("message", settle).off("exit", ended);
        if ("failure" in answer)
          reject(new RunFailure(answer.message, this.signal?.aborted ? "interrupted" : answer.failure));
        else resolve(answer.value);
      };
      const ended = (): void => settle({ failure: "error", message: "the kernel's process ended early" });
      const timer = setTimeout(
        () => settle({ failure: "error", message: `the kernel timed out after ${timeout} s` }),
        milliseconds(timeout),
      );
      this.child
        .on("message", settle)
        .on("exit", ended)
        .send({ name, args }, (error) => error && ended());
    });
  }

  close(): void {
    this.offspring.kill();
  }
}

function counter(run: RunSpec, runner?: CommandRunner, signal?: AbortSignal): Kernel["count"] {
  const taken = new Map<string, number>();
  return async (meter, index) => {
    const key = `${meter} ${index}`;
    if (!taken.has(key)) taken.set(key, await readMeter({ run, meter }, runner, signal));
    return taken.get(key) as number;
  };
}

function moduleKernel(run: RunSpec, signal?: AbortSignal): Kernel {
  return {
    measure(...args) {
      const own = new KernelProcess(run, signal);
      return own.call("measure", run, ...args).finally(() => own.close());
    },
    async open() {
      const own = new KernelProcess(run, signal);
      await own.call("open", run).catch((error) => {
        own.close();
        throw error;
      });
      return { slice: (...args) => own.call("slice", ...args), close: () => own.close() };
    },
    count: counter(run, undefined, signal),
    close: () => undefined,
  };
}

/** A command is timed by the clock from its start to its end, so neither engine has a part in it. */
function commandKernel(run: RunSpec, signal?: AbortSignal): Kernel {
  const runner = new CommandRunner(signal);
  const once = (): Promise<number> => runner.run(run, async ({ seconds }) => seconds);
  async function slice(seconds: number, asMean = false): Promise<number> {
    let [spent, runs] = [await once(), 1];
    for (; asMean && spent < seconds; runs++) spent += await once();
    return spent / runs;
  }
  return {
    async measure(readings, engine, seconds) {
      const samples: number[] = [];
      // With no time to fill, only the output is wanted.
      if (seconds > 0) await once();
      while (seconds > 0 && (samples.length < LEAST_SAMPLES - 1 || samples.reduce((a, b) => a + b) < seconds))
        samples.push(await once());
      return runner.run(run, async (produce) => ({
        ...timingOf([...samples, produce.seconds]),
        engine,
        outcomes: (await work({ run, readings, produce })).outcomes,
      }));
    },
    open: async () => ({ slice, close: () => undefined }),
    count: counter(run, runner, signal),
    close: () => runner.close(),
  };
}

export const kernelOf = (run: RunSpec, signal?: AbortSignal): Kernel =>
  (run.solver.module === undefined ? commandKernel : moduleKernel)(run, signal);
