// The paper's forms, evaluated from the fields that a run returns.
import { quadrature } from "../../kernels/core/cells/quadrature.js";
import { total } from "../../kernels/core/cells/shape.js";
import { arrayOf, type Field } from "../../kernels/core/field/field.js";
import { CellSampler } from "../../kernels/core/field/sampler.js";
import type { Problem } from "../../kernels/core/solver.js";

export interface Jet {
  value: number;
  dx: number;
  dy: number;
}

type Integrand = (jets: readonly Jet[], x: number, y: number) => number;

/** One integral for each cell, of an expression in some arrays of a field and their gradients. */
export function cellIntegrals(field: Field, names: readonly string[], degree: number, integrand: Integrand): number[] {
  const jets = names.map((): Jet => ({ value: 0, dx: 0, dy: 0 }));
  return field.blocks.flatMap((block) => {
    const { points, weights } = quadrature(block.shape, degree);
    const samplers = names.map((name) => new CellSampler(field, block, arrayOf(field, name), points));
    const [{ x, tangents: t, stretch }] = samplers;
    return Array.from(block.rows, (_, cell) => {
      for (const sampler of samplers) sampler.load(cell);
      let sum = 0;
      for (let q = 0; q < weights.length; q++) {
        for (const [k, { values, slopes }] of samplers.entries()) {
          jets[k].value = values[q];
          jets[k].dx = (t[6 * q + 4] * slopes[2 * q] - t[6 * q + 1] * slopes[2 * q + 1]) / stretch[q];
          jets[k].dy = (t[6 * q] * slopes[2 * q + 1] - t[6 * q + 3] * slopes[2 * q]) / stretch[q];
        }
        sum += weights[q] * stretch[q] * integrand(jets, x[3 * q], x[3 * q + 1]);
      }
      return sum;
    });
  });
}

/** The identities hold to round-off only under the rule with which the scheme integrates A and B. */
const ruleDegree = ({ parameters }: Problem): number => 2 * Number(parameters.k) + Number(parameters.surplus);

/** L(v, w) of (19). */
export function ellipticForm(problem: Problem, field: Field, names: readonly [string, string]): number {
  const { A, B } = problem.functions;
  const integrand: Integrand = ([v, w], x, y) =>
    A(x, y, 0, 0) * (v.dx * w.dx + v.dy * w.dy) + B(x, y, 0, 0) * v.value * w.value;
  return total(cellIntegrals(field, names, ruleDegree(problem), integrand));
}

/** p_K(u, v) of (31), for each cell. */
export function massForms(problem: Problem, field: Field, names: readonly [string, string]): number[] {
  const { A } = problem.functions;
  return cellIntegrals(field, names, ruleDegree(problem), ([u, v], x, y) => (u.value * v.value) / A(x, y, 0, 0));
}
