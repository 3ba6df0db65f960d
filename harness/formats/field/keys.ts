// The flags and suite keys that say what a file does not.
import { InputError, within } from "../../../kernels/core/errors.js";
import { PLACEMENTS, type Placement } from "../../../kernels/core/field/field.js";
import { evaluateConstant } from "../../../kernels/core/formula/compile.js";
import { Scope } from "../../../kernels/core/formula/scope.js";
import type { Parameters } from "../../../kernels/core/solver.js";
import { choice, type Keys, text, textOrList } from "../../suite/schema-parts.js";
import type { Axis, ReadOptions } from "./options.js";

export interface ReadKeys {
  readonly grid?: string;
  readonly placement?: Placement;
  readonly axes?: string | readonly string[];
  readonly columns?: string | readonly string[];
}

export const READ_KEYS: Keys = {
  grid: text("The domain of arrays without coordinates, in the order of their axes, as in x=0:1,y=0:2*pi."),
  placement: choice("Where a grid's values lie: at nodes, at cell centres, or at nodes less the last.", PLACEMENTS),
  axes: textOrList("The order of the axes of the output's arrays, as in [y, x]; c counts a vector's components."),
  columns: textOrList("The names of the columns of an output that has no header, as in [x, y, u]."),
};

function namesOf(given: string | readonly string[]): string[] {
  const names = (typeof given === "string" ? given.split(",") : given).map((name) => name.trim());
  const twice = names.find((name, k) => name !== "_" && names.indexOf(name) < k);
  if (names.includes("")) throw new InputError("a name is empty");
  if (twice) throw new InputError(`"${twice}" is given twice`);
  return names;
}

function axesOf(given: string | readonly string[]): string[] {
  const names = namesOf(given);
  const stray = names.find((name) => !/^[xyztc]$/.test(name));
  if (stray) throw new InputError(`"${stray}" is no axis; they are x, y, z, t, and c for components`);
  return names;
}

function gridOf(given: string, parameters: Parameters): Axis[] {
  const numbers = Object.entries(parameters).filter(([, value]) => typeof value === "number");
  const scope = new Scope({ definitions: Object.fromEntries(numbers) as Record<string, number> });
  const axes = given.split(/,(?=\s*\w+\s*=)/).map((part): Axis => {
    const [, name, ...ends] = /^\s*([xyz])\s*=([^:]+):([^:]+)$/.exec(part) ?? [];
    if (!name) throw new InputError(`"${part.trim()}" must name x, y or z and its two ends, as in x=0:1`);
    const [from, to] = ends.map((end) => evaluateConstant(scope.parseScalar(end)));
    if (!Number.isFinite(to - from) || from === to) throw new InputError(`${name} needs two different, finite ends`);
    return { name: name as Axis["name"], from, to };
  });
  namesOf(axes.map(({ name }) => name));
  return axes;
}

/** The ends of a grid may be formulas of the parameters. */
export function readOptionsOf({ grid, placement, axes, columns }: ReadKeys, parameters: Parameters = {}): ReadOptions {
  return {
    placement,
    grid: grid === undefined ? undefined : within("grid", () => gridOf(grid, parameters)),
    axes: axes === undefined ? undefined : within("axes", () => axesOf(axes)),
    columns: columns === undefined ? undefined : within("columns", () => namesOf(columns)),
  };
}
