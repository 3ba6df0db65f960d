// Small dense matrices, stored row by row, for inner loops. Everything else uses ml-matrix.
import { Breakdown } from "../errors.js";

let pivots = new Int32Array(0);

/** Takes from every other row the multiple of row k that clears column k, which then holds a column of the inverse. */
function eliminateColumn(a: Float64Array, n: number, k: number): void {
  for (let i = 0; i < n; i++) {
    if (i === k) continue;
    const factor = a[i * n + k];
    a[i * n + k] = 0;
    for (let j = 0; j < n; j++) a[i * n + j] -= factor * a[k * n + j];
  }
}

/** Gauss-Jordan elimination with row pivoting, in place. */
export function invertDense(a: Float64Array, n: number, eliminate: typeof eliminateColumn = eliminateColumn): void {
  if (pivots.length < n) pivots = new Int32Array(n);
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++) if (Math.abs(a[i * n + k]) > Math.abs(a[best * n + k])) best = i;
    pivots[k] = best;
    for (let j = 0; best !== k && j < n; j++) swap(a, k * n + j, best * n + j);
    const scale = 1 / a[k * n + k];
    if (!Number.isFinite(scale)) throw new Breakdown("a block of the matrix is singular");
    a[k * n + k] = 1;
    for (let j = 0; j < n; j++) a[k * n + j] *= scale;
    eliminate(a, n, k);
  }
  for (let k = n - 1; k >= 0; k--) for (let i = 0; pivots[k] !== k && i < n; i++) swap(a, i * n + k, i * n + pivots[k]);
}

export function swap(a: Float64Array | Int32Array, i: number, j: number): void {
  const kept = a[i];
  a[i] = a[j];
  a[j] = kept;
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export const euclideanNorm = (a: Float64Array): number => Math.sqrt(dot(a, a));

export function maxNorm(a: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < a.length; i++) largest = Math.max(largest, Math.abs(a[i]));
  return largest;
}

/** y += factor · x. */
export function addScaled(y: Float64Array, factor: number, x: Float64Array): void {
  for (let i = 0; i < y.length; i++) y[i] += factor * x[i];
}
