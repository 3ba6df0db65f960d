// The mesh of a run, and the ghost states round it.
import { givenState, mirror } from "../../core/dg/modal/ghosts.js";
import type { Ghost } from "../../core/dg/modal/operator.js";
import type { System } from "../../core/dg/system.js";
import { InputError } from "../../core/errors.js";
import type { PointFunction } from "../../core/formula/compile.js";
import { BOX_PATTERNS, boxMesh } from "../../core/mesh/box.js";
import { type Mesh, moveMesh } from "../../core/mesh/mesh.js";
import type { Inputs } from "../../core/solver.js";
import { suggest } from "../../core/suggest.js";

/** A line, or with `ny` a channel. Reaches with cells of their own may lead in and out, as in Section 5.2. */
export function readMesh(inputs: Inputs): Mesh {
  const own = inputs.optionalMesh("mesh");
  if (own && own.dimension > 2) throw new InputError("a river's mesh must have one or two dimensions");
  if (own) return own;
  const n = inputs.integer("n", { min: 1 });
  const [across, before, after] = ["ny", "nBefore", "nAfter"].map((name) => inputs.integer(name, { min: 0 }));
  const [left, bottom] = [inputs.number("left"), inputs.number("bottom")];
  const right = inputs.number("right", { above: left });
  const reach = before + after > 0 ? inputs.number("reach", { above: 0 }) : 0;
  const box = boxMesh({
    cells: [before + n + after, ...(across > 0 ? [across] : [])],
    lower: [-before, bottom],
    upper: [n + after, inputs.number("top", { above: bottom })],
    pattern: inputs.choice("cells", BOX_PATTERNS),
    distortion: inputs.number("distortion", { min: 0, max: 0.99 }),
  });
  const place = (column: number): number => {
    if (column < 0 && before > 0) return left + (reach * column) / before;
    if (column > n && after > 0) return right + (reach * (column - n)) / after;
    return left + ((right - left) * column) / n;
  };
  const width = inputs.optionalFunction("width") ?? (() => 1);
  return moveMesh(box, (column, y) => [place(column), y * width(place(column))]);
}

/** The ghost state of each boundary that is not a wall. What is not given is extrapolated. */
function openBoundaries(inputs: Inputs, mesh: Mesh, { variables }: System): Map<string, Ghost> {
  const names = new Set(mesh.faces.flatMap(({ boundary }) => boundary ?? []));
  const ends = inputs.choice("ends", ["river", "free-outlet", "exact", "walls"]);
  if (ends === "walls") return new Map();
  if (ends === "exact")
    return new Map(Array.from(names, (name) => [name, givenState(variables.map((v) => inputs.function(v)))]));
  const open = (role: string, given: readonly string[]): [string, Ghost] => {
    const name = inputs.text(role);
    if (!names.has(name))
      throw new InputError(`the parameter "${role}" is "${name}", which is no boundary${suggest(name, names)}`);
    const dataOf = (v: string): PointFunction => inputs.optionalFunction(`${role}_${v}`) ?? inputs.function(v);
    return [name, givenState(variables.map((v) => (given.includes(v) ? dataOf(v) : undefined)))];
  };
  if (inputs.text("inlet") === inputs.text("outlet")) throw new InputError("the inlet and the outlet must differ");
  return new Map([open("inlet", ["hu", "hv", "b"]), open("outlet", ends === "river" ? ["h", "b"] : ["h"])]);
}

export interface Boundaries {
  ghostAt(name: string): Ghost;
  isWall(name: string): boolean;
}

export function readBoundaries(inputs: Inputs, mesh: Mesh, system: System): Boundaries {
  const open = openBoundaries(inputs, mesh, system);
  const wall = mirror(system.dimension, system.variables.indexOf("hu"));
  return { ghostAt: (name) => open.get(name) ?? wall, isWall: (name) => !open.has(name) };
}
