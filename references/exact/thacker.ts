// Thacker's (1981) oscillations, with a moving shore, in the basin b = h0 (r²/a² - 1).
import type { PointFunction } from "../../kernels/core/formula/compile.js";
import { requireAbove } from "./parameters.js";
import type { ExactSolution } from "./solution.js";

/** Beyond the shore, h is negative. */
type Water = (x: number, y: number, t: number) => { h: number; u: number; v: number };

const BASIN = "Shallow water in the basin b = h0 (r^2/a^2 - 1), with depth h and surface eta = h + b";
const SQUARE = [
  [-2, 2],
  [-2, 2],
] as const;

function basinVariables(h0: number, a: number, dimension: number, water: Water): Record<string, PointFunction> {
  const of =
    (pick: (state: ReturnType<Water>) => number): PointFunction =>
    (x, y = 0, _z = 0, t = 0) => {
      const state = water(x, y, t);
      return state.h > 0 ? pick(state) : 0;
    };
  const h = of((state) => state.h);
  const b: PointFunction = (x, y = 0) => h0 * ((x * x + (dimension > 1 ? y * y : 0)) / (a * a) - 1);
  return {
    h,
    hu: of((state) => state.h * state.u),
    ...(dimension > 1 && { hv: of((state) => state.h * state.v) }),
    u: of(({ u }) => u),
    ...(dimension > 1 && { v: of(({ v }) => v) }),
    b,
    eta: (x, y, z, t) => h(x, y, z, t) + b(x, y),
  };
}

/** The water keeps its shape at rest, and its centre swings as a pendulum does. */
function planarSurface(
  { g, h0, a, offset }: Readonly<Record<string, number>>,
  dimension: number,
): Record<string, PointFunction> {
  requireAbove(0, { g, h0, a });
  const omega = Math.sqrt(2 * g * h0) / a;
  return basinVariables(h0, a, dimension, (x, y, t) => {
    const [cos, sin] = [offset * Math.cos(omega * t), offset * Math.sin(omega * t)];
    const distanceSquared = (x - cos) ** 2 + (dimension > 1 ? (y - sin) ** 2 : 0);
    return { h: h0 * (1 - distanceSquared / (a * a)), u: -omega * sin, v: omega * cos };
  });
}

export const thacker: ExactSolution = {
  description: `${BASIN}: a plane surface turns, as the water's centre circles at the distance \`offset\`.`,
  dimension: 2,
  steady: false,
  parameters: { g: 9.81, h0: 0.1, a: 1, offset: 0.5 },
  domain: SQUARE,
  time: 1,
  create: (parameters) => planarSurface(parameters, 2),
};

export const thackerChannel: ExactSolution = {
  description: `${BASIN}: a plane surface rocks, as the water's centre swings from x = offset.`,
  dimension: 1,
  steady: false,
  parameters: thacker.parameters,
  domain: [[-2, 2]],
  time: 1,
  create: (parameters) => planarSurface(parameters, 1),
};

export const thackerRadial: ExactSolution = {
  description: `${BASIN}: a curved surface heaves, from rest with its shore at r = sqrt(a r0).`,
  dimension: 2,
  steady: false,
  parameters: { g: 9.81, h0: 0.1, a: 1, r0: 0.8 },
  domain: SQUARE,
  time: 1,
  create({ g, h0, a, r0 }) {
    requireAbove(0, { g, h0, a, r0 });
    const omega = Math.sqrt(8 * g * h0) / a;
    const swing = (a * a - r0 * r0) / (a * a + r0 * r0);
    return basinVariables(h0, a, 2, (x, y, t) => {
      const spread = 1 - swing * Math.cos(omega * t);
      const heaping = Math.sqrt(1 - swing * swing) / spread;
      const rate = (omega * swing * Math.sin(omega * t)) / (2 * spread);
      return { h: h0 * heaping * (1 - (heaping * (x * x + y * y)) / (a * a)), u: rate * x, v: rate * y };
    });
  },
};
