// Symbols in the basis of a site's harmonics. There an operator of one grid is block diagonal, which makes sites of
// many cells affordable: put the sparse factor of a product on the left.
import { tuples } from "../cells/shape.js";
import { type ComplexMatrix, complexIdentity, complexProduct, complexSum, complexZeros } from "../linear/complex.js";
import { type Stencil, symbol } from "./stencil.js";

/** From cell to cell, on a grid with `period` cells in a site, for the phase θ from site to site. */
const harmonicsOf = (theta: readonly number[], period: readonly number[]): number[][] =>
  tuples(period).map((index) => index.map((j, axis) => (theta[axis] + 2 * Math.PI * j) / period[axis]));

function assembled(blocks: readonly ComplexMatrix[], rowOf: (harmonic: number) => number, rows: number): ComplexMatrix {
  const [{ rowCount, columnCount }] = blocks;
  const whole = complexZeros(rows * rowCount, blocks.length * columnCount);
  for (const [k, { re, im }] of blocks.entries()) {
    for (let i = 0; i < rowCount; i++) {
      const at = (rowOf(k) * rowCount + i) * whole.columnCount + k * columnCount;
      whole.re.set(re.subarray(i * columnCount, (i + 1) * columnCount), at);
      whole.im.set(im.subarray(i * columnCount, (i + 1) * columnCount), at);
    }
  }
  return whole;
}

export function overHarmonics(
  theta: readonly number[],
  period: readonly number[],
  symbolAt: (frequency: readonly number[]) => ComplexMatrix,
): ComplexMatrix {
  const blocks = harmonicsOf(theta, period).map(symbolAt);
  return assembled(blocks, (harmonic) => harmonic, blocks.length);
}

/** Of a stencil whose offsets count fine cells from a coarse cell's first child. Its adjoint is a prolongation's. */
export function restrictionSymbol(
  stencil: Stencil,
  theta: readonly number[],
  fine: readonly number[],
  coarse: readonly number[],
): ComplexMatrix {
  const aliases = tuples(fine).map((index) =>
    index.reduceRight((row, j, axis) => row * coarse[axis] + (j % coarse[axis]), 0),
  );
  const blocks = harmonicsOf(theta, fine).map((frequency) => symbol(stencil, frequency));
  return assembled(blocks, (harmonic) => aliases[harmonic], tuples(coarse).length);
}

/** The product of the operators, listed in the order in which they act. */
export const inTurn = (operators: readonly ComplexMatrix[]): ComplexMatrix =>
  operators.reduce((earlier, later) => complexProduct(later, earlier));

export interface CoarseCorrection {
  readonly matrix: ComplexMatrix;
  readonly restriction: ComplexMatrix;
  readonly coarseInverse: ComplexMatrix;
  /** The error operator of the coarse iteration; none for an exact solve. */
  readonly coarseError?: ComplexMatrix;
  readonly prolongation: ComplexMatrix;
}

/** post · (I - P (I - M_c) A_c⁻¹ R A) · pre. */
export function cycleError(
  pre: readonly ComplexMatrix[],
  correction: CoarseCorrection,
  post: readonly ComplexMatrix[],
): ComplexMatrix {
  const { matrix, restriction, coarseInverse, coarseError, prolongation } = correction;
  const smoothed = pre.length > 0 ? inTurn(pre) : complexIdentity(matrix.rowCount);
  const exact = inTurn([smoothed, matrix, restriction, coarseInverse]);
  const found = coarseError ? complexSum(exact, -1, complexProduct(coarseError, exact)) : exact;
  return inTurn([complexSum(smoothed, -1, complexProduct(prolongation, found)), ...post]);
}
