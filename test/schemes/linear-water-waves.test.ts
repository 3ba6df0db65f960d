import { readFileSync } from "node:fs";
import { expect } from "chai";
import fc from "fast-check";
import { parse } from "yaml";
import { maxNorm } from "../../kernels/core/linear/dense.js";
import { Inputs } from "../../kernels/core/solver.js";
import { project } from "../../kernels/core/space/mass.js";
import { tankOf } from "../../kernels/physics/water-waves/tank.js";
import { nearStepLimit } from "../../kernels/schemes/linear-water-waves/analysis.js";
import { FreeSurface } from "../../kernels/schemes/linear-water-waves/free-surface.js";
import solve from "../../kernels/schemes/linear-water-waves/solver.js";
import { leastDamping, stability } from "../../suites/linear-water-waves/spectra.js";
import { seeded } from "../support/environment.js";

const suite = parse(readFileSync(new URL("../../suites/linear-water-waves/wave-maker.yaml", import.meta.url), "utf8"));
const problemWith = (parameters, functions = {}) => ({
  parameters: { ...suite.parameters, length: 2, nx: 5, nz: 3, flapSpeed: 0, ...parameters },
  functions,
});

function systemWith(parameters, functions) {
  const inputs = new Inputs(problemWith(parameters, functions));
  return new FreeSurface(inputs, tankOf(inputs));
}

const distance = (a, b) => maxNorm(a.map((entry, i) => entry - b[i]));

describe("linear water waves", () => {
  it("finds the exact surface velocity of a harmonic polynomial, on any mesh and in every way", () => {
    const flow = {
      phi0: (x) => x * x,
      wallVelocity_x: (x, y) => 2 * x + 3 * y,
      wallVelocity_y: (x, y) => 3 * x - 2 * y + 1,
    };
    const settings = fc.record({
      seed: fc.nat(1000),
      p: fc.constantFrom(2, 3),
      nx: fc.integer({ min: 2, max: 5 }),
      velocity: fc.constantFrom("recovered", "lifted", "flux"),
      patchFamily: fc.constantFrom("P", "Q"),
      stage: fc.constantFrom("matrix", "solve"),
    });
    const isExact = (parameters) => {
      const system = systemWith(parameters, flow);
      const exact = project(system.spaces.surface, (x) => 3 * x + 1);
      expect(distance(system.velocity(system.initialState(), 0), exact)).to.be.below(1e-7);
    };
    fc.assert(fc.property(settings, isExact), { ...seeded, numRuns: 15 });
  });

  it("damps a parabola at mu times its curvature", () => {
    const system = systemWith({ p: 2, mu: 0.25 }, { zeta0: (x) => x * x + x, endSlope: (x) => 2 * x + 1 });
    const rate = new Float64Array(system.size);
    system.rate(rate, system.initialState(), 0);
    for (const entry of rate.subarray(system.size / 2)) expect(entry).to.be.closeTo(0.5, 1e-10);
  });

  it("lifts the surface by the volume that the flap displaces, with the velocity from the flux", () => {
    const { fields } = solve(problemWith({ velocity: "flux", flapSpeed: 0.1, flapFrequency: 2, end: 1, dt: 0.02 }));
    const { data } = fields.findLast(({ arrays }) => arrays.zeta).arrays.zeta;
    const meanHeight = data.reduce((a, b) => a + b) / data.length;
    expect(2 * meanHeight).to.be.closeTo((0.05 * (1 - Math.cos(2))) / 2, 1e-9);
  });

  it("refuses what it cannot do, and says why", () => {
    expect(() => solve(problemWith({ nz: 1 }))).to.throw(/"nx" and "nz" of at least 2/);
    expect(() => solve(problemWith({ periodic: true, flapSpeed: 1 }))).to.throw(/no wall for a flap/);
    expect(() => solve(problemWith({ dt: 3, end: 600, flapSpeed: 1 }))).to.throw(/blown up.* at t = \d+ in cell \d/);
    const undamped = { velocity: "lifted", mu: 0, periodic: true, nx: 20, limitShare: 0.5, stepCount: 1 };
    expect(() => nearStepLimit(problemWith(undamped))).to.throw(/a mode grows/);
  });

  describe("probes", () => {
    const inputOf = (systems, parameters) => ({ parameters, solution: { series: { nodes: [0], systems } } });

    it("find RK4's limit of √8 for an oscillator", () => {
      expect(stability(inputOf([0, -1, 4, 0])).stepLimit).to.be.closeTo(Math.sqrt(8) / 2, 1e-6);
    });

    it("find the damping that cancels a known growth", () => {
      const { largestMu } = leastDamping(inputOf([0.002, -1, 4, -10], { mu: 1 }));
      expect(largestMu).to.be.within(2e-4 - 1e-8, 1.001 * 2e-4);
    });
  });
});
