// The dense work of the multifrontal method: eliminating the leading unknowns of one frontal matrix.
import { swap } from "./dense.js";

/** A pivot may be this much smaller than the largest entry of its column. */
const THRESHOLD = 0.05;

export interface Front {
  /** Global numbers. Rows and columns differ once a pivot was taken off the diagonal. */
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  /** Row by row; the buffer may be longer. */
  readonly entries: Float64Array;
  /** The first `ready` rows and columns are fully summed, so they may be pivots. */
  readonly ready: number;
}

/** `lower[i * stride + k]` is L_ik and `upper[j * stride + k]` is U_kj, so that every product runs along rows. */
export interface FrontFactors {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly pivots: number;
  readonly stride: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/**
 * Crout's method with threshold pivoting. A column without a safe pivot is left to the parent front.
 * Afterwards the trailing part of `entries` is the Schur complement.
 */
export function eliminate({ rows, columns, entries, ready }: Front): FrontFactors {
  const size = rows.length;
  const lower = new Float64Array(size * ready);
  const upper = new Float64Array(size * ready);
  const work = new Float64Array(size);
  let k = 0;
  for (let candidates = ready; k < candidates; ) {
    for (let i = k; i < size; i++) work[i] = entries[i * size + k];
    subtractProducts(work, lower, upper, ready, k);
    let best = k;
    let largest = 0;
    for (let i = k; i < size; i++) {
      if (i < ready && Math.abs(work[i]) > Math.abs(work[best])) best = i;
      largest = Math.max(largest, Math.abs(work[i]));
    }
    if (!(Math.abs(work[best]) > THRESHOLD * largest)) {
      candidates--;
      swap(columns, k, candidates);
      for (let i = k; i < size; i++) swap(entries, i * size + k, i * size + candidates);
      for (let j = 0; j < k; j++) swap(upper, k * ready + j, candidates * ready + j);
      continue;
    }
    if (best !== k) {
      swap(rows, k, best);
      swap(work, k, best);
      for (let j = k; j < size; j++) swap(entries, k * size + j, best * size + j);
      for (let j = 0; j < k; j++) swap(lower, k * ready + j, best * ready + j);
    }
    for (let i = k + 1; i < size; i++) lower[i * ready + k] = work[i] / work[k];
    for (let j = k; j < size; j++) work[j] = entries[k * size + j];
    subtractProducts(work, upper, lower, ready, k);
    for (let j = k; j < size; j++) upper[j * ready + k] = work[j];
    k++;
  }
  const factors = { rows, columns, pivots: k, stride: ready, lower, upper };
  subtractSchur(entries, factors);
  return factors;
}

/** work[i] -= row i of `many` · row k of `one`, over their first k entries, for every i from k on. */
function subtractProducts(work: Float64Array, many: Float64Array, one: Float64Array, stride: number, k: number): void {
  const own = k * stride;
  let i = k;
  for (; i + 3 < work.length; i += 4) {
    let s0 = 0;
    let s1 = 0;
    let s2 = 0;
    let s3 = 0;
    for (let j = 0, at = i * stride; j < k; j++, at++) {
      const factor = one[own + j];
      s0 += many[at] * factor;
      s1 += many[at + stride] * factor;
      s2 += many[at + 2 * stride] * factor;
      s3 += many[at + 3 * stride] * factor;
    }
    work[i] -= s0;
    work[i + 1] -= s1;
    work[i + 2] -= s2;
    work[i + 3] -= s3;
  }
  for (; i < work.length; i++) work[i] -= rowProduct(many, i * stride, one, own, k);
}

export function rowProduct(a: Float64Array, startA: number, b: Float64Array, startB: number, length: number): number {
  let sum = 0;
  for (let k = 0; k < length; k++) sum += a[startA + k] * b[startB + k];
  return sum;
}

/** Most of the time goes here. Tiles of 3×3 keep nine sums in registers for every six loads. */
function subtractSchur(entries: Float64Array, { rows, pivots, stride, lower, upper }: FrontFactors): void {
  const size = rows.length;
  const tiled = size - ((size - pivots) % 3);
  for (let i = pivots; i < tiled; i += 3) {
    for (let j = pivots; j < tiled; j += 3) {
      // biome-ignore format: the tile reads as a matrix
      let s00 = 0, s01 = 0, s02 = 0, s10 = 0, s11 = 0, s12 = 0, s20 = 0, s21 = 0, s22 = 0;
      // biome-ignore format: the tile reads as a matrix
      for (let l = i * stride, u = j * stride, end = l + pivots; l < end; l++, u++) {
        const a0 = lower[l], a1 = lower[l + stride], a2 = lower[l + 2 * stride];
        const b0 = upper[u], b1 = upper[u + stride], b2 = upper[u + 2 * stride];
        s00 += a0 * b0; s01 += a0 * b1; s02 += a0 * b2;
        s10 += a1 * b0; s11 += a1 * b1; s12 += a1 * b2;
        s20 += a2 * b0; s21 += a2 * b1; s22 += a2 * b2;
      }
      subtractThree(entries, i * size + j, s00, s01, s02);
      subtractThree(entries, (i + 1) * size + j, s10, s11, s12);
      subtractThree(entries, (i + 2) * size + j, s20, s21, s22);
    }
  }
  for (let i = pivots; i < size; i++) {
    for (let j = i < tiled ? tiled : pivots; j < size; j++)
      entries[i * size + j] -= rowProduct(lower, i * stride, upper, j * stride, pivots);
  }
}

function subtractThree(entries: Float64Array, at: number, a: number, b: number, c: number): void {
  entries[at] -= a;
  entries[at + 1] -= b;
  entries[at + 2] -= c;
}
