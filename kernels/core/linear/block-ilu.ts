// Incomplete LU factors without fill, ILU(0), of a matrix of square blocks: A ≈ (D + L)(I + U).
import { Breakdown, isBreakdown } from "../errors.js";
import type { BlockSparse } from "./block-sparse.js";
import { invertDense } from "./dense.js";

interface Kernels {
  /** out[to…] -= (the block at `at`) · x[from…]. */
  subtractVector(out: Float64Array, to: number, blocks: Float64Array, at: number, x: Float64Array, from: number): void;
  /** out[to…] -= (the block at `left`) · (the block at `right`). */
  subtractBlock(out: Float64Array, to: number, blocks: Float64Array, left: number, right: number): void;
}

const kernels = new Map<number, Kernels>();

/** The innermost loop is written out for one size of block, with one operand in registers. The text holds only indices. */
function kernelsFor(size: number): Kernels {
  if (!kernels.has(size)) {
    const each = (term: (j: number) => string, separator: string): string =>
      Array.from({ length: size }, (_, j) => term(j)).join(separator);
    const text = `return {
      subtractVector(out, to, blocks, at, x, from) {
        const ${each((j) => `x${j} = x[from + ${j} | 0]`, ", ")};
        for (let i = 0; i < ${size}; i++, at = at + ${size} | 0)
          out[to + i | 0] -= ${each((j) => `blocks[at + ${j} | 0] * x${j}`, " + ")};
      },
      subtractBlock(out, to, blocks, left, right) {
        for (let i = 0; i < ${size}; i++, left = left + ${size} | 0, to = to + ${size} | 0) {
          const ${each((l) => `a${l} = blocks[left + ${l} | 0]`, ", ")};
          for (let j = 0; j < ${size}; j++)
            out[to + j | 0] -= ${each((l) => `a${l} * blocks[right + j + ${l * size} | 0]`, " + ")};
        }
      },
    };`;
    kernels.set(size, new Function(text)() as Kernels);
  }
  return kernels.get(size) as Kernels;
}

export class BlockIlu {
  /** In the matrix's pattern: L, then -D⁻¹ on the diagonal, then U. The sign lets one subtracting kernel do all. */
  private readonly factors: Float64Array;
  /** The number of each row's diagonal block. */
  private readonly diagonals: Int32Array;
  /** The number of the current row's block in each column, or -1. */
  private readonly places: Int32Array;
  private readonly block: Float64Array;
  private readonly rest: Float64Array;
  private readonly kernels: Kernels;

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
    this.factors = new Float64Array(values.length);
    this.places = new Int32Array(rowCount).fill(-1);
    this.block = new Float64Array(height * height);
    this.rest = new Float64Array(height);
    this.kernels = kernelsFor(height);
    this.factor();
  }

  /** Call again when the matrix's values have changed. Allocates nothing. */
  factor(): void {
    const { factors, diagonals, places, block } = this;
    const { rowCount, starts, columns, values } = this.matrix;
    const { subtractBlock } = this.kernels;
    const area = block.length;
    factors.set(values);
    for (let row = 0; row < rowCount; row++) {
      const diagonal = diagonals[row];
      for (let k = starts[row]; k < starts[row + 1]; k++) places[columns[k]] = k;
      for (let k = starts[row]; k < diagonal; k++) {
        for (let l = diagonals[columns[k]] + 1; l < starts[columns[k] + 1]; l++) {
          const target = places[columns[l]];
          if (target >= 0) subtractBlock(factors, target * area, factors, k * area, l * area);
        }
      }
      for (let k = starts[row]; k < starts[row + 1]; k++) places[columns[k]] = -1;
      this.invertPivot(row);
      for (let k = diagonal + 1; k < starts[row + 1]; k++) {
        subtractBlock(block.fill(0), 0, factors, diagonal * area, k * area);
        factors.set(block, k * area);
      }
    }
  }

  private invertPivot(row: number): void {
    const { factors, block } = this;
    const at = this.diagonals[row] * block.length;
    for (let i = 0; i < block.length; i++) block[i] = -factors[at + i];
    try {
      invertDense(block, this.matrix.height);
    } catch (error) {
      throw isBreakdown(error) ? new Breakdown("ILU meets a singular pivot", { place: `block row ${row}` }) : error;
    }
    factors.set(block, at);
  }

  /** The preconditioner, as a `LinearMap`: solves with the factors. x may be b. */
  readonly solve = (x: Float64Array, b: Float64Array): void => {
    const { factors, diagonals, rest } = this;
    const { rowCount, height: size, starts, columns } = this.matrix;
    const { subtractVector } = this.kernels;
    const area = size * size;
    for (let row = 0; row < rowCount; row++) {
      for (let i = 0; i < size; i++) {
        rest[i] = b[row * size + i];
        x[row * size + i] = 0;
      }
      for (let k = starts[row]; k < diagonals[row]; k++)
        subtractVector(rest, 0, factors, k * area, x, columns[k] * size);
      subtractVector(x, row * size, factors, diagonals[row] * area, rest, 0);
    }
    for (let row = rowCount - 1; row >= 0; row--) {
      for (let k = diagonals[row] + 1; k < starts[row + 1]; k++)
        subtractVector(x, row * size, factors, k * area, x, columns[k] * size);
    }
  };
}
