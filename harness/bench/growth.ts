// How a kernel's cost grows with its size: the exponent p of cost = c0 + c·size^p, where c0 is start-up.
import { median } from "simple-statistics";
import { figure } from "../../reports/format.js";
import { type Costs, METER_KEYS, type Meter } from "../../reports/history.js";
import type { Verdict } from "../../reports/record.js";
import type { Kernel, Slicer } from "./kernel.js";

export const GROWTH_TOLERANCE = 0.25;

export interface GrowthClaim {
  readonly expected: number;
  readonly tolerance: number;
  /** Rising; the last three decide. */
  readonly sizes: readonly number[];
}

export interface Growth {
  readonly verdict: Extract<Verdict, "pass" | "fail" | "inconclusive">;
  readonly message: string;
  readonly expected: number;
  /** With its 99% interval; null where the costs do not show one. */
  readonly observed: number | null;
  readonly low: number | null;
  readonly high: number | null;
  readonly levels: readonly (Costs & { readonly size: number })[];
}

const STEEPEST = 16;
/** The share of the last cost that the last refinement must have added, to stand out from start-up. */
const LEAST_RISE: Record<Meter, number> = { time: 0.2, instructions: 0.01, memory: 0.1 };
/** From this many rounds on, the lowest and the highest enclose the median 99 times in 100. */
const LEAST_ROUNDS = 8;
const [MOST_ROUNDS, LEAST_TURN, Z99] = [200, 0.05, 2.5758];

/** What three costs allow the exponent to be: one value, or all from the last slope up if start-up hides it. */
function exponentOf(
  [n1, n2, n3]: readonly number[],
  [c1, c2, c3]: readonly number[],
  leastRise: number,
): [number, number] {
  const slope = Math.log(c3 / c2) / Math.log(n3 / n2);
  if (c3 - c2 < leastRise * c3 || c2 <= c1) return [slope, Infinity];
  const ratioAt = (p: number): number => ((n3 / n2) ** p - 1) / (1 - (n1 / n2) ** p);
  let [low, high] = [0, STEEPEST];
  while (high - low > 1e-6) {
    const middle = (low + high) / 2;
    if (ratioAt(middle) < (c3 - c2) / (c2 - c1)) low = middle;
    else high = middle;
  }
  // Start-up can only flatten the last slope, so the exponent is no less.
  return [Math.max(low, slope), Math.max(low, slope)];
}

/** Each round has one cost for each size. `isSteady`: the meter repeats, so that a few rounds bound it. */
export function judgeGrowth(
  rounds: readonly (readonly number[])[],
  claim: GrowthClaim,
  meter: Meter,
  isSteady = false,
): Growth {
  const { expected, tolerance, sizes } = claim;
  const ranges = rounds.map((costs) => exponentOf(sizes.slice(-3), costs.slice(-3), LEAST_RISE[meter]));
  const [lows, highs] = [0, 1].map((end) => ranges.map((range) => range[end]).sort((a, b) => a - b || 0));
  // The sign test's interval for the median.
  const rank = Math.max(0, Math.floor((rounds.length - Z99 * Math.sqrt(rounds.length)) / 2) - 1);
  const [low, high, middle] = [lows[rank], highs[highs.length - 1 - rank], highs[highs.length >> 1]];
  const isEnough = isSteady || rounds.length >= LEAST_ROUNDS;
  const bound = expected + tolerance;
  const verdict = isEnough && low > bound ? "fail" : isEnough && high <= bound ? "pass" : "inconclusive";
  const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);
  const found = Number.isFinite(middle)
    ? `grows as size^${middle.toFixed(2)}`
    : `grows at least as size^${Math.max(0, low).toFixed(2)}`;
  const advice = Number.isFinite(middle)
    ? "too noisy to decide; raise --budget, or use --meter instructions"
    : "start-up hides the rest; take larger sizes";
  return {
    verdict,
    message: `the cost ${found}, expected ${figure(expected)} and at most ${figure(bound)}${verdict === "inconclusive" ? `: ${advice}` : ""}`,
    expected,
    observed: finite(middle),
    low: finite(low),
    high: finite(high),
    levels: sizes.map((size, k) => ({ size, [METER_KEYS[meter]]: median(rounds.map((costs) => costs[k])) })),
  };
}

/** All sizes get turns of one length and give their mean, so that other jobs take the same share from each, if any. */
function timedRounds(kernels: readonly Kernel[]): { next(): Promise<number[]>; close(): void } {
  const slicers: Slicer[] = [];
  let turn = 0;
  async function timeOf(k: number): Promise<number> {
    const time = await slicers[k]?.slice(Math.max(turn, LEAST_TURN), true);
    if (time) return time;
    slicers[k]?.close();
    slicers[k] = await kernels[k].open();
    const first = await slicers[k].slice(Math.max(turn, LEAST_TURN), true);
    if (!first) throw new Error("the kernel's run is too short to time");
    return first;
  }
  return {
    async next() {
      turn ||= await timeOf(kernels.length - 1);
      const costs: number[] = [];
      for (const k of kernels.keys()) costs.push(await timeOf(k));
      return costs;
    },
    close() {
      for (const slicer of slicers) slicer?.close();
    },
  };
}

export async function measureGrowth(
  kernels: readonly Kernel[],
  claim: GrowthClaim,
  meter: Meter,
  budget: number,
): Promise<Growth> {
  const deadline = performance.now() + 1000 * budget;
  const timer = timedRounds(kernels);
  const rounds: number[][] = [];
  try {
    for (;;) {
      const costs = meter === "time" ? await timer.next() : [];
      if (meter !== "time") for (const kernel of kernels) costs.push(await kernel.count(meter, rounds.length));
      rounds.push(costs);
      const repeats = rounds.every((round) =>
        round.every((cost, k) => Math.abs(cost / costs[k] - 1) < LEAST_RISE[meter] / 10),
      );
      const growth = judgeGrowth(rounds, claim, meter, meter !== "time" && rounds.length > 1 && repeats);
      // More rounds will not bring out what start-up hides.
      const isOver = growth.observed === null || performance.now() > deadline || rounds.length === MOST_ROUNDS;
      if (growth.verdict !== "inconclusive" || (rounds.length >= LEAST_ROUNDS && isOver)) return growth;
    }
  } finally {
    timer.close();
  }
}
