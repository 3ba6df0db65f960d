// The points and cells that structured grids and poly data leave implicit.
import { tuples } from "../../../../kernels/core/cells/shape.js";
import { limited } from "../limits.js";
import { expectCount, List, type Numbers } from "../numbers.js";
import { VTK } from "./cell-types.js";
import type { Cells, Lists } from "./grid.js";

/** `sizes` counts points along x, y and z. */
export const pointCount = (sizes: readonly number[]): number => limited("points", sizes[0] * sizes[1] * sizes[2]);

export const structuredCellCount = (sizes: readonly number[]): number =>
  pointCount(sizes) && sizes.reduce((count, size) => count * Math.max(1, size - 1), 1);

export function structuredCells(sizes: readonly number[]): Cells {
  const count = structuredCellCount(sizes);
  const strides = [1, sizes[0], sizes[0] * sizes[1]].filter((_, d) => sizes[d] > 1);
  const corners = tuples(strides.map(() => 2)).map((corner) => corner.reduce((sum, i, d) => sum + i * strides[d], 0));
  const [nx, ny] = sizes.map((size) => Math.max(1, size - 1));
  const connectivity = new Int32Array(count * corners.length);
  const ends = new Int32Array(count);
  for (let cell = 0, at = 0; cell < count; ends[cell++] = at) {
    const first = (cell % nx) + sizes[0] * ((Math.floor(cell / nx) % ny) + sizes[1] * Math.floor(cell / (nx * ny)));
    for (const corner of corners) connectivity[at++] = first + corner;
  }
  const type = [VTK.vertex, VTK.line, VTK.pixel, VTK.voxel][strides.length];
  return { connectivity, ends, types: new Uint8Array(count).fill(type) };
}

export function rectilinearPoints(sizes: readonly number[], given: readonly Numbers[]): Float64Array {
  // Writers may leave out the coordinate of a flat axis.
  const axes = sizes.map((size, d) => (size === 1 && !given[d]?.length ? [0] : given[d]));
  for (const d of [0, 1, 2]) expectCount(`${"xyz"[d]} coordinates`, axes[d]?.length ?? 0, sizes[d]);
  const points = new Float64Array(3 * pointCount(sizes));
  for (let point = 0; 3 * point < points.length; point++) {
    points[3 * point] = axes[0][point % sizes[0]];
    points[3 * point + 1] = axes[1][Math.floor(point / sizes[0]) % sizes[1]];
    points[3 * point + 2] = axes[2][Math.floor(point / (sizes[0] * sizes[1]))];
  }
  return points;
}

export interface Image {
  readonly origin: readonly number[];
  readonly spacing: readonly number[];
  /** The index of the first point along each axis. */
  readonly first?: readonly number[];
  /** A 3×3 matrix, row by row, whose columns are the axes. */
  readonly direction?: readonly number[];
}

const UNROTATED = [1, 0, 0, 0, 1, 0, 0, 0, 1];

export function imagePoints(sizes: readonly number[], image: Image): Float64Array {
  const { origin, spacing, first = [0, 0, 0], direction: m = UNROTATED } = image;
  if (pointCount(sizes) === 0) return new Float64Array(0);
  const axes = sizes.map((length, d) => Float64Array.from({ length }, (_, i) => (first[d] + i) * spacing[d]));
  const points = rectilinearPoints(sizes, axes);
  for (let at = 0; at < points.length; at += 3) {
    const [x, y, z] = [points[at], points[at + 1], points[at + 2]];
    for (let d = 0; d < 3; d++) points[at + d] = origin[d] + m[3 * d] * x + m[3 * d + 1] * y + m[3 * d + 2] * z;
  }
  return points;
}

/** Vertices, lines, polygons and strips, in that order, which is the order of their cell data. */
export function polyCells(groups: readonly (Lists | undefined)[]): Cells {
  const [connectivity, ends, types] = [new List(Float64Array), new List(Float64Array), new List(Int32Array)];
  [VTK.polyVertex, VTK.polyLine, VTK.polygon, VTK.strip].forEach((type, k) => {
    const group = groups[k];
    if (!group) return;
    expectCount("values in the connectivity", group.connectivity.length, group.ends[group.ends.length - 1] ?? 0);
    for (let cell = 0; cell < group.ends.length; cell++) {
      ends.push(connectivity.length + group.ends[cell]);
      types.push(type);
    }
    for (let i = 0; i < group.connectivity.length; i++) connectivity.push(group.connectivity[i]);
  });
  return { connectivity: connectivity.values(), ends: ends.values(), types: types.values() };
}
