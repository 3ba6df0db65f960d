// The two timing libraries behind one call.
import { existsSync, readFileSync } from "node:fs";
import { Bench } from "tinybench";

export type Engine = "tinybench" | "benchmark";

export interface Timing {
  /** Seconds for one call: the median, or for a run of fixed length the mean. */
  readonly seconds: number;
  /** Seconds for one call, sorted, and thinned evenly to a few dozen. */
  readonly samples: readonly number[];
}

const KEPT_SAMPLES = 31;
/** A sample is a batch of calls at least this long, so that reading the clock does not count. */
const SHORTEST_SAMPLE = 1e-4;
export const LEAST_SAMPLES = 3;

export function timingOf(samples: readonly number[], seconds?: number): Timing {
  const sorted = samples.toSorted((a, b) => a - b);
  const count = Math.min(KEPT_SAMPLES, sorted.length);
  const kept = Array.from({ length: count }, (_, k) => sorted[Math.floor(((k + 0.5) * sorted.length) / count)]);
  return { seconds: seconds ?? (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2, samples: kept };
}

/** Seconds for one call in each of at least `iterations` batches, that take at least `seconds` in all. */
export function sampleCalls(run: () => void, batch: number, iterations: number, seconds = 0): number[] {
  const bench = new Bench({ time: 1000 * seconds, iterations, warmup: false, throws: true, retainSamples: true });
  const batched = (): void => {
    for (let k = 0; k < batch; k++) run();
  };
  const [{ result }] = bench.add("kernel", batched, { async: false }).runSync();
  if (result.state !== "completed") throw new Error(`the timing ended as ${result.state}`);
  return (result.latency.samples ?? []).map((milliseconds) => milliseconds / 1000 / batch);
}

const SCHEDULE = "/proc/self/schedstat";

/** A clock that, on Linux, stands still while this thread waits for a core. Sleep and waits for others still count. */
function ownClock(): number {
  const waited = (): number => (existsSync(SCHEDULE) ? Number(readFileSync(SCHEDULE, "latin1").split(" ")[1]) : 0);
  for (;;) {
    const [before, now, after] = [waited(), performance.now(), waited()];
    if (!(after > before)) return now / 1e3 - (after || 0) / 1e9;
  }
}

/** The time of so many calls, without what other jobs took from it. */
export function ownSeconds(run: () => void, calls: number): number {
  const started = ownClock();
  for (let k = 0; k < calls; k++) run();
  return ownClock() - started;
}

/** Runs the kernel until the engine has compiled it, and returns the time of a call then. */
export function warmUp(run: () => void, seconds: number, mostCalls = Infinity): { perCall: number; calls: number } {
  const deadline = performance.now() + 1000 * seconds;
  let [perCall, calls] = [Infinity, 0];
  do {
    const batch = Math.min(batchFor(perCall), mostCalls - calls);
    const started = performance.now();
    for (let k = 0; k < batch; k++) run();
    perCall = Math.max(1e-9, (performance.now() - started) / 1000 / batch);
    calls += batch;
  } while (performance.now() < deadline && calls < mostCalls);
  return { perCall, calls };
}

export const batchFor = (perCall: number): number => Math.max(1, Math.ceil(SHORTEST_SAMPLE / perCall));

/** Benchmark.js decides for itself how many calls to make, so it serves only kernels that may be called at will. */
export async function sampleWithBenchmarkJs(run: () => void, seconds: number): Promise<number[]> {
  const { default: Benchmark } = await import("benchmark");
  // It pastes a function's source into its loop; a bound function has none, and is called as it is.
  const benchmark = new Benchmark(run.bind(undefined), { maxTime: seconds, minSamples: LEAST_SAMPLES }).run({
    async: false,
  });
  if (benchmark.error) throw benchmark.error;
  return benchmark.stats.sample;
}
