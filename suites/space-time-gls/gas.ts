// The perfect gas, stated a second time for the probes.
import type { Parameters } from "../../kernels/core/solver.js";

export interface Gas {
  readonly gamma: number;
  readonly cv: number;
  readonly prandtl: number;
  readonly mu: number;
  readonly sutherland: number;
}

export const gasOf = (parameters: Parameters): Gas => parameters as unknown as Gas;

export function stateOf(
  { gamma, cv }: Gas,
  V: readonly number[],
): Record<"rho" | "u" | "v" | "theta" | "p" | "E" | "s", number> {
  const i = -1 / V[3];
  const [u, v] = [V[1] * i, V[2] * i];
  const s = gamma - V[0] - (u * u + v * v) / (2 * i);
  const rho = ((gamma - 1) * i * Math.exp(-s)) ** (1 / (gamma - 1));
  return { rho, u, v, theta: i / cv, p: (gamma - 1) * rho * i, E: rho * (i + (u * u + v * v) / 2), s };
}

export function conserved(gas: Gas, V: readonly number[]): number[] {
  const { rho, u, v, E } = stateOf(gas, V);
  return [rho, rho * u, rho * v, E];
}

export function eulerFlux(gas: Gas, V: readonly number[], axis: number): number[] {
  const { u, v, p } = stateOf(gas, V);
  const speed = [u, v][axis];
  const pushed = [0, axis === 0 ? p : 0, axis === 1 ? p : 0, p * speed];
  return conserved(gas, V).map((entry, k) => entry * speed + pushed[k]);
}

/** Of a function of V along a direction, by a central difference. */
export function slopeOf(f: (V: number[]) => number[], V: readonly number[], direction: readonly number[]): number[] {
  const step =
    1e-5 /
    Math.max(
      1e-300,
      ...direction.map((entry, k) => Math.abs(k === 0 ? entry : entry / V[3])),
      ...direction.map(Math.abs),
    );
  const [ahead, behind] = [step, -step].map((by) => f(V.map((entry, k) => entry + by * direction[k])));
  return ahead.map((entry, k) => (entry - behind[k]) / (2 * step));
}

/** `slopes` are V_,x and V_,y. */
export function viscousFlux(gas: Gas, V: readonly number[], slopes: readonly number[][], axis: number): number[] {
  const motion = (W: readonly number[]): number[] => [-W[1] / W[3], -W[2] / W[3], -1 / (gas.cv * W[3])];
  const [u, v, theta] = motion(V);
  const along = slopes.map((slope) => slopeOf(motion, V, slope));
  const mu = gas.sutherland > 0 ? (gas.mu * theta ** 1.5) / (theta + gas.sutherland) : gas.mu;
  const [x, y] = [0, 1].map(
    (i) => mu * (along[axis][i] + along[i][axis] - (i === axis ? (2 / 3) * (along[0][0] + along[1][1]) : 0)),
  );
  return [0, x, y, u * x + v * y + ((gas.gamma * gas.cv * mu) / gas.prandtl) * along[axis][2]];
}
