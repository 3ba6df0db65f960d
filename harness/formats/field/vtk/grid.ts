// What the legacy and XML formats have in common, and how it becomes a Field.
import { InputError, isInputError } from "../../../../kernels/core/errors.js";
import type { Field, FieldArray } from "../../../../kernels/core/field/field.js";
import { FieldBuilder } from "../cells/builder.js";
import type { CellKind } from "../cells/kind.js";
import { addPolygon, addPolyhedron } from "../cells/polytopes.js";
import { withEvenNodes } from "../cells/uneven-nodes.js";
import { limited } from "../limits.js";
import { expectCount, type Numbers } from "../numbers.js";
import { fixedKind, hasFixedKind, LAGRANGE_SHAPES, type LagrangeKind, lagrangeKind, VTK } from "./cell-types.js";

export interface Lists {
  readonly connectivity: Numbers;
  /** Where each list ends in `connectivity`. */
  readonly ends: Numbers;
}

export interface Cells extends Lists {
  readonly types: Numbers;
  /** The faces of a polyhedron. Without this, its list of points is a face stream, as in legacy files. */
  readonly facesOf?: (cell: number) => number[][];
}

export interface Grid {
  readonly points: Float64Array;
  readonly cells: Cells;
  readonly arrays: readonly (readonly [string, FieldArray])[];
  readonly time?: number;
}

export const isTimeName = (name: string): boolean => /^time(value)?$/i.test(name);

export function timeIn(values: Numbers): number {
  if (values.length === 1 && Number.isFinite(values[0])) return values[0];
  throw new InputError("the time must be one finite number");
}

export function sliceOf(values: Numbers, start: number, end: number): number[] {
  if (!(start >= 0 && start <= end && end <= values.length && Number.isInteger(start) && Number.isInteger(end)))
    throw new InputError(`its offsets ${start} to ${end} do not lie in order within ${values.length} values`);
  limited("points in a polygon or polyhedron", end - start);
  return Array.from({ length: end - start }, (_, k) => values[start + k]);
}

/** The number of faces, then for each its number of points and the points. */
export function facesInStream(stream: readonly number[]): number[][] {
  const faces: number[][] = [];
  for (let at = 1; at < stream.length; at += stream[at] + 1) faces.push(sliceOf(stream, at + 1, at + 1 + stream[at]));
  expectCount("faces", faces.length, stream[0] ?? 0);
  return faces;
}

/** Each cell lists faces, and each face lists points. */
export const facesByOffsets =
  (cellEnds: Numbers, faces: Numbers, faceEnds: Numbers, points: Numbers): Cells["facesOf"] =>
  (cell) =>
    sliceOf(faces, cell && cellEnds[cell - 1], cellEnds[cell]).map((face) =>
      sliceOf(points, face && faceEnds[face - 1], faceEnds[face]),
    );

function prismFaces(nodes: readonly number[]): number[][] {
  const sides = nodes.length / 2;
  const [bottom, top] = [nodes.slice(0, sides), nodes.slice(sides)];
  return [bottom, top, ...bottom.map((point, k) => [point, bottom[(k + 1) % sides], top[(k + 1) % sides], top[k]])];
}

/**
 * VTK 9 swapped the last two edges of the Lagrange hexahedron. XML files tell by their version, but legacy files do
 * not, and some writers state a version that they do not follow. The places of the nodes always tell.
 */
function inVtk9Order({ lastEdges }: LagrangeKind, points: Float64Array, nodes: number[]): number[] {
  if (!lastEdges?.length) return nodes;
  const { start, length } = lastEdges;
  let agreement = 0;
  for (let d = 0; d < 3; d++) {
    const gap = (a: number, b: number): number => points[3 * nodes[a] + d] - points[3 * nodes[b] + d];
    agreement += gap(start, start + length) * (length === 1 ? gap(2, 3) + gap(6, 7) : gap(2, 3));
  }
  if (agreement < 0) nodes.splice(start + length, 0, ...nodes.splice(start, length));
  return nodes;
}

/** Cell types that are chains of overlapping simple cells. */
const LINKS: Readonly<Record<number, number>> = {
  [VTK.polyVertex]: VTK.vertex,
  [VTK.polyLine]: VTK.line,
  [VTK.strip]: VTK.triangle,
};
const EMPTY_CELL = 0;
/** Bits of vtkGhostType: a duplicate, refined or hidden cell, and a hidden point. */
const [GHOST_CELL, HIDDEN_POINT] = [1 | 8 | 32, 2];

function cellAdder({ cells, arrays }: Grid, builder: FieldBuilder): (cell: number) => void {
  const { types, ends, connectivity, facesOf } = cells;
  const find = (name: string, location: string): FieldArray | undefined =>
    arrays.find(([own, array]) => own === name && array.location === location)?.[1];
  const ghostTypes = find("vtkGhostType", "cell")?.data;
  const ghostLevels = find("vtkGhostLevels", "cell")?.data;
  const ghostPoints = find("vtkGhostType", "point")?.data;
  const degrees = find("HigherOrderDegrees", "cell");
  if (degrees) expectCount("components in HigherOrderDegrees", degrees.components, 3);

  return (cell) => {
    const type = types[cell];
    const start = cell > 0 ? ends[cell - 1] : 0;
    const end = ends[cell];
    if (!(end >= start && end <= connectivity.length && Number.isInteger(end)))
      throw new InputError(`its offsets ${start} to ${end} do not lie in order within ${connectivity.length} values`);
    if (type === EMPTY_CELL || (ghostTypes && ghostTypes[cell] & GHOST_CELL) || (ghostLevels && ghostLevels[cell] > 0))
      return;
    if (type === VTK.polyhedron) {
      const faces = facesOf?.(cell) ?? facesInStream(sliceOf(connectivity, start, end));
      for (const point of faces.flat()) builder.checkPoint(point);
      addPolyhedron(builder, cell, faces);
      return;
    }
    for (let k = start; k < end; k++) {
      if (ghostPoints && ghostPoints[connectivity[k]] & HIDDEN_POINT) return;
      builder.checkPoint(connectivity[k]);
    }
    const shape = LAGRANGE_SHAPES.get(type);
    if (shape) {
      const kind = lagrangeKind(shape, end - start, degrees && sliceOf(degrees.data, 3 * cell, 3 * cell + 3));
      if (!kind.lastEdges) builder.addCell(kind, cell, connectivity, start);
      else builder.addCell(kind, cell, inVtk9Order(kind, builder.points, sliceOf(connectivity, start, end)));
    } else if (type === VTK.polygon) addPolygon(builder, cell, sliceOf(connectivity, start, end));
    else if (type === VTK.pentagonalPrism || type === VTK.hexagonalPrism) {
      expectCount("nodes", end - start, type === VTK.pentagonalPrism ? 10 : 12);
      addPolyhedron(builder, cell, prismFaces(sliceOf(connectivity, start, end)));
    } else {
      const link = LINKS[type];
      const kind = fixedKind(link ?? type);
      if (link ? end - start < kind.size : end - start !== kind.size)
        throw new InputError(`VTK cell type ${type} needs ${kind.size} nodes, but it has ${end - start}`);
      for (let k = start; k + kind.size <= end; k++) builder.addCell(kind, cell, connectivity, k);
    }
  };
}

/** The kind of every cell, in the usual large file that has one plain kind and no ghosts. */
function onlyKind({ cells: { types, ends, connectivity }, arrays }: Grid): CellKind | undefined {
  const [type, size, count] = [types[0], ends[0], ends.length];
  if (
    !hasFixedKind(type) ||
    connectivity.length !== size * count ||
    arrays.some(([name]) => name.startsWith("vtkGhost"))
  )
    return undefined;
  for (let cell = 0; cell < count; cell++)
    if (types[cell] !== type || ends[cell] !== (cell + 1) * size) return undefined;
  return fixedKind(type).size === size ? fixedKind(type) : undefined;
}

export function fieldOfGrid(grid: Grid): Field {
  const { types, ends, connectivity } = grid.cells;
  expectCount("cell types", types.length, limited("cells", ends.length));
  const builder = new FieldBuilder(grid.points, { cells: ends.length, nodes: connectivity.length });
  const alike = onlyKind(grid);
  if (alike && builder.addAlike(alike, connectivity)) return withEvenNodes(builder.build(grid.arrays, grid.time));
  const add = cellAdder(grid, builder);
  let cell = 0;
  try {
    for (; cell < types.length; cell++) add(cell);
  } catch (error) {
    throw isInputError(error) ? new InputError(`cell ${cell}: ${error.message}`) : error;
  }
  expectCount("values in the connectivity", connectivity.length, ends[cell - 1] ?? 0);
  return withEvenNodes(builder.build(grid.arrays, grid.time));
}
