import { InputError } from "../../kernels/core/errors.js";
import { gasVariables } from "./gas.js";
import { requireAbove } from "./parameters.js";
import type { ExactSolution } from "./solution.js";

/** The defaults are those of deal.II's step-67. */
export const isentropicVortex: ExactSolution = {
  description:
    "Euler equations: a vortex of strength beta, with p = rho^gamma, carried from (x0, y0) by the stream (u0, v0) " +
    "through the unbounded plane.",
  dimension: 2,
  steady: false,
  parameters: { gamma: 1.4, beta: 5, x0: 5, y0: 0, u0: 1, v0: 0 },
  domain: [
    [0, 10],
    [-5, 5],
  ],
  time: 1,
  create({ gamma, beta, x0, y0, u0, v0 }) {
    requireAbove(1, { gamma });
    const cooling = (gamma - 1) / (4 * gamma);
    const strongest = (2 * Math.PI) / (Math.E * Math.sqrt(cooling));
    if (Math.abs(beta) >= strongest) {
      throw new InputError(`beta = ${beta} empties the vortex's core; keep it below ${strongest.toPrecision(4)}`);
    }
    return gasVariables(gamma, 2, (x, y, _z, t) => {
      const dx = x - x0 - u0 * t;
      const dy = y - y0 - v0 * t;
      const spin = (beta / (2 * Math.PI)) * Math.exp(1 - dx * dx - dy * dy);
      const temperature = 1 - cooling * spin * spin;
      // Far from the core, as on a boundary, this spares the costly power.
      const rho = temperature === 1 ? 1 : temperature ** (1 / (gamma - 1));
      return { rho, u: u0 - spin * dy, v: v0 + spin * dx, p: rho * temperature };
    });
  },
};
