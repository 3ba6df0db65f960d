import { expect } from "chai";
import fc from "fast-check";
import { faceTerms } from "../../kernels/core/dg/ncp.js";
import { compileKernel } from "../../kernels/core/formula/compile.js";
import { boxMesh } from "../../kernels/core/mesh/box.js";
import { Inputs } from "../../kernels/core/solver.js";
import { Predictor } from "../../kernels/core/time/predictor.js";
import { HLLC, rotatingShallowWater } from "../../kernels/schemes/rotating-shallow-water/equations.js";
import { Slabs } from "../../kernels/schemes/rotating-shallow-water/slabs.js";
import solve from "../../kernels/schemes/rotating-shallow-water/solver.js";
import { reflectingWall, slipWall } from "../../kernels/schemes/rotating-shallow-water/walls.js";

const system = rotatingShallowWater(1, 0, false);
const kernel = compileKernel(faceTerms(system, HLLC, true).left, [...system.faceLayout, ["gridSpeed"]]);
function flux(left, right, normal, gridSpeed) {
  const out = new Float64Array(3);
  kernel(out, left, right, normal, [gridSpeed]);
  return [...out];
}
const expectClose = (found, expected, tolerance = 1e-12) => {
  for (const [k, value] of expected.entries()) expect(found[k]).to.be.closeTo(value, tolerance);
};
const between = (min, max) => fc.double({ min, max, noNaN: true });
const states = fc.tuple(between(0.5, 2), between(-1, 1), between(-1, 1));
const normals = between(0, 7).map((angle) => [Math.cos(angle), Math.sin(angle)]);

const zero = () => 0;
const problem = (parameters, functions, meshes?) => ({
  parameters: {
    ...{ domain: "box", n: 4, width: 1, height: 1, bottom: 0, periodic: "none", perturbation: 0, seed: 1 },
    ...{ wall: "slip", open: "", outside: "trace", g: 1, f: 0, level: 1, dissipation: true, c2: 0.5 },
    ...{ end: 0.5, snapshots: 1, stepRatio: 0.5, pseudoCfl: 0.8, predictor: 1, tolerance: 1e-10, maxIterations: 2000 },
    ...parameters,
  },
  functions: { eta: zero, hu: zero, hv: zero, ...functions },
  meshes,
});

describe("rotating shallow water", () => {
  it("has a flux that is consistent and conservative on a moving face", () => {
    const property = fc.property(states, states, normals, between(-3, 3), (left, right, [nx, ny], speed) => {
      const [h, hu, hv] = left;
      const q = (hu * nx + hv * ny) / h - speed;
      expectClose(flux(left, left, [nx, ny], speed), [h * q, hu * q + (nx * h * h) / 2, hv * q + (ny * h * h) / 2]);
      expectClose(
        flux(left, right, [nx, ny], speed),
        flux(right, left, [-nx, -ny], -speed).map((entry) => -entry),
      );
    });
    fc.assert(property, { seed: 1 });
  });

  it("keeps a shear layer that moves with the face", () => {
    expectClose(flux([2, 0.6, 1], [2, 0.6, -3], [1, 0], 0.3), [0, 2, 0]);
  });

  it("lets no water through a mirrored moving wall, and some through (68)", () => {
    const through = (wall) => {
      const [inner, ghost] = [0, 1].map(() => Float64Array.of(1, 0.35, 0));
      wall(ghost, inner, { normal: [1, 0], gridSpeed: 0.3 });
      return flux(inner, ghost, [1, 0], 0.3)[0];
    };
    expect(through(slipWall)).to.be.closeTo(0, 1e-15);
    expect(through(reflectingWall)).to.be.closeTo(-0.013, 1e-3);
  });

  it("has the viscosity (20) at a step in still water", () => {
    const slabs = new Slabs(new Inputs(problem({ n: 32, height: 0 }, { eta: (x) => (x < 0.5 ? 1 : 0) })));
    slabs.begin(0, 1 / 32);
    // Only the pressure jumps, from 2 to 1/2.
    const viscosity = 0.5 * (1 / 32) ** 1.9 * (1.5 * 32);
    expectClose(slabs.dissipation.viscosity.subarray(14, 18), [0, viscosity, viscosity, 0]);
  });

  it("turns a uniform flow by the angle f t", () => {
    const { fields } = solve(problem({ periodic: "both", f: 1, stepRatio: 0.1 }, { hu: () => 0.1 }));
    const { u, v, pv } = fields.at(-1).arrays;
    expectClose([u.data[0], v.data[0], pv.data[0]], [0.1 * Math.cos(0.5), -0.1 * Math.sin(0.5), 1], 1e-7);
  });

  it("keeps a lake at rest on a user's mesh with triangles", () => {
    const mesh = boxMesh({ cells: [3, 3], pattern: "mixed", distortion: 0.4 });
    const { fields } = solve(
      problem({ mesh: "lake.msh", f: 2, wall: "rotating" }, { bed: (x, y) => 0.3 * x * y * y }, { mesh }),
    );
    for (const name of ["eta", "hu", "hv"])
      expect(Math.max(...fields.at(-1).arrays[name].data.map(Math.abs))).to.be.below(1e-13);
  });

  it("refuses an open boundary that the mesh lacks", () => {
    expect(() => solve(problem({ open: "rihgt" }, {}))).to.throw(/"open" names no boundary: "rihgt"/);
  });

  it("predicts a cubic from four of its values", () => {
    const predictor = new Predictor(4);
    const u = new Float64Array(1);
    for (let t = 0; t < 6; t++) predictor.advance(u.fill(t ** 3));
    expect(u[0]).to.equal(216);
  });
});
