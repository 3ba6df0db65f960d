// Cholesky's method within the envelope of the rows. It suits a narrow band that is factored again and again.
import { Breakdown } from "../errors.js";
import type { SparseMatrix } from "./sparse.js";

export class EnvelopeCholesky {
  /** Row i of L runs from column `firsts[i]` to i, and column j of it is at `offsets[i] + j`. */
  private readonly firsts: Int32Array;
  private readonly offsets: Int32Array;
  /** The diagonal holds 1/L_ii. */
  private readonly lower: Float64Array;
  /** Where each stored entry of the matrix goes in L, or -1. */
  private readonly places: Int32Array;
  private readonly work: Float64Array;

  /** For the rows and columns in `order` of symmetric matrices that are stored like `pattern`. */
  constructor(
    { rowCount, starts, columns }: SparseMatrix,
    private readonly order: Int32Array,
  ) {
    const rank = new Int32Array(rowCount).fill(rowCount);
    for (const [i, unknown] of order.entries()) rank[unknown] = i;
    this.firsts = order.map((row, i) =>
      columns.subarray(starts[row], starts[row + 1]).reduce((first, column) => Math.min(first, rank[column]), i),
    );
    this.offsets = new Int32Array(order.length);
    this.places = new Int32Array(columns.length).fill(-1);
    let size = 0;
    for (const [i, row] of order.entries()) {
      this.offsets[i] = size - this.firsts[i];
      size += i + 1 - this.firsts[i];
      for (let k = starts[row]; k < starts[row + 1]; k++)
        if (rank[columns[k]] <= i) this.places[k] = this.offsets[i] + rank[columns[k]];
    }
    this.lower = new Float64Array(size);
    this.work = new Float64Array(order.length);
  }

  factor({ values }: SparseMatrix): void {
    const { firsts, offsets, lower, places } = this;
    lower.fill(0);
    for (let k = 0; k < places.length; k++) if (places[k] >= 0) lower[places[k]] = values[k];
    for (let i = 0; i < firsts.length; i++) {
      const first = firsts[i];
      const row = offsets[i];
      for (let j = first; j < i; j++) {
        const overlap = product(lower, row, lower, offsets[j], Math.max(first, firsts[j]), j);
        lower[row + j] = (lower[row + j] - overlap) * lower[offsets[j] + j];
      }
      const pivot = lower[row + i] - product(lower, row, lower, row, first, i);
      if (!(pivot > 0))
        throw new Breakdown("the matrix is not positive definite", { place: `unknown ${this.order[i]}` });
      lower[row + i] = 1 / Math.sqrt(pivot);
    }
  }

  /** Reads b and writes x at the unknowns in `order` only. They may be one array. */
  solve(x: Float64Array, b: Float64Array): void {
    const { firsts, offsets, lower, order, work } = this;
    for (let i = 0; i < order.length; i++)
      work[i] = (b[order[i]] - product(lower, offsets[i], work, 0, firsts[i], i)) * lower[offsets[i] + i];
    for (let i = order.length - 1; i >= 0; i--) {
      const row = offsets[i];
      const value = work[i] * lower[row + i];
      x[order[i]] = value;
      for (let j = firsts[i]; j < i; j++) work[j] -= lower[row + j] * value;
    }
  }
}

/** Two sums, so that each addition need not wait for the last. */
function product(a: Float64Array, atA: number, b: Float64Array, atB: number, from: number, to: number): number {
  let even = 0;
  let odd = 0;
  let k = from;
  for (; k + 1 < to; k += 2) {
    even += a[atA + k] * b[atB + k];
    odd += a[atA + k + 1] * b[atB + k + 1];
  }
  return k < to ? even + odd + a[atA + k] * b[atB + k] : even + odd;
}
