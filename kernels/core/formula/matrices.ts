// Small vectors and matrices of formulas, for kernels that are written out in full.
import { add, call, compare, div, type Expr, mul, neg, number, ONE, select, sub, sum, ZERO } from "./expression.js";
import { Scope } from "./scope.js";

export type Vector = readonly Expr[];
/** By rows. */
export type Matrix = readonly Vector[];

/** Parses a scalar formula of the named formulas and numbers. */
export function formula(text: string, names: Readonly<Record<string, Expr | number>>): Expr {
  const given = Object.entries(names).map(([name, value]) => [name, typeof value === "number" ? number(value) : value]);
  return new Scope({ given: Object.fromEntries(given) }).parseScalar(text);
}

export const inner = (a: Vector, b: Vector): Expr => sum(a.map((entry, i) => mul(entry, b[i])));
export const plus = (...terms: Vector[]): Vector => terms[0].map((_, i) => sum(terms.map((term) => term[i])));
export const minus = (a: Vector, b: Vector): Vector => a.map((entry, i) => sub(entry, b[i]));
export const scaled = (factor: Expr | number, a: Vector): Vector =>
  a.map((entry) => mul(typeof factor === "number" ? number(factor) : factor, entry));
/** Σ weights[k] vectors[k]. */
export const combined = (weights: Vector, vectors: Matrix): Vector =>
  plus(...vectors.map((v, k) => scaled(weights[k], v)));

export const matrixOf = (size: number, entry: (i: number, j: number) => Expr): Matrix =>
  Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => entry(i, j)));
export const diagonal = (size: number, entry: Expr): Matrix => matrixOf(size, (i, j) => (i === j ? entry : ZERO));
export const transposed = (a: Matrix): Matrix => a[0].map((_, j) => a.map((row) => row[j]));
export const applied = (a: Matrix, v: Vector): Vector => a.map((row) => inner(row, v));
export const product = (a: Matrix, b: Matrix): Matrix => a.map((row) => combined(row, b));
export const matrixSum = (...terms: Matrix[]): Matrix => terms[0].map((_, i) => plus(...terms.map((term) => term[i])));
export const multiple = (factor: Expr, a: Matrix): Matrix => a.map((row) => scaled(factor, row));
/** c a cᵀ. */
export const congruent = (c: Matrix, a: Matrix): Matrix => product(product(c, a), transposed(c));

/** Of a symmetric matrix, with orthonormal vectors. */
export interface Modes {
  readonly values: Vector;
  readonly vectors: Matrix;
}

/** Σ values[k] vectors[k] vectors[k]ᵀ. */
export const fromModes = ({ values, vectors }: Modes): Matrix =>
  matrixOf(values.length, (i, j) =>
    sum(vectors.map((v, k) => mul(mul(values[k], v[Math.min(i, j)]), v[Math.max(i, j)]))),
  );

const TINY = number(1e-300);

/** Jacobi's method without a branch: one rotation for each pair of indices listed, in that order. */
export function jacobiModes(matrix: Matrix, pairs: readonly (readonly [number, number])[]): Modes {
  const a = matrix.map((row, i) => row.map((_, j) => matrix[Math.min(i, j)][Math.max(i, j)]));
  const vectors = [...diagonal(a.length, ONE)];
  for (const [p, q] of pairs) {
    const [gap, off] = [mul(number(0.5), sub(a[q][q], a[p][p])), a[p][q]];
    const reach = add(add(call("abs", gap), call("sqrt", inner([gap, off], [gap, off]))), TINY);
    const tangent = div(select(compare("lt", gap, ZERO), neg(off), off), call("max", reach, call("abs", off)));
    const cosine = div(ONE, call("sqrt", add(ONE, mul(tangent, tangent))));
    const sine = mul(tangent, cosine);
    const turn = (u: Vector, v: Vector): Vector[] => [
      combined([cosine, neg(sine)], [u, v]),
      combined([sine, cosine], [u, v]),
    ];
    const [rowP, rowQ] = turn(a[p], a[q]);
    for (let k = 0; k < a.length; k++) {
      if (k === p || k === q) continue;
      a[p][k] = a[k][p] = rowP[k];
      a[q][k] = a[k][q] = rowQ[k];
    }
    a[p][p] = sub(a[p][p], mul(tangent, off));
    a[q][q] = add(a[q][q], mul(tangent, off));
    a[p][q] = a[q][p] = ZERO;
    [vectors[p], vectors[q]] = turn(vectors[p], vectors[q]);
  }
  return { values: a.map((row, k) => row[k]), vectors };
}
