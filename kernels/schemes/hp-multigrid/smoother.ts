// The semi-implicit Runge-Kutta smoother (6), and its symbol (7).
import { total } from "../../core/cells/shape.js";
import { type Stencil, symbol } from "../../core/fourier/stencil.js";
import { BlockIlu } from "../../core/linear/block-ilu.js";
import { type BlockSparse, blockAt, blockPattern, multiplyBlocks } from "../../core/linear/block-sparse.js";
import {
  type ComplexMatrix,
  complexIdentity,
  complexInverse,
  complexProduct,
  complexSum,
} from "../../core/linear/complex.js";
import { addScaled } from "../../core/linear/dense.js";
import type { Improver } from "../../core/multigrid/cycle.js";
import type { Grid } from "./discretisation.js";

export interface Coefficients {
  /** Row k has the α of the stages before it. */
  readonly alphas: readonly (readonly number[])[];
  readonly lambda: number;
}

const betasOf = ({ alphas }: Coefficients): number[] => alphas.map((row) => total(row));

/** The blocks within the lines along an axis, and the others. */
function split(matrix: BlockSparse, { cells, periodic }: Grid, axis: number): BlockSparse[] {
  const { rowCount, starts, columns, values, width } = matrix;
  const lineOf = (cell: number): number => (axis === 0 ? Math.floor(cell / cells[0]) : cell % cells[0]);
  const rows = Array.from({ length: rowCount }, (_, row) => Array.from(columns.subarray(starts[row], starts[row + 1])));
  const patterns = [true, false].map((isWithin) =>
    rows.map((own, row) => own.filter((column) => (lineOf(column) === lineOf(row)) === isWithin)),
  );
  // A closed line fills the row and the column of its last cell. With those in the pattern, ILU is the exact solve.
  for (let cell = 0; periodic && cell < rowCount; cell++) {
    const last = axis === 0 ? (lineOf(cell) + 1) * cells[0] - 1 : rowCount - cells[0] + lineOf(cell);
    patterns[0][cell].push(last);
    patterns[0][last].push(cell);
  }
  const parts = patterns.map((pattern) => blockPattern(pattern, width));
  for (const [row, own] of rows.entries()) {
    for (const [k, column] of own.entries()) {
      const [part, from] = [parts[lineOf(column) === lineOf(row) ? 0 : 1], (starts[row] + k) * width ** 2];
      part.values.set(values.subarray(from, from + width ** 2), blockAt(part, row, column));
    }
  }
  return parts;
}

export function lineSmoother(matrix: BlockSparse, grid: Grid, axis: number, coefficients: Coefficients): Improver {
  const { alphas, lambda } = coefficients;
  const [implicit, explicit] = split(matrix, grid, axis);
  const betas = betasOf(coefficients);
  const factors = new Map(
    Array.from(new Set(betas), (beta) => {
      const shifted = { ...implicit, values: implicit.values.map((entry) => beta * lambda * entry) };
      for (let row = 0; row < matrix.rowCount; row++)
        for (let i = 0, at = blockAt(shifted, row, row); i < matrix.width; i++)
          shifted.values[at + i * (matrix.width + 1)] += 1;
      return [beta, new BlockIlu(shifted)];
    }),
  );
  const [first, ...rests] = [0, ...betas].map(() => new Float64Array(matrix.rowCount * matrix.width));
  return (v, f) => {
    first.set(v);
    for (const [k, row] of alphas.entries()) {
      multiplyBlocks(rests[k], explicit, v, -1, f);
      v.set(first);
      for (const [j, alpha] of row.entries()) if (alpha !== 0) addScaled(v, lambda * alpha, rests[j]);
      factors.get(betas[k])?.solve(v, v);
    }
  };
}

export function smootherSymbol(
  stencil: Stencil,
  axis: number,
  coefficients: Coefficients,
  frequency: readonly number[],
): ComplexMatrix {
  const { alphas, lambda } = coefficients;
  const [implicit, explicit] = [true, false].map((isWithin) =>
    symbol(
      { ...stencil, terms: stencil.terms.filter(({ offset }) => (offset[1 - axis] === 0) === isWithin) },
      frequency,
    ),
  );
  const identity = complexIdentity(stencil.rowCount);
  const betas = betasOf(coefficients);
  const inverses = new Map(
    Array.from(new Set(betas), (beta) => [beta, complexInverse(complexSum(identity, beta * lambda, implicit))]),
  );
  const pushes: ComplexMatrix[] = [];
  return alphas.reduce((stage, row, k) => {
    pushes.push(complexProduct(explicit, stage));
    const right = row.reduce(
      (sum, alpha, j) => (alpha === 0 ? sum : complexSum(sum, -lambda * alpha, pushes[j])),
      identity,
    );
    return complexProduct(inverses.get(betas[k]) as ComplexMatrix, right);
  }, identity);
}
