// Beds under a steady flow of unit discharge, with h = 1 where b = 0: Tassi, Rhebergen, Vionnet and Bokhove (2008), Section 4.
import { InputError } from "../../kernels/core/errors.js";
import type { PointFunction } from "../../kernels/core/formula/compile.js";
import { CLASSICAL_RK4, RungeKutta } from "../../kernels/core/time/runge-kutta.js";
import { requireAbove, requireAtLeast } from "./parameters.js";
import { rootOfRising } from "./root.js";
import type { ExactSolution } from "./solution.js";

const FEET = 1024;
/** Steps of the travelling wave's table: across the steepest scale of the front, and in all to each side. */
const [STEPS_A_SCALE, MOST_STEPS] = [256, 1e6];

interface Bernoulli {
  readonly critical: number;
  bedUnder(h: number): number;
  /** db/dh. */
  bedSlope(h: number): number;
  depthOver(b: number): number;
  /** λ of (4.5). */
  speedAt(h: number): number;
}

/** (4.3), on the subcritical branch. */
function bernoulli(F: number, beta: number): Bernoulli {
  requireAbove(0, { F });
  requireAtLeast(1, { beta });
  if (F >= 1) throw new InputError(`the flow must be subcritical, but F is ${F}`);
  const critical = F ** (2 / 3);
  const bedUnder = (h: number): number => 1 - h + (F ** 2 * (1 - 1 / (h * h))) / 2;
  const bedSlope = (h: number): number => F ** 2 / h ** 3 - 1;
  return {
    critical,
    bedUnder,
    bedSlope,
    depthOver: (b) => rootOfRising((h) => b - bedUnder(h), critical, 2 - b),
    speedAt: (h) => (-beta * h ** (-beta - 1)) / bedSlope(h),
  };
}

export const bedform: ExactSolution = {
  description:
    "A cosine hump of sand with the bed load u^beta, under steady shallow water of unit discharge, by characteristics. Once they cross, it is the entropy solution.",
  dimension: 1,
  steady: false,
  parameters: { F: 0.1, beta: 3, height: 0.1, centre: 0.5, halfWidth: 0.1 },
  domain: [[0, 1]],
  time: 0.03,
  create({ F, beta, height, centre, halfWidth }) {
    const { critical, bedUnder, depthOver, speedAt } = bernoulli(F, beta);
    requireAbove(0, { height, halfWidth });
    if (height >= bedUnder(critical)) throw new InputError(`a hump of height ${height} chokes this flow`);
    const phase = (foot: number): number => Math.PI * Math.max(-1, Math.min(1, (foot - centre) / halfWidth));
    const initial = (foot: number): number => (height * (1 + Math.cos(phase(foot)))) / 2;
    const speedFrom = (foot: number): number => speedAt(depthOver(initial(foot)));
    /** The integral of b along x, as carried from a foot. Where several arrive, the least holds (Hopf and Lax). */
    const volume = (foot: number, t: number): number =>
      (height * halfWidth * (phase(foot) + Math.sin(phase(foot)))) / (2 * Math.PI) +
      t * (speedFrom(foot) * initial(foot) - depthOver(initial(foot)) ** -beta);
    const feet = Array.from({ length: FEET + 1 }, (_, k) => centre + halfWidth * ((2 * k) / FEET - 1));
    const speeds = feet.map(speedFrom);
    const b: PointFunction = (x, _y, _z, t = 0) => {
      const overFlat = x - speeds[0] * t;
      const found = overFlat <= feet[0] || overFlat >= feet[FEET] ? [overFlat] : [];
      for (let k = 0; k < FEET; k++) {
        if (feet[k] + speeds[k] * t <= x && x <= feet[k + 1] + speeds[k + 1] * t)
          found.push(rootOfRising((foot) => foot + speedFrom(foot) * t - x, feet[k], feet[k + 1]));
      }
      return initial(
        found.reduce((best, foot) => (volume(foot, t) < volume(best, t) ? foot : best), found[0] ?? overFlat),
      );
    };
    return { b, h: (...point) => depthOver(b(...point)), hu: () => 1 };
  },
};

export const bedWave: ExactSolution = {
  description:
    "A front of sand that travels at the speed c with the bed load u^beta (1 - kappa b_x), under steady shallow water of unit discharge. It falls from b = 0, and is half way down at x = ct.",
  dimension: 1,
  steady: false,
  parameters: { F: 0.1, beta: 3, kappa: 1, c: 1 },
  domain: [[0, 5]],
  time: 2,
  create({ F, beta, kappa, c }) {
    const { bedUnder, bedSlope, depthOver, speedAt } = bernoulli(F, beta);
    requireAbove(0, { kappa, c });
    if (c >= speedAt(1))
      throw new InputError(`c must be below ${speedAt(1)}, the speed of small bed waves, but is ${c}`);
    const excess = (h: number): number => h ** -beta - c * bedUnder(h) - 1;
    const deepest = rootOfRising(excess, 1 + 1e-9, 2 + 1 / c);
    /** (4.6), for the depth. */
    const slope = (h: number): number => (excess(h) * h ** beta) / (kappa * bedSlope(h));
    const spacing = kappa / (STEPS_A_SCALE * Math.max(speedAt(1), c * deepest ** beta));
    const stepper = new RungeKutta(CLASSICAL_RK4, (out, [h]) => void out.fill(slope(h)), 1);
    const [behind, ahead] = [-spacing, spacing].map((step) => {
      const state = Float64Array.of(depthOver(bedUnder(deepest) / 2));
      const depths: number[] = [];
      while (state[0] !== depths.at(-1)) {
        if (depths.push(state[0]) > MOST_STEPS) throw new InputError(`the front of speed ${c} is too wide to tabulate`);
        stepper.step(state, 0, step);
      }
      return depths;
    });
    const h: PointFunction = (x, _y, _z, t = 0) => {
      const [depths, step] = x < c * t ? [behind, -spacing] : [ahead, spacing];
      const place = Math.min((x - c * t) / step, depths.length - 1);
      const [from, rest] = [depths[Math.floor(place)], (place % 1) * step];
      const first = slope(from);
      // Kutta's third-order step, from the entry before.
      const second = slope(from + (rest * first) / 2);
      return from + (rest * (first + 4 * second + slope(from + rest * (2 * second - first)))) / 6;
    };
    return { h, b: (...point) => bedUnder(h(...point)), hu: () => 1 };
  },
};
