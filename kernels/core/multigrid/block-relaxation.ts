// Block Jacobi and Gauss-Seidel: x ← x + ω G⁻¹ (b - A x), where A = L + D + U and G is D, D + L or D + U.
import { Breakdown, InputError, isBreakdown } from "../errors.js";
import { invertDense } from "../linear/dense.js";
import { rowsOf, SparseBuilder, type SparseMatrix } from "../linear/sparse.js";

/** The unknowns of each block, in the order of a forward sweep. Points, cells, lines and colours are all partitions. */
export type Partition = readonly (readonly number[])[];

export type Sweep = "jacobi" | "forward" | "backward";

/** One smoothing step: these sweeps in turn, each damped as a whole. */
export interface Smoothing {
  readonly sweeps: readonly Sweep[];
  readonly damping: number;
}

/** The entries in the given rows and columns, row by row. */
export function denseBlock(matrix: SparseMatrix, rows: readonly number[], columns: readonly number[]): Float64Array {
  const block = new Float64Array(rows.length * columns.length);
  for (const [i, row] of rows.entries()) {
    for (let k = matrix.starts[row]; k < matrix.starts[row + 1]; k++) {
      const j = columns.indexOf(matrix.columns[k]);
      if (j >= 0) block[i * columns.length + j] = matrix.values[k];
    }
  }
  return block;
}

export class BlockRelaxation {
  private readonly blockOf: Int32Array;
  /** Block k has the `unknowns` from `starts[k]` on, and its inverse is in `inverses` from `inverseStarts[k]` on. */
  private readonly unknowns: Int32Array;
  private readonly starts: Int32Array;
  private readonly inverses: Float64Array;
  private readonly inverseStarts: Int32Array;
  /** L + U. */
  private readonly coupling: SparseMatrix;
  private readonly previous: Float64Array;
  private readonly local: Float64Array;

  constructor(
    private readonly matrix: SparseMatrix,
    readonly partition: Partition,
  ) {
    this.unknowns = Int32Array.from(partition.flat());
    this.blockOf = new Int32Array(matrix.rowCount).fill(-1);
    this.starts = new Int32Array(partition.length + 1);
    this.inverseStarts = new Int32Array(partition.length + 1);
    for (const [k, block] of partition.entries()) {
      for (const unknown of block) this.blockOf[unknown] = k;
      this.starts[k + 1] = this.starts[k] + block.length;
      this.inverseStarts[k + 1] = this.inverseStarts[k] + block.length ** 2;
    }
    if (this.unknowns.length !== matrix.rowCount || this.blockOf.includes(-1))
      throw new InputError(`a partition must hold each of the ${matrix.rowCount} unknowns once`);
    this.inverses = new Float64Array(this.inverseStarts[partition.length]);
    for (const [k, block] of partition.entries())
      this.inverses.set(invertedBlock(matrix, block, k), this.inverseStarts[k]);
    this.coupling = this.part((row, column) => row !== column);
    this.previous = new Float64Array(matrix.rowCount);
    this.local = new Float64Array(partition.reduce((most, { length }) => Math.max(most, length), 0));
  }

  /** G, the part of the matrix that a sweep inverts. */
  inverted(sweep: Sweep): SparseMatrix {
    return this.part((row, column) => row === column || sweep === (column < row ? "forward" : "backward"));
  }

  smooth(x: Float64Array, b: Float64Array, { sweeps, damping }: Smoothing): void {
    const { previous } = this;
    for (let s = 0; s < sweeps.length; s++) {
      const isJacobi = sweeps[s] === "jacobi";
      if (isJacobi || damping !== 1) previous.set(x);
      this.sweep(x, isJacobi ? previous : x, b, sweeps[s] === "backward");
      if (damping !== 1) for (let i = 0; i < x.length; i++) x[i] = previous[i] + damping * (x[i] - previous[i]);
    }
  }

  /** Solves for one block after another, with the other blocks' values taken from `known`. */
  private sweep(x: Float64Array, known: Float64Array, b: Float64Array, isBackward: boolean): void {
    const { unknowns, starts, inverses, inverseStarts, local } = this;
    const { starts: rowStarts, columns, values } = this.coupling;
    const count = starts.length - 1;
    for (let turn = 0; turn < count; turn++) {
      const block = isBackward ? count - 1 - turn : turn;
      const first = starts[block];
      const size = starts[block + 1] - first;
      for (let i = 0; i < size; i++) {
        const row = unknowns[first + i];
        let sum = b[row];
        for (let k = rowStarts[row], end = rowStarts[row + 1]; k < end; k++) sum -= values[k] * known[columns[k]];
        local[i] = sum;
      }
      for (let i = 0, at = inverseStarts[block]; i < size; i++) {
        let sum = 0;
        for (let j = 0; j < size; j++) sum += inverses[at++] * local[j];
        x[unknowns[first + i]] = sum;
      }
    }
  }

  /** The nonzero entries whose pair of block numbers is wanted. */
  private part(wanted: (row: number, column: number) => boolean): SparseMatrix {
    const { rowCount, columns, values } = this.matrix;
    const builder = new SparseBuilder(rowCount);
    rowsOf(this.matrix).forEach((row, k) => {
      if (values[k] !== 0 && wanted(this.blockOf[row], this.blockOf[columns[k]]))
        builder.add(row, columns[k], values[k]);
    });
    return builder.build();
  }
}

function invertedBlock(matrix: SparseMatrix, unknowns: readonly number[], index: number): Float64Array {
  const block = denseBlock(matrix, unknowns, unknowns);
  try {
    invertDense(block, unknowns.length);
  } catch (error) {
    if (!isBreakdown(error)) throw error;
    throw new Breakdown("the smoother meets a singular matrix", {
      place: `block ${index}, from unknown ${unknowns[0]}`,
    });
  }
  return block;
}
