import { figure } from "../../reports/format.js";
import { fittedOrder } from "../convergence/order-trend.js";
import { RunFailure } from "../run/failure.js";
import type { Read } from "../run/pool.js";
import type { Refined } from "./levels.js";
import { type Measure, planMeasure, scalarOf } from "./measure.js";
import { doubtOf, planSizes } from "./sizes.js";

/** A slope has no verdict of its own to test. It is in doubt where other sizes change it by this share. */
const DOUBTFUL = 0.15;

/** The least-squares slope of a measure against the size, on log axes, as papers quote it. Of two levels, their order. */
export function planSlope(levels: readonly Refined[]): Measure {
  const [measures, sizes] = [levels.map((level) => planMeasure(level)), planSizes(levels)];
  const evaluate = (read: Read): { data: number } => {
    const errors = measures.map((measure) => scalarOf(measure, read));
    const study = sizes.evaluate(read);
    if (study.flaw) throw new RunFailure(study.flaw);
    const slopeOf = (own: readonly number[]): number => fittedOrder(own.map((size, k) => ({ size, error: errors[k] })));
    const slope = slopeOf(study.sizes);
    if (!Number.isFinite(slope))
      throw new RunFailure("a slope cannot be measured: an error is 0, or the sizes are equal");
    const rival = study.rivals.find((other) => Math.abs(slopeOf(other.sizes) - slope) > DOUBTFUL * Math.abs(slope));
    if (rival) throw new RunFailure(doubtOf(study, rival, figure(slope), figure(slopeOf(rival.sizes))));
    return { data: slope };
  };
  const [error] = measures;
  return {
    name: `slope of ${error.name}`,
    requests: [...sizes.requests, ...measures.flatMap(({ requests }) => requests)],
    fromSolver: error.fromSolver,
    evaluate,
  };
}
