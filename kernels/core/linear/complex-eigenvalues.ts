// Eigenvalues of a general complex matrix by the shifted QR iteration. They are exact for a matrix within round-off
// of the given one, so those of a Jordan block of size m are only good to the m-th root of round-off.
import { Breakdown } from "../errors.js";
import { adjoint, type ComplexMatrix, complexMatrix, complexProduct, squareSize } from "./complex.js";
import { balance, reduceToHessenberg } from "./complex-hessenberg.js";
import { maxNorm } from "./dense.js";

/** In no particular order. */
export interface Spectrum {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/** Steps without a deflation after which an odd shift breaks the cycle, and after which we give up. */
const [ODD_SHIFT_EVERY, MOST_STEPS] = [10, 3000];

export function eigenvalues(a: ComplexMatrix): Spectrum {
  const n = squareSize(a);
  const h = complexMatrix(n, a.re, a.im);
  let scale = normalise(h);
  balance(h);
  scale *= normalise(h);
  reduceToHessenberg(h);

  const spectrum = { re: new Float64Array(n), im: new Float64Array(n) };
  const rotations = new Float64Array(4 * n);
  const below = (i: number): number => Math.abs(h.re[i * n + i - 1]) + Math.abs(h.im[i * n + i - 1]);
  for (let last = n - 1, steps = 0; last >= 0; ) {
    let first = last;
    // Against the whole matrix, not the neighbouring diagonal: that of a nilpotent block tends to zero too.
    while (first > 0 && below(first) > Number.EPSILON) first--;
    if (first === last) {
      spectrum.re[last] = scale * h.re[last * n + last];
      spectrum.im[last] = scale * h.im[last * n + last];
      last--;
      steps = 0;
      continue;
    }
    if (first > 0) h.re[first * n + first - 1] = h.im[first * n + first - 1] = 0;
    if (++steps > MOST_STEPS) throw new Breakdown("the QR iteration for eigenvalues does not converge");
    const [x, y] = wilkinsonShift(h, last);
    const kick = steps % ODD_SHIFT_EVERY === 0 ? below(last) : 0;
    shiftDiagonal(h, first, last, -x - kick * Math.cos(steps), -y - kick * Math.sin(steps));
    qrStep(h, first, last, rotations);
    shiftDiagonal(h, first, last, x + kick * Math.cos(steps), y + kick * Math.sin(steps));
  }
  return spectrum;
}

export function largestModulus({ re, im }: Spectrum): number {
  let largest = 0;
  for (let k = 0; k < re.length; k++) largest = Math.max(largest, Math.hypot(re[k], im[k]));
  return largest;
}

export const spectralRadius = (a: ComplexMatrix): number => largestModulus(eigenvalues(a));

/** The largest singular value. */
export function spectralNorm(a: ComplexMatrix): number {
  const scaled = complexMatrix(a.rowCount, a.re, a.im);
  const scale = normalise(scaled);
  return scale * Math.sqrt(spectralRadius(complexProduct(adjoint(scaled), scaled)));
}

/** Divides by the power of 2 that brings the largest entry near 1, and returns that power. */
function normalise({ re, im }: ComplexMatrix): number {
  const largest = Math.max(maxNorm(re), maxNorm(im));
  if (!Number.isFinite(largest)) throw new Breakdown("a complex matrix holds an entry that is not finite");
  const scale = largest === 0 ? 1 : 2 ** Math.floor(Math.log2(largest));
  for (let k = 0; k < re.length; k++) {
    re[k] /= scale;
    im[k] /= scale;
  }
  return scale;
}

/** The eigenvalue of the trailing block [a b; c d] that is nearer to d. */
function wilkinsonShift({ rowCount: n, re, im }: ComplexMatrix, last: number): [number, number] {
  const d = last * n + last;
  const [a, b, c] = [d - n - 1, d - n, d - 1];
  const [halfRe, halfIm] = [(re[a] - re[d]) / 2, (im[a] - im[d]) / 2];
  const [bcRe, bcIm] = [re[b] * re[c] - im[b] * im[c], re[b] * im[c] + im[b] * re[c]];
  const [rootRe, rootIm] = squareRoot(halfRe * halfRe - halfIm * halfIm + bcRe, 2 * halfRe * halfIm + bcIm);
  // d - bc / (half ± root), with the sign that avoids cancellation.
  const sign = halfRe * rootRe + halfIm * rootIm < 0 ? -1 : 1;
  const [x, y] = [halfRe + sign * rootRe, halfIm + sign * rootIm];
  const squared = x * x + y * y;
  if (squared === 0) return [re[d], im[d]];
  return [re[d] - (bcRe * x + bcIm * y) / squared, im[d] - (bcIm * x - bcRe * y) / squared];
}

function squareRoot(x: number, y: number): [number, number] {
  const larger = Math.sqrt((Math.sqrt(x * x + y * y) + Math.abs(x)) / 2);
  const smaller = larger === 0 ? 0 : y / (2 * larger);
  return x >= 0 ? [larger, smaller] : [smaller, larger];
}

function shiftDiagonal(
  { rowCount: n, re, im }: ComplexMatrix,
  first: number,
  last: number,
  x: number,
  y: number,
): void {
  for (let i = first; i <= last; i++) {
    re[i * n + i] += x;
    im[i * n + i] += y;
  }
}

/** H = QR becomes RQ on the rows and columns `first` to `last`, by the rotations [c* s*; -s c]. */
function qrStep({ rowCount: n, re, im }: ComplexMatrix, first: number, last: number, rotations: Float64Array): void {
  for (let k = first; k < last; k++) {
    const top = k * n + k;
    const scale = 1 / Math.sqrt(re[top] ** 2 + im[top] ** 2 + re[top + n] ** 2 + im[top + n] ** 2);
    const cRe = scale * re[top];
    const cIm = scale * im[top];
    const sRe = scale * re[top + n];
    const sIm = scale * im[top + n];
    rotations[4 * k] = cRe;
    rotations[4 * k + 1] = cIm;
    rotations[4 * k + 2] = sRe;
    rotations[4 * k + 3] = sIm;
    for (let p = top, q = top + n; p <= k * n + last; p++, q++) {
      const pRe = re[p];
      const pIm = im[p];
      const qRe = re[q];
      const qIm = im[q];
      re[p] = cRe * pRe + cIm * pIm + sRe * qRe + sIm * qIm;
      im[p] = cRe * pIm - cIm * pRe + sRe * qIm - sIm * qRe;
      re[q] = cRe * qRe - cIm * qIm - sRe * pRe + sIm * pIm;
      im[q] = cRe * qIm + cIm * qRe - sRe * pIm - sIm * pRe;
    }
    re[top + n] = im[top + n] = 0;
  }
  for (let k = first; k < last; k++) {
    const cRe = rotations[4 * k];
    const cIm = rotations[4 * k + 1];
    const sRe = rotations[4 * k + 2];
    const sIm = rotations[4 * k + 3];
    for (let p = first * n + k; p <= (k + 1) * n + k; p += n) {
      const pRe = re[p];
      const pIm = im[p];
      const qRe = re[p + 1];
      const qIm = im[p + 1];
      re[p] = cRe * pRe - cIm * pIm + sRe * qRe - sIm * qIm;
      im[p] = cRe * pIm + cIm * pRe + sRe * qIm + sIm * qRe;
      re[p + 1] = cRe * qRe + cIm * qIm - sRe * pRe - sIm * pIm;
      im[p + 1] = cRe * qIm - cIm * qRe - sRe * pIm + sIm * pRe;
    }
  }
}
