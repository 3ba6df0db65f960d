// Steps in a history of times, found over all of it at once.
import { median } from "simple-statistics";

export interface Step {
  /** The first run at the new level. */
  readonly index: number;
  /** +0.3 is 30% slower. */
  readonly change: number;
}

export interface Run {
  readonly seconds: number;
  /** The calibration kernel's time in the same sitting. */
  readonly calibration: number;
}

/** A level must hold for this many runs; a shorter stretch is an excursion. */
export const SHORTEST_LEVEL = 3;
/** The least noise that is assumed, so that a quiet stretch does not make every wobble a level. */
const LEAST_NOISE = 0.01;
const PENALTY = 4;
const SIGNIFICANCE = 4;

/** Where each stretch of one level starts: the partition of least squares, with a price on each cut (Jackson et al. 2005). */
function partition(values: readonly number[], price: number): number[] {
  const [sums, squares, costs, starts] = [[0], [0], [0], [0]];
  for (const [k, value] of values.entries()) {
    sums.push(sums[k] + value);
    squares.push(squares[k] + value * value);
    costs.push(Infinity);
    for (let start = 0, end = k + 1; start < end; start++) {
      const cost =
        costs[start] + price + squares[end] - squares[start] - (sums[end] - sums[start]) ** 2 / (end - start);
      if (cost < costs[end]) [costs[end], starts[end]] = [cost, start];
    }
  }
  const found: number[] = [];
  for (let end = values.length; end > 0; end = starts[end]) found.unshift(starts[end]);
  return found;
}

/** Changes of more than `threshold` that last, and that the calibration kernel does not share. */
export function findSteps(runs: readonly Run[], threshold: number): Step[] {
  if (runs.length < 2 * SHORTEST_LEVEL) return [];
  const logs = runs.map(({ seconds }) => Math.log(seconds / runs[0].seconds));
  // From neighbours' differences, which steps and stray runs hardly touch. 1.05 makes it a standard deviation.
  const noise = Math.max(LEAST_NOISE, 1.05 * median(logs.slice(1).map((value, k) => Math.abs(value - logs[k]))));
  const smoothed = logs.map((value, k) =>
    k === 0 || k === logs.length - 1 ? value : median(logs.slice(k - 1, k + 2)),
  );
  const starts = partition(smoothed, PENALTY * noise ** 2 * Math.log(runs.length));
  const stretches = starts
    .map((start, k) => [...runs.keys()].slice(start, starts[k + 1]))
    .filter(({ length }) => length >= SHORTEST_LEVEL);

  const steps: Step[] = [];
  let [level] = stretches;
  for (const next of stretches.slice(1)) {
    const shift = (logOf: (k: number) => number): number => median(next.map(logOf)) - median(level.map(logOf));
    const [own, machine] = [shift((k) => logs[k]), shift((k) => Math.log(runs[k].calibration))];
    const least = Math.max(Math.log1p(threshold), SIGNIFICANCE * noise * Math.sqrt(1 / level.length + 1 / next.length));
    // The level is kept through smaller shifts, so that a creep shows once it adds up.
    if (Math.abs(own) <= least) continue;
    if (Math.sign(own) * (own - machine) > Math.log1p(threshold))
      steps.push({ index: next[0], change: Math.expm1(own) });
    level = next;
  }
  return steps;
}
