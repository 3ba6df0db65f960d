// Boundary conditions are the suite's functions NAME_quantity, where NAME is a boundary, or `boundary` for all of them.
import { InputError } from "../../core/errors.js";
import type { PointFunction } from "../../core/formula/compile.js";
import type { Mesh } from "../../core/mesh/mesh.js";
import type { Problem } from "../../core/solver.js";
import { suggest } from "../../core/suggest.js";

/** (5.2). `un` is the velocity along the outward normal. The name `everywhere` prescribes the others at every node. */
export const ESSENTIAL = ["rho", "u", "v", "un", "theta", "p"] as const;
/** (5.34)-(5.37), outwards. The viscous traction has a normal part and a shear, which runs anticlockwise. */
export const NATURAL = ["massFlux", "pressure", "normalStress", "shear", "heat"] as const;

type Quantity = (typeof ESSENTIAL)[number] | (typeof NATURAL)[number];
export type Condition = Readonly<Partial<Record<Quantity, PointFunction>>>;

export const EVERYWHERE = "everywhere";

/** For each boundary of the mesh, and for `everywhere`. */
export function readConditions({ functions }: Problem, mesh: Mesh): Map<string, Condition> {
  const names = new Set([...mesh.faces.flatMap(({ boundary }) => boundary ?? []), EVERYWHERE]);
  const quantities: readonly string[] = [...ESSENTIAL, ...NATURAL];
  // A misspelt condition would otherwise leave its boundary open without a word.
  for (const name of Object.keys(functions)) {
    const [, place, quantity] = /^(.+)_([^_]+)$/.exec(name) ?? [];
    if (place === undefined || place === "initial" || place === "f") continue;
    const isPlace = names.has(place) || place === "boundary";
    if (isPlace && !quantities.includes(quantity))
      throw new InputError(`the function "${name}" is no boundary condition${suggest(quantity, quantities)}`);
    if (!isPlace && quantities.includes(quantity))
      throw new InputError(`the function "${name}" names no boundary of the mesh${suggest(place, names)}`);
    if (place === EVERYWHERE && [...NATURAL, "un"].includes(quantity))
      throw new InputError(`the function "${name}" needs a boundary`);
  }
  const given = (place: string): Condition =>
    Object.fromEntries(
      quantities.flatMap((q) => (Object.hasOwn(functions, `${place}_${q}`) ? [[q, functions[`${place}_${q}`]]] : [])),
    );
  return new Map(
    Array.from(names, (name) => {
      const condition = { ...(name !== EVERYWHERE && given("boundary")), ...given(name) };
      if (condition.rho && condition.p && condition.theta)
        throw new InputError(`"${name}" is given density, pressure and temperature; two of them fix the third`);
      return [name, condition];
    }),
  );
}
