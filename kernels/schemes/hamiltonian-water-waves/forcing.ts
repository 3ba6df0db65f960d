// What acts on the water: gravity, the piston, and the sources of a manufactured solution.
import { InputError } from "../../core/errors.js";
import type { Inputs } from "../../core/solver.js";
import type { Grid } from "./grid.js";
import { Piston } from "./piston.js";

type SurfaceSource = (x: number, t: number) => number;

export interface Forcing {
  /** The potential of gravity is g y + gx x. */
  readonly g: number;
  readonly gx: number;
  readonly piston?: Piston;
  /** Added to the rates of the surface's height and of the potential on it. */
  readonly kinematic?: SurfaceSource;
  readonly dynamic?: SurfaceSource;
}

/** A source is read on the surface that the function eta describes, so that it does not depend on the solution. */
function surfaceSource(inputs: Inputs, name: string): SurfaceSource | undefined {
  const [source, eta] = [inputs.optionalFunction(name), inputs.function("eta")];
  return source && ((x, t) => source(x, eta(x, 0, 0, t), 0, t));
}

function pistonOf(inputs: Inputs, grid: Grid): Piston | undefined {
  const R = inputs.optionalFunction("R");
  if (!R) return undefined;
  if (grid.tank.periodic || grid.tank.bed) throw new InputError('the piston "R" needs walls and a level bed');
  const Rt = inputs.function("Rt");
  return new Piston(
    grid,
    (t) => R(0, 0, 0, t),
    (t) => Rt(0, 0, 0, t),
  );
}

export function forcingOf(inputs: Inputs, grid: Grid): Forcing {
  const gx = inputs.number("gx");
  if (grid.tank.periodic && gx !== 0)
    throw new InputError(`the parameter "gx" must be 0 in a periodic tank, not ${gx}`);
  return {
    g: inputs.number("g", { above: 0 }),
    gx,
    piston: pistonOf(inputs, grid),
    kinematic: surfaceSource(inputs, "fKinematic"),
    dynamic: surfaceSource(inputs, "fDynamic"),
  };
}
