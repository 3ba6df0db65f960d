import { readFileSync } from "node:fs";
import { expect } from "chai";
import fc from "fast-check";
import { parse } from "yaml";
import { volumeOf } from "../../harness/measure/statistics.js";
import { rungeKuttaGain, stabilityLimit } from "../../kernels/core/fourier/von-neumann.js";
import { discMesh, ontoUnitCircle } from "../../kernels/core/mesh/disc.js";
import { pairTriangles, subdivide } from "../../kernels/core/mesh/subdivide.js";
import { continuousSpace } from "../../kernels/core/space/space.js";
import { toField } from "../../kernels/core/space/to-field.js";
import { OPTIMISED_FIVE_STAGE, PseudoTime, pseudoTimeGain } from "../../kernels/core/time/pseudo-time.js";
import { SSP_RK3 } from "../../kernels/core/time/runge-kutta.js";
import { CHANNEL_HLLC, channelLaw } from "../../kernels/physics/channel.js";
import { godunov, scalarLaw } from "../../kernels/physics/scalar.js";
import channel from "../../kernels/schemes/model-problems/channel.js";
import { slopeLimiter } from "../../kernels/schemes/model-problems/limiter.js";
import { lineOf, meanOf, setCell, slopeOf } from "../../kernels/schemes/model-problems/line.js";
import poisson from "../../kernels/schemes/model-problems/poisson.js";
import spaceDg from "../../kernels/schemes/model-problems/space-dg.js";
import { Slab } from "../../kernels/schemes/model-problems/space-time/slab.js";
import spaceTime from "../../kernels/schemes/model-problems/space-time/solver.js";
import { Viscosity } from "../../kernels/schemes/model-problems/space-time/viscosity.js";
import { seeded } from "../support/environment.js";

const between = (low, high) => fc.integer({ min: 100 * low, max: 100 * high }).map((k) => k / 100);

function faceFlux(law, statement) {
  const kernel = law.faceKernel(law.numericalFlux(statement));
  return (left, right, normal = 1) => {
    const out = new Float64Array(law.variables.length);
    kernel(out, left, right, [normal]);
    return Array.from(out);
  };
}

function expectClose(actual, expected, tolerance = 1e-12) {
  expect(actual).to.have.lengthOf(expected.length);
  for (const [k, value] of expected.entries()) expect(actual[k]).to.be.closeTo(value, tolerance);
}

describe("model problems", () => {
  describe("the Godunov flux", () => {
    it("is max(max(u₋, 0)², min(u₊, 0)²)/2 for Burgers' equation, from either side", () => {
      const flux = faceFlux(scalarLaw({ a: 0, b: 1 }), godunov({ a: 0, b: 1 }));
      const state = fc.oneof(fc.constant(0), between(-2, 2));
      const agrees = fc.property(state, state, (left, right) => {
        const exact = Math.max(Math.max(left, 0) ** 2, Math.min(right, 0) ** 2) / 2;
        expectClose([...flux([left], [right]), ...flux([right], [left], -1)], [exact, -exact]);
      });
      fc.assert(agrees, seeded);
    });

    it("is the extreme of f - s u between the states on a moving face", () => {
      const any = between(-2, 2);
      const agrees = fc.property(any, fc.constantFrom(-1.5, 0, 0.7), any, any, any, (a, b, s, left, right) => {
        const states = Array.from({ length: 2001 }, (_, k) => left + ((right - left) * k) / 2000);
        const extreme = (left <= right ? Math.min : Math.max)(...states.map((u) => (a - s) * u + (b * u * u) / 2));
        expectClose(faceFlux(scalarLaw({ a, b }, "moving"), godunov({ a, b }))([left, s], [right, s]), [extreme], 1e-5);
      });
      fc.assert(agrees, seeded);
    });
  });

  describe("the HLLC flux", () => {
    const flux = faceFlux(channelLaw({ froude: 0.5, friction: 0 }), CHANNEL_HLLC);
    const stateOf = (h, u, b = 2) => [b * h, b * h * u, b, 0];
    const physical = (h, u, b = 2) => [b * h * u, b * h * u * u + 2 * b * h * h];

    it("is consistent and conservative", () => {
      const [depth, velocity] = [between(1, 3), between(-5, 5)];
      const holds = fc.property(depth, velocity, depth, velocity, (h, u, k, v) => {
        const [left, right] = [stateOf(h, u), stateOf(k, v)];
        expectClose(flux(left, left), physical(h, u), 1e-11);
        expectClose(
          flux(left, right),
          flux(right, left, -1).map((entry) => -entry),
          1e-11,
        );
      });
      fc.assert(holds, seeded);
    });

    it("is the upstream flux in supercritical flow", () => {
      expectClose(flux(stateOf(1, 5), stateOf(1.5, 4)), physical(1, 5));
    });

    it("lets no water through a wall", () => {
      expect(flux(stateOf(1, 0.4), stateOf(1, -0.4))[0]).to.be.closeTo(0, 1e-14);
    });
  });

  describe("the limiter", () => {
    it("takes the harmonic mean of three rising gradients at γ = 1, and the least at a large γ", () => {
      for (const [gamma, gradient] of [
        [1, 3 / (1 + 1 / 2 + 1 / 4)],
        [200, 1],
      ]) {
        const u = new Float64Array(6);
        for (const [cell, mean] of [0, 1, 3].entries()) setCell(u, cell, mean, 2);
        slopeLimiter(lineOf({ cells: 3, length: 3, boundary: "inflow" }), { gamma, indicator: Math.abs })(u);
        expectClose([meanOf(u, 1), 2 * slopeOf(u, 1)], [1, gradient], 1e-10);
      }
    });

    it("keeps a straight line on an uneven mesh, up to the boundaries", () => {
      const line = lineOf({ cells: 5, length: 2, boundary: "wall", distortion: 0.8 });
      const u = new Float64Array(10);
      for (const [cell, width] of line.widths.entries())
        setCell(u, cell, -3 * (line.nodes[cell] + width / 2), -1.5 * width);
      const before = Array.from(u);
      slopeLimiter(line, { gamma: 10, indicator: Math.abs })(u);
      expectClose(u, before);
    });
  });

  it("has the viscosity (5.3.3) of a slab worked by hand, and its floor in a constant state", () => {
    const slab = new Slab({ cells: 3, flux: { a: 2, b: 0 } });
    slab.place(0, 3, [0, 4, 8, 12], [0, 4, 8, 12]);
    const viscosity = new Viscosity(slab, { C0: 1.2, C1: 0.1, C2: 1, beta: 0.1 });
    viscosity.measure();
    const added = new Float64Array(9);
    viscosity.add(added, Float64Array.of(0, 0, 0, 10, 2, 3, 0, 0, 0));
    // h = 5, u_t = 2, u_x = 1; u jumps by 4 in time and by 5 and 9 at the sides; 4 |K|/h₁² = 3.
    const R = 2 + 2 * 1 + (1.2 * 4 + 2 * 5 + 2 * 9) / 5;
    expectClose(added, [0, 0, 0, 0, 3 * 5 ** 1.9 * R * 2, 0, 0, 0, 0], 1e-10);
    viscosity.add(added, new Float64Array(9));
    expect(viscosity.damping[1]).to.be.closeTo(3 * 0.1 * 5 ** 1.5, 1e-12);
  });

  describe("amplification factors", () => {
    it("give what a real pseudo-time step does to a complex mode", () => {
      const agrees = fc.property(
        fc.boolean(),
        between(0, 3),
        between(0, 4),
        between(-3, 3),
        (pointImplicit, ratio, x, y) => {
          const scheme = { alphas: OPTIMISED_FIVE_STAGE, pointImplicit };
          const iteration = new PseudoTime(scheme, (out, [re, im]) => out.set([x * re - y * im, y * re + x * im]), 2);
          const u = Float64Array.of(1, 0);
          iteration.ratios.fill(ratio);
          iteration.start(u);
          iteration.step(u);
          expect(Math.hypot(...u)).to.be.closeTo(pseudoTimeGain(scheme, ratio, -ratio * x, -ratio * y), 1e-10);
        },
      );
      fc.assert(agrees, seeded);
    });

    it("put the limit of RK3 on the imaginary axis at √3", () => {
      expect(stabilityLimit((step) => rungeKuttaGain(SSP_RK3)(0, step))).to.be.closeTo(Math.sqrt(3), 1e-8);
    });
  });

  it("fills the inscribed polygon with every kind of disc mesh", () => {
    const polygon = (sides) => (sides / 2) * Math.sin((2 * Math.PI) / sides);
    const fills = fc.property(
      fc.integer({ min: 4, max: 30 }),
      fc.integer({ min: 55, max: 100 }),
      fc.nat(),
      (n, percent, seed) => {
        const triangles = discMesh({ boundaryPoints: n, spacing: percent / 100, seed });
        const quadrilaterals = subdivide(triangles, { trianglesInto: "quadrilaterals", ontoBoundary: ontoUnitCircle });
        expect(quadrilaterals.cells).to.have.lengthOf(3 * triangles.cells.length);
        for (const [mesh, sides] of [
          [triangles, n],
          [pairTriangles(triangles), n],
          [quadrilaterals, 2 * n],
        ]) {
          expect(volumeOf(toField(continuousSpace(mesh, 1), {}))).to.be.closeTo(polygon(sides), 1e-12);
          expect(mesh.faces.filter(({ boundary }) => boundary === "boundary")).to.have.lengthOf(sides);
        }
      },
    );
    fc.assert(fills, { ...seeded, numRuns: 20 });
  });

  describe("what a solver cannot do", () => {
    const run = (solver, suite, parameters, functions) => () => {
      const defaults = parse(
        readFileSync(new URL(`../../suites/model-problems/${suite}.yaml`, import.meta.url), "utf8"),
      );
      return solver({ parameters: { ...defaults.parameters, ...parameters }, functions });
    };
    const wave = (x) => Math.sin((Math.PI * x) / 6);

    it("stops where the channel runs dry", () => {
      const apart = { b: () => 1, h: () => 0.01, u: (x) => (x < 0.5 ? -3 : 3) };
      expect(run(channel, "channel", { boundary: "inflow" }, apart)).to.throw(
        /the depth is -.* at t = 0\.\d+ in cell (9|10) near/,
      );
    });

    it("stops where the mesh tangles", () => {
      const position = (x, _y, _z, t) => x + 4 * t * wave(x);
      expect(run(spaceTime, "space-time", { dt: 0.25 }, { u: () => 1, position })).to.throw(
        /the mesh is tangled at t = 0.5 in cell \d+ near/,
      );
    });

    it("stops where the pseudo-time iteration stalls or diverges", () => {
      expect(run(spaceTime, "space-time", { iterations: 3 }, { u: wave })).to.throw(
        /stalls at a residual of .* at t = 0.3 in cell \d+/,
      );
      expect(run(spaceTime, "space-time", { pseudoCfl: 20 }, { u: wave })).to.throw(/diverges at t = 0.3 in cell \d+/);
    });

    it("refuses data that make no problem", () => {
      expect(run(spaceDg, "space-dg", { boundary: "wall" }, { u: wave })).to.throw("linear advection has no walls");
      expect(run(channel, "channel", {}, { b: (x) => x, h: () => 1, u: () => 0 })).to.throw("is 0 at x = 0");
      expect(run(poisson, "poisson", { dirichlet: "left rigth" }, { phi: wave })).to.throw('no boundary "rigth"');
      expect(run(spaceTime, "space-time", {}, { u: wave, position: (x, _y, _z, t) => x * (1 + t) })).to.throw(
        "periodic ends",
      );
    });
  });
});
