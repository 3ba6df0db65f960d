import { addScaled, dot, euclideanNorm } from "./dense.js";

/** out = A x. */
export type LinearMap = (out: Float64Array, x: Float64Array) => void;

/** One cycle of GMRES (Saad and Schultz) from x = 0, for an operator that is preconditioned already. */
export class Gmres {
  private readonly basis: Float64Array[];
  /** The columns of the Hessenberg matrix, which Givens rotations make triangular. */
  private readonly columns: Float64Array[];
  private readonly cosines: Float64Array;
  private readonly sines: Float64Array;
  private readonly rotated: Float64Array;

  constructor(
    size: number,
    private readonly most: number,
  ) {
    this.basis = Array.from({ length: most + 1 }, () => new Float64Array(size));
    this.columns = Array.from({ length: most }, () => new Float64Array(most));
    [this.cosines, this.sines, this.rotated] = [0, 1, 2].map(() => new Float64Array(most + 1));
  }

  /** Stops when the residual is `tolerance` times b, or the basis is full. x may be b. Returns the number of iterations. */
  solve(x: Float64Array, apply: LinearMap, b: Float64Array, tolerance: number): number {
    const { basis, columns, cosines, sines, rotated } = this;
    const start = euclideanNorm(b);
    basis[0].set(b);
    rotated[0] = start;
    let count = 0;
    for (let length = start; count < this.most && Math.abs(rotated[count]) > tolerance * start; count++) {
      const [current, next, column] = [basis[count], basis[count + 1], columns[count]];
      for (let i = 0; i < current.length; i++) current[i] /= length;
      apply(next, current);
      for (let j = 0; j <= count; j++) {
        column[j] = dot(next, basis[j]);
        addScaled(next, -column[j], basis[j]);
      }
      length = euclideanNorm(next);
      for (let j = 0; j < count; j++) {
        const upper = cosines[j] * column[j] + sines[j] * column[j + 1];
        column[j + 1] = cosines[j] * column[j + 1] - sines[j] * column[j];
        column[j] = upper;
      }
      const diagonal = Math.hypot(column[count], length);
      cosines[count] = column[count] / diagonal;
      sines[count] = length / diagonal;
      column[count] = diagonal;
      rotated[count + 1] = -sines[count] * rotated[count];
      rotated[count] *= cosines[count];
    }
    x.fill(0);
    for (let j = count - 1; j >= 0; j--) {
      const share = rotated[j] / columns[j][j];
      addScaled(x, share, basis[j]);
      for (let i = 0; i < j; i++) rotated[i] -= share * columns[j][i];
    }
    return count;
  }
}
