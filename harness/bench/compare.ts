// Is one kernel slower than another? The machine drifts, so the two take short turns. And two processes of the same
// code differ for as long as they live, so the unit of the statistics is a pair of fresh processes, not a call.
import { mean, median, sampleStandardDeviation } from "simple-statistics";
import type { Meter } from "../../reports/history.js";
import type { Verdict } from "../../reports/record.js";
import type { Kernel, Slicer } from "./kernel.js";

export interface Comparison {
  /** New cost over old, with its 99% confidence interval, or for readings that repeat, their scatter. */
  readonly ratio: number;
  readonly low: number;
  readonly high: number;
  readonly pairs: number;
  readonly verdict: Extract<Verdict, "pass" | "fail" | "inconclusive">;
}

export interface Sensitivity {
  /** A slowdown beyond this fraction fails. A pass rules out twice as much. */
  readonly threshold: number;
  /** Seconds after which an open comparison is given up. */
  readonly budget: number;
  /** Time, unless given. */
  readonly meter?: Meter;
}

const SLICE = 0.004;
const [LEAST_ROUNDS, MOST_ROUNDS, PAIR_SECONDS] = [2, 60, 1];
export const LEAST_PAIRS = 6;
/** Peaks come in whole pages, so two of them agree by chance more often than two counts do. */
const LEAST_REPEATS = { instructions: 2, memory: 3 };
const REPEATS_WITHIN = 20;
const [Z99, MOST_PAIRS] = [2.5758, 200];

/** Student's quantile for a two-sided 99% interval, by the Cornish-Fisher series: good to 1% from 5 degrees of freedom. */
function student(freedom: number): number {
  const z = Z99;
  const terms = [
    (z ** 3 + z) / 4,
    (5 * z ** 5 + 16 * z ** 3 + 3 * z) / 96,
    (3 * z ** 7 + 19 * z ** 5 + 17 * z ** 3 - 15 * z) / 384,
  ];
  return terms.reduce((sum, term, k) => sum + term / freedom ** (k + 1), z);
}

/** Judges the logarithms of each pair's ratio. The highest and lowest fifth are trimmed (Yuen 1974), for a pair can be far off. */
export function judgeRatios(logs: readonly number[], threshold: number): Comparison {
  const sorted = logs.toSorted((a, b) => a - b);
  const trimmed = Math.min(Math.floor(logs.length / 5), Math.floor((logs.length - LEAST_PAIRS) / 2));
  const kept = sorted.slice(trimmed, sorted.length - trimmed);
  const winsorised = sorted.map((value) => Math.min(Math.max(value, kept[0]), kept[kept.length - 1]));
  const error = (sampleStandardDeviation(winsorised) * Math.sqrt(logs.length)) / kept.length;
  const [ratio, low, high] = [0, -1, 1].map((side) => Math.exp(mean(kept) + side * student(kept.length - 1) * error));
  const isSlower = ratio > 1 + threshold;
  const isDecided = isSlower ? low > 1 + threshold / 5 : high < 1 + 1.6 * threshold;
  return { ratio, low, high, pairs: logs.length, verdict: isDecided ? (isSlower ? "fail" : "pass") : "inconclusive" };
}

/** The median, over rounds of the form ABBA, of log(B / A). */
async function logRatioOf(first: Slicer, second: Slicer, seconds: number): Promise<number> {
  const logs: number[] = [];
  const deadline = performance.now() + 1000 * seconds;
  while (logs.length < LEAST_ROUNDS || (logs.length < 2 * MOST_ROUNDS && performance.now() < deadline)) {
    const times: (number | null)[] = [];
    for (const side of [first, second, second, first]) times.push(await side.slice(SLICE));
    const [a1, b1, b2, a2] = times;
    if (a1 && b1) logs.push(Math.log(b1 / a1));
    if (!a2 || !b2) break;
    logs.push(Math.log(b2 / a2));
  }
  if (logs.length === 0) throw new Error("the kernel's run is too short to compare");
  return median(logs);
}

/** log(current / old) from a pair of fresh processes. Who goes first alternates. */
async function timedPair(old: Kernel, current: Kernel, pair: number, budget: number): Promise<number> {
  const sign = pair % 2 === 0 ? 1 : -1;
  const opening = await Promise.allSettled((sign > 0 ? [old, current] : [current, old]).map((kernel) => kernel.open()));
  const slicers = opening.flatMap((result) => (result.status === "fulfilled" ? [result.value] : []));
  try {
    for (const result of opening) if (result.status === "rejected") throw result.reason;
    return sign * (await logRatioOf(slicers[0], slicers[1], Math.min(PAIR_SECONDS, budget / LEAST_PAIRS)));
  } finally {
    for (const slicer of slicers) slicer.close();
  }
}

/** Readings that repeat need no statistics. Undefined if they scatter too much for that, beside their distance from the threshold. */
export function judgeRepeats(
  old: readonly number[],
  current: readonly number[],
  threshold: number,
): Comparison | undefined {
  const scatter = Math.max(...[old, current].map((costs) => Math.log(Math.max(...costs) / Math.min(...costs))));
  const ratio = median([...current]) / median([...old]);
  const distance = Math.abs(Math.log(ratio / (1 + threshold)));
  if (REPEATS_WITHIN * scatter > distance) return undefined;
  const [low, high] = [-1, 1].map((side) => ratio * Math.exp(side * scatter));
  return { ratio, low, high, pairs: old.length, verdict: ratio > 1 + threshold ? "fail" : "pass" };
}

export async function compareKernels(
  old: Kernel,
  current: Kernel,
  { threshold, budget, meter = "time" }: Sensitivity,
): Promise<Comparison> {
  const deadline = performance.now() + 1000 * budget;
  const [logs, before, after]: number[][] = [[], [], []];
  for (let pair = 0; ; pair++) {
    if (meter === "time") logs.push(await timedPair(old, current, pair, budget));
    else {
      before.push(await old.count(meter, pair));
      after.push(await current.count(meter, pair));
      logs.push(Math.log(after[pair] / before[pair]));
      const repeated = logs.length >= LEAST_REPEATS[meter] && judgeRepeats(before, after, threshold);
      if (repeated) return repeated;
    }
    if (logs.length < LEAST_PAIRS) continue;
    const comparison = judgeRatios(logs, threshold);
    if (comparison.verdict !== "inconclusive" || performance.now() > deadline || logs.length === MOST_PAIRS)
      return comparison;
  }
}
