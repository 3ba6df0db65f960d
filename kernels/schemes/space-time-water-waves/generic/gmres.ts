// Saad and Schultz's GMRES, without restarts: for well preconditioned systems inside Newton's method.
import { addScaled, dot, euclideanNorm } from "../../../core/linear/dense.js";

export class Gmres {
  private readonly basis: Float64Array[] = [];

  constructor(private readonly mostIterations: number) {}

  /**
   * Adds to x the solution of A δ = b, where `apply` writes A v. It stops when the residual is `tolerance` times b,
   * or with the best δ of `mostIterations`, so the caller must test the result. Returns the number of iterations.
   */
  addSolution(
    x: Float64Array,
    apply: (out: Float64Array, v: Float64Array) => void,
    b: Float64Array,
    tolerance: number,
  ): number {
    const { basis } = this;
    // The Hessenberg matrix by columns, made triangular by rotations that also act on the right-hand side.
    const columns: number[][] = [];
    const rotations: [number, number][] = [];
    const side = [euclideanNorm(b)];
    const goal = tolerance * side[0];
    basis[0] ??= new Float64Array(b.length);
    addScaled(basis[0].fill(0), 1 / side[0], b);
    for (let k = 0; k < this.mostIterations && Math.abs(side[k]) > goal; k++) {
      basis[k + 1] ??= new Float64Array(b.length);
      const next = basis[k + 1];
      apply(next, basis[k]);
      const column = basis.slice(0, k + 1).map((earlier) => {
        const overlap = dot(next, earlier);
        addScaled(next, -overlap, earlier);
        return overlap;
      });
      const length = euclideanNorm(next);
      for (let i = 0; i < next.length; i++) next[i] /= length;
      for (const [j, [c, s]] of rotations.entries())
        [column[j], column[j + 1]] = [c * column[j] + s * column[j + 1], c * column[j + 1] - s * column[j]];
      const diagonal = Math.hypot(column[k], length);
      const [c, s] = [column[k] / diagonal, length / diagonal];
      column[k] = diagonal;
      [side[k], side[k + 1]] = [c * side[k], -s * side[k]];
      rotations.push([c, s]);
      columns.push(column);
    }
    for (let k = columns.length - 1; k >= 0; k--) {
      const share = side[k] / columns[k][k];
      for (let j = 0; j < k; j++) side[j] -= share * columns[k][j];
      addScaled(x, share, basis[k]);
    }
    return columns.length;
  }
}
