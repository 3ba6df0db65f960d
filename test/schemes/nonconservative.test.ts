import { expect } from "chai";
import fc from "fast-check";
import { EigenvalueDecomposition } from "ml-matrix";
import { jacobian } from "../../kernels/core/dg/law.js";
import { pathOf } from "../../kernels/core/dg/path.js";
import { ONE, variable, ZERO } from "../../kernels/core/formula/expression.js";
import { shallowWaterOverBed } from "../../kernels/physics/shallow-water.js";
import { twoFluid } from "../../kernels/schemes/nonconservative/two-fluid.js";
import { seeded } from "../support/environment.js";

const between = (min, max) => fc.integer({ min: 1000 * min, max: 1000 * max }).map((k) => k / 1000);

describe("nonconservative", () => {
  const system = twoFluid({ gravity: 1, density: 0.5, earthPressure: 1 });
  const evaluate = (formulas, state) => {
    const out = new Float64Array(formulas.length);
    system.cellKernel(formulas)(out, state);
    return out;
  };
  const extremes = (state) =>
    evaluate(
      ["waveLeast", "waveLargest"].map((name) => system.quantity(name)),
      state,
    );

  it("takes the two-fluid wave speeds from the eigenvalues of ∂F/∂U + G, hyperbolic or not", () => {
    const columns = [0, 1, 2, 3].map((c) =>
      system.productAlong(
        system.state.map(variable),
        system.state.map((_, k) => (k === c ? ONE : ZERO)),
        [ONE],
      ),
    );
    const byFlux = jacobian(system.flux.flat(), system.state);
    fc.assert(
      fc.property(between(0.2, 2), between(0.2, 2), between(-3, 3), between(-3, 3), (fluid, solid, v, u) => {
        const state = [fluid, solid, solid * v, fluid * u, 0];
        const [flux, products] = [evaluate(byFlux, state), columns.map((column) => evaluate(column, state))];
        const matrix = [0, 1, 2, 3].map((i) => products.map((column, j) => flux[5 * i + j] + column[i]));
        const { realEigenvalues } = new EigenvalueDecomposition(matrix);
        expect(extremes(state)[0]).to.be.closeTo(Math.min(...realEigenvalues), 1e-6);
        expect(extremes(state)[1]).to.be.closeTo(Math.max(...realEigenvalues), 1e-6);
      }),
      seeded,
    );
    expect(Array.from(extremes([1, 0.6, 2, 4, 0]), (speed) => speed.toFixed(3))).to.deep.equal(["2.174", "5.875"]);
  });

  it("measures a step in the bed as g {h} [b] along any parametrisation of the straight line", () => {
    const water = shallowWaterOverBed(1, 3);
    const out = new Float64Array(3);
    water.faceKernel(water.pathIntegral(pathOf((tau) => [tau ** 2, 2 * tau])))(out, [0, 1, 5], [0.5, 2, 7], [-1]);
    expect(out[2]).to.be.closeTo(-3 * 1.5 * 0.5, 1e-14);
  });
});
