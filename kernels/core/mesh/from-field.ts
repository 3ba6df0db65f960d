import { dimensionOf, lattice } from "../cells/shape.js";
import { InputError } from "../errors.js";
import { type CellBlock, domainBlocks, type Field, fieldDimension } from "../field/field.js";
import { type Cell, connect, cornersOf, type Mesh, pointOf } from "./mesh.js";

function cellsOf({ shape, degree, nodes, rows }: CellBlock): Cell[] {
  const size = nodes.length / rows.length;
  return Array.from(rows, (_, k) => ({ shape, degree, nodes: Array.from(nodes.subarray(k * size, (k + 1) * size)) }));
}

/** Of the edges that leave the first corner. */
function signedVolume(points: Float64Array, cell: Cell): number {
  const corners = cornersOf(cell).map((k) => pointOf({ points }, k));
  const reference = lattice(cell.shape, 1);
  const [a, b, c] = [0, 1, 2].map((axis) => {
    const along = reference.findIndex((index) => index[axis] === 1);
    return [0, 1, 2].map((d) => (along < 0 ? Number(d === axis) : corners[along][d] - corners[0][d]));
  });
  return a[0] * (b[1] * c[2] - b[2] * c[1]) - a[1] * (b[0] * c[2] - b[2] * c[0]) + a[2] * (b[0] * c[1] - b[1] * c[0]);
}

/** The same cell, turned inside out. */
function mirrored(cell: Cell): Cell {
  const indices = lattice(cell.shape, cell.degree);
  const keys = indices.map(String);
  const image = ([i, j, ...rest]: number[]): number[] => (j === undefined ? [cell.degree - i] : [j, i, ...rest]);
  return { ...cell, nodes: indices.map((index) => cell.nodes[keys.indexOf(String(image(index)))]) };
}

const keyOf = (corners: readonly number[]): string => corners.toSorted((a, b) => a - b).join();

/** The field's domain as a mesh. Its cells of one dimension less name the boundaries; the rest is `boundary`. */
export function meshOfField(field: Field, nameOfRow: (dimension: number, row: number) => string | undefined): Mesh {
  const dimension = fieldDimension(field);
  if (dimension === 0) throw new InputError("it has no cells");
  const { points } = field;
  const given = domainBlocks(field).flatMap(cellsOf);
  for (let axis = dimension; axis < 3; axis++) {
    const level = points[3 * given[0].nodes[0] + axis];
    if (given.some(({ nodes }) => nodes.some((k) => points[3 * k + axis] !== level)))
      throw new InputError(
        `its cells have ${dimension} dimension(s), but ${"xyz"[axis]} varies; is the domain in a physical group?`,
      );
  }
  const names = new Map<string, string | undefined>();
  for (const block of field.blocks.filter(({ shape }) => dimensionOf(shape) === dimension - 1)) {
    for (const [k, side] of cellsOf(block).entries())
      names.set(keyOf(cornersOf(side)), nameOfRow(dimension - 1, block.rows[k]));
  }
  const cells = given.map((cell) => (signedVolume(points, cell) < 0 ? mirrored(cell) : cell));
  return connect({ dimension, points, cells }, (_, corners) => names.get(keyOf(corners)) ?? "boundary");
}
