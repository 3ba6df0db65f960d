import { InputError } from "../../kernels/core/errors.js";
import { CLASSICAL_RK4, RungeKutta } from "../../kernels/core/time/runge-kutta.js";
import { requireAbove } from "./parameters.js";
import { rootOfRising } from "./root.js";
import type { ExactSolution } from "./solution.js";

const BUMP = { height: 0.5, centre: 10, halfWidth: 2 };
const ODE_STEPS = 64;

const bumpOf =
  ({ height, centre, halfWidth }: Readonly<Record<string, number>>) =>
  (x: number): number =>
    height * Math.max(0, 1 - ((x - centre) / halfWidth) ** 2);

export const bumpFlow: ExactSolution = {
  description:
    "Steady shallow water of discharge q over a parabolic bump, by Bernoulli's law. It is subcritical or supercritical throughout, as it is upstream, where its depth is h0.",
  dimension: 1,
  steady: true,
  parameters: { g: 25, h0: 1, q: 1, ...BUMP },
  domain: [[0, 20]],
  time: 0,
  create(parameters) {
    const { g, h0, q, height, halfWidth } = parameters;
    requireAbove(0, { g, h0, q, halfWidth });
    const b = bumpOf(parameters);
    const head = (h: number): number => h + q ** 2 / (2 * g * h ** 2);
    const critical = Math.cbrt(q ** 2 / g);
    if (head(critical) + height > head(h0)) throw new InputError(`a bump of height ${height} chokes this flow`);
    const h = (x: number): number => {
      const excess = (depth: number): number => head(depth) + b(x) - head(h0);
      return h0 > critical
        ? rootOfRising(excess, critical, head(h0) - b(x))
        : rootOfRising((depth) => -excess(depth), 0, critical);
    };
    return { b, h, hu: () => q, surface: (x) => h(x) + b(x) };
  },
};

export const twoFluidBump: ExactSolution = {
  description:
    "Steady flow of Pitman and Le's two-fluid model over a parabolic bump: (63)-(65) of Rhebergen, Bokhove and van der Vegt (2008), integrated over the bed's height.",
  dimension: 1,
  steady: true,
  parameters: { g: 1, rho: 0.5, fluid0: 1, solid0: 0.6, q1: 0.2, q2: 0.1, ...BUMP },
  domain: [[0, 20]],
  time: 0,
  create(parameters) {
    const { g, rho, fluid0, solid0, q1, q2, height, centre, halfWidth } = parameters;
    requireAbove(0, { g, fluid0, solid0, halfWidth });
    const b = bumpOf(parameters);
    let sign = 0;
    const byHeight = (out: Float64Array, [fluid, solid]: Float64Array): void => {
      const h = fluid + solid;
      const [alpha, u, v] = [solid / h, q1 / fluid, q2 / solid];
      const a12 = (1 - alpha) * (u ** 2 + g * h);
      const [a11, a21] = [a12 - 2 * u ** 2, ((1 + rho) * g * solid) / 2];
      const a22 = ((1 - rho) * g * (1 + alpha) * h) / 2 + g * rho * solid - v ** 2;
      const determinant = a11 * a22 - a12 * a21;
      sign ||= Math.sign(determinant);
      if (!(determinant * sign > 0)) throw new InputError(`a bump of height ${height} chokes this flow`);
      out[0] = (g * (solid * a12 - fluid * a22)) / determinant;
      out[1] = (g * (fluid * a21 - solid * a11)) / determinant;
    };
    const stepper = new RungeKutta(CLASSICAL_RK4, byHeight, 2);
    const depths = (x: number): Float64Array => {
      const state = Float64Array.of(fluid0, solid0);
      for (let k = 0; k < ODE_STEPS && b(x) !== 0; k++) stepper.step(state, 0, b(x) / ODE_STEPS);
      return state;
    };
    depths(centre);
    return {
      b,
      fluid: (x) => depths(x)[0],
      solid: (x) => depths(x)[1],
      fluidLevel: (x) => depths(x)[0] + b(x),
      solidLevel: (x) => depths(x)[1] + b(x),
      fluidFlow: () => q1,
      solidFlow: () => q2,
    };
  },
};
