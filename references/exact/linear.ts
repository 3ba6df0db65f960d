import { requireAbove, requireAtLeast } from "./parameters.js";
import type { ExactSolution } from "./solution.js";

export const advectionSine: ExactSolution = {
  description: "u_t + a u_x = 0 from u = sin(2 pi x / period).",
  dimension: 1,
  steady: false,
  parameters: { a: 1, period: 12 },
  domain: [[0, 12]],
  time: 12,
  create: ({ a, period }) => advectionDiffusionSine.create({ a, period, kappa: 0 }),
};

export const advectionBox: ExactSolution = {
  description: "u_t + a u_x = 0, periodic, from u = 1 between `from` and `to`, and 0 elsewhere.",
  dimension: 1,
  steady: false,
  parameters: { a: 1, period: 12, from: 3, to: 6 },
  domain: [[0, 12]],
  time: 12,
  create({ a, period, from, to }) {
    requireAbove(0, { period });
    requireAbove(from, { to });
    return {
      u(x, _y, _z, t = 0) {
        const offset = x - a * t - from;
        return offset - period * Math.floor(offset / period) < to - from ? 1 : 0;
      },
    };
  },
};

export const advectionDiffusionSine: ExactSolution = {
  description: "u_t + a u_x = kappa u_xx from u = sin(2 pi x / period).",
  dimension: 1,
  steady: false,
  parameters: { a: 1, kappa: 0.1, period: 12 },
  domain: [[0, 12]],
  time: 1,
  create({ a, kappa, period }) {
    requireAbove(0, { period });
    requireAtLeast(0, { kappa });
    const k = (2 * Math.PI) / period;
    return { u: (x, _y, _z, t = 0) => Math.exp(-kappa * k * k * t) * Math.sin(k * (x - a * t)) };
  },
};

export const boundaryLayer: ExactSolution = {
  description: "-eps u'' + u' = 1 on (0, 1) with u = 0 at both ends: a layer of width eps at x = 1.",
  dimension: 1,
  steady: true,
  parameters: { eps: 0.01 },
  domain: [[0, 1]],
  time: 0,
  create({ eps }) {
    requireAbove(0, { eps });
    // x - (e^(x/eps) - 1) / (e^(1/eps) - 1), with no positive exponent left to overflow.
    return { u: (x) => x - (Math.exp((x - 1) / eps) * Math.expm1(-x / eps)) / Math.expm1(-1 / eps) };
  },
};
