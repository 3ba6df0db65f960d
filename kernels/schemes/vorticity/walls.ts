// What is given on the walls: the circulations (8), and for B = 0 the value of ψ on one of them (Remark 4).
import { InputError } from "../../core/errors.js";
import type { Inputs } from "../../core/solver.js";
import { suggest } from "../../core/suggest.js";
import type { Wall } from "./spaces.js";

export interface WallData {
  /** By the wall's unknown. A pinned wall has none: its circulation follows from the others and the vorticity. */
  readonly circulations: ReadonlyMap<number, number>;
  readonly pinnedValue?: number;
}

const circulationName = (boundary: string): string => `circulation_${boundary.replace(/\W/g, "_")}`;

export function wallDataOf(inputs: Inputs, walls: readonly Wall[]): WallData {
  const names = walls.flatMap((wall) => wall.names);
  const repeated = names.find((name, k) => names.indexOf(name) !== k);
  if (repeated !== undefined)
    throw new InputError(`the boundary "${repeated}" lies on separate walls; give each wall a name of its own`);
  const pinned = inputs.text("pinned");
  if (pinned !== "" && !names.includes(pinned))
    throw new InputError(`the parameter "pinned" cannot be "${pinned}"${suggest(pinned, names)}`);

  function constant(name: string): number {
    const given = inputs.function(name);
    const value = given(0, 0, 0, 0);
    if (!Number.isFinite(value) || given(Math.E, Math.SQRT2, 0, Math.LN2) !== value)
      throw new InputError(`the function "${name}" must be a constant`);
    return value;
  }
  // A wall of several names takes the sum of those given, and needs at least one.
  function circulationOf(wall: Wall): number {
    const wanted = wall.names.map(circulationName);
    const given = wanted.filter((name) => inputs.optionalFunction(name));
    return (given.length > 0 ? given : wanted).reduce((sum, name) => sum + constant(name), 0);
  }
  const free = walls.filter((wall) => pinned === "" || !wall.names.includes(pinned));
  return {
    circulations: new Map(free.map((wall) => [wall.unknown, circulationOf(wall)])),
    pinnedValue: pinned === "" ? undefined : constant("pinnedPsi"),
  };
}
