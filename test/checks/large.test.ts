// The quick paths for very large meshes give what the general ones do.
import { expect } from "chai";
import fc from "fast-check";
import { errorNorms } from "../../harness/measure/norms.js";
import { truthOfFormula, truthOfFunction } from "../../harness/measure/truth.js";
import { compilePointBatch } from "../../kernels/core/formula/compile.js";
import { Scope } from "../../kernels/core/formula/scope.js";
import { seeded } from "../support/environment.js";

describe("a very large mesh", () => {
  it("has the sines and cosines of Math", () => {
    const angles = fc.oneof(
      fc.double(),
      fc.integer({ min: -2e9, max: 2e9 }).map((k) => k / 1e4),
      fc.integer({ min: -7e8, max: 7e8 }).map((k) => k / 1e5),
      fc.integer({ min: -99, max: 99 }).map((k) => (k * Math.PI) / 4),
    );
    const both = compilePointBatch(["sin(x)", "cos(x)"].map((text) => new Scope().parseScalar(text)));
    const out = new Float64Array(2);
    const property = fc.property(angles, (angle) => {
      both(out, Float64Array.of(angle, 0, 0), 0);
      if (!Number.isFinite(angle)) expect([...out]).to.deep.equal([NaN, NaN]);
      else expect(Math.max(Math.abs(out[0] - Math.sin(angle)), Math.abs(out[1] - Math.cos(angle)))).to.be.below(3e-16);
    });
    fc.assert(property, { ...seeded, numRuns: 5000 });
  });

  it("sums a series with many angles", () => {
    const terms = Array.from({ length: 20 }, (_, k) => `cos(${k + 1}*x)`);
    const out = new Float64Array(1);
    compilePointBatch([new Scope().parseScalar(terms.join("+"))])(out, Float64Array.of(0.7, 0, 0), 0);
    expect(out[0]).to.be.closeTo(Math.sin(20.5 * 0.7) / (2 * Math.sin(0.35)) - 0.5, 1e-13);
  });

  it("has the norms of the error on its triangles, and NaN where the truth has", () => {
    const n = 230;
    const points = new Float64Array(3 * (n + 1) ** 2).map(
      (_, k) => [((k / 3) % (n + 1)) / n, Math.floor(k / 3 / (n + 1)) / n, 0][k % 3],
    );
    const nodes = new Int32Array(6 * n * n).map(
      (_, k) => Math.floor(k / 6) + Math.floor(k / 6 / n) + [0, 1, n + 1, 1, n + 2, n + 1][k % 6],
    );
    const blocks = [{ shape: "triangle", degree: 1, nodes, rows: new Int32Array(2 * n * n).map((_, k) => k) }];
    const field = {
      points,
      blocks,
      arrays: { u: { location: "point", components: 1, data: points.filter((_, k) => k % 3 === 0) } },
    };
    const normsOf = (truth, options) => errorNorms(field, "u", truth, { economise: true, ...options }).error;
    const formula = (text) => truthOfFormula(new Scope().parse(text));
    const right = { L1: 2 / Math.PI, L2: Math.SQRT1_2, Linf: 1, H1semi: Math.PI * Math.SQRT1_2 };
    for (const truth of [formula("x + sin(pi*y)"), truthOfFunction((x, y) => x + Math.sin(Math.PI * y), true)])
      for (const [norm, value] of Object.entries(right)) expect(normsOf(truth)[norm], norm).to.be.closeTo(value, 1e-8);
    expect(normsOf(formula("x + 3"), { upToConstant: true }).L2).to.be.below(1e-10);
    expect(normsOf(formula("sqrt(x - 0.5)")).Linf).to.be.NaN;
  });
});
