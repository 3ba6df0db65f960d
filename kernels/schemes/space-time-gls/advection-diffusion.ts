// The model of Section 3.3.3: a u' = κ u'' on (0, 1), in the form (3.50), with the end values of the function `u`.
import { compileKernel } from "../../core/formula/compile.js";
import { type Expr, ONE, variable, ZERO } from "../../core/formula/expression.js";
import { formula } from "../../core/formula/matrices.js";
import { SparseBuilder } from "../../core/linear/sparse.js";
import { solveSparse } from "../../core/linear/sparse-lu.js";
import { boxMesh } from "../../core/mesh/box.js";
import { Inputs, type Problem, type Solution } from "../../core/solver.js";
import { continuousSpace } from "../../core/space/space.js";
import { toField } from "../../core/space/to-field.js";
import { CellValues } from "../../core/space/values.js";
import { optimalShare } from "./tau.js";

/** ξ(α), in τ = ξ h/2|a|: (3.51)-(3.59). */
const LAWS: Readonly<Record<string, (alpha: Expr) => Expr>> = {
  Galerkin: () => ZERO,
  adv: () => ONE,
  gen: (alpha) => formula("alpha/sqrt(1 + alpha^2)", { alpha }),
  mod: (alpha) => formula("alpha/sqrt(9 + alpha^2)", { alpha }),
  opt: optimalShare,
};

/** h² times the second derivatives of the shape functions, for degrees 1 and 2. */
const CURVATURES = [
  [0, 0],
  [4, -8, 4],
];

function shares(law: (alpha: Expr) => Expr, alphas: readonly number[]): number[] {
  const kernel = compileKernel([law(variable("alpha"))], [["alpha"]]);
  const out = new Float64Array(1);
  return alphas.map((alpha) => {
    kernel(out, [alpha]);
    return out[0];
  });
}

export default function solve(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const [a, kappa] = [inputs.number("a", { above: 0 }), inputs.number("kappa", { above: 0 })];
  const [n, degree] = [inputs.integer("n", { min: 1 }), inputs.integer("degree", { min: 1, max: 2 })];
  const [share] = shares(inputs.pick("law", LAWS), [a / (2 * kappa * n)]);
  const tau = share / (2 * a * n * degree);
  const space = continuousSpace(boxMesh({ cells: [n] }), degree);
  const ends = [space.unknowns[0][0], space.unknowns[n - 1][degree]];
  const builder = new SparseBuilder(space.size);
  const cell = new CellValues(space);
  for (let k = 0; k < n; k++) {
    cell.load(k);
    const { size, values, gradients, weights, unknowns } = cell;
    for (let q = 0; q < cell.count; q++) {
      const operator = (i: number): number => a * gradients[q * size + i] - kappa * CURVATURES[degree - 1][i] * n * n;
      for (let i = 0; i < size; i++) {
        if (ends.includes(unknowns[i])) continue;
        const test = a * values[q * size + i] + kappa * gradients[q * size + i];
        for (let j = 0; j < size; j++)
          builder.add(
            unknowns[i],
            unknowns[j],
            weights[q] * (test * gradients[q * size + j] + operator(i) * tau * operator(j)),
          );
      }
    }
  }
  const load = new Float64Array(space.size);
  for (const [x, unknown] of ends.entries()) {
    builder.add(unknown, unknown, 1);
    load[unknown] = inputs.function("u")(x);
  }
  return { fields: [toField(space, { u: solveSparse(builder.build(), load) })] };
}

/** Each law at `n` values of α from 1e-3 to 1e3. */
export function laws(problem: Problem): Solution {
  const n = new Inputs(problem).integer("n", { min: 2 });
  const alpha = Array.from({ length: n }, (_, k) => 10 ** ((6 * k) / (n - 1) - 3));
  return {
    series: { alpha, ...Object.fromEntries(Object.entries(LAWS).map(([name, law]) => [name, shares(law, alpha)])) },
  };
}
