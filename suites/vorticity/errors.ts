// Measures of the paper's that the harness has no key for.
import type { Probe } from "../../harness/run/readings.js";
import { quadrature } from "../../kernels/core/cells/quadrature.js";
import { total } from "../../kernels/core/cells/shape.js";
import { arrayOf } from "../../kernels/core/field/field.js";
import { CellSampler } from "../../kernels/core/field/sampler.js";
import { cellIntegrals } from "./integrals.js";

/**
 * The largest errors at 4×4 Gauss points of each cell, and at 5×5 for k = 3. The paper does not say where it samples;
 * these points give its digits. The true maximum, which includes the corners, can be 2.6 times larger.
 */
export const sampledMaxima: Probe = ({ field: fieldOf, truth, parameters }) => {
  const count = Math.max(4, Number(parameters.k) + 2);
  const exact = new Float64Array(1);
  function largest(name: string): number {
    const field = fieldOf(name);
    const { values } = truth(name);
    let most = 0;
    for (const block of field.blocks) {
      const sampler = new CellSampler(
        field,
        block,
        arrayOf(field, name),
        quadrature(block.shape, 2 * count - 1).points,
      );
      for (const cell of block.rows.keys()) {
        sampler.load(cell);
        for (let q = 0; q < sampler.count; q++) {
          values(exact, sampler.x[3 * q], sampler.x[3 * q + 1], 0, field.time ?? 0);
          most = Math.max(most, Math.abs(sampler.values[q] - exact[0]));
        }
      }
    }
    return most;
  }
  return { xiMaximum: largest("xi"), psiMaximum: largest("psi") };
};

/** The L2 error of u = A ∇⊥ψ, for Theorem 11. */
export const velocityError: Probe = ({ field: fieldOf, truth, parameters, functions: { A } }) => {
  const field = fieldOf("psi");
  const { valuesAndGradients } = truth("psi");
  const exact = new Float64Array(4);
  const squares = cellIntegrals(field, ["psi"], 2 * Number(parameters.k) + 6, ([psi], x, y) => {
    valuesAndGradients(exact, x, y, 0, field.time ?? 0);
    return A(x, y, 0, 0) ** 2 * ((psi.dx - exact[1]) ** 2 + (psi.dy - exact[2]) ** 2);
  });
  return { velocityError: Math.sqrt(total(squares)) };
};

/** The trapezoidal rule is exact to round-off for a smooth periodic function. */
const WALL_POINTS = 256;

/** (8) of the exact solution along the upper wall of a channel. `topFlux` is its integrand for each unit of x. */
export const topCirculation: Probe = ({ parameters, functions: { top, topFlux } }) => {
  const dx = Number(parameters.length) / WALL_POINTS;
  const samples = Array.from({ length: WALL_POINTS }, (_, k) => topFlux(k * dx, top(k * dx, 0, 0, 0), 0, 0));
  return { circulation: dx * total(samples) };
};
