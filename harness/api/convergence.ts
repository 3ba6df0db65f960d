// The harness's own verdicts, behind the checks of input that a suite or a table gets when it is read.
import { InputError } from "../../kernels/core/errors.js";
import { gridConvergence as estimate, type Grid, type GridConvergence } from "../convergence/gci.js";
import { judgeOrder as judge, type Level, type OrderClaim, type OrderJudgement } from "../convergence/order.js";

function requireLevels<Key extends string>(
  levels: readonly Readonly<Record<"size" | Key, number>>[],
  key: Key,
  leastSize: number,
): void {
  if (!Array.isArray(levels)) throw new InputError(`the levels must be a list of { size, ${key} }`);
  for (const [k, level] of levels.entries()) {
    if (!Number.isFinite(level?.size) || level.size < leastSize || typeof level[key] !== "number") {
      throw new InputError(`level ${k + 1} must be { size, ${key} }: two numbers, and the size above 0`);
    }
    if (levels.findIndex(({ size }) => size === level.size) < k) {
      throw new InputError(`level ${k + 1} repeats the size ${level.size}`);
    }
  }
}

function requirePositive(amounts: Readonly<Record<string, number | undefined>>): void {
  for (const [name, value] of Object.entries(amounts)) {
    if (value === undefined || (Number.isFinite(value) && value > 0)) continue;
    throw new InputError(`"${name}" must be a number above 0, not ${value}`);
  }
}

/** Judges errors against an expected order, as an `order` check does. Levels may come in any order and ratio. */
export function judgeOrder(levels: readonly Level[], claim: OrderClaim): OrderJudgement {
  const { expect, tolerance, scale, floor, refine } = claim;
  requireLevels(levels, "error", refine === "degree" ? 0 : Number.MIN_VALUE);
  requirePositive({ expect: expect === "exact" ? undefined : expect, tolerance, scale, floor });
  if (typeof expect === "number" && (tolerance ?? 0) >= expect) {
    throw new InputError("with this tolerance, no convergence at all would pass");
  }
  return judge(levels, claim);
}

/** The grid convergence index of a value computed on three or more grids. */
export function gridConvergence(
  grids: readonly Grid[],
  options: { readonly formalOrder?: number } = {},
): GridConvergence {
  requireLevels(grids, "value", Number.MIN_VALUE);
  requirePositive({ formalOrder: options.formalOrder });
  return estimate(grids, options);
}
