import { expect } from "chai";
import fc from "fast-check";
import { maxNorm } from "../../kernels/core/linear/dense.js";
import { EnvelopeCholesky } from "../../kernels/core/linear/envelope-cholesky.js";
import { Gmres } from "../../kernels/core/linear/gmres.js";
import { multiply, SparseBuilder } from "../../kernels/core/linear/sparse.js";
import { seededRandom } from "../../kernels/core/random.js";
import { Inputs } from "../../kernels/core/solver.js";
import { gridOf } from "../../kernels/schemes/hamiltonian-water-waves/grid.js";
import solve from "../../kernels/schemes/hamiltonian-water-waves/solver.js";
import { startAt } from "../../kernels/schemes/hamiltonian-water-waves/variants.js";
import { energy } from "../../suites/hamiltonian-water-waves/energy.js";
import { seeded } from "../support/environment.js";

const TANK = { g: 1, gx: 0, depth: 1, length: 2, periodic: false, nx: 8, nz: 4, cells: "mixed", tau: "depth", c: 1 };
const RUN = { end: 0.5, steps: 10, snapshots: 2, tolerance: 1e-12, reverse: false, variant: "corrected", seed: 1 };
const WAVE = { eta: (x) => 0.1 * Math.cos(3 * x), phi: (x) => 0.1 * Math.sin(2 * x) };
const PISTON = { R: (_x, _y, _z, t) => 0.1 * Math.sin(t), Rt: (_x, _y, _z, t) => 0.1 * Math.cos(t) };

const problemWith = (parameters = {}, functions = {}) => ({
  parameters: { ...TANK, ...RUN, ...parameters },
  functions: { ...WAVE, ...functions },
});
const distance = (a, b) => maxNorm(a.map((value, i) => value - b[i]));
const randomVector = (size, random) => new Float64Array(size).map(() => random() - 0.5);

/** Diagonally dominant, with a few entries anywhere. */
function randomMatrix(size, random, symmetric) {
  const builder = new SparseBuilder(size);
  for (let k = 0; k < 2 * size; k++) {
    const [i, j, value] = [Math.floor(size * random()), k % size, random()];
    builder.addBlock([i, j], [i, j], Float64Array.of(1, symmetric ? -value : value, -value, 1.1));
  }
  return builder.build();
}

describe("hamiltonian-water-waves", () => {
  const sizesAndSeeds = [fc.integer({ min: 1, max: 30 }), fc.nat()];

  it("solves any positive definite system by Cholesky's method, in any order", () => {
    const solves = (size, seed) => {
      const random = seededRandom(seed);
      const [matrix, x, b] = [randomMatrix(size, random, true), randomVector(size, random), new Float64Array(size)];
      const order = Int32Array.from(x.keys()).sort((i, j) => x[i] - x[j]);
      const cholesky = new EnvelopeCholesky(matrix, order);
      multiply(b, matrix, x);
      cholesky.factor(matrix);
      cholesky.solve(b, b);
      return distance(b, x) < 1e-10;
    };
    fc.assert(fc.property(...sizesAndSeeds, solves), seeded);
  });

  it("solves an unsymmetric system of n unknowns within n steps of GMRES", () => {
    const solves = (size, seed) => {
      const random = seededRandom(seed);
      const [matrix, x] = [randomMatrix(size, random, false), randomVector(size, random)];
      const [b, found] = [x.slice(), x.slice()];
      multiply(b, matrix, x);
      new Gmres(size, size).solve(found, (out, v) => multiply(out, matrix, v), b, 1e-13);
      return distance(found, x) < 1e-10;
    };
    fc.assert(fc.property(...sizesAndSeeds, solves), seeded);
  });

  it("alternates the diagonals, so that an inner node meets 4 or 8 triangles", () => {
    const { mesh } = gridOf(new Inputs(problemWith({ cells: "triangles" })));
    const meeting = (point) => mesh.cells.filter(({ nodes }) => nodes.includes(point)).length;
    expect([10, 11, 12, 19, 20].map(meeting)).to.deep.equal([8, 4, 8, 4, 8]);
  });

  it("makes the columns as wide as the function spacing asks", () => {
    const { mesh } = gridOf(new Inputs(problemWith({ nx: 20 }, { spacing: (x) => 1 + x })));
    // With dx/di proportional to 1 + x, the places 1 + x form a geometric sequence from 1 to 3.
    for (let i = 0; i <= 20; i++) expect(1 + mesh.points[3 * i]).to.be.closeTo(3 ** (i / 20), 1e-4);
  });

  it("lifts the nodes by the solution of (28), not by stretching", () => {
    const { system } = startAt(new Inputs(problemWith({ nz: 32, cells: "quadrilaterals" }, { eta: () => 0.1 })), 0);
    // Under a level surface, (1 + e^(1 + y)) du/dy is constant.
    const primitive = (y) => y - Math.log(1 + Math.exp(1 + y));
    const share = (primitive(-0.5) - primitive(-1)) / (primitive(0) - primitive(-1));
    expect(system.y[16 * 9]).to.be.closeTo(-0.5 + 0.1 * share, 1e-6);
  });

  it("holds the uniform flow that a piston starts exactly, on any mesh", () => {
    const flow = { ...PISTON, eta: () => 0, phi: (x) => 0.1 * x };
    const { system, a } = startAt(new Inputs(problemWith({ length: 40, nx: 40, perturbation: 0.3 }, flow)), 0);
    system.heightRate(a);
    // The far wall stops the flow, which is felt only within a few depths of it.
    expect(maxNorm(a.subarray(0, 15))).to.be.below(1e-12);
    expect(a.reduce((sum, rate) => sum + rate)).to.be.closeTo(0.1, 1e-12);
  });

  it("gives Newton's method the exact Jacobians of both stages", () => {
    const stepper = startAt(new Inputs(problemWith({ perturbation: 0.3 }, PISTON)), 0.7);
    const direction = randomVector(stepper.a.length, seededRandom(1));
    for (const [state, rate] of [
      [stepper.a, "heightRate"],
      [stepper.b, "momentumRate"],
    ]) {
      const [centre, change] = [state.slice(), state.slice()];
      const [before, after] = [-1e-5, 1e-5, 0].map((side) => {
        const out = state.slice();
        state.set(centre.map((value, i) => value + side * direction[i]));
        stepper.settle();
        stepper.system[rate](out);
        return out;
      });
      stepper.system[`${rate}Change`](change, direction);
      const difference = after.map((value, i) => (value - before[i]) / 2e-5);
      expect(distance(change, difference)).to.be.below(1e-8 * maxNorm(change));
    }
  });

  it("refuses an energy history that is not that of the fields", () => {
    const problem = problemWith({ gx: 0.1 }, PISTON);
    const solution = solve(problem);
    expect(energy({ ...problem, solution }).range).to.be.above(0);
    solution.series.energy.fill(solution.series.energy[0]);
    expect(() => energy({ ...problem, solution })).to.throw("its fields have");
  });

  it("says what is wrong with a tank", () => {
    for (const [parameters, functions, message] of [
      [{ periodic: true }, PISTON, "needs walls"],
      [{ periodic: true, gx: 1 }, {}, '"gx" must be 0'],
      [{}, { spacing: (x) => 1 - x }, '"spacing" must be above 0'],
      [{}, { layers: (_x, y) => y / 2 }, '"layers" must be 0 at y = 0'],
      [{}, { R: () => 2, Rt: () => 0 }, "reached the far wall at t = 0"],
    ])
      expect(() => solve(problemWith(parameters, functions))).to.throw(message);
  });
});
