import { InputError } from "../../kernels/core/errors.js";
import { compilePointVector } from "../../kernels/core/formula/compile.js";
import type { Expr } from "../../kernels/core/formula/expression.js";
import { seededRandom } from "../../kernels/core/random.js";
import { figure } from "../../reports/format.js";

const SAMPLES = 24;
/** Of the sum of the terms' sizes. */
const ROUND_OFF = 1e-9;

/** The terms that a formula adds up. */
function termsOf(formula: Expr): Expr[] {
  const terms = new Set([formula]);
  for (const term of terms) {
    if (term.op !== "add" && term.op !== "sub" && term.op !== "neg") continue;
    terms.delete(term);
    for (const arg of term.args) terms.add(arg);
  }
  return [...terms];
}

/** Refuses a supposed exact solution that leaves a residual at seeded points of the unit cube in space and time. */
export function requireVanishing(residual: Expr, solution: readonly Expr[]): void {
  const formulas = [residual, ...termsOf(residual), ...solution];
  const evaluate = compilePointVector(formulas);
  const values = new Float64Array(formulas.length);
  const random = seededRandom(1);
  let evaluated = 0;
  for (let k = 0; k < SAMPLES; k++) {
    const [x, y, z, t] = [random(), random(), random(), random()];
    evaluate(values, x, y, z, t);
    if (!values.every(Number.isFinite)) continue;
    evaluated++;
    const sizeOf = (part: Float64Array): number => part.reduce((sum, value) => sum + Math.abs(value), 0);
    // Terms may cancel inside a product, so the solution's own size bounds the round-off from below.
    const scale = sizeOf(values.subarray(1, -solution.length)) + 1e-4 * sizeOf(values.subarray(-solution.length));
    if (Math.abs(values[0]) > ROUND_OFF * scale) {
      const where = [x, y, z, t].map((value) => value.toFixed(3)).join(", ");
      const ratio = values[0] / values[values.length - solution.length];
      const share = solution.length === 1 ? `, ${figure(ratio)} times the solution,` : "";
      throw new InputError(
        `the solution is not exact: the residual is ${figure(values[0])}${share} at (x, y, z, t) = (${where})`,
      );
    }
  }
  if (evaluated === 0)
    throw new InputError("the residual cannot be tested: it is not finite anywhere in the unit cube");
}
