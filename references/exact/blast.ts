// Strong shocks in a cold gas, symmetric about a plane, an axis or a point.
import { InputError } from "../../kernels/core/errors.js";
import type { PointFunction } from "../../kernels/core/formula/compile.js";
import { type GasState, gasVariables } from "./gas.js";
import { requireAbove } from "./parameters.js";
import { rootOfRising } from "./root.js";
import type { ExactSolution } from "./solution.js";

const GEOMETRY = "geometry is 1, 2 or 3 for a plane, a cylinder or a sphere about the origin.";
const UNIT_SPHERE_AREA = [2, 2 * Math.PI, 4 * Math.PI];
const SIMPSON_INTERVALS = 2000;
/** At gamma = 2 two of Sedov's exponents are infinite and cancel. This far from it, both errors are near 1e-8. */
const OFF_SINGULAR_GAMMA = 1e-8;

function radialVariables(
  gamma: number,
  geometry: number,
  state: (r: number, t: number) => GasState,
): Record<string, PointFunction> {
  return gasVariables(gamma, geometry, (x, y, z, t) => {
    const r = Math.hypot(x, geometry > 1 ? y : 0, geometry > 2 ? z : 0);
    const { rho, u, p } = state(r, t);
    const rate = r === 0 ? 0 : u / r;
    return { rho, u: rate * x, v: geometry > 1 ? rate * y : 0, w: geometry > 2 ? rate * z : 0, p };
  });
}

function requireGeometry(geometry: number): void {
  if (![1, 2, 3].includes(geometry)) throw new InputError(`geometry must be 1, 2 or 3, but is ${geometry}`);
}

export const noh: ExactSolution = {
  description: `Euler equations: gas of density rho0 and no pressure streams inward at \`speed\`. ${GEOMETRY}`,
  dimension: 1,
  steady: false,
  parameters: { gamma: 5 / 3, geometry: 1, rho0: 1, speed: 1 },
  domain: [[0, 1]],
  time: 0.6,
  create({ gamma, geometry, rho0, speed }) {
    requireAbove(1, { gamma });
    requireAbove(0, { rho0, speed });
    requireGeometry(geometry);
    const rho = rho0 * ((gamma + 1) / (gamma - 1)) ** geometry;
    const shocked = { rho, u: 0, p: 0.5 * (gamma - 1) * rho * speed * speed };
    return radialVariables(gamma, geometry, (r, t) => {
      if (r < 0.5 * (gamma - 1) * speed * t) return shocked;
      return { rho: t === 0 ? rho0 : rho0 * (1 + (speed * t) / r) ** (geometry - 1), u: -speed, p: 0 };
    });
  },
};

/** Sedov's closed form in j dimensions: the state at r/R = lambda, over the state just behind the shock at R. */
function sedovProfile(given: number, j: number): (lambda: number) => GasState {
  const gamma = Math.abs(given - 2) < OFF_SINGULAR_GAMMA ? 2 + OFF_SINGULAR_GAMMA : given;
  const compression = (gamma + 1) / (gamma - 1);
  const e = 1 + (j * (gamma - 1)) / 2;
  const shockV = 4 / ((j + 2) * (gamma + 1));
  const a0 = 2 / (j + 2);
  const a2 = -(gamma - 1) / (2 * (gamma - 1) + j);
  const a1 = (((j + 2) * gamma) / (2 * e)) * ((2 * j * (2 - gamma)) / (gamma * (j + 2) ** 2) - a2);
  const a3 = j / (2 * (gamma - 1) + j);
  const a4 = (a1 * (j + 2)) / (2 - gamma);
  const a5 = -2 / (2 - gamma);
  // The usual parameter V = u t / r runs out of digits near the centre. The logarithm s of its distance from there does not.
  const logFactors = (s: number): number[] => {
    const V = (2 * (1 + Math.exp(s) / compression)) / ((j + 2) * gamma);
    return [V / shockV, (1 - e * V) / (1 - e * shockV), compression * (1 - ((j + 2) * V) / 2)].map(Math.log);
  };
  const logRadius = (s: number): number => {
    const [x1, x3] = logFactors(s);
    return -a0 * x1 - a2 * s - a1 * x3;
  };
  return (lambda) => {
    const target = Math.log(lambda);
    let low = -1;
    while (logRadius(low) > target) low *= 2;
    const s = lambda === 0 ? -Infinity : rootOfRising((trial) => logRadius(trial) - target, low, Number.EPSILON);
    const [x1, x3, x4] = logFactors(s);
    return {
      rho: Math.exp(a3 * s + a4 * x3 + a5 * x4),
      u: Math.exp(x1) * lambda,
      p: Math.exp(a0 * j * x1 + (a4 - 2 * a1) * x3 + (1 + a5) * x4),
    };
  };
}

export const sedov: ExactSolution = {
  description:
    "Euler equations: the blast of `energy`, released at the origin at t = 0 in still gas of density rho0 and no pressure. " +
    `The energy is that of the whole space, on both sides of a plane. ${GEOMETRY}`,
  dimension: 1,
  steady: false,
  parameters: { gamma: 1.4, geometry: 3, energy: 0.851072, rho0: 1 },
  domain: [[0, 1.2]],
  time: 1,
  create({ gamma, geometry, energy, rho0 }) {
    requireAbove(1, { gamma });
    requireAbove(0, { energy, rho0 });
    requireGeometry(geometry);
    if (geometry === 3 && gamma >= 7) throw new InputError("gamma must be below 7, or a spherical blast is hollow");
    const profile = sedovProfile(gamma, geometry);
    const inside = (lambda: number, shockSpeed: number): GasState => {
      const { rho, u, p } = profile(lambda);
      const gasSpeed = (2 * shockSpeed) / (gamma + 1);
      return { rho: (rho0 * rho * (gamma + 1)) / (gamma - 1), u: u * gasSpeed, p: p * rho0 * shockSpeed * gasSpeed };
    };
    const growth = 2 / (geometry + 2);
    // The energy of the blast that has radius 1 at t = 1.
    let unitEnergy = 0;
    for (let i = 0; i <= SIMPSON_INTERVALS; i++) {
      const lambda = i / SIMPSON_INTERVALS;
      const { rho, u, p } = inside(lambda, growth);
      const weight = (i % SIMPSON_INTERVALS === 0 ? 1 : 2 + 2 * (i % 2)) / (3 * SIMPSON_INTERVALS);
      unitEnergy +=
        weight * (0.5 * rho * u * u + p / (gamma - 1)) * UNIT_SPHERE_AREA[geometry - 1] * lambda ** (geometry - 1);
    }
    return radialVariables(gamma, geometry, (r, t) => {
      const radius = ((energy * t * t) / unitEnergy) ** (1 / (geometry + 2));
      return r < radius ? inside(r / radius, (growth * radius) / t) : { rho: rho0, u: 0, p: 0 };
    });
  },
};
