// A Laplace problem split as in (7): given values on some nodes, and a solve for the others.

import { EnvelopeCholesky } from "../../core/linear/envelope-cholesky.js";
import type { SparseMatrix } from "../../core/linear/sparse.js";
import type { Grid } from "./grid.js";

export class Laplace {
  private readonly given: Int32Array;
  private readonly cholesky: EnvelopeCholesky;
  private readonly right: Float64Array;

  /** Call `factor` whenever the matrix has new values. */
  constructor(
    private readonly matrix: SparseMatrix,
    { order }: Grid,
    isGiven: (node: number) => boolean,
  ) {
    this.given = order.filter(isGiven);
    const free = order.filter((node) => !isGiven(node));
    this.cholesky = new EnvelopeCholesky(matrix, free);
    this.right = new Float64Array(order.length);
  }

  factor(): void {
    this.cholesky.factor(this.matrix);
  }

  /** Completes x from its given values, so that A x = load on the other nodes: (9c) and (32). */
  complete(x: Float64Array, load: Float64Array): void {
    const { starts, columns, values } = this.matrix;
    const { right, given } = this;
    right.set(load);
    // The matrix is symmetric, so the few given rows hold all of A_21.
    for (let i = 0; i < given.length; i++) {
      const node = given[i];
      for (let k = starts[node]; k < starts[node + 1]; k++) right[columns[k]] -= values[k] * x[node];
    }
    this.cholesky.solve(x, right);
  }

  /** Writes A x - load on the surface. After `complete` that is the Schur complement at work. */
  surfaceFlux(out: Float64Array, x: Float64Array, load: Float64Array): void {
    const { starts, columns, values } = this.matrix;
    for (let node = 0; node < out.length; node++) {
      let sum = -load[node];
      // Each row adds up to 0; differences keep their digits when x carries a large constant.
      for (let k = starts[node]; k < starts[node + 1]; k++) sum += values[k] * (x[columns[k]] - x[node]);
      out[node] = sum;
    }
  }
}
