import { Breakdown } from "../errors.js";
import { addScaled, dot, euclideanNorm } from "./dense.js";
import { multiply, type SparseMatrix } from "./sparse.js";

export interface Iterated {
  readonly solution: Float64Array;
  readonly iterations: number;
}

/** For a symmetric positive definite matrix, scaled by its diagonal. Stops when the residual is `tolerance` times b. */
export function conjugateGradients(a: SparseMatrix, b: Float64Array, tolerance: number): Iterated {
  const size = b.length;
  const inverseDiagonal = new Float64Array(size);
  for (let row = 0; row < size; row++) {
    for (let k = a.starts[row]; k < a.starts[row + 1]; k++)
      if (a.columns[k] === row) inverseDiagonal[row] = 1 / a.values[k];
  }
  const [solution, direction, product] = [0, 1, 2].map(() => new Float64Array(size));
  const residual = b.slice();
  const goal = tolerance * euclideanNorm(b);
  let previous = 1;
  for (let iterations = 0; iterations <= 2 * size + 100; iterations++) {
    if (euclideanNorm(residual) <= goal) return { solution, iterations };
    for (let i = 0; i < size; i++) product[i] = inverseDiagonal[i] * residual[i];
    const current = dot(residual, product);
    for (let i = 0; i < size; i++) direction[i] = product[i] + (current / previous) * direction[i];
    multiply(product, a, direction);
    const curvature = dot(direction, product);
    if (!(curvature > 0))
      throw new Breakdown("the matrix is not positive definite", { place: `iteration ${iterations + 1}` });
    addScaled(solution, current / curvature, direction);
    addScaled(residual, -current / curvature, product);
    previous = current;
  }
  throw new Breakdown(`conjugate gradients stall at a residual of ${euclideanNorm(residual).toExponential(1)}`);
}
