// The scalar law and its boundary conditions, as the space and the space-time solvers share them.
import { InputError } from "../../core/errors.js";
import type { Inputs } from "../../core/solver.js";
import { type ScalarFlux, sonicState } from "../../physics/scalar.js";
import type { Line } from "./line.js";

/** The state beyond a boundary that is at x and moves with the grid speed. */
export type Outside = (inside: number, x: number, time: number, gridSpeed: number) => number;

export const readFlux = (inputs: Inputs): ScalarFlux => ({ a: inputs.number("a"), b: inputs.number("b") });

/**
 * At an `inflow` boundary it is the given u, which the upwind flux ignores where the flow leaves. A wall mirrors
 * the state about the one that moves with it: for Burgers' equation and a wall at rest, u becomes -u.
 */
export function outsideState(inputs: Inputs, { boundary }: Line): Outside | undefined {
  if (boundary === "periodic") return undefined;
  if (boundary === "inflow") {
    const given = inputs.function("u");
    return (_inside, x, time) => given(x, 0, 0, time);
  }
  const flux = readFlux(inputs);
  if (flux.b === 0) throw new InputError('linear advection has no walls; set "b", or use the boundary "inflow"');
  return (inside, _x, _time, gridSpeed) => 2 * sonicState(flux, gridSpeed) - inside;
}
