// Cheap estimates of a spectral radius and a norm, for choosing which of many matrices deserve all their eigenvalues.
import { seededRandom } from "../random.js";
import { adjoint, type ComplexMatrix, complexMatrix, complexZeros } from "./complex.js";
import { spectralRadius } from "./complex-eigenvalues.js";
import { addScaled, dot, euclideanNorm } from "./dense.js";

const STEPS = 24;

function applied({ rowCount: n, re, im }: ComplexMatrix, x: ComplexMatrix): ComplexMatrix {
  const y = complexZeros(n, 1);
  for (let i = 0, at = 0; i < n; i++) {
    let real = 0;
    let imaginary = 0;
    for (let j = 0; j < n; j++, at++) {
      real += re[at] * x.re[j] - im[at] * x.im[j];
      imaginary += re[at] * x.im[j] + im[at] * x.re[j];
    }
    y.re[i] = real;
    y.im[i] = imaginary;
  }
  return y;
}

/** The largest Ritz value of the product of square matrices, listed in the order in which they act. */
function largestRitzValue(factors: readonly ComplexMatrix[]): number {
  const [{ rowCount: n }] = factors;
  const steps = Math.min(STEPS, n);
  const random = seededRandom(1);
  const hessenberg = complexZeros(steps);
  const basis: ComplexMatrix[] = [];
  let next = complexMatrix(
    n,
    ...([0, 1].map(() => Array.from({ length: n }, () => random() - 0.5)) as [number[], number[]]),
  );
  for (let k = 0; k < steps; k++) {
    const length = Math.hypot(euclideanNorm(next.re), euclideanNorm(next.im));
    if (k > 0 && length <= 1e-12 * euclideanNorm(hessenberg.re)) break;
    if (k > 0) hessenberg.re[k * steps + k - 1] = length;
    basis.push(
      complexMatrix(
        n,
        next.re.map((x) => x / length),
        next.im.map((x) => x / length),
      ),
    );
    next = factors.reduce((x, factor) => applied(factor, x), basis[k]);
    // Twice, or a fast-falling spectrum would cost the basis its orthogonality.
    for (const j of [...basis.keys(), ...basis.keys()]) {
      const { re, im } = basis[j];
      const [x, y] = [dot(re, next.re) + dot(im, next.im), dot(re, next.im) - dot(im, next.re)];
      hessenberg.re[j * steps + k] += x;
      hessenberg.im[j * steps + k] += y;
      addScaled(next.re, -x, re);
      addScaled(next.re, y, im);
      addScaled(next.im, -x, im);
      addScaled(next.im, -y, re);
    }
  }
  return spectralRadius(hessenberg);
}

export const estimateRadius = (a: ComplexMatrix): number => largestRitzValue([a]);
export const estimateNorm = (a: ComplexMatrix): number => Math.sqrt(largestRitzValue([a, adjoint(a)]));
