// Projects onto C v = 0 when the rows of C may be dependent, or nearly so, as those of a discrete divergence are.

import { seededRandom } from "../random.js";
import { addScaled, dot, euclideanNorm, maxNorm } from "./dense.js";
import { multiply, rowsOf, type SparseMatrix, transposeSparse } from "./sparse.js";
import { addProduct, applied, identity, product, sum } from "./sparse-algebra.js";
import { SparseLu } from "./sparse-lu.js";

/** As shares of the largest entry of C W Cᵀ: the shift of the inverse iteration, and an eigenvalue too small to factor. */
const [SHIFT, SMALL] = [1e-13, 1e-6];
const INVERSE_STEPS = 3;
/** As shares of C's largest singular value: one that is zero, and one whose multiplier means nothing. */
const [DEPENDENT, NEARLY_NULL] = [1e-13, 3e-5];

/** What a row that was set aside still asks for: normal · v = 0, with normal = Cᵀ combination and direction = W normal. */
type WeakRow = Readonly<Record<"normal" | "direction" | "combination", Float64Array>>;

/** Makes x a unit vector at right angles to the given ones. */
function orthonormalise(x: Float64Array, others: readonly Float64Array[]): Float64Array {
  for (const other of [...others, ...others]) addScaled(x, -dot(x, other), other);
  const length = euclideanNorm(x);
  return x.map((entry) => entry / length);
}

/** One row for each small eigenvalue, such that the matrix is regular without these rows and their columns. */
function dependentRows(a: SparseMatrix, scale: number): number[] {
  const shifted = new SparseLu(sum(a, identity(a.rowCount, SHIFT * scale)));
  const random = seededRandom(1);
  const vectors: Float64Array[] = [];
  while (vectors.length < a.rowCount) {
    let x: Float64Array = new Float64Array(a.rowCount).map(() => random() - 0.5);
    for (let step = 0; step < INVERSE_STEPS; step++) {
      shifted.solve(x, x);
      x = orthonormalise(x, vectors);
    }
    if (dot(x, applied(a, x)) > SMALL * scale) break;
    vectors.push(x);
  }
  return vectors.map((x, k) => {
    const row = x.map(Math.abs).indexOf(maxNorm(x));
    for (const later of vectors.slice(k + 1)) addScaled(later, -later[row] / x[row], x);
    return row;
  });
}

/** v ← v - W Cᵀ μ, with the μ that gives C v = 0. For a symmetric W, that is the nearest such v in the norm of W⁻¹. */
export class KernelProjection {
  /** μ of the last call. It has no part along the null vectors of Cᵀ, nor along those that are nearly null. */
  readonly multiplier: Float64Array;
  private readonly correction: SparseMatrix;
  private readonly setAside: readonly number[];
  private readonly lu: SparseLu;
  private readonly nullVectors: Float64Array[] = [];
  private readonly weakRows: WeakRow[] = [];

  constructor(
    private readonly constraint: SparseMatrix,
    weight: SparseMatrix,
  ) {
    const transpose = transposeSparse(constraint);
    this.multiplier = new Float64Array(constraint.rowCount);
    this.correction = product(weight, transpose);
    const a = product(constraint, this.correction);
    const scale = maxNorm(a.values) || 1;
    this.setAside = dependentRows(a, scale);
    const [aside, rows] = [new Set(this.setAside), rowsOf(a)];
    const kept = a.values.map((value, k) => (aside.has(rows[k]) || aside.has(a.columns[k]) ? 0 : value));
    const pins = identity(a.rowCount, 0);
    for (const row of aside) pins.values[row] = scale;
    this.lu = new SparseLu(sum({ ...a, values: kept }, pins));
    for (const row of aside) this.restore(row, transpose, weight, scale);
  }

  /** Gram-Schmidt on the row itself resolves a singular value whose square would be lost in C W Cᵀ. */
  private restore(row: number, transpose: SparseMatrix, weight: SparseMatrix, scale: number): void {
    const combination = new Float64Array(this.multiplier.length).fill(1, row, row + 1);
    const normal = applied(transpose, combination);
    for (let pass = 0; pass < 3; pass++) {
      this.solveRegular(applied(weight, normal));
      addProduct(normal, -1, transpose, this.multiplier);
      addScaled(combination, -1, this.multiplier);
      for (const weak of this.weakRows) {
        const overlap = dot(normal, weak.direction);
        addScaled(normal, -overlap, weak.normal);
        addScaled(combination, -overlap, weak.combination);
      }
    }
    const direction = applied(weight, normal);
    const length = Math.sqrt(dot(normal, direction));
    const share = length / (Math.sqrt(scale) * euclideanNorm(combination));
    const unit = (x: Float64Array): Float64Array => x.map((entry) => entry / length);
    if (share > DEPENDENT)
      this.weakRows.push({ normal: unit(normal), direction: unit(direction), combination: unit(combination) });
    if (share < NEARLY_NULL) this.nullVectors.push(orthonormalise(combination, this.nullVectors));
  }

  private solveRegular(v: Float64Array): void {
    const { multiplier } = this;
    multiply(multiplier, this.constraint, v);
    for (const row of this.setAside) multiplier[row] = 0;
    this.lu.solve(multiplier, multiplier);
  }

  project(v: Float64Array): void {
    const { multiplier } = this;
    this.solveRegular(v);
    addProduct(v, -1, this.correction, multiplier);
    for (const { normal, direction, combination } of this.weakRows) {
      const excess = dot(normal, v);
      addScaled(v, -excess, direction);
      addScaled(multiplier, excess, combination);
    }
    for (const vector of this.nullVectors) addScaled(multiplier, -dot(vector, multiplier), vector);
  }
}
