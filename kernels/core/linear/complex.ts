// Dense complex matrices, for Fourier symbols.
import { Breakdown } from "../errors.js";
import { swap } from "./dense.js";

/** Real and imaginary parts, each stored row by row. */
export interface ComplexMatrix {
  readonly rowCount: number;
  readonly columnCount: number;
  readonly re: Float64Array;
  readonly im: Float64Array;
}

export function complexZeros(rowCount: number, columnCount = rowCount): ComplexMatrix {
  const size = rowCount * columnCount;
  return { rowCount, columnCount, re: new Float64Array(size), im: new Float64Array(size) };
}

export function complexIdentity(size: number): ComplexMatrix {
  const identity = complexZeros(size);
  for (let i = 0; i < size; i++) identity.re[i * size + i] = 1;
  return identity;
}

/** A copy of the given entries, row by row. */
export function complexMatrix(rowCount: number, re: ArrayLike<number>, im: ArrayLike<number> = []): ComplexMatrix {
  const matrix = complexZeros(rowCount, re.length / rowCount);
  matrix.re.set(re);
  matrix.im.set(im);
  return matrix;
}

const sizeOf = (a: ComplexMatrix): string => `${a.rowCount}×${a.columnCount}`;

export function squareSize(a: ComplexMatrix): number {
  if (a.rowCount !== a.columnCount) throw new RangeError(`a ${sizeOf(a)} matrix is not square`);
  return a.rowCount;
}

/** A + factor · B. */
export function complexSum(a: ComplexMatrix, factor: number, b: ComplexMatrix): ComplexMatrix {
  if (a.rowCount !== b.rowCount || a.columnCount !== b.columnCount)
    throw new RangeError(`cannot add a ${sizeOf(a)} and a ${sizeOf(b)} matrix`);
  const sum = complexMatrix(a.rowCount, a.re, a.im);
  for (let k = 0; k < sum.re.length; k++) {
    sum.re[k] += factor * b.re[k];
    sum.im[k] += factor * b.im[k];
  }
  return sum;
}

/** The product of the matrices, in the order given. */
export const complexProduct = (first: ComplexMatrix, ...others: readonly ComplexMatrix[]): ComplexMatrix =>
  others.reduce(times, first);

function times(a: ComplexMatrix, b: ComplexMatrix): ComplexMatrix {
  if (a.columnCount !== b.rowCount) throw new RangeError(`cannot multiply a ${sizeOf(a)} by a ${sizeOf(b)} matrix`);
  const inner = a.columnCount;
  const { columnCount: width, re: bRe, im: bIm } = b;
  const product = complexZeros(a.rowCount, width);
  const { re, im } = product;
  for (let i = 0; i < a.rowCount; i++) {
    for (let k = 0; k < inner; k++) {
      const x = a.re[i * inner + k];
      const y = a.im[i * inner + k];
      if (x === 0 && y === 0) continue;
      for (let j = 0, to = i * width, from = k * width; j < width; j++, to++, from++) {
        re[to] += x * bRe[from] - y * bIm[from];
        im[to] += x * bIm[from] + y * bRe[from];
      }
    }
  }
  return product;
}

export function complexPower(a: ComplexMatrix, exponent: number): ComplexMatrix {
  let power = exponent === 0 ? complexIdentity(squareSize(a)) : a;
  for (let k = 1; k < exponent; k++) power = times(power, a);
  return power;
}

/** The conjugate transpose. */
export function adjoint({ rowCount, columnCount, re, im }: ComplexMatrix): ComplexMatrix {
  const result = complexZeros(columnCount, rowCount);
  for (let i = 0; i < rowCount; i++) {
    for (let j = 0; j < columnCount; j++) {
      result.re[j * rowCount + i] = re[i * columnCount + j];
      result.im[j * rowCount + i] = -im[i * columnCount + j];
    }
  }
  return result;
}

/** Gauss-Jordan elimination with row pivoting. */
export function complexInverse(a: ComplexMatrix): ComplexMatrix {
  const n = squareSize(a);
  const inverse = complexMatrix(n, a.re, a.im);
  const { re, im } = inverse;
  const size = (at: number): number => Math.abs(re[at]) + Math.abs(im[at]);
  const exchange = (first: number, second: number, stride: number): void => {
    for (let j = 0; first !== second && j < n; j++) {
      swap(re, first + j * stride, second + j * stride);
      swap(im, first + j * stride, second + j * stride);
    }
  };
  const pivots: number[] = [];
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++) if (size(i * n + k) > size(best * n + k)) best = i;
    pivots.push(best);
    exchange(k * n, best * n, 1);
    const pivot = k * n + k;
    const modulus = Math.hypot(re[pivot], im[pivot]);
    const [x, y] = [re[pivot] / modulus / modulus, -im[pivot] / modulus / modulus];
    if (!Number.isFinite(x + y)) throw new Breakdown("a complex matrix is singular");
    re[pivot] = 1;
    im[pivot] = 0;
    for (let at = k * n; at < (k + 1) * n; at++) {
      const real = re[at];
      re[at] = x * real - y * im[at];
      im[at] = x * im[at] + y * real;
    }
    for (let i = 0; i < n; i++) if (i !== k) eliminate(inverse, i, k);
  }
  for (let k = n - 1; k >= 0; k--) exchange(k, pivots[k], n);
  return inverse;
}

function eliminate({ rowCount: n, re, im }: ComplexMatrix, row: number, pivot: number): void {
  const x = re[row * n + pivot];
  const y = im[row * n + pivot];
  if (x === 0 && y === 0) return;
  re[row * n + pivot] = im[row * n + pivot] = 0;
  for (let j = 0, to = row * n, from = pivot * n; j < n; j++, to++, from++) {
    re[to] -= x * re[from] - y * im[from];
    im[to] -= x * im[from] + y * re[from];
  }
}
