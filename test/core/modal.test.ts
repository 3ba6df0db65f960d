import { expect } from "chai";
import fc from "fast-check";
import { errorNorms } from "../../harness/measure/norms.js";
import { fieldStatistic } from "../../harness/measure/statistics.js";
import { truthOfFunction } from "../../harness/measure/truth.js";
import { modalBasis } from "../../kernels/core/cells/basis.js";
import { Detector } from "../../kernels/core/dg/modal/detector.js";
import { fieldOf, projectState } from "../../kernels/core/dg/modal/functions.js";
import { ModalOperator } from "../../kernels/core/dg/modal/operator.js";
import { extrapolate, SlabSolver } from "../../kernels/core/dg/modal/slab-solver.js";
import { rateOf } from "../../kernels/core/dg/modal/steps.js";
import { ncpFlux } from "../../kernels/core/dg/ncp.js";
import { System } from "../../kernels/core/dg/system.js";
import { maxNorm } from "../../kernels/core/linear/dense.js";
import { Newton, neighbourhoods } from "../../kernels/core/linear/newton.js";
import { boxMesh } from "../../kernels/core/mesh/box.js";
import { moveMesh } from "../../kernels/core/mesh/mesh.js";
import { seededRandom } from "../../kernels/core/random.js";
import { RungeKutta, SSP_RK3 } from "../../kernels/core/time/runge-kutta.js";
import { GRAVITY_WAVES, shallowWaterOverBed } from "../../kernels/physics/shallow-water.js";
import { seeded } from "../support/environment.js";

const TAU = 2 * Math.PI;
const bilinear = (shape) => modalBasis(shape, 1, shape === "triangle" ? "P" : "Q");
const periodic = (cells, more = {}) => boxMesh({ cells, periodic: cells.map(() => true), distortion: 0.3, ...more });
const shaken = (mesh, t) =>
  moveMesh(mesh, (...x) =>
    x.map((s) => s + 0.04 * Math.sin(TAU * t) * Math.sin(TAU * s) * Math.cos(TAU * (x[0] + x[1]))),
  ).points;
const residualOf = (operator, u) => {
  const out = new Float64Array(u.length);
  operator.residual(out, u);
  return out;
};
const water = (mesh, more = {}) =>
  new ModalOperator({
    system: shallowWaterOverBed(mesh.dimension, 2),
    flux: ncpFlux(GRAVITY_WAVES),
    mesh,
    basisOf: bilinear,
    ...more,
  });

/** u_t + (1, 1/2)·∇u = 0, with half of it as a flux and half as a product, in the unknown w = log u. */
function advection(mesh, more) {
  const a = [1, 0.5].slice(0, mesh.dimension);
  const logarithmic = more.time !== undefined;
  const system = new System({
    dimension: mesh.dimension,
    variables: [logarithmic ? "w" : "u"],
    define: { a, ...(logarithmic && { u: "exp(w)" }) },
    conserved: ["u"],
    flux: ["0.5*a*u"],
    products: ["0.5*dot(a, grad_u)"],
    speed: 1.2,
  });
  return new ModalOperator({
    system,
    flux: ncpFlux({ slowest: -1.5, fastest: 1.5 }),
    mesh,
    basisOf: bilinear,
    ...more,
  });
}
const wave = (x, y, _z, t) => 0.2 * Math.sin(TAU * (x + y - 1.5 * t));
const errorOf = (field, name, f) => errorNorms(field, name, truthOfFunction(f, false)).error.L2;

describe("the modal DG operator", () => {
  it("keeps water at rest over any broken bed, on mixed cells", () => {
    const operator = water(periodic([3, 3], { pattern: "mixed" }));
    fc.assert(
      fc.property(fc.nat(), (seed) => {
        const random = seededRandom(seed);
        const u = new Float64Array(operator.size);
        for (const [cell, { size }] of operator.geometry.space.bases.entries()) {
          for (let m = 0; m < size; m++) {
            u[16 * cell + m] = 0.2 * random();
            u[16 * cell + 4 + m] = (m === 0 ? 2 : 0) - u[16 * cell + m];
          }
        }
        const out = residualOf(operator, u);
        // The flux smears the bed, and the depth follows it.
        const moved = out.map((entry, i) => (i % 16 < 4 ? entry + out[i + 4] : i % 16 < 8 ? 0 : entry));
        expect(maxNorm(moved)).to.be.below(1e-13);
      }),
      seeded,
    );
  });

  for (const speed of [0.3, 4, -4]) {
    it(`keeps a uniform flow of speed ${speed} on a moving mesh`, () => {
      const mesh = periodic([5, 3], { pattern: "mixed" });
      const operator = water(mesh, { time: [4], moves: true });
      const u = projectState(operator, { b: () => 0.1, h: () => 1, hu: () => speed, hv: () => speed / 2 });
      operator.beginSlab(u, 0, 0.1, shaken(mesh, 0.1));
      expect(maxNorm(residualOf(operator, u))).to.be.below(1e-13);
    });
  }

  it("is of second order in space alone", () => {
    const [coarse, fine] = [12, 24].map((n) => {
      const operator = advection(periodic([n, n], { pattern: "mixed" }), {});
      const u = projectState(operator, { u: wave });
      const stepper = new RungeKutta(SSP_RK3, rateOf(operator), u.length);
      for (let k = 0; k < 2 * n; k++) stepper.step(u, (k * 0.05) / n, 0.05 / n);
      return errorOf(fieldOf(operator, u, 0.1), "u", wave);
    });
    expect(Math.log2(coarse / fine)).to.be.within(1.85, 2.3);
  });

  for (const [name, dimension, degree, time] of [
    ["bilinear", 2, 1, [4]],
    ["P2 on a line", 1, 2, [2, 1]],
  ]) {
    it(`has its order on moving slabs, in unknowns that are not conserved: ${name}`, () => {
      const exact = dimension === 1 ? (x, _y, z, t) => wave(x, t / 2, z, t) : wave;
      const [coarse, fine] = (dimension === 1 ? [32, 64] : [12, 24]).map((n) => {
        const mesh = periodic(Array(dimension).fill(n));
        const operator = advection(mesh, { time, moves: true, basisOf: (shape) => modalBasis(shape, degree, "Q") });
        const u = projectState(operator, { w: exact });
        const solver = new SlabSolver(operator, { cfl: 0.4, tolerance: 1e-9, maxIterations: 5000 });
        for (let k = 0, dt = 0.5 / n; k < n / 2; k++) {
          operator.beginSlab(u, k * dt, dt, shaken(mesh, (k + 1) * dt));
          extrapolate(operator, u);
          solver.solve(u);
        }
        return errorOf(fieldOf(operator, u, 0.25), "w", exact);
      });
      expect(Math.log2(coarse / fine)).to.be.within(degree + 0.8, degree + 1.4);
    });
  }

  it("conserves mass on a moving mesh, and Newton's method finds what pseudo-time does", () => {
    const mesh = periodic([5, 5]);
    const operator = water(mesh, { time: [4], moves: true });
    const u = projectState(operator, { h: (x, y) => 1 + wave(x, y, 0, 0), hu: () => 0.3 });
    const mass = fieldStatistic(fieldOf(operator, u), "h", "integral");
    operator.beginSlab(u, 0, 0.1, shaken(mesh, 0.1));
    const guesses = [u.slice(), u.slice()];
    new SlabSolver(operator, { cfl: 0.8, tolerance: 1e-13, maxIterations: 5000 }).solve(u);
    expect(fieldStatistic(fieldOf(operator, u), "h", "integral")).to.be.closeTo(mass, 1e-12);
    for (const [k, linear] of ["lu", "ilu"].entries()) {
      const options = { tolerance: 1e-13, maxIterations: 30, linear };
      new Newton((out, v) => operator.residual(out, v), neighbourhoods(mesh), operator.layout.block, options).solve(
        guesses[k],
      );
      expect(maxNorm(guesses[k].map((entry, i) => entry - u[i]))).to.be.below(1e-10);
    }
  });

  it("balances the boundary flux with the forcing, and names a negative depth", () => {
    const operator = water(boxMesh({ cells: [7] }), {
      forcing: [undefined, (x, _y, _z, t) => x * t],
      boundary:
        () =>
        (ghost, _inner, { x }) =>
          ghost.set([0, 1, x[0]]),
    });
    const u = projectState(operator, { h: () => 1, hu: (x) => x });
    operator.setTime(3);
    const sum = residualOf(operator, u).reduce((all, entry, i) => all + (i % 6 === 2 ? entry : 0), 0);
    expect(operator.outflow(1)).to.be.closeTo(1, 1e-13);
    expect(sum).to.be.closeTo(1 - 3 / 2, 1e-13);
    u[6 * 2 + 3] = 2;
    expect(() => residualOf(operator, u)).to.throw(/the depth is -1.00 at t = 3 in cell 2/);
  });

  it("marks the cells at a jump, and no others", () => {
    const operator = water(boxMesh({ cells: [40] }), { boundary: () => () => {} });
    const marks = new Float64Array(40);
    new Detector(operator).measure(marks, projectState(operator, { h: (x) => 1 + x * x + Number(x > 0.5) }), ["h"]);
    expect([...marks.keys()].filter((cell) => marks[cell] > 1)).to.deep.equal([19, 20]);
  });
});
