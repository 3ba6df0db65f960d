// The parts of the downslope term that depend on the mesh alone. T changes at every stage, so it is left out.
import { InverseMass } from "../../core/space/mass.js";
import type { Space } from "../../core/space/space.js";
import { CellValues, FaceValues, type RuleChoice } from "../../core/space/values.js";

export interface CellTable {
  readonly size: number;
  readonly weights: Float64Array;
  /** `[q * size + i]`. */
  readonly values: Float64Array;
  /** `[(q * size + i) * dimension + axis]`. */
  readonly gradients: Float64Array;
}

/** One side of a face. With r_q the lifting (3.31) into this cell of a unit load along n at the face's point q: */
export interface SideTable {
  readonly cell: number;
  readonly size: number;
  /** φ_i, ∇φ_i · n and ∫ ∇φ_i · r_q, each as `[q * size + i]`. */
  readonly values: Float64Array;
  readonly slopes: Float64Array;
  readonly liftedInCell: Float64Array;
  /** r_q · n at the point p, as `[q * points + p]`. */
  readonly liftedOnFace: Float64Array;
}

function sumOver(count: number, term: (k: number) => number): number {
  let sum = 0;
  for (let k = 0; k < count; k++) sum += term(k);
  return sum;
}

const matrixOf = (rows: number, columns: number, entry: (row: number, column: number) => number): Float64Array =>
  Float64Array.from({ length: rows * columns }, (_, k) => entry(Math.floor(k / columns), k % columns));

export function cellTables(space: Space, rule: RuleChoice): CellTable[] {
  const loaded = new CellValues(space, rule);
  return space.bases.map(({ size }, cell) => {
    loaded.load(cell);
    const { count, weights, values, gradients, dimension } = loaded;
    return {
      size,
      weights: weights.slice(0, count),
      values: values.slice(0, count * size),
      gradients: gradients.slice(0, count * size * dimension),
    };
  });
}

/** For each face, its left side and, if it has one, its right side. */
export function sideTables(space: Space, rule: RuleChoice, cells: readonly CellTable[]): SideTable[][] {
  const { dimension, faces } = space.mesh;
  const loaded = new FaceValues(space, rule);
  const { blocks } = new InverseMass(space);
  return faces.map((face) => {
    loaded.load(face);
    const { count, normals } = loaded;
    const along = (q: number, vectors: Float64Array, at: number): number =>
      sumOver(dimension, (axis) => normals[3 * q + axis] * vectors[at + axis]);
    return loaded.sides.map(({ cell, size, values, gradients }) => {
      const inside = cells[cell];
      // (A.8)-(A.10): one solve with the cell's mass matrix.
      const lifted = matrixOf(count, size, (q, i) =>
        sumOver(size, (j) => blocks[cell][i * size + j] * values[q * size + j]),
      );
      const liftedAt = (q: number, table: Float64Array, p: number): number =>
        sumOver(size, (j) => lifted[q * size + j] * table[p * size + j]);
      return {
        cell,
        size,
        values: values.slice(0, count * size),
        slopes: matrixOf(count, size, (q, i) => along(q, gradients, (q * size + i) * dimension)),
        liftedInCell: matrixOf(count, size, (q, i) =>
          sumOver(
            inside.weights.length,
            (p) =>
              inside.weights[p] *
              liftedAt(q, inside.values, p) *
              along(q, inside.gradients, (p * size + i) * dimension),
          ),
        ),
        liftedOnFace: matrixOf(count, count, (q, p) => liftedAt(q, values, p) * along(q, normals, 3 * p)),
      };
    });
  });
}
