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
  // Callers ask for one variable after another at a point, so the last state is kept.
  const point = Float64Array.of(NaN, NaN, NaN, NaN);
  let last: GasState;
  function stateAt(x: number, y: number, z: number, t: number): GasState {
    if (x !== point[0] || y !== point[1] || z !== point[2] || t !== point[3]) {
      last = state(x, y, z, t);
      point[0] = x;
      point[1] = y;
      point[2] = z;
      point[3] = t;
    }
    return last;
  }
  const of =
    (pick: (gas: GasState) => number): PointFunction =>
    (x, y = 0, z = 0, t = 0) =>
      pick(stateAt(x, y, z, t));
  const velocities = (["u", "v", "w"] as const).slice(0, dimension);
  return {
    rho: of(({ rho }) => rho),
    ...Object.fromEntries(velocities.map((name, axis) => [`m${"xyz"[axis]}`, of((gas) => gas.rho * (gas[name] ?? 0))])),
    E: of(({ rho, u, v = 0, w = 0, p }) => p / (gamma - 1) + 0.5 * rho * (u * u + v * v + w * w)),
    ...Object.fromEntries(velocities.map((name) => [name, of((gas) => gas[name] ?? 0)])),
    p: of(({ p }) => p),
  };
}
