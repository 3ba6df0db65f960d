// Similarity transforms, in place, that prepare a complex matrix for the QR iteration.
import type { ComplexMatrix } from "./complex.js";

/** A rescaling must shrink a row and its column by at least this share to be worth another pass. */
const BALANCE_GAIN = 0.95;

/** Scales by powers of 2 until rows and columns have like norms (Parlett and Reinsch), which keeps small eigenvalues. */
export function balance({ rowCount: n, re, im }: ComplexMatrix): void {
  for (let changed = true; changed; ) {
    changed = false;
    for (let i = 0; i < n; i++) {
      // Counting the diagonal stops a nearly triangular matrix from being scaled without end.
      let row = 0;
      let column = 0;
      for (let j = 0; j < n; j++) {
        row += Math.abs(re[i * n + j]) + Math.abs(im[i * n + j]);
        column += Math.abs(re[j * n + i]) + Math.abs(im[j * n + i]);
      }
      const factor = 2 ** Math.round(Math.log2(row / column) / 2);
      if (!(column * factor + row / factor < BALANCE_GAIN * (row + column))) continue;
      changed = true;
      for (let j = 0; j < n; j++) {
        if (j === i) continue;
        re[i * n + j] /= factor;
        im[i * n + j] /= factor;
        re[j * n + i] *= factor;
        im[j * n + i] *= factor;
      }
    }
  }
}

/** A column this small, in a matrix whose entries are at most about 1, is taken for zero: its square would underflow. */
const NEGLIGIBLE = 1e-140;

/** Householder reflections that clear everything below the first subdiagonal. */
export function reduceToHessenberg(a: ComplexMatrix): void {
  const { rowCount: n, re, im } = a;
  const [vRe, vIm] = [new Float64Array(n), new Float64Array(n)];
  for (let k = 0; k < n - 2; k++) {
    const head = k + 1;
    let tail = 0;
    for (let i = head; i < n; i++) {
      vRe[i] = re[i * n + k];
      vIm[i] = im[i * n + k];
      if (i > head) tail += vRe[i] * vRe[i] + vIm[i] * vIm[i];
    }
    if (Math.sqrt(tail) > NEGLIGIBLE) {
      const modulus = Math.hypot(vRe[head], vIm[head]);
      const length = Math.sqrt(tail + modulus * modulus);
      const hasPhase = modulus > NEGLIGIBLE;
      vRe[head] += hasPhase ? (length * vRe[head]) / modulus : length;
      vIm[head] += hasPhase ? (length * vIm[head]) / modulus : 0;
      reflect(a, head, vRe, vIm, 1 / (length * (length + modulus)));
    }
    for (let i = head + 1; i < n; i++) re[i * n + k] = im[i * n + k] = 0;
  }
}

/** A ← Q A Q with Q = I - β v v*, where v starts at index `head`. */
function reflect(
  { rowCount: n, re, im }: ComplexMatrix,
  head: number,
  vRe: Float64Array,
  vIm: Float64Array,
  beta: number,
): void {
  for (let j = head - 1; j < n; j++) {
    let x = 0;
    let y = 0;
    for (let i = head, at = head * n + j; i < n; i++, at += n) {
      x += vRe[i] * re[at] + vIm[i] * im[at];
      y += vRe[i] * im[at] - vIm[i] * re[at];
    }
    x *= beta;
    y *= beta;
    for (let i = head, at = head * n + j; i < n; i++, at += n) {
      re[at] -= vRe[i] * x - vIm[i] * y;
      im[at] -= vRe[i] * y + vIm[i] * x;
    }
  }
  for (let i = 0; i < n; i++) {
    let x = 0;
    let y = 0;
    for (let j = head, at = i * n + head; j < n; j++, at++) {
      x += re[at] * vRe[j] - im[at] * vIm[j];
      y += re[at] * vIm[j] + im[at] * vRe[j];
    }
    x *= beta;
    y *= beta;
    for (let j = head, at = i * n + head; j < n; j++, at++) {
      re[at] -= x * vRe[j] + y * vIm[j];
      im[at] -= y * vRe[j] - x * vIm[j];
    }
  }
}
