// Cells as dyadic boxes in the cells of a root mesh. Each direction is halved on its own (Section 5).
import { InputError } from "../../core/errors.js";
import { type Mesh, pointOf } from "../../core/mesh/mesh.js";
import { CORNERS, type Mapping, mappingOf, positionAt } from "./hexahedron.js";

/** In the root cell's coordinates, where the root has centre 0 and half-widths 1. All of them are exact. */
export interface Leaf {
  readonly root: number;
  readonly centre: readonly number[];
  readonly half: readonly number[];
}

export function rootLeaves({ cells }: Mesh): Leaf[] {
  if (cells.some(({ shape, degree }) => shape !== "hexahedron" || degree !== 1))
    throw new InputError("the mesh must consist of hexahedra with 8 nodes");
  return cells.map((_, root) => ({ root, centre: [0, 0, 0], half: [1, 1, 1] }));
}

export function leafMapping(mesh: Mesh, { root, centre, half }: Leaf): Mapping {
  const whole = mappingOf(mesh.cells[root].nodes.map((node) => pointOf(mesh, node)));
  if (half[0] * half[1] * half[2] === 1) return whole;
  const inRoot = (corner: readonly number[]): number[] => corner.map((side, d) => centre[d] + side * half[d]);
  return mappingOf(CORNERS.map((corner) => positionAt(whole, inRoot(corner))));
}

/** The lower half, then the upper. */
export const halves = ({ root, centre, half }: Leaf, axis: number): Leaf[] =>
  [-0.5, 0.5].map((side) => ({
    root,
    centre: centre.with(axis, centre[axis] + side * half[axis]),
    half: half.with(axis, half[axis] / 2),
  }));

export interface Siblings {
  readonly parent: Leaf;
  /** The numbers of its lower and its upper half. */
  readonly pair: readonly number[];
}

/** The pairs that are the halves of one box along an axis, in whatever order the splits were made. */
export function siblingsOf(leaves: readonly Leaf[], axis: number): Siblings[] {
  const waiting = new Map<string, number>();
  return leaves.flatMap(({ root, centre, half }, k): Siblings[] => {
    if (half[axis] === 1) return [];
    const width = 4 * half[axis];
    const middle = (Math.floor((centre[axis] + 1) / width) + 0.5) * width - 1;
    const parent = { root, centre: centre.with(axis, middle), half: half.with(axis, width / 2) };
    // A dyadic interval is known by its centre.
    const key = `${root} ${parent.centre}`;
    const other = waiting.get(key);
    waiting.set(key, k);
    return other === undefined ? [] : [{ parent, pair: centre[axis] < middle ? [k, other] : [other, k] }];
  });
}
