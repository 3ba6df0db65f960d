// The Riemann problem of an ideal gas, in the notation of Toro's "Riemann Solvers and Numerical Methods", chapter 4.
import { InputError } from "../../kernels/core/errors.js";
import { type GasState, gasVariables } from "./gas.js";
import { requireAbove, requireAtLeast } from "./parameters.js";
import { rootOfRising } from "./root.js";
import type { ExactSolution } from "./solution.js";

const VACUUM: GasState = { rho: 0, u: 0, p: 0 };

const soundSpeed = ({ rho, p }: GasState, gamma: number): number => Math.sqrt((gamma * p) / rho);
const mirrored = (gas: GasState): GasState => ({ ...gas, u: 0 - gas.u });

/** Toro's f_K: the velocity that a state on the left loses across the wave that brings it to the pressure `star`. */
function velocityLoss(gas: GasState, star: number, gamma: number): number {
  const { rho, p } = gas;
  if (star === p) return 0;
  if (star > p) return (star - p) * Math.sqrt(2 / (rho * ((gamma + 1) * star + (gamma - 1) * p)));
  return ((2 * soundSpeed(gas, gamma)) / (gamma - 1)) * ((star / p) ** ((gamma - 1) / (2 * gamma)) - 1);
}

/** The solution at x/t = `speed` to the left of the contact, or of the vacuum. The right side is its mirror image. */
function leftSide(gas: GasState, star: number, gamma: number, speed: number): GasState {
  const { rho, u, p } = gas;
  if (star === p) return gas;
  const behind = { u: u - velocityLoss(gas, star, gamma), p: star };
  if (star > p) {
    const load = (gamma + 1) * star + (gamma - 1) * p;
    if (speed < u - Math.sqrt(load / (2 * rho))) return gas;
    return { ...behind, rho: (rho * load) / ((gamma - 1) * star + (gamma + 1) * p) };
  }
  const c = soundSpeed(gas, gamma);
  if (speed <= u - c) return gas;
  const inFan = (2 * c + (gamma - 1) * (u - speed)) / (gamma + 1);
  if (inFan <= c * (star / p) ** ((gamma - 1) / (2 * gamma)))
    return { ...behind, rho: rho * (star / p) ** (1 / gamma) };
  const thinning = (inFan / c) ** (2 / (gamma - 1));
  return { rho: rho * thinning, u: speed + inFan, p: p * thinning ** gamma };
}

function solveRiemann(left: GasState, right: GasState, gamma: number): (speed: number) => GasState {
  const image = mirrored(right);
  const edge = (gas: GasState, star: number): number =>
    gas.rho === 0 ? -Infinity : gas.u - velocityLoss(gas, star, gamma);
  const gap = (star: number): number => -edge(image, star) - edge(left, star);
  let star = 0;
  // If the gases part even at zero pressure, a vacuum lies between them.
  if (gap(0) < 0) {
    let high = Math.max(left.p, right.p) || 1;
    while (gap(high) < 0) high *= 2;
    star = rootOfRising(gap, 0, high);
  }
  const [leftEdge, rightEdge] = [edge(left, star), -edge(image, star)];
  return (speed) => {
    if (speed < leftEdge) return leftSide(left, star, gamma, speed);
    if (star === 0 && (speed < rightEdge || right.rho === 0)) return VACUUM;
    return mirrored(leftSide(image, star, gamma, -speed));
  };
}

export const eulerRiemann: ExactSolution = {
  description:
    "Euler equations of an ideal gas from two states that meet at x0; the defaults are Sod's shock tube. " +
    "A vacuum (rho = p = 0, with u given as 0) may be there at the start, or open.",
  dimension: 1,
  steady: false,
  parameters: { gamma: 1.4, rhoL: 1, uL: 0, pL: 1, rhoR: 0.125, uR: 0, pR: 0.1, x0: 0.5 },
  domain: [[0, 1]],
  time: 0.2,
  create({ gamma, rhoL, uL, pL, rhoR, uR, pR, x0 }) {
    requireAbove(1, { gamma });
    requireAtLeast(0, { rhoL, pL, rhoR, pR });
    if (rhoL === 0 && pL > 0) throw new InputError("rhoL = 0 is a vacuum, so pL must be 0 too");
    if (rhoR === 0 && pR > 0) throw new InputError("rhoR = 0 is a vacuum, so pR must be 0 too");
    const at = solveRiemann({ rho: rhoL, u: uL, p: pL }, { rho: rhoR, u: uR, p: pR }, gamma);
    return gasVariables(gamma, 1, (x, _y, _z, t) => at(x === x0 && t === 0 ? Infinity : (x - x0) / t));
  },
};

/**
 * Along the mass coordinate m, a covolume gas is an ideal one of specific volume 1/ρ - b. Its positions are larger by
 * b m, and in a self-similar flow m = ρ (x - u t).
 */
export const covolumeRiemann: ExactSolution = {
  description: "The same for the covolume gas p (1/rho - b) = (gamma - 1) e; the defaults are Toro's tube.",
  dimension: 1,
  steady: false,
  parameters: { ...eulerRiemann.parameters, b: 0.8 },
  domain: [[0, 1]],
  time: 0.1,
  create({ gamma, b, rhoL, uL, pL, rhoR, uR, pR, x0 }) {
    requireAbove(1, { gamma });
    requireAtLeast(0, { b });
    requireAbove(0, { rhoL, pL, rhoR, pR, "1 - b rhoL": 1 - b * rhoL, "1 - b rhoR": 1 - b * rhoR });
    const [left, right] = [rhoL, rhoR].map((rho) => rho / (1 - b * rho));
    const ideal = solveRiemann({ rho: left, u: uL, p: pL }, { rho: right, u: uR, p: pR }, gamma);
    const widened = (speed: number): number => speed + b * ideal(speed).rho * (speed - ideal(speed).u);
    const variables = gasVariables(gamma, 1, (x, _y, _z, t) => {
      const speed = x === x0 && t === 0 ? Infinity : (x - x0) / t;
      const excess = (own: number): number => widened(own) - speed;
      let reach = 1;
      while (Number.isFinite(speed) && excess(-reach) * excess(reach) > 0) reach *= 2;
      const gas = ideal(Number.isFinite(speed) ? rootOfRising(excess, -reach, reach) : speed);
      return { ...gas, rho: gas.rho / (1 + b * gas.rho) };
    });
    const { E, rho, p } = variables;
    return { ...variables, E: (...at) => E(...at) - (b * rho(...at) * p(...at)) / (gamma - 1) };
  },
};
