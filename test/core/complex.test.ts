import { expect } from "chai";
import fc from "fast-check";
import {
  adjoint,
  complexIdentity,
  complexInverse,
  complexMatrix,
  complexPower,
  complexProduct,
  complexSum,
  complexZeros,
} from "../../kernels/core/linear/complex.js";
import { eigenvalues, spectralNorm, spectralRadius } from "../../kernels/core/linear/complex-eigenvalues.js";
import { seededRandom } from "../../kernels/core/random.js";
import { seeded } from "../support/environment.js";

function filled(n, entry) {
  const entries = Array.from({ length: n * n }, (_, k) => entry(Math.floor(k / n), k % n));
  return complexMatrix(
    n,
    entries.map(([x]) => x),
    entries.map(([, y = 0]) => y),
  );
}

function random(n, seed) {
  const next = seededRandom(seed);
  return filled(n, () => [next() - 0.5, next() - 0.5]);
}

/** A similar matrix with no zeros left: Q A Q for a Householder reflection Q. */
function disguised(a, seed) {
  const { re, im } = random(a.rowCount, seed);
  const v = complexMatrix(a.rowCount, re.slice(0, a.rowCount), im.slice(0, a.rowCount));
  const beta = 2 / complexProduct(adjoint(v), v).re[0];
  const q = complexSum(complexIdentity(a.rowCount), -beta, complexProduct(v, adjoint(v)));
  return complexProduct(q, a, q);
}

function expectSpectrum(a, expected, tolerance) {
  const { re, im } = eigenvalues(a);
  const left = Array.from(re, (x, k) => [x, im[k]]);
  expect(left).to.have.length(expected.length);
  for (const [x, y] of expected) {
    const distances = left.map(([u, v]) => Math.hypot(u - x, v - y));
    expect(Math.min(...distances)).to.be.below(tolerance);
    left.splice(distances.indexOf(Math.min(...distances)), 1);
  }
}

const sizes = fc.integer({ min: 1, max: 12 });
const rootsOfUnity = (n) =>
  Array.from({ length: n }, (_, k) => [Math.cos, Math.sin].map((f) => f((2 * Math.PI * k) / n)));

describe("complex matrices", () => {
  it("multiplies the Pauli matrices to i times the identity", () => {
    const [x, y, z] = [
      [[0, 1, 1, 0]],
      [
        [0, 0, 0, 0],
        [0, -1, 1, 0],
      ],
      [[1, 0, 0, -1]],
    ].map(([re, im]) => complexMatrix(2, re, im));
    expect(complexProduct(x, y, z)).to.deep.equal(complexMatrix(2, [0, 0, 0, 0], [1, 0, 0, 1]));
  });

  it("inverts", () => {
    fc.assert(
      fc.property(sizes, fc.nat(), (n, seed) => {
        const a = random(n, seed);
        const miss = complexSum(complexProduct(a, complexInverse(a)), -1, complexIdentity(n));
        expect(spectralNorm(miss)).to.be.below(1e-11);
      }),
      seeded,
    );
  });

  it("refuses singular, misshapen and non-finite matrices", () => {
    expect(() => complexInverse(complexMatrix(2, [1, 2, 2, 4]))).to.throw("singular");
    expect(() => complexProduct(complexZeros(2, 3), complexZeros(2, 3))).to.throw("2×3");
    expect(() => eigenvalues(complexZeros(2, 3))).to.throw("not square");
    expect(() => spectralRadius(complexMatrix(2, [1, Number.NaN, 0, 1]))).to.throw("not finite");
  });
});

describe("complex eigenvalues", () => {
  it("finds the diagonal of a disguised triangular matrix", () => {
    fc.assert(
      fc.property(sizes, fc.nat(), (n, seed) => {
        const { re, im } = random(n, seed);
        const diagonal = rootsOfUnity(n);
        const a = filled(n, (i, j) => (i === j ? diagonal[i] : i < j ? [re[i * n + j], im[i * n + j]] : [0]));
        expectSpectrum(disguised(a, seed + 1), diagonal, 1e-12);
      }),
      seeded,
    );
  });

  it("gives Σλ² = trace A² for matrices of 0 and ±1, which are often defective", () => {
    const entries = fc.array(fc.constantFrom(0, 0, 0, 0, 1, -1), { minLength: 64, maxLength: 64 });
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 8 }), entries, (n, list) => {
        const a = complexMatrix(n, list.slice(0, n * n));
        const { re, im } = eigenvalues(a);
        const trace = complexPower(a, 2).re.reduce((sum, x, k) => (k % (n + 1) === 0 ? sum + x : sum), 0);
        expect(re.reduce((sum, x, k) => sum + x * x - im[k] ** 2, 0)).to.be.closeTo(trace, 1e-11);
      }),
      { ...seeded, numRuns: 2000 },
    );
  });

  it("finds the roots of unity in a cyclic shift, on which the usual shift stalls", () => {
    for (const n of [2, 3, 4, 16])
      expectSpectrum(
        filled(n, (i, j) => [Number(i === (j + 1) % n)]),
        rootsOfUnity(n),
        1e-13,
      );
  });

  it("finds a nilpotent matrix's radius to the m-th root of round-off", () => {
    expect(spectralRadius(complexZeros(5))).to.equal(0);
    for (const m of [2, 3, 8, 40]) {
      const jordan = filled(m, (i, j) => [Number(j === i + 1)]);
      expect(spectralRadius(jordan)).to.equal(0);
      for (const a of [adjoint(jordan), disguised(jordan, m)]) expect(spectralRadius(a)).to.be.below(1e-14 ** (1 / m));
    }
  });

  it("is not upset by bad scaling", () => {
    const { re, im } = disguised(
      filled(6, (i, j) => (i === j ? rootsOfUnity(6)[i] : [0])),
      1,
    );
    const graded = filled(6, (i, j) => [re, im].map((part) => part[6 * i + j] * 1e6 ** (i - j)));
    expectSpectrum(graded, rootsOfUnity(6), 1e-12);
    for (const size of [1e-200, 1e200]) {
      const scaled = complexSum(complexZeros(6), size, complexMatrix(6, re, im));
      expect(spectralRadius(scaled) / size).to.be.closeTo(1, 1e-13);
      expect(spectralNorm(scaled) / size).to.be.closeTo(1, 1e-13);
    }
  });

  it("finds the 320 eigenvalues of a disguised tridiagonal Toeplitz matrix", () => {
    const n = 320;
    const a = filled(n, (i, j) => (i === j ? [2] : [0, Number(Math.abs(i - j) === 1)]));
    const exact = Array.from({ length: n }, (_, k) => [2, 2 * Math.cos(((k + 1) * Math.PI) / (n + 1))]);
    expectSpectrum(disguised(a, 3), exact, 1e-12);
  });

  it("gives the shear [1 i; 0 1] the golden ratio as its norm, and a row its length", () => {
    expect(spectralNorm(complexMatrix(2, [1, 0, 0, 1], [0, 1, 0, 0]))).to.be.closeTo((1 + Math.sqrt(5)) / 2, 1e-14);
    expect(spectralNorm(complexMatrix(1, [3, 0], [0, 4]))).to.be.closeTo(5, 1e-14);
  });
});
