import { expect } from "chai";
import fc from "fast-check";
import { faceTerms } from "../../kernels/core/dg/ncp.js";
import { evaluateConstant } from "../../kernels/core/formula/compile.js";
import { number } from "../../kernels/core/formula/expression.js";
import { inverseOf } from "../../kernels/core/formula/inverse.js";
import { incompressibleFluid, vanDerWaals } from "../../kernels/physics/fluids.js";
import { hllcFlux } from "../../kernels/physics/hllc.js";
import { EulerSystem } from "../../kernels/schemes/general-fluid-euler/variables.js";
import { seeded } from "../support/environment.js";

const systemOf = (fluid, set, dimension = 1) =>
  new EulerSystem({ fluid, dimension, delta: 1, pressureJump: 0, extraSpeed: 0 }, set);
const gas = (a, b) => vanDerWaals({ R: 1, cv: 2.5, a, b });
const run = (kernel, size, ...inputs) => {
  const out = new Float64Array(size);
  kernel(out, ...inputs);
  return [...out];
};
const between = (min, max) => fc.integer({ min: 0, max: 1000 }).map((k) => min + ((max - min) * k) / 1000);
const near = (a, b, tolerance) => a.every((entry, k) => Math.abs(entry - b[k]) <= tolerance * (1 + Math.abs(b[k])));

describe("general fluids", () => {
  for (const [a, b] of [
    [0, 0],
    [0, 0.8],
    [0.3, 0.2],
    [0.3, 0],
  ]) {
    it(`returns from each set of variables, with a = ${a} and b = ${b}`, () => {
      const conserved = systemOf(gas(a, b), "conserved");
      for (const set of ["pressure", "entropy"]) {
        const [there, back] = [conserved.conversionTo(set), systemOf(gas(a, b), set).conversionTo("conserved")];
        const returns = (rho, u, T) => {
          const U = [rho, rho * u, rho * (2.5 * T - a * rho + (u * u) / 2)];
          return near(run(back, 3, run(there, 3, U)), U, 1e-11);
        };
        fc.assert(fc.property(between(0.01, 1), between(-2, 2), between(1, 5), returns), seeded);
      }
    });
  }

  it("has the covolume gas's speed of sound", () => {
    const system = systemOf(gas(0, 0.8), "conserved");
    const [soundSquared] = run(system.cellKernel([system.quantity("soundSquared")]), 1, [1, 0, 0.5]);
    expect(soundSquared).to.be.closeTo(1.4 / 0.2, 1e-13);
  });

  it("refuses conserved variables for an incompressible fluid", () => {
    expect(() => systemOf(incompressibleFluid(1, 1), "conserved")).to.throw(/pressure or entropy/);
  });

  it("keeps a contact exactly under HLLC, and is upwind in supersonic flow", () => {
    const system = systemOf(gas(0, 0.2), "pressure");
    const flux = system.faceKernel(faceTerms(system, hllcFlux(1), false).left);
    expect(near(run(flux, 3, [2, 0, 1], [2, 0, 5], [1]), [0, 2, 0], 1e-14)).to.equal(true);
    const exact = run(system.cellKernel(system.flux.map(([entry]) => entry)), 3, [1, 9, 1]);
    expect(near(run(flux, 3, [1, 9, 1], [2, 8, 1.5], [1]), exact, 1e-14)).to.equal(true);
  });

  it("inverts a matrix of formulas", () => {
    const inverse = inverseOf([2, 1, 5, 3].map(number), 2).map(evaluateConstant);
    expect(near(inverse, [3, -1, -5, 2], 1e-14)).to.equal(true);
  });
});
