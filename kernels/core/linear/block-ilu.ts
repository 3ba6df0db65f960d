// Incomplete LU factors without fill, ILU(0), of a matrix of square blocks: A ≈ (D + L)(I + U).
import { Breakdown, isBreakdown } from "../errors.js";
import { type BlockAlgebra, blockAlgebra } from "./block-algebra.js";
import type { BlockSparse } from "./block-sparse.js";

export class BlockIlu {
  /**
   * Its heap starts with the factors in the matrix's pattern: L, then -D⁻¹ on the diagonal, then U. The sign lets
   * subtracting kernels do all. Two vectors and a block of working space follow.
   */
  private readonly algebra: BlockAlgebra;
  private readonly solutionAt: number;
  private readonly restAt: number;
  private readonly spareAt: number;
  /** The number of each row's diagonal block. */
  private readonly diagonals: Int32Array;
  /** The number of the current row's block in each column, or -1. */
  private readonly places: Int32Array;

  /** Factors the matrix, which it leaves as it is. Rows are eliminated in their own order. */
  constructor(private readonly matrix: BlockSparse) {
    const { rowCount, columnCount, height, width, starts, columns, values } = matrix;
    if (rowCount !== columnCount || height !== width)
      throw new RangeError("ILU needs a square matrix of square blocks");
    this.diagonals = Int32Array.from({ length: rowCount }, (_, row) => {
      const offset = columns.subarray(starts[row], starts[row + 1]).indexOf(row);
      if (offset < 0) throw new Breakdown("the matrix has no diagonal block", { place: `block row ${row}` });
      return starts[row] + offset;
    });
    this.places = new Int32Array(rowCount).fill(-1);
    this.solutionAt = values.length;
    this.restAt = this.solutionAt + rowCount * width;
    this.spareAt = this.restAt + rowCount * width;
    this.algebra = blockAlgebra(width, this.spareAt + width * width);
    this.factor();
  }

  /** Call again when the matrix's values have changed. */
  factor(): void {
    const { diagonals, places, spareAt } = this;
    const { rowCount, width, starts, columns, values } = this.matrix;
    const { heap, subtractBlock } = this.algebra;
    const area = width * width;
    heap.set(values);
    for (let row = 0; row < rowCount; row++) {
      const diagonal = diagonals[row];
      for (let k = starts[row]; k < starts[row + 1]; k++) places[columns[k]] = k;
      for (let k = starts[row]; k < diagonal; k++) {
        for (let l = diagonals[columns[k]] + 1; l < starts[columns[k] + 1]; l++) {
          const target = places[columns[l]];
          if (target >= 0) subtractBlock(target * area, k * area, l * area, heap);
        }
      }
      for (let k = starts[row]; k < starts[row + 1]; k++) places[columns[k]] = -1;
      this.invertPivot(row);
      for (let k = diagonal + 1; k < starts[row + 1]; k++) {
        heap.fill(0, spareAt, spareAt + area);
        subtractBlock(spareAt, diagonal * area, k * area, heap);
        heap.copyWithin(k * area, spareAt, spareAt + area);
      }
    }
  }

  private invertPivot(row: number): void {
    const { heap, invert } = this.algebra;
    const area = this.matrix.width ** 2;
    const at = this.diagonals[row] * area;
    for (let i = at; i < at + area; i++) heap[i] = -heap[i];
    try {
      invert(at);
    } catch (error) {
      throw isBreakdown(error) ? new Breakdown("ILU meets a singular pivot", { place: `block row ${row}` }) : error;
    }
  }

  /** The preconditioner, as a `LinearMap`: solves with the factors. x may be b. */
  readonly solve = (x: Float64Array, b: Float64Array): void => {
    const { diagonals, solutionAt, restAt } = this;
    const { rowCount, width, starts, columns } = this.matrix;
    const { heap, subtractVector } = this.algebra;
    const area = width * width;
    heap.fill(0, solutionAt, restAt).set(b, restAt);
    for (let row = 0; row < rowCount; row++) {
      const rest = restAt + row * width;
      for (let k = starts[row]; k < diagonals[row]; k++)
        subtractVector(rest, k * area, solutionAt + columns[k] * width, heap);
      subtractVector(solutionAt + row * width, diagonals[row] * area, rest, heap);
    }
    for (let row = rowCount - 1; row >= 0; row--) {
      for (let k = diagonals[row] + 1; k < starts[row + 1]; k++)
        subtractVector(solutionAt + row * width, k * area, solutionAt + columns[k] * width, heap);
    }
    x.set(heap.subarray(solutionAt, restAt));
  };
}
