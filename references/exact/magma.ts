// The shock tube of isothermal magma against an ideal gas (Sollie, Bokhove and van der Vegt, 2011, Section 6.1).
import { gauss } from "../../kernels/core/cells/quadrature.js";
import { InputError } from "../../kernels/core/errors.js";
import type { PointFunction } from "../../kernels/core/formula/compile.js";
import type { GasState } from "./gas.js";
import { requireAbove } from "./parameters.js";
import { rootOfRising } from "./root.js";
import type { ExactSolution } from "./solution.js";

const RULE = gauss(16);

export const magmaTube: ExactSolution = {
  description:
    "Isothermal magma with bubbles by Henry's law, at rest left of x = 0, drives a shock into an ideal gas at rest. " +
    "Its density is 1/(n R T/p + (1 - n)/sigma), with n = water - henry sqrt(p).",
  dimension: 1,
  steady: false,
  parameters: { pL: 5e6, pR: 1e5, rhoR: 1.18902, gamma: 1.4, water: 0.02, henry: 3e-6, R: 462, T: 1200, sigma: 2500 },
  domain: [[-5, 5]],
  time: 0.0075,
  create({ pL, pR, rhoR, gamma, water, henry, R, T, sigma }) {
    requireAbove(0, { pR, rhoR, water, henry, R, T, sigma });
    requireAbove(1, { gamma });
    requireAbove(pR, { pL });
    if (henry * Math.sqrt(pL) >= water) throw new InputError(`at pL = ${pL} the magma has no bubbles`);
    const volume = (p: number): number => 1 / sigma + (water - henry * Math.sqrt(p)) * ((R * T) / p - 1 / sigma);
    /** 1/(rho a), the root of -d(volume)/dp. */
    const admittance = (p: number): number =>
      Math.sqrt((water * R * T) / p ** 2 - (0.5 * henry * (R * T + p / sigma)) / p ** 1.5);
    // In log p the integrand is nearly constant.
    const inFan = (p: number): number =>
      RULE.nodes.reduce((sum, node, k) => {
        const at = p * (pL / p) ** node;
        return sum + RULE.weights[k] * Math.log(pL / p) * at * admittance(at);
      }, 0);
    const fanSpeed = (p: number): number => inFan(p) - volume(p) / admittance(p);
    const massFlux = (p: number): number => Math.sqrt(0.5 * rhoR * ((gamma + 1) * p + (gamma - 1) * pR));
    const star = rootOfRising((p) => (p - pR) / massFlux(p) - inFan(p), pR, pL);
    const [head, tail, contact, shock] = [fanSpeed(pL), fanSpeed(star), inFan(star), massFlux(star) / rhoR];

    function stateAt(speed: number): GasState {
      if (speed > shock) return { rho: rhoR, u: 0, p: pR };
      if (speed > contact) return { rho: (rhoR * shock) / (shock - contact), u: contact, p: star };
      const p = speed <= head ? pL : speed >= tail ? star : rootOfRising((at) => speed - fanSpeed(at), star, pL);
      return { rho: 1 / volume(p), u: inFan(p), p };
    }
    const of =
      (name: "rho" | "u" | "p"): PointFunction =>
      (x, _y, _z, t = 0) =>
        stateAt(x === 0 && t === 0 ? Infinity : x / t)[name];
    return { rho: of("rho"), u: of("u"), p: of("p") };
  },
};
