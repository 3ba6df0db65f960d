import { expect } from "chai";
import fc from "fast-check";
import { compileKernel } from "../../kernels/core/formula/compile.js";
import { number, variable } from "../../kernels/core/formula/expression.js";
import { fromModes, jacobiModes, matrixOf } from "../../kernels/core/formula/matrices.js";
import { Anderson } from "../../kernels/core/linear/anderson.js";
import { blockMesh } from "../../kernels/core/mesh/blocks.js";
import { boxMesh } from "../../kernels/core/mesh/box.js";
import { cylinderBlocks } from "../../kernels/core/mesh/cylinder.js";
import { moveMesh } from "../../kernels/core/mesh/mesh.js";
import { plateBlocks } from "../../kernels/core/mesh/plate.js";
import { viscousFlux } from "../../kernels/physics/navier-stokes.js";
import { readConditions } from "../../kernels/schemes/space-time-gls/conditions.js";
import { Constraints } from "../../kernels/schemes/space-time-gls/constraints.js";
import { Elements } from "../../kernels/schemes/space-time-gls/elements.js";
import { entropyVariables, stateKernel } from "../../kernels/schemes/space-time-gls/entropy-variables.js";

const SEEDED = { seed: 1, numRuns: 50 };
const GAS = { gamma: 1.4, cv: 2, prandtl: 0.7, mu: 0.3 };
const between = (min, max) => fc.double({ min, max, noNaN: true });
const areaOf = (blocks) => new Elements(blockMesh(blocks, 1), 2).areas.reduce((a, b) => a + b);

function expectClose(actual, expected, tolerance) {
  expect(actual).to.have.length(expected.length);
  for (const [k, value] of expected.entries()) expect(actual[k]).to.be.closeTo(value, tolerance);
}

describe("the viscous flux of the conserved state", () => {
  const fluxOf = (gas, state, gradient) => {
    const out = new Float64Array(8);
    const slopes = gradient.map((row) => row.map(number));
    compileKernel(viscousFlux(gas, state.map(number), slopes).flat(), [])(out);
    return out;
  };
  // ρ = 2, u = (3, 0) and θ = 4.
  const STATE = [2, 6, 0, 25];

  it("is zero where only the density varies", () => {
    expectClose(
      fluxOf(
        GAS,
        STATE,
        STATE.map((entry) => [entry, -2 * entry]),
      ),
      Array(8).fill(0),
      1e-14,
    );
  });

  it("has the stress, work and heat of u_x = 1, u_y = 2 and θ_y = 5, with either viscosity", () => {
    const gradient = [
      [0, 0],
      [2, 4],
      [0, 0],
      [6, 12 + 20],
    ];
    const perMu = [0, 0, 4 / 3, 2, 2, -2 / 3, 4, 6 + 4 * 5];
    for (const [sutherland, mu] of [
      [0, 0.3],
      [1, (0.3 * 8) / 5],
    ])
      expectClose(
        fluxOf({ ...GAS, sutherland }, STATE, gradient),
        perMu.map((entry) => mu * entry),
        1e-13,
      );
  });
});

describe("the meshes of space-time-gls", () => {
  it("gives a ramp its area and its first spacing", () => {
    const blocks = plateBlocks({
      upstream: 1,
      length: 3,
      height: 2,
      ramp: { corner: 2, angle: 0.3 },
      cells: [8, 5],
      firstSpacing: 0.01,
    });
    expect(areaOf(blocks)).to.be.closeTo(8, 1e-12);
    expect(blocks[1].patch(0, 1 / 5)[1]).to.be.closeTo(0.01, 1e-14);
  });

  it("cuts a regular polygon out of the cylinder's rectangle", () => {
    const polygon = (20 / 8) * Math.sin(Math.PI / 10);
    expect(areaOf(cylinderBlocks({ upstream: 3, length: 7, height: 2, n: 5 }))).to.be.closeTo(40 - polygon, 1e-11);
  });
});

describe("the conditions of space-time-gls", () => {
  const [cos, sin] = [Math.cos(0.4), Math.sin(0.4)];
  const mesh = moveMesh(boxMesh({ cells: [1, 1] }), (x, y) => [cos * x - sin * y, sin * x + cos * y]);
  const elements = new Elements(mesh, 2);
  const primitives = stateKernel(GAS, ({ pressure, velocity }) => [pressure, ...velocity]);

  it("hold pressure and a slanted normal velocity, with S as the derivative of the reset", () => {
    const functions = { bottom_un: () => 0.25, bottom_p: () => 1.5 };
    const constraints = new Constraints(elements, GAS, readConditions({ functions }, mesh));
    const at = 4 * elements.nodeOf[0];
    const state = fc.tuple(between(0.5, 2), between(-1, 1), between(-1, 1), between(0.5, 2));
    const holds = (given) => {
      const V = Float64Array.from(
        Array(4)
          .fill(entropyVariables(GAS, ...given))
          .flat(),
      );
      constraints.impose(V, 0);
      const out = new Float64Array(3);
      primitives(out, V.subarray(at));
      expectClose([out[0], sin * out[1] - cos * out[2]], [1.5, 0.25], 1e-12);
      const change = V.map((_, k) => 1e-7 * (1 + (k % 4)));
      const moved = V.map((entry, k) => entry + change[k]);
      constraints.extend(change);
      constraints.impose(moved, 0);
      expectClose(
        moved.map((entry, k) => entry - V[k]),
        change,
        1e-11,
      );
    };
    fc.assert(fc.property(state, holds), SEEDED);
  });

  it("refuse a misspelt boundary or quantity", () => {
    expect(() => readConditions({ functions: { botom_u: () => 0 } }, mesh)).to.throw(/botom_u.*bottom/);
    expect(() => readConditions({ functions: { top_thetta: () => 0 } }, mesh)).to.throw(/no boundary condition/);
  });
});

describe("the algebra of space-time-gls", () => {
  it("diagonalises symmetric matrices by Jacobi's rotations", () => {
    const names = ["a", "b", "c", "d", "e"];
    const sweep = [
      [0, 1],
      [0, 2],
      [1, 2],
    ];
    const modes = jacobiModes(
      matrixOf(3, (i, j) => variable(names[i + j])),
      Array(5).fill(sweep).flat(),
    );
    const kernel = compileKernel(fromModes(modes).flat(), [names]);
    const holds = (entries) => {
      const out = new Float64Array(9);
      kernel(out, entries);
      expectClose(
        out,
        [0, 1, 2, 1, 2, 3, 2, 3, 4].map((k) => entries[k]),
        1e-12,
      );
    };
    fc.assert(fc.property(fc.array(between(-2, 2), { minLength: 5, maxLength: 5 }), holds), SEEDED);
  });

  it("solves a diverging linear iteration of two unknowns in three of Anderson's steps", () => {
    const anderson = new Anderson(Float64Array.of(1, 10), 5);
    let x = Float64Array.of(0, 0);
    for (let step = 0; step < 3; step++) {
      const image = Float64Array.of(2 * x[0] + x[1] - 3, x[0] - 3 * x[1] + 7);
      anderson.improve(image, x);
      x = image;
    }
    expectClose(x, [1, 2], 1e-12);
  });
});
