import { fittedOrder } from "../convergence/order-trend.js";
import { RunFailure } from "../run/failure.js";
import type { Read } from "../run/pool.js";
import { planSize, type Refined } from "./levels.js";
import { type Measure, planMeasure, scalarOf } from "./measure.js";

/** The least-squares slope of a measure against the size, on log axes, as papers quote it. Of two levels, their order. */
export function planSlope(levels: readonly Refined[]): Measure {
  const parts = levels.map((level) => ({ error: planMeasure(level), size: planSize(level) }));
  const evaluate = (read: Read): { data: number } => {
    const slope = fittedOrder(
      parts.map(({ error, size }) => ({ error: scalarOf(error, read), size: size.evaluate(read) })),
    );
    if (!Number.isFinite(slope))
      throw new RunFailure("a slope cannot be measured: an error is 0, or the sizes are equal");
    return { data: slope };
  };
  const [{ error }] = parts;
  return {
    name: `slope of ${error.name}`,
    requests: parts.flatMap((part) => [...part.size.requests, ...part.error.requests]),
    fromSolver: error.fromSolver,
    evaluate,
  };
}
