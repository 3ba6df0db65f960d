// Reads the pairwise orders of levels that lie clear of round-off and of any declared floor.
import { figure } from "../../reports/format.js";
import type { Finding, Level } from "./order.js";

export interface Expectation {
  readonly expect: number | undefined;
  readonly tolerance: number;
  readonly sharp: boolean;
  readonly known?: Circumstances;
  readonly refine: "space" | "time" | "degree";
}

/** The pair before the finest may still be this many tolerances short, on its way up. */
const APPROACH = 3;
/** A change of this many tolerances from one pair to the next shows that the order has not settled. */
const LEAP = 5;
/** How much further an order may yet climb, in units of its last step. */
const CLIMB = 3;
/** Below this order the error does not fall to speak of. */
const STALLED = 0.25;
/** The error must have dropped by this factor before a stall is a floor, and not a failure to converge. */
const REAL_DROP = 3;

/** What is known of a study, so that a message offers only causes that fit. */
export interface Circumstances {
  readonly isSteady?: boolean;
  /** The results were not stored in single precision. */
  readonly isDouble?: boolean;
  readonly hasNoSource?: boolean;
}

function listed(causes: readonly (string | false | undefined)[], last: string): string {
  const fitting = causes.filter(Boolean);
  return `${fitting.slice(0, -1).join(", ")} ${last} ${fitting.at(-1)}`;
}

function floorCauses({ refine, known = {} }: Expectation): string {
  const other = refine === "time" ? "the mesh" : !known.isSteady && "the time step";
  const single = !known.isDouble && "Float32 output";
  return refine === "degree"
    ? listed([other, "the geometry", "a solver tolerance", single], "or")
    : listed([other, "a solver tolerance", single, "an inconsistent term"], "or");
}

const suspects = ({ isSteady, hasNoSource }: Circumstances = {}): string =>
  listed([hasNoSource ? "the terms" : "the source's sign", "the boundary data", !isSteady && "the time"], "and");

export const pairwiseOrders = (levels: readonly Level[]): number[] =>
  levels.slice(1).map((fine, k) => Math.log(levels[k].error / fine.error) / Math.log(levels[k].size / fine.size));

/** The least-squares slope of log error against log size. */
export function fittedOrder(levels: readonly Level[]): number {
  const logs = levels.map(({ size }) => Math.log(size));
  const centre = logs.reduce((a, b) => a + b) / logs.length;
  const moment = (values: number[]): number => values.reduce((sum, value, k) => sum + value * (logs[k] - centre), 0);
  return moment(levels.map(({ error }) => Math.log(error))) / moment(logs);
}

const show = (order: number): string => order.toFixed(2);
const span = ([first, last]: readonly [number, number]): string => `levels ${first + 1}-${last + 1}`;

export function judgeTrend(levels: readonly Required<Level>[], expectation: Expectation): Finding {
  const orders = pairwiseOrders(levels);
  const { expect, tolerance, sharp } = expectation;
  const finest = levels.length - 1;
  const last = orders[finest - 1];
  const refine = `run a level finer than ${levels[finest].label}`;
  const tooFew = { verdict: "inconclusive", diagnosis: "too-few-levels", wantsFiner: true } as const;
  if (orders.length === 0) return { ...tooFew, message: `one level shows no order; ${refine}` };

  const seen = { observed: last, judged: [Math.max(0, finest - 2), finest] } as const;
  if (expect === undefined) {
    const message = `order ${show(last)} on the finest pair; no order was expected, so there is no verdict`;
    return { ...seen, verdict: "inconclusive", diagnosis: "no-expectation", message };
  }
  const stall = judgeStall(levels, orders, { ...expectation, expect });
  if (stall) return { ...seen, ...stall };
  const found = `order ${show(last)}, expected ${figure(expect)}`;
  if (orders.length === 1)
    return { ...seen, ...tooFew, message: `${found}, but one pair cannot show a trend; ${refine}` };

  const before = orders[finest - 2];
  const recent = orders.slice(-3).map(show).join(", ");
  const open = { ...seen, verdict: "inconclusive", wantsFiner: true } as const;
  const shortfall = expect - last;
  const scatter = scatterOf(orders, expect);
  const isFalling = last < before && shortfall > tolerance / 2 && shortfall > 1.5 * scatter;

  if (shortfall <= tolerance && before >= expect - APPROACH * tolerance && !isFalling) {
    // An order that plunges through the expected one may not stop there.
    const isUnbraked = shortfall > -tolerance && before - last > 0.7 * (orders[finest - 3] - before);
    if ((shortfall > 0 || isUnbraked) && before - last > LEAP * tolerance) {
      return {
        ...open,
        diagnosis: "falling",
        message: `the order is still falling (${recent}), expected ${figure(expect)}; ${refine}`,
      };
    }
    // An order that climbs away from the expected one is an error on its way through 0: another term cancels it.
    if (-shortfall > Math.max(APPROACH * tolerance, 1.5 * scatter) && last - before > -shortfall / 4 && !sharp) {
      const message = `the order climbs past the expected ${figure(expect)} (${recent}): two errors may be cancelling; ${refine}`;
      return { ...open, diagnosis: "cancelling", message };
    }
    return passing(orders, expect, tolerance, sharp);
  }
  if (scatter > 0 && !isFalling && !sharp && Math.max(scatter, shortfall) <= 2 * APPROACH * tolerance) {
    const fitted = fittedOrder(levels.slice(-4));
    if (Math.min(fitted, fittedOrder(levels.slice(-3))) >= expect - tolerance) {
      const judged = [finest - 3, finest] as const;
      const message = `order ${show(fitted)} fitted to ${span(judged)}, whose pairs scatter (${recent}), expected ${figure(expect)}`;
      return { verdict: "pass", diagnosis: "right", message, observed: fitted, judged };
    }
  }
  if (isFalling && Math.max(...orders.slice(-3)) >= expect - tolerance) {
    const message = `the order falls on the finest levels (${recent}), expected ${figure(expect)}: a term of lower order, or a floor, is taking over`;
    if (shortfall > 2 * tolerance) return { ...seen, verdict: "fail", diagnosis: "falling", message };
    return { ...open, diagnosis: "falling", message: `${message}; ${refine}` };
  }
  const step = last - before;
  const isSpeedingUp = orders.length > 2 && step > tolerance && step > before - orders[finest - 3];
  if (step > 0 && (last + CLIMB * step >= expect - tolerance || isSpeedingUp)) {
    const message = `the order is still rising (${recent}), expected ${figure(expect)}: the levels may be too coarse; ${refine}`;
    return { ...open, diagnosis: "pre-asymptotic", message };
  }
  if (Math.max(before, last) >= expect - tolerance) {
    return {
      ...open,
      diagnosis: "scatter",
      message: `the orders scatter (${recent}), expected ${figure(expect)}; ${refine}`,
    };
  }
  return {
    ...seen,
    verdict: "fail",
    diagnosis: "wrong-order",
    message: `wrong ${found} (the finest pairs give ${recent})`,
  };
}

/** How far the two pairs before the finest stray from the expected order, if the orders go up and down; else 0. */
function scatterOf(orders: readonly number[], expect: number): number {
  if (orders.length < 3) return 0;
  const [a, b, c] = orders.slice(-3);
  // A dip counts as noise only if an earlier one was made up for: a rise alone may be a coarse start.
  const hasRecovered = a < b && b > expect;
  if (c < b) return hasRecovered ? Math.min(b - expect, Math.max(0, expect - a) + (b - expect) / 2) : 0;
  return a > b && Math.max(a, c) > expect ? Math.max(Math.abs(a - expect), Math.abs(b - expect)) : 0;
}

function passing(orders: readonly number[], expect: number, tolerance: number, sharp: boolean): Finding {
  const finest = orders.length;
  const observed = orders[finest - 1];
  const first = Math.min(finest - 2, orders.findLastIndex((order) => order < expect - tolerance) + 1);
  const seen = { observed, judged: [first, finest] } as const;
  const found = `order ${show(observed)} on ${span(seen.judged)}, expected ${figure(expect)}`;
  if (sharp && observed > expect + tolerance) {
    return { ...seen, verdict: "fail", diagnosis: "higher", message: `${found} and no higher` };
  }
  if (observed > expect + APPROACH * tolerance) {
    const message = `${found}; warning: that is higher than expected, so the solution may be too special to test every term`;
    return { ...seen, verdict: "pass", diagnosis: "higher", message };
  }
  if (first > 0)
    return { ...seen, verdict: "pass", diagnosis: "coarse-start", message: `${found}, after a coarse start` };
  return { ...seen, verdict: "pass", diagnosis: "right", message: found };
}

/** An error that has stopped falling: never converged, grown again, or settled on a floor. */
function judgeStall(
  levels: readonly Required<Level>[],
  orders: readonly number[],
  expectation: Expectation & { expect: number },
): Finding | undefined {
  const { expect, tolerance } = expectation;
  const errors = levels.map(({ error }) => error);
  const [finest, lowest] = [errors[errors.length - 1], Math.min(...errors)];
  const last = orders[orders.length - 1];
  const before = orders.at(-2) ?? last;
  const isFlat = last < STALLED * Math.min(1, expect);
  const isFlattening = last < STALLED * expect && last < before - tolerance;
  if (!isFlat && !isFlattening) return undefined;

  const lowestAt = errors.indexOf(lowest);
  if (Math.max(...errors.slice(0, lowestAt + 1)) < REAL_DROP * lowest) {
    const message = `the error does not fall: ${errors
      .slice(-4)
      .map((error) => figure(error))
      .join(", ")}; check ${suspects(expectation.known)}`;
    return isFlat ? { verdict: "fail", diagnosis: "no-convergence", message } : undefined;
  }
  if (finest > REAL_DROP * lowest) {
    const message = `the error grows again, from ${figure(lowest)} to ${figure(finest)}: an instability, or a solve that does not converge`;
    return { verdict: "fail", diagnosis: "diverging", message };
  }
  const end = orders.findLastIndex((order) => order >= expect - tolerance) + 1;
  const start = orders.findLastIndex((order, k) => k < end && order < expect - tolerance) + 1;
  const held = end > 0 ? { judged: [start, end] as const, observed: orders[end - 1] } : undefined;
  const lead = held
    ? `order ${show(held.observed)} on ${span(held.judged)}, then`
    : `order ${figure(expect)} is never reached before`;
  const message = `${lead} a floor near ${figure(lowest, 2)}, above round-off; it may come from ${floorCauses(expectation)}. Remove it, or declare it as the floor`;
  return { ...held, verdict: "inconclusive", diagnosis: "floor", message };
}
