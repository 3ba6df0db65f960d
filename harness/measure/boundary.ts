import { centreOf, lattice, type Shape, sidesOf } from "../../kernels/core/cells/shape.js";
import { InputError } from "../../kernels/core/errors.js";
import { arrayOf, type CellBlock, domainBlocks, type Field } from "../../kernels/core/field/field.js";
import { FieldLocator } from "../../kernels/core/field/locate.js";
import { CellSampler } from "../../kernels/core/field/sampler.js";
import { thinAxes } from "./extent.js";
import { outerSides } from "./outer-sides.js";

/** A side is inside the mesh if another cell lies this share of a cell beyond its centre. */
const BEYOND = 1e-3;
/** A side whose normal has this cosine with an axis faces along it; a wedge's sides are turned by a few degrees. */
const FACING = 0.9;

/** The cell's lattice coordinates of the points of a side's lattice of that degree. */
function sideLattice({ shape }: CellBlock, side: number, degree: number): number[][] {
  const { shape: own, corners } = sidesOf(shape)[side];
  const [origin, ...ends] = corners.map((corner) => lattice(shape, 1)[corner]);
  return lattice(own, degree).map((steps) =>
    origin.map((start, d) => steps.reduce((sum, step, k) => sum + step * (ends[k][d] - start), degree * start)),
  );
}

/** The block's cells that are listed, each once. */
function only({ nodes, rows, ...rest }: CellBlock, cells: readonly number[]): CellBlock {
  const [kept, size] = [[...new Set(cells)], nodes.length / rows.length];
  const own = Int32Array.from(kept.flatMap((cell) => [...nodes.subarray(cell * size, (cell + 1) * size)]));
  return { ...rest, nodes: own, rows: Int32Array.from(kept, (cell) => rows[cell]) };
}

/** Whether a side, given by its corners, is the front or back of a mesh that is one cell thick along the axis. */
function faces(points: Float64Array, corners: readonly number[], axis: number): boolean {
  const [a, b] = corners
    .slice(1, 3)
    .map((point) => [0, 1, 2].map((d) => points[3 * point + d] - points[3 * corners[0] + d]));
  if (!b) return a !== undefined && Math.abs(a[axis]) < Math.sqrt(1 - FACING ** 2) * Math.hypot(...a);
  const normal = [0, 1, 2].map((d) => a[(d + 1) % 3] * b[(d + 2) % 3] - a[(d + 2) % 3] * b[(d + 1) % 3]);
  return Math.abs(normal[axis]) > FACING * Math.hypot(...normal);
}

/** The trace of an array on the boundary of the domain, as a field of its own. A slab's front and back are no boundary. */
export function boundaryOf(field: Field, name: string): Field {
  const blocks = domainBlocks(field);
  const outer = outerSides(field, blocks);
  const shell = blocks.map((block, b) =>
    only(
      block,
      outer[b].map(([cell]) => cell),
    ),
  );
  if (outer.every(({ length }) => length === 0)) throw new InputError("the mesh is closed, and has no boundary");
  const locator = new FieldLocator({ ...field, blocks: shell }, name);
  const thin = [...thinAxes(field).entries()].flatMap(([axis, isThin]) => (isThin ? [axis] : []));
  const groups = new Map<string, { shape: Shape; degree: number; nodes: number[]; rows: number[] }>();
  const parents: number[] = [];

  blocks.forEach((block, b) => {
    const { shape, degree, nodes, rows } = block;
    const [sides, centre, size] = [sidesOf(shape), centreOf(shape), nodes.length / rows.length];
    const places = lattice(shape, degree).map(String);
    const onSide = sides.map((_, side) => sideLattice(block, side, degree).map((node) => places.indexOf(`${node}`)));
    const cornersOn = sides.map((_, side) =>
      sideLattice(block, side, 1).map((node) => places.indexOf(`${node.map((i) => i * degree)}`)),
    );
    const probes = sides.map((_, side) => {
      const corners = sideLattice(block, side, 1);
      return centre.map(
        (own, d) => own + (1 + BEYOND) * (corners.reduce((sum, corner) => sum + corner[d], 0) / corners.length - own),
      );
    });
    const sampler = new CellSampler(field, block, undefined, probes);
    for (const [cell, side] of outer[b]) {
      const pointsOf = (list: readonly number[]): number[] => list.map((place) => nodes[cell * size + place]);
      if (thin.length < centre.length && thin.some((axis) => faces(field.points, pointsOf(cornersOn[side]), axis)))
        continue;
      sampler.load(cell);
      if (locator.at([...sampler.x.subarray(3 * side, 3 * side + 3)])?.outside === 0) continue;
      const key = `${sides[side].shape} ${degree}`;
      const group = groups.get(key) ?? { shape: sides[side].shape, degree, nodes: [], rows: [] };
      groups.set(key, group);
      group.nodes.push(...pointsOf(onSide[side]));
      group.rows.push(parents.push(rows[cell]) - 1);
    }
  });
  const array = arrayOf(field, name);
  const { components } = array;
  const data =
    array.location === "point"
      ? array.data
      : new Float64Array(parents.length * components).map(
          (_, k) => array.data[parents[Math.floor(k / components)] * components + (k % components)],
        );
  const own = Array.from(groups.values(), (group) => ({
    ...group,
    nodes: Int32Array.from(group.nodes),
    rows: Int32Array.from(group.rows),
  }));
  return { ...field, blocks: own, arrays: { [name]: { ...array, data } } };
}
