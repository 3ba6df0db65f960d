import { Matrix } from "ml-matrix";
import { InputError } from "../../kernels/core/errors.js";
import type { Solution } from "../../kernels/core/solver.js";

/** For probes: the square matrix that a solver returned with `entriesAsSeries`. */
export function matrixOf({ series = {} }: Solution, name: string): Matrix {
  const [rows, columns, values] = ["Rows", "Columns", "Values"].map((part) => series[name + part]);
  if (!rows || !columns || !values) throw new InputError(`the solver gave no matrix "${name}"`);
  const size = 1 + Array.from(rows).reduce((a, b) => Math.max(a, b));
  const matrix = Matrix.zeros(size, size);
  for (let k = 0; k < values.length; k++) matrix.set(rows[k], columns[k], values[k]);
  return matrix;
}

export const largestEntry = (matrix: Matrix): number => Math.max(matrix.max(), -matrix.min());

/** The largest entry of A - Aᵀ, relative to the largest of A. */
export const asymmetryOf = (matrix: Matrix): number =>
  largestEntry(Matrix.sub(matrix, matrix.transpose())) / largestEntry(matrix);
