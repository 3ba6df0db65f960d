import { Matrix } from "ml-matrix";
import { InputError } from "../../kernels/core/errors.js";
import { maxNorm } from "../../kernels/core/linear/dense.js";
import type { Solution } from "../../kernels/core/solver.js";

/** For probes: the rows, columns and values that a solver returned with `entriesAsSeries`. */
export function entriesOf({ series = {} }: Solution, name: string): Float64Array[] {
  const lists = ["Rows", "Columns", "Values"].map((part) => series[name + part]);
  if (lists.some((list) => !list)) throw new InputError(`the solver gave no matrix "${name}"`);
  return lists.map((list) => Float64Array.from(list));
}

/** That square matrix, dense. */
export function matrixOf(solution: Solution, name: string): Matrix {
  const [rows, columns, values] = entriesOf(solution, name);
  const size = 1 + maxNorm(rows);
  const matrix = Matrix.zeros(size, size);
  for (let k = 0; k < values.length; k++) matrix.set(rows[k], columns[k], values[k]);
  return matrix;
}

export const largestEntry = (matrix: Matrix): number => Math.max(matrix.max(), -matrix.min());

/** The largest entry of A - Aᵀ, relative to the largest of A. */
export function asymmetryOf(solution: Solution, name: string): number {
  const [rows, columns, values] = entriesOf(solution, name);
  const size = 1 + Math.max(maxNorm(rows), maxNorm(columns));
  const entries = new Map(Array.from(values, (value, k) => [rows[k] * size + columns[k], value]));
  return maxNorm(values.map((value, k) => value - (entries.get(columns[k] * size + rows[k]) ?? 0))) / maxNorm(values);
}
