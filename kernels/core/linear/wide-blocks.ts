// The core's block product and block ILU(0), on SIMD kernels. Straight-line JavaScript for blocks of 24 or 40 rows
// is too long for the engine to optimise.

import { BYTES } from "../dg/linearised/block-kernel.js";
import { Breakdown } from "../errors.js";
import { type BlockSparse, blockAt } from "./block-sparse.js";
import { swap } from "./dense.js";
import type { LinearMap } from "./gmres.js";
import { memoryFor, ROWS_AT_ONCE, type WideKernels, wideKernels } from "./wide-kernels.js";

export const isWide = ({ width }: BlockSparse): boolean => width % ROWS_AT_ONCE === 0;

/** For a matrix whose values start the memory. The two vectors are working space in it. */
export function wideProduct(
  matrix: BlockSparse,
  memory: WebAssembly.Memory,
  [from, to]: readonly Float64Array[],
): LinearMap {
  const { rowCount, width, starts, columns } = matrix;
  const { subtractVector } = wideKernels(memory, width);
  const [line, source, target] = [BYTES * width, from.byteOffset, to.byteOffset];
  return (out, x) => {
    from.set(x);
    to.fill(0);
    for (let row = 0; row < rowCount; row++)
      for (let k = starts[row]; k < starts[row + 1]; k++)
        subtractVector(target + row * line, k * line * width, source + columns[k] * line);
    for (let i = 0; i < out.length; i++) out[i] = -to[i];
  };
}

/** The same factors and interface as `BlockIlu`. */
export class WideIlu {
  /** The factors, two vectors and a block. */
  private readonly heap: Float64Array;
  private readonly vectorAt: number;
  private readonly restAt: number;
  private readonly blockAt: number;
  private readonly diagonals: Int32Array;
  private readonly pivots: Int32Array;
  private readonly kernels: WideKernels;

  constructor(private readonly matrix: BlockSparse) {
    const { rowCount, width, values } = matrix;
    this.vectorAt = values.length;
    this.restAt = this.vectorAt + rowCount * width;
    this.blockAt = this.restAt + rowCount * width;
    const memory = memoryFor(this.blockAt + width * width);
    this.heap = new Float64Array(memory.buffer);
    this.kernels = wideKernels(memory, width);
    this.diagonals = new Int32Array(rowCount).map((_, row) => blockAt(matrix, row, row) / width ** 2);
    this.pivots = new Int32Array(width);
    this.factor();
  }

  factor(): void {
    const { heap, diagonals, matrix, blockAt: spare } = this;
    const { rowCount, width, starts, columns } = matrix;
    const { subtractBlock } = this.kernels;
    const area = width * width;
    heap.set(matrix.values);
    for (let row = 0; row < rowCount; row++) {
      for (let k = starts[row]; k < diagonals[row]; k++) {
        for (let l = diagonals[columns[k]] + 1; l < starts[columns[k] + 1]; l++) {
          const target = blockAt(matrix, row, columns[l]);
          if (target >= 0) subtractBlock(BYTES * target, BYTES * k * area, BYTES * l * area);
        }
      }
      this.invertPivot(row);
      for (let k = diagonals[row] + 1; k < starts[row + 1]; k++) {
        heap.fill(0, spare, spare + area);
        subtractBlock(BYTES * spare, BYTES * diagonals[row] * area, BYTES * k * area);
        heap.copyWithin(k * area, spare, spare + area);
      }
    }
  }

  /** Gauss-Jordan elimination with row pivoting leaves -D⁻¹. */
  private invertPivot(row: number): void {
    const { heap, pivots, blockAt: spare } = this;
    const n = this.matrix.width;
    const at = this.diagonals[row] * n * n;
    for (let i = at; i < at + n * n; i++) heap[i] = -heap[i];
    for (let k = 0; k < n; k++) {
      let best = k;
      for (let i = k + 1; i < n; i++) if (Math.abs(heap[at + i * n + k]) > Math.abs(heap[at + best * n + k])) best = i;
      pivots[k] = best;
      for (let j = 0; best !== k && j < n; j++) swap(heap, at + k * n + j, at + best * n + j);
      const scale = 1 / heap[at + k * n + k];
      if (!Number.isFinite(scale)) throw new Breakdown("ILU meets a singular pivot", { place: `block row ${row}` });
      for (let i = 0; i < n; i++) {
        heap[spare + i] = i === k ? 0 : heap[at + i * n + k];
        heap[at + i * n + k] = i === k ? 1 : 0;
      }
      for (let j = 0; j < n; j++) heap[at + k * n + j] *= scale;
      this.kernels.subtractOuter(BYTES * at, BYTES * spare, BYTES * (at + k * n));
    }
    for (let k = n - 1; k >= 0; k--)
      for (let i = 0; pivots[k] !== k && i < n; i++) swap(heap, at + i * n + k, at + i * n + pivots[k]);
  }

  readonly solve: LinearMap = (out, b) => {
    const { heap, diagonals, vectorAt, restAt } = this;
    const { rowCount, width, starts, columns } = this.matrix;
    const { subtractVector } = this.kernels;
    const [line, block, x, rest] = [BYTES * width, BYTES * width * width, BYTES * vectorAt, BYTES * restAt];
    heap.fill(0, vectorAt, restAt).set(b, restAt);
    for (let row = 0; row < rowCount; row++) {
      for (let k = starts[row]; k < diagonals[row]; k++)
        subtractVector(rest + row * line, k * block, x + columns[k] * line);
      subtractVector(x + row * line, diagonals[row] * block, rest + row * line);
    }
    for (let row = rowCount - 1; row >= 0; row--)
      for (let k = diagonals[row] + 1; k < starts[row + 1]; k++)
        subtractVector(x + row * line, k * block, x + columns[k] * line);
    out.set(heap.subarray(vectorAt, restAt));
  };
}
