import { expect } from "chai";
import fc from "fast-check";
import { modalBasis } from "../../kernels/core/cells/basis.js";
import { projectState } from "../../kernels/core/dg/modal/functions.js";
import { givenState } from "../../kernels/core/dg/modal/ghosts.js";
import { ModalOperator } from "../../kernels/core/dg/modal/operator.js";
import { Planes } from "../../kernels/core/dg/modal/planes.js";
import { boxMesh } from "../../kernels/core/mesh/box.js";
import { dragExponent, grainsOf } from "../../kernels/schemes/two-phase/closures.js";
import { fluxOf, PAPER_SPEEDS, TwoPhase } from "../../kernels/schemes/two-phase/model.js";
import { Moments } from "../../kernels/schemes/two-phase/moments.js";
import { WenoLimiter } from "../../kernels/schemes/two-phase/weno.js";

const SEEDED = { seed: 1, numRuns: 20 };

function operatorOn(box) {
  const ones = ["epsilon", "rho", "fallSpeed", "exponent", "creep", "k", "g3"].map((name) => [name, 1]);
  const zeros = ["turbulence", "coulomb", "phi12", "phi21", "g1"].map((name) => [name, 0]);
  const constants = Object.fromEntries([...ones, ...zeros]);
  const system = new TwoPhase({ dimension: 2, constants, bed: "flat", misprint: "none" });
  return new ModalOperator({
    system,
    flux: fluxOf(system, PAPER_SPEEDS),
    mesh: boxMesh(box),
    basisOf: (shape) => modalBasis(shape, 1, "P"),
    boundary: () => givenState([]),
  });
}

describe("two-phase", () => {
  it("gives Rankine's earth pressures on a smooth bed", () => {
    const { active, passive } = grainsOf(30, 0);
    expect(active).to.be.closeTo(1 / 3, 1e-14);
    expect(passive).to.be.closeTo(3, 1e-14);
    expect(() => grainsOf(20, 25)).to.throw("exceeds the internal one");
  });

  it("takes the drag's exponent from the right range of Reynolds numbers", () => {
    for (const [reynolds, exponent] of [
      [0.1, 3.65],
      [0.5, 3.4414],
      [143, 1.70911],
      [1000, 1.39],
    ])
      expect(dragExponent(reynolds)).to.be.closeTo(exponent, 1e-4);
  });

  it("recovers the primitive unknowns from their moments, on mixed cells", () => {
    const operator = operatorOn({ cells: [2, 2], pattern: "mixed", distortion: 0.5 });
    const moments = new Moments(operator);
    const noise = fc.array(fc.double({ min: -0.05, max: 0.05, noNaN: true }), {
      minLength: operator.size,
      maxLength: operator.size,
    });
    const recovers = (changes) => {
      const u = projectState(operator, { h: () => 1, alpha: () => 0.4, v_x: () => 1 }).map(
        (own, i) => own + changes[i],
      );
      const [state, back] = [0, 1].map(() => new Float64Array(u.length));
      for (const cell of operator.layout.mesh.cells.keys()) moments.integrate(state, u, cell);
      moments.recover(back, state);
      return back.every((own, i) => Math.abs(own - u[i]) < 1e-13);
    };
    fc.assert(fc.property(noise, recovers), SEEDED);
  });

  it("blends the planes with the weights (15)", () => {
    // Of x² in the middle cell, the own slope is 1 and the Lagrange ones 2/3 and 4/3, twice each; the Hermite ones are
    // 1/3, 5/3 and twice 1.
    const operator = operatorOn({ cells: [3, 3] });
    const planes = new Planes(operator);
    const lagrange = [1, 2 / 3, 2 / 3, 4 / 3, 4 / 3];
    for (const [hermite, gamma, slopes] of [
      [false, 1, lagrange],
      [true, 3, [...lagrange, 1 / 3, 5 / 3, 1, 1]],
    ]) {
      const u = projectState(operator, { h: (x) => x * x });
      new WenoLimiter(operator, planes, { gamma, hermite }).apply(u, 0, [4]);
      const sum = (power) => slopes.reduce((total, slope) => total + slope ** power, 0);
      expect(planes.slope(u, 4 * operator.layout.block, 4, 0)).to.be.closeTo(sum(1 - gamma) / sum(-gamma), 1e-10);
      expect(planes.mean(u, 4 * operator.layout.block, 4)).to.be.closeTo(7 / 27, 1e-14);
    }
  });
});
