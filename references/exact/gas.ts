import type { PointFunction } from "../../kernels/core/formula/compile.js";

export interface GasState {
  readonly rho: number;
  readonly u: number;
  readonly v?: number;
  readonly w?: number;
  readonly p: number;
}

/** The conserved and the primitive variables of an ideal gas, with one velocity for each dimension. */
export function gasVariables(
  gamma: number,
  dimension: number,
  state: (x: number, y: number, z: number, t: number) => GasState,
): Record<string, PointFunction> {
  const of =
    (pick: (gas: GasState) => number): PointFunction =>
    (x, y = 0, z = 0, t = 0) =>
      pick(state(x, y, z, t));
  const velocities = (["u", "v", "w"] as const).slice(0, dimension);
  return {
    rho: of(({ rho }) => rho),
    ...Object.fromEntries(velocities.map((name, axis) => [`m${"xyz"[axis]}`, of((gas) => gas.rho * (gas[name] ?? 0))])),
    E: of(({ rho, u, v = 0, w = 0, p }) => p / (gamma - 1) + 0.5 * rho * (u * u + v * v + w * w)),
    ...Object.fromEntries(velocities.map((name) => [name, of((gas) => gas[name] ?? 0)])),
    p: of(({ p }) => p),
  };
}
