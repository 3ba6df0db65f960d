// Algebra with block-diagonal matrices, which act on each cell alone.

import { type BlockSparse, blockPattern } from "./block-sparse.js";
import { addScaled, maxNorm } from "./dense.js";

/** Square blocks, which `fill` writes row by row over zeros. */
export function blockDiagonal(
  count: number,
  size: number,
  fill: (block: Float64Array, row: number) => void,
): BlockSparse {
  const matrix = blockPattern(
    Array.from({ length: count }, (_, row) => [row]),
    size,
  );
  for (let row = 0; row < count; row++) fill(diagonalBlock(matrix, row), row);
  return matrix;
}

export const diagonalBlock = ({ values, width }: BlockSparse, row: number): Float64Array =>
  values.subarray(row * width * width, (row + 1) * width * width);

/** out = a b, for dense matrices stored row by row, where a has `inner` columns. */
export function multiplyDense(out: Float64Array, a: Float64Array, b: Float64Array, inner: number): void {
  const width = b.length / inner;
  out.fill(0);
  for (let i = 0; i < a.length / inner; i++) {
    for (let k = 0; k < inner; k++) {
      const factor = a[i * inner + k];
      if (factor !== 0) for (let j = 0; j < width; j++) out[i * width + j] += factor * b[k * width + j];
    }
  }
}

/** A D, for a block-diagonal D. */
export function timesDiagonal(a: BlockSparse, diagonal: BlockSparse): BlockSparse {
  const values = new Float64Array(a.values.length);
  const area = a.height * a.width;
  for (let k = 0; k < a.columns.length; k++) {
    const [from, to] = [k * area, (k + 1) * area];
    multiplyDense(
      values.subarray(from, to),
      a.values.subarray(from, to),
      diagonalBlock(diagonal, a.columns[k]),
      a.width,
    );
  }
  return { ...a, values };
}

/** The series is summed for a step so short that each term is at most this share of the one before. */
const SHORT = 0.5;

/** exp(τA) and its integral from 0 to τ, by Taylor's series on a halved step, then doubling. */
export function exponential(a: BlockSparse, tau: number): { flow: BlockSparse; integral: BlockSparse } {
  const { width: size, rowCount } = a;
  const halvings = Math.max(0, Math.ceil(Math.log2((Math.abs(tau) * size * maxNorm(a.values)) / SHORT)));
  const step = tau / 2 ** halvings;
  const [term, product] = [0, 1].map(() => new Float64Array(size * size));
  const integral = { ...a, values: new Float64Array(a.values.length) };
  const flow = blockDiagonal(rowCount, size, (power, row) => {
    const [block, sum] = [diagonalBlock(a, row), diagonalBlock(integral, row)];
    term.fill(0);
    for (let i = 0; i < size; i++) term[i * size + i] = 1;
    for (let k = 1; maxNorm(term) > Number.EPSILON / 8; k++) {
      addScaled(power, 1, term);
      addScaled(sum, step / k, term);
      multiplyDense(product, block, term, size);
      for (let i = 0; i < term.length; i++) term[i] = (product[i] * step) / k;
    }
    for (let k = 0; k < halvings; k++) {
      multiplyDense(product, power, sum, size);
      addScaled(sum, 1, product);
      multiplyDense(product, power, power, size);
      power.set(product);
    }
  });
  return { flow, integral };
}
