import type { PointFunction } from "../../kernels/core/formula/compile.js";

export interface GasState {
  readonly rho: number;
  readonly u: number;
  readonly v?: number;
  readonly p: number;
}

/** The conserved and the primitive variables of an ideal gas; my and v only in a plane flow. */
export function gasVariables(
  gamma: number,
  dimension: number,
  state: (x: number, y: number, t: number) => GasState,
): Record<string, PointFunction> {
  const of =
    (pick: (gas: GasState) => number): PointFunction =>
    (x, y = 0, _z = 0, t = 0) =>
      pick(state(x, y, t));
  return {
    rho: of(({ rho }) => rho),
    mx: of(({ rho, u }) => rho * u),
    ...(dimension > 1 && { my: of(({ rho, v = 0 }) => rho * v) }),
    E: of(({ rho, u, v = 0, p }) => p / (gamma - 1) + 0.5 * rho * (u * u + v * v)),
    u: of(({ u }) => u),
    ...(dimension > 1 && { v: of(({ v = 0 }) => v) }),
    p: of(({ p }) => p),
  };
}
