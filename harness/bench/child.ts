// One kernel in a process of its own, so that what the engine has learnt from one cannot speed or slow another.
import { Session } from "node:inspector";
import { isAbsolute } from "node:path";
import { fileURLToPath } from "node:url";
import type { Workload } from "../../kernels/core/solver.js";
import { failureOf } from "../run/failure.js";
import type { Reading } from "../run/readings.js";
import { type Outcome, takeReadings } from "../run/worker.js";
import { type RunSpec, Setup } from "../suite/setup.js";
import {
  batchFor,
  type Engine,
  LEAST_SAMPLES,
  ownSeconds,
  sampleCalls,
  sampleWithBenchmarkJs,
  type Timing,
  timingOf,
  warmUp,
} from "./engines.js";
import { callOf, prepare } from "./workload.js";

export interface Measurement extends Timing, Pick<Workload, "work" | "nodes"> {
  readonly engine: Engine;
  readonly outcomes: readonly Outcome[];
  /** The scripts that a module's process has loaded. */
  readonly loaded?: readonly string[];
}

const WARM_UP = 0.2;

function loadedFiles(): string[] {
  const [session, urls] = [new Session(), new Set<string>()];
  session.connect();
  // A debugger is told at once of every script so far.
  session.on("Debugger.scriptParsed", ({ params }) => urls.add(params.url)).post("Debugger.enable");
  session.disconnect();
  return [...urls].map((url) => (url.startsWith("file:") ? fileURLToPath(url) : url)).filter(isAbsolute);
}

let open: { run: () => void; batch: number; perCall: number; callsLeft: number } | undefined;

const handlers = {
  async measure(run: RunSpec, readings: readonly Reading[], engine: Engine, seconds: number): Promise<Measurement> {
    const setup = new Setup(run);
    const workload = await prepare(setup);
    const { calls, work, nodes } = workload;
    const call = callOf(workload);
    let timing: Timing;
    if (calls === undefined) {
      const batch = batchFor(warmUp(call, WARM_UP).perCall);
      timing = timingOf(
        engine === "tinybench"
          ? sampleCalls(call, batch, LEAST_SAMPLES, seconds)
          : await sampleWithBenchmarkJs(call, seconds),
      );
    } else {
      const samples = sampleCalls(call, 1, calls);
      timing = timingOf(samples, samples.reduce((a, b) => a + b) / calls);
    }
    const outcomes = await takeReadings(setup, workload.result(), readings);
    // The output of a run of fixed length is settled; Benchmark.js times the calls that follow it.
    if (calls !== undefined && engine === "benchmark") timing = timingOf(await sampleWithBenchmarkJs(call, seconds));
    return { ...timing, engine, work, nodes, outcomes, loaded: loadedFiles() };
  },

  /** Gets ready for slices. */
  async open(run: RunSpec): Promise<void> {
    const workload = await prepare(new Setup(run));
    const { calls: allowed = Infinity } = workload;
    const { perCall, calls } = warmUp(callOf(workload), WARM_UP, Math.ceil(allowed / 4));
    const batch = Math.max(1, Math.min(batchFor(perCall), Math.floor((allowed - calls) / 2)));
    open = { run: callOf(workload), batch, perCall, callsLeft: allowed - calls };
  },

  /** The time of a call over about `seconds`; null once a run of fixed length is used up. */
  slice(seconds: number, asMean = false): number | null {
    if (!open) return null;
    const iterations = Math.min(
      Math.ceil(seconds / open.perCall / open.batch),
      Math.floor(open.callsLeft / open.batch),
    );
    open.callsLeft -= iterations * open.batch;
    if (iterations === 0) return null;
    const { run, batch } = open;
    if (!asMean) return timingOf(sampleCalls(run, batch, iterations)).seconds;
    const calls = iterations * batch;
    return ownSeconds(run, calls) / calls;
  },
};

export type Handlers = typeof handlers;

process.on("disconnect", () => process.exit());
process.on("message", async ({ name, args }: { name: keyof Handlers; args: unknown[] }) => {
  try {
    process.send?.({ value: await (handlers[name] as (...given: unknown[]) => unknown)(...args) });
  } catch (error) {
    process.send?.(failureOf(error));
  }
});
