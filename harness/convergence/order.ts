// The order verdict: what a list of errors says about a solver. docs/verdicts.md gives the rules in words.

import { figure } from "../../reports/format.js";
import type { ConvergenceEvidence, Verdict } from "../../reports/record.js";
import { hiddenByZero, type Rounding, unlessRounded } from "../formats/table/rounding.js";
import { type Circumstances, judgeTrend, pairwiseOrders } from "./order-trend.js";

export interface Level {
  /** The mesh size or time step; for degree refinement, the degree. */
  readonly size: number;
  readonly error: number;
  readonly label?: string;
}

export interface OrderClaim {
  /** Under degree refinement, the digits gained for each degree. Without it the orders are only reported. */
  readonly expect?: number | "exact";
  /** How far the order may fall short: by default 10% up to order 1, then 0.1, and 5% from order 2. */
  readonly tolerance?: number;
  /** Size of the solution, in the error's norm, which sets the level of round-off. 1 by default. */
  readonly scale?: number;
  /** Of errors that were read from text. */
  readonly rounding?: Rounding;
  /** An error that refinement is known not to remove. */
  readonly floor?: number;
  /** A higher order than expected fails too. */
  readonly sharp?: boolean;
  readonly refine?: "space" | "time" | "degree";
  /** What the errors are of, for the report. */
  readonly name?: string;
  readonly known?: Circumstances;
}

export type Diagnosis =
  | "right"
  | "coarse-start"
  | "round-off"
  | "declared-floor"
  | "higher"
  | "exact"
  | "pre-asymptotic"
  | "floor"
  | "falling"
  | "scatter"
  | "cancelling"
  | "wrong-order"
  | "no-convergence"
  | "diverging"
  | "identical"
  | "not-exact"
  | "too-few-levels"
  | "no-expectation"
  | "rates-differ"
  | "not-finite";

export interface Finding {
  readonly verdict: Verdict;
  readonly diagnosis: Diagnosis;
  readonly message: string;
  /** First and last level that decided. */
  readonly judged?: readonly [number, number];
  readonly observed?: number;
  /** One more level, finer than all so far, could settle it. */
  readonly wantsFiner?: boolean;
}

export interface OrderJudgement extends Finding {
  readonly evidence: ConvergenceEvidence;
}

export const ROUND_OFF = 1e-11;
/** Round-off is only known roughly, so an error that stalls within this factor of it has reached it. */
const NEAR_ROUND_OFF = 3;
/** An error within the first factor of a declared floor lies on it; within the second, the floor bends its slope. */
const [ON_FLOOR, NEAR_FLOOR] = [2, 20];

const defaultTolerance = (order: number): number => Math.max(0.05 * order, 0.1 * Math.min(1, order));

const SIZE_NAMES = { space: "h", time: "dt", degree: "p" };

/** Levels may come in any order, with any ratios; no two may have the same size. */
export function judgeOrder(given: readonly Level[], claim: OrderClaim): OrderJudgement {
  const sizeName = SIZE_NAMES[claim.refine ?? "space"];
  const byDegree = claim.refine === "degree";
  const levels = given
    .toSorted((a, b) => (byDegree ? a.size - b.size : b.size - a.size))
    .map(({ size, error, label }) => ({ size, error, label: label ?? `${sizeName} = ${figure(size)}` }));
  // Exponential convergence in p is an order in 10^-p.
  const study = byDegree ? levels.map((level) => ({ ...level, size: 10 ** -level.size })) : levels;
  const finding = diagnose(study, claim);
  const evidence: ConvergenceEvidence = {
    type: "convergence",
    name: claim.name ?? "error",
    sizeName,
    levels: levels.filter(({ error }) => Number.isFinite(error)),
    orders: pairwiseOrders(study.filter(({ error }) => Number.isFinite(error))).map((order) =>
      Number.isFinite(order) ? order : null,
    ),
    expected: typeof claim.expect === "number" ? claim.expect : null,
    observed: finding.observed ?? null,
    judged: finding.judged ?? null,
    diagnosis: finding.diagnosis,
  };
  return { ...finding, evidence };
}

function diagnose(levels: readonly Required<Level>[], claim: OrderClaim): Finding {
  const broken = levels.findIndex(({ error }) => !(error >= 0 && error < Infinity));
  if (broken >= 0) {
    const { error, label } = levels[broken];
    const what = Number.isNaN(error) ? "not a number" : error < 0 ? "negative" : "infinite";
    return {
      verdict: "error",
      diagnosis: "not-finite",
      message: `the error at level ${broken + 1} (${label}) is ${what}`,
    };
  }
  if (levels.length === 0)
    return { verdict: "inconclusive", diagnosis: "too-few-levels", message: "there are no levels" };

  const roundOff = ROUND_OFF * (claim.scale ?? 1);
  const threshold = `round-off is ${figure(roundOff, 2)} at scale ${figure(claim.scale ?? 1, 3)}`;
  const largest = Math.max(...levels.map(({ error }) => error));
  if (largest <= roundOff) {
    const hidden = hiddenByZero(claim.rounding);
    const exact = { verdict: "pass", diagnosis: "exact", message: `exact on every level (${threshold})` } as const;
    if (claim.expect === "exact") return unlessRounded(exact, hidden, hidden > roundOff);
    const message = `exact, order not measurable: choose a solution outside the discrete space (${threshold})`;
    return { verdict: "inconclusive", diagnosis: "exact", message };
  }
  if (claim.expect === "exact") {
    return {
      verdict: "fail",
      diagnosis: "not-exact",
      message: `not exact: the error reaches ${figure(largest)} (${threshold})`,
    };
  }
  const isRepeated = levels.length > 1 && levels.every(({ error }) => largest - error <= 1e-13 * largest);
  if (isRepeated) {
    const message = `the error does not fall: it is ${figure(largest)} on every level, as if the outputs were identical; does the solver use the refined parameter?`;
    return { verdict: "fail", diagnosis: "identical", message, observed: 0 };
  }
  const finding = aboveFloors(levels, claim, claim.expect, roundOff);
  return { ...finding, message: `${finding.message} (${threshold})` };
}

/** Sets aside the levels that round-off or a declared floor has reached, and judges the rest. */
function aboveFloors(
  levels: readonly Required<Level>[],
  claim: OrderClaim,
  expect: number | undefined,
  roundOff: number,
): Finding {
  const floor = claim.floor ?? 0;
  const orders = pairwiseOrders(levels);
  const tolerance = claim.tolerance ?? defaultTolerance(expect ?? 1);
  const fallsShort = (level: number): boolean =>
    level > 0 && expect !== undefined && orders[level - 1] < expect - tolerance;
  const isDown = (level: number): boolean =>
    levels[level].error <= Math.max(roundOff * (fallsShort(level) ? NEAR_ROUND_OFF : 1), ON_FLOOR * floor);

  const firstDown = levels.findIndex((_, level) => isDown(level));
  let end = firstDown < 0 ? levels.length : firstDown;
  // Round-off may grow as the condition number does, like 1/h², and no faster.
  const growth = (level: number): number =>
    (claim.refine === "degree" ? 1 : levels[end].size / levels[level].size) ** 2;
  const risen = levels.find(
    ({ error }, level) =>
      level > end && error > Math.max(NEAR_ROUND_OFF * roundOff * growth(level), 2 * ON_FLOOR * floor),
  );
  if (risen) {
    const message = `the error grows again, from ${figure(levels[end].error)} to ${figure(risen.error)} at ${risen.label}`;
    return { verdict: "fail", diagnosis: "diverging", message };
  }
  const isBent = (level: number): boolean =>
    levels[level].error <= NEAR_FLOOR * floor && fallsShort(level) && orders[level - 1] < orders[level - 2] - tolerance;
  if (firstDown >= 0) while (end > 0 && isBent(end - 1)) end--;
  // A floor can only flatten a slope, so the step onto it still counts where it is steep enough.
  if (end === 2 && firstDown === 2 && levels[2].error > 0 && !fallsShort(2)) end = 3;

  const isFloor = firstDown >= 0 && ON_FLOOR * floor > roundOff;
  const limit = isFloor ? `the declared floor of ${figure(floor)}` : "round-off";
  if (firstDown >= 0 && end < 2) {
    const message = `too few levels lie above ${limit}; add coarser ones, or choose a harder solution`;
    return { verdict: "inconclusive", diagnosis: "too-few-levels", message };
  }
  const trend = judgeTrend(levels.slice(0, end), {
    expect,
    tolerance,
    sharp: claim.sharp ?? false,
    known: claim.known,
    refine: claim.refine ?? "space",
  });
  if (end === levels.length) return trend;
  if (trend.verdict !== "pass") {
    const advice = trend.wantsFiner
      ? `; but finer levels reach ${limit}, so add levels between, or choose a harder solution`
      : "";
    return { ...trend, message: trend.message + advice, wantsFiner: false };
  }
  const diagnosis = trend.diagnosis === "higher" ? "higher" : isFloor ? "declared-floor" : "round-off";
  return { ...trend, diagnosis, message: `${trend.message}, until ${limit}` };
}
