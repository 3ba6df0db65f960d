import { requireAbove, requireAtLeast } from "./parameters.js";
import type { ExactSolution } from "./solution.js";

export const taylorGreen: ExactSolution = {
  description:
    "Incompressible Navier-Stokes with density 1: decaying vortices from u = amplitude sin(kx) cos(ky), v = -amplitude cos(kx) sin(ky).",
  dimension: 2,
  steady: false,
  parameters: { nu: 0.01, amplitude: 1, k: 1 },
  domain: [
    [0, 2 * Math.PI],
    [0, 2 * Math.PI],
  ],
  time: 1,
  create({ nu, amplitude, k }) {
    requireAtLeast(0, { nu });
    const speed = (t: number): number => amplitude * Math.exp(-2 * nu * k * k * t);
    return {
      u: (x, y = 0, _z = 0, t = 0) => speed(t) * Math.sin(k * x) * Math.cos(k * y),
      v: (x, y = 0, _z = 0, t = 0) => -speed(t) * Math.cos(k * x) * Math.sin(k * y),
      p: (x, y = 0, _z = 0, t = 0) => 0.25 * speed(t) ** 2 * (Math.cos(2 * k * x) + Math.cos(2 * k * y)),
    };
  },
};

export const kovasznay: ExactSolution = {
  description:
    "Steady incompressible Navier-Stokes with density 1 and viscosity 1/Re: the wake of a grid, with p = 0 at x = 0.",
  dimension: 2,
  steady: true,
  parameters: { Re: 40 },
  domain: [
    [-0.5, 1],
    [-0.5, 1.5],
  ],
  time: 0,
  create({ Re }) {
    requireAbove(0, { Re });
    const k = 2 * Math.PI;
    // Re/2 - sqrt(Re²/4 + k²), which as it stands cancels at a high Re.
    const lambda = (-k * k) / (Re / 2 + Math.hypot(Re / 2, k));
    return {
      u: (x, y = 0) => 1 - Math.exp(lambda * x) * Math.cos(k * y),
      v: (x, y = 0) => (lambda / k) * Math.exp(lambda * x) * Math.sin(k * y),
      p: (x) => -0.5 * Math.expm1(2 * lambda * x),
    };
  },
};
