import { expect } from "chai";
import fc from "fast-check";
import { conjugateGradients } from "../../kernels/core/linear/conjugate-gradients.js";
import { invertDense, maxNorm } from "../../kernels/core/linear/dense.js";
import { multiply, SparseBuilder } from "../../kernels/core/linear/sparse.js";
import { solveSparse } from "../../kernels/core/linear/sparse-lu.js";
import { seededRandom } from "../../kernels/core/random.js";
import { seeded } from "../support/environment.js";

function chain(size, { held }) {
  const builder = new SparseBuilder(size);
  const random = seededRandom(size);
  for (let i = 0; i + 1 < size; i++) {
    const stiffness = 0.5 + random();
    builder.addBlock([i, i + 1], [i, i + 1], Float64Array.of(stiffness, -stiffness, -stiffness, stiffness));
  }
  if (held) builder.add(0, 0, 1);
  return builder.build();
}

function errorOf(matrix, solve) {
  const x = new Float64Array(matrix.rowCount).map((_, i) => Math.sin(i));
  const b = new Float64Array(x.length);
  multiply(b, matrix, x);
  return maxNorm(solve(matrix, b).map((entry, i) => entry - x[i]));
}

describe("linear solvers", () => {
  it("inverts a matrix with a zero diagonal", () => {
    const a = Float64Array.of(0, 2, 0, 0, 0, 4, 8, 0, 0);
    invertDense(a, 3);
    expect(Array.from(a, (entry) => entry + 0)).to.deep.equal([0, 0, 0.125, 0.5, 0, 0, 0, 0.25, 0]);
  });

  it("solves sparse systems whose pivots lie anywhere", () => {
    const property = fc.property(fc.integer({ min: 1, max: 250 }), fc.nat(3), fc.nat(), (size, extras, seed) => {
      const random = seededRandom(seed);
      const shuffled = Array.from({ length: size }, (_, i) => [random(), i]).sort(([a], [b]) => a - b);
      const builder = new SparseBuilder(size);
      for (const [row, [, column]] of shuffled.entries()) {
        builder.add(row, column, 4);
        for (let k = 0; k < extras; k++) builder.add(row, Math.floor(random() * size), 2 * random() - 1);
      }
      expect(errorOf(builder.build(), solveSparse)).to.be.below(1e-13);
    });
    fc.assert(property, seeded);
  });

  it("reports a singular matrix, though round-off hides its zero pivot", () => {
    for (const size of [2, 7, 100, 5000]) {
      expect(() => solveSparse(chain(size, { held: false }), new Float64Array(size))).to.throw("singular");
      expect(errorOf(chain(size, { held: true }), solveSparse)).to.be.below(1e-8);
    }
  });

  it("converges by conjugate gradients, and stops on an indefinite matrix", () => {
    const matrix = chain(60, { held: true });
    expect(errorOf(matrix, (a, b) => conjugateGradients(a, b, 1e-13).solution)).to.be.below(1e-9);
    const negated = { ...matrix, values: matrix.values.map((value) => -value) };
    expect(() => conjugateGradients(negated, new Float64Array(60).fill(1), 1e-9)).to.throw("not positive definite");
  });
});
