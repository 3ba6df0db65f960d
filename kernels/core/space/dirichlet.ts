// Dirichlet conditions for continuous elements, imposed by taking their unknowns out of the system.
import { SparseBuilder, type SparseMatrix } from "../linear/sparse.js";
import { cornersOf, type Point, pointOf } from "../mesh/mesh.js";
import type { Space } from "./space.js";

export interface ReducedSystem {
  /** Symmetric if the whole matrix is. */
  readonly matrix: SparseMatrix;
  readonly load: Float64Array;
  /** All the unknowns, from those of the reduced system. */
  expand(free: Float64Array): Float64Array;
}

/** The unknowns of a continuous space of degree 1 that lie on the named boundaries, with their places. */
export function boundaryNodes({ mesh, unknowns }: Space, names: readonly string[]): Map<number, Point> {
  const nodes = new Map<number, Point>();
  for (const { left, boundary } of mesh.faces) {
    if (boundary === undefined || !names.includes(boundary)) continue;
    const points = cornersOf(mesh.cells[left.cell]);
    for (const corner of left.corners) nodes.set(unknowns[left.cell][corner], pointOf(mesh, points[corner]));
  }
  return nodes;
}

/** Drops the rows of the fixed unknowns, and moves their columns to the right side. */
export function eliminate(whole: SparseMatrix, b: Float64Array, fixed: ReadonlyMap<number, number>): ReducedSystem {
  const kept = Int32Array.from(b.keys()).filter((unknown) => !fixed.has(unknown));
  const renumbered = new Int32Array(b.length).fill(-1);
  for (const [row, unknown] of kept.entries()) renumbered[unknown] = row;
  const builder = new SparseBuilder(kept.length);
  const load = Float64Array.from(kept, (unknown) => b[unknown]);
  for (const [row, unknown] of kept.entries()) {
    for (let k = whole.starts[unknown]; k < whole.starts[unknown + 1]; k++) {
      const value = fixed.get(whole.columns[k]);
      if (value === undefined) builder.add(row, renumbered[whole.columns[k]], whole.values[k]);
      else load[row] -= whole.values[k] * value;
    }
  }
  const expand = (free: Float64Array): Float64Array => b.map((_, i) => fixed.get(i) ?? free[renumbered[i]]);
  return { matrix: builder.build(), load, expand };
}
