// Meshes of curved quadrilaterals from mapped blocks. Every node comes from a block's map, so at any refinement the
// nodes of a boundary lie on the true curve.
import { lattice, tuples } from "../cells/shape.js";
import { InputError } from "../errors.js";
import { BOX_SIDES } from "./box.js";
import { type Cell, connect, describeCell, type Face, type Mesh } from "./mesh.js";
import type { Patch, PlanePoint } from "./patches.js";
import { PointIndex } from "./point-index.js";

export interface Block {
  readonly patch: Patch;
  /** Along s and t. */
  readonly cells: readonly [number, number];
  /**
   * Names of the sides that are boundaries: left is s = 0 and bottom is t = 0. Each other side must meet sides of
   * blocks, this one included, node for node. Named sides stay apart where they touch, as on a thin plate.
   */
  readonly boundaries: Readonly<Partial<Record<"left" | "right" | "bottom" | "top", string>>>;
}

/** Cells are numbered block after block, with s running fastest. `degree` is that of the geometry. */
export function blockMesh(blocks: readonly Block[], degree: number): Mesh {
  if (![degree, ...blocks.flatMap(({ cells }) => cells)].every((count) => Number.isInteger(count) && count > 0))
    throw new InputError("the degree of a mesh and the numbers of cells of its blocks must be whole and positive");
  const grids = blocks.map((block, k) => gridOf(block, k, degree));
  const seams = new PointIndex(grids.flat().map(({ point }) => point));
  const coordinates: number[] = [];
  const cells: Cell[] = [];
  const owners: number[] = [];
  const offsets = lattice("quadrilateral", degree);
  for (const [k, { cells: counts }] of blocks.entries()) {
    const numbers = grids[k].map(({ point, isOnSeam }) => {
      const known = isOnSeam ? seams.find(point) : undefined;
      if (known !== undefined) return known;
      if (isOnSeam) seams.add(point, coordinates.length / 3);
      return coordinates.push(...point, 0) / 3 - 1;
    });
    const stride = counts[0] * degree + 1;
    for (const [column, row] of tuples(counts)) {
      const nodes = offsets.map(([i, j]) => numbers[(row * degree + j) * stride + column * degree + i]);
      cells.push({ shape: "quadrilateral", degree, nodes });
      owners.push(k);
    }
  }
  const mesh = connect({ dimension: 2, points: Float64Array.from(coordinates), cells });
  const named = (face: Face): Face => {
    const { cell, side } = face.left;
    const boundary = (blocks[owners[cell]].boundaries as Record<string, string | undefined>)[BOX_SIDES[side]];
    if (boundary !== undefined) return { ...face, boundary };
    throw new InputError(
      `the ${BOX_SIDES[side]} side of block ${owners[cell]} has no name, and meets no block at ${describeCell(mesh, cell)}`,
    );
  };
  return { ...mesh, faces: mesh.faces.map((face) => (face.right ? face : named(face))) };
}

function gridOf(
  { patch, cells, boundaries: { left, right, bottom, top } }: Block,
  index: number,
  degree: number,
): { point: PlanePoint; isOnSeam: boolean }[] {
  const [columns, rows] = cells.map((count) => count * degree);
  return tuples([columns + 1, rows + 1]).map(([i, j]) => {
    const point = patch(i / columns, j / rows);
    if (!point.every(Number.isFinite))
      throw new InputError(`block ${index} has no finite point at s = ${i / columns}, t = ${j / rows}`);
    const isOnSeam = (i === 0 && !left) || (i === columns && !right) || (j === 0 && !bottom) || (j === rows && !top);
    return { point, isOnSeam };
  });
}
