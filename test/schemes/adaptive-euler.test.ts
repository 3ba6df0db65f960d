import { expect } from "chai";
import fc from "fast-check";
import { compileKernel } from "../../kernels/core/formula/compile.js";
import { number } from "../../kernels/core/formula/expression.js";
import { boxMesh } from "../../kernels/core/mesh/box.js";
import { connect } from "../../kernels/core/mesh/mesh.js";
import { seededRandom } from "../../kernels/core/random.js";
import { adapt } from "../../kernels/schemes/adaptive-euler/adaptation.js";
import { pointFluxes } from "../../kernels/schemes/adaptive-euler/gauss.js";
import { CELL_ROW, Grid } from "../../kernels/schemes/adaptive-euler/grid.js";
import { halves, rootLeaves } from "../../kernels/schemes/adaptive-euler/leaves.js";
import { OnePointOperator } from "../../kernels/schemes/adaptive-euler/operator.js";
import { Osher } from "../../kernels/schemes/adaptive-euler/osher.js";
import { project } from "../../kernels/schemes/adaptive-euler/projection.js";
import { halfThickness, wingMesh } from "../../kernels/schemes/adaptive-euler/wing.js";
import { seeded } from "../support/environment.js";

const conserved = (gamma, rho, u, p) => [rho, rho * u, 0, 0, p / (gamma - 1) + (rho * u * u) / 2];
const between = (min, max) => fc.double({ min, max, noNaN: true });
const expectClose = (got, right, tolerance) => {
  expect(got.length).to.equal(right.length);
  for (const [k, value] of right.entries()) expect(got[k]).to.be.closeTo(value, tolerance);
};
const LINEAR = [1, 2, 3, 4, 5].map((i) => (x, y, z) => i + x - 2 * y + i * z);

/** Cells whose axes are turned at random, as a mesh generator may leave them. */
function turnedMesh(random) {
  const { points, cells } = boxMesh({ cells: [3, 2, 2] });
  const turns = [
    [1, 3, 0, 2, 5, 7, 4, 6],
    [0, 2, 4, 6, 1, 3, 5, 7],
  ];
  const turned = (nodes) => turns[Math.floor(2 * random())].map((k) => nodes[k]);
  const shuffled = cells.map((cell) => ({ ...cell, nodes: Array(7).fill(0).reduce(turned, cell.nodes) }));
  return connect({ dimension: 3, points, cells: shuffled });
}

describe("adaptive-euler", () => {
  for (const gamma of [1.4, 1.3]) {
    it(`has a flux that is odd under reflection, for gamma = ${gamma}`, () => {
      const { numerical } = pointFluxes(new Osher(gamma, 1));
      const state = fc.tuple(between(0.2, 1), between(-1.5, 1.5), between(0.3, 5));
      const property = fc.property(state, state, (a, b) => {
        const [left, right] = [a, b].map((gas) => conserved(gamma, ...gas));
        const back = numerical(right, left, [-1, 0, 0]).map((entry) => -entry);
        expectClose(numerical(left, right, [1, 0, 0]), [...back], 1e-11);
      });
      fc.assert(property, seeded);
    });
  }

  it("reaches an outlet's pressure along the isentrope and the outgoing invariant", () => {
    const osher = new Osher(1.4, 1);
    const inside = osher.gasOf(conserved(1.4, 1, 0.3, 1).map(number));
    const { rho, v, p, c } = osher.atOutlet(inside, [1, 0, 0].map(number), number(0.05));
    const out = new Float64Array(4);
    compileKernel([rho, p, v[0], c], [])(out);
    expectClose([out[0], out[1], out[2] + 5 * out[3]], [0.05 ** (1 / 1.4), 0.05, 0.3 + 5 * Math.sqrt(1.4)], 1e-13);
  });

  it("joins cells of any orientation: a linear density is carried exactly in the mean", () => {
    const random = seededRandom(3);
    const mesh = turnedMesh(random);
    const leaves = rootLeaves(mesh);
    for (let k = 0; k < 60; k++) {
      const cell = Math.floor(random() * leaves.length);
      leaves.splice(cell, 1, ...halves(leaves[cell], k % 3));
    }
    const grid = new Grid(mesh, leaves);
    const rho = (x, y, z) => 1 + 0.1 * x + 0.2 * y + 0.3 * z;
    const data = [1, 1, 1, 1, 1.5].map((share, i) => (x, y, z) => share * rho(x, y, z) + (i === 4 ? 2.5 : 0));
    const outside = (state, _, face) => {
      const corners = grid.cornersOf(grid.subfaces[face].left);
      state.set(data.map((f) => corners.reduce((sum, point) => sum + f(...point) / 4, 0)));
    };
    const boundaries = { conditionOf: () => "far", isSteady: true, outside };
    const rates = new Float64Array(20 * grid.size);
    new OnePointOperator(grid, new Osher(1.4, 1), boundaries, false).rate(rates, project(grid, data), 0);
    for (let cell = 0; cell < grid.size; cell++) expect(rates[20 * cell]).to.be.closeTo(-0.6, 1e-11);
  });

  it("merges halves in any order, and keeps a linear function", () => {
    const mesh = boxMesh({ cells: [1, 1, 1] });
    const quarters = halves(rootLeaves(mesh)[0], 0).flatMap((leaf) => halves(leaf, 1));
    const grid = new Grid(mesh, quarters);
    const sensors = quarters.map(() => [0, 0, 0]);
    const merged = adapt({ grid, u: project(grid, LINEAR) }, sensors, { coarsen: 1, refine: 1 });
    expect(merged.grid.size).to.equal(1);
    expectClose(merged.u, [...project(merged.grid, LINEAR)], 1e-13);
  });

  it("builds a closed wing of the M6's thickness and volume", () => {
    expect(halfThickness(0.376)).to.be.closeTo(0.0487, 2e-4);
    const mesh = wingMesh([64, 8, 2]);
    const grid = new Grid(mesh, rootLeaves(mesh));
    const skin = grid.subfaces.filter(({ boundary }) => boundary === "wing").map(({ left }) => left);
    const heightOf = (side) => grid.cornersOf(side).reduce((sum, point) => sum + point[2] / 4, 0);
    const volume = -skin.reduce((sum, side) => sum + heightOf(side) * grid.momentsOf(side)[0][2], 0);
    const section = Array.from({ length: 1000 }, (_, k) => halfThickness((k + 0.5) / 1000) / 500);
    const frustum = (section.reduce((a, b) => a + b) * 1.476 * (1 + 0.5625 + 0.5625 ** 2)) / 3;
    expect(volume / frustum).to.be.closeTo(1, 0.015);
    for (let cell = 0; cell < grid.size; cell++) expect(grid.cellRows[CELL_ROW * cell]).to.be.above(0);
  });

  it("refuses a mesh that is not of hexahedra", () => {
    expect(() => rootLeaves(boxMesh({ cells: [2, 2] }))).to.throw("hexahedra");
  });
});
