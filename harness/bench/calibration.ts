import { sampleCalls, timingOf, warmUp } from "./engines.js";

/**
 * Seconds for a fixed piece of work: 20 smoothing sweeps over 1 MB. A history uses it to tell a slower machine from
 * a slower commit, so the work must never change.
 */
export function calibrate(): number {
  const u = new Float64Array(1 << 17).map((_, i) => 1 + (i % 7));
  const run = (): void => {
    for (let sweep = 0; sweep < 20; sweep++) for (let i = 1; i + 1 < u.length; i++) u[i] = 0.5 * (u[i - 1] + u[i + 1]);
  };
  warmUp(run, 0.03);
  return timingOf(sampleCalls(run, 1, 15)).seconds;
}
