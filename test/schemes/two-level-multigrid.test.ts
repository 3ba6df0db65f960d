import { expect } from "chai";
import fc from "fast-check";
import { multiply } from "../../kernels/core/linear/sparse.js";
import { boxMesh } from "../../kernels/core/mesh/box.js";
import { denseBlock } from "../../kernels/core/multigrid/block-relaxation.js";
import { Inputs } from "../../kernels/core/solver.js";
import { project } from "../../kernels/core/space/mass.js";
import { brokenSpace } from "../../kernels/core/space/space.js";
import { coarseStencil, cycleSpectrum, operatorSpectrum } from "../../kernels/schemes/two-level-multigrid/analysis.js";
import { CUBICS, PARTITIONS, prolongation } from "../../kernels/schemes/two-level-multigrid/basis.js";
import { cycles, sweeps, symbols } from "../../kernels/schemes/two-level-multigrid/benchmarks.js";
import { finestGrid } from "../../kernels/schemes/two-level-multigrid/method.js";
import solve, { history } from "../../kernels/schemes/two-level-multigrid/solver.js";
import { seeded } from "../support/environment.js";

const FORM = { cells: 8, distortion: 0, epsOverH: 1, b: 1, sigma: 1, penalty: 10 };
const CYCLE = {
  partition: "cell",
  smoother: "sgs-ul",
  damping: 1,
  pre: 1,
  post: 0,
  visits: 1,
  levels: 2,
  coarse: "galerkin",
};
const RUN = { start: 1000, tolerance: 1e-15, cycles: 200, frequencies: 32, lowest: 1e-4, powers: 1 };

const cubic = (x) => 1 + x - 3 * x ** 2 + 2.5 * x ** 3;

/** Its solution is the cubic. */
function problem(changes = {}) {
  const parameters = { ...FORM, ...CYCLE, ...RUN, ...changes };
  const { epsOverH, cells, b } = parameters;
  const f = (x) => -(epsOverH / cells) * (15 * x - 6) + b * (1 - 6 * x + 7.5 * x ** 2);
  return { parameters, functions: { f, g: cubic } };
}

const space = (cells, distortion = 0) => brokenSpace(boxMesh({ cells: [cells], distortion }), () => CUBICS);

function expectClose(actual, expected, tolerance = 1e-13) {
  expect(actual).to.have.length(expected.length);
  for (const [k, value] of expected.entries()) expect(actual[k], `entry ${k}`).to.be.closeTo(value, tolerance);
}

function expectCubic({ fields: [{ points, arrays }] }, tolerance = 1e-9) {
  expectClose(arrays.u.data, points.filter((_, k) => k % 3 === 0).map(cubic), tolerance);
}

describe("two-level multigrid: the discretisation", () => {
  it("assembles the diffusion stencil (9)", () => {
    for (const [s, m] of [
      [1, 0],
      [1, 10],
      [-1, 3],
    ]) {
      const { lower, diagonal, upper } = operatorSpectrum(problem({ b: 0, sigma: s, penalty: m })).series;
      const [own, across, far] = [(1 + s) / 2 + m, (1 - s) / 2 - m, (-1 - s) / 2];
      const behind = [
        [-1 / 2, 0, -1 / 2, across],
        [0, 0, 0, s / 2],
        [0, 0, 0, 0],
        [0, 0, 0, s / 2],
      ];
      expectClose(lower, behind.flat());
      expectClose(
        diagonal,
        [
          [own, 1 / 2, 0, far],
          [-s / 2, 2 / 15, 1 / 30, 0],
          [0, 1 / 30, 2 / 15, -s / 2],
          [far, 0, 1 / 2, own],
        ].flat(),
      );
      expectClose(upper, behind.flat().reverse());
    }
  });

  it("assembles the convection stencil (10), and its mirror image for flow to the left", () => {
    const inflow = [0, 0, 0, -1, ...Array(12).fill(0)];
    const own = [30, 5, 5, 30, -5, 0, 1, 5, -5, -1, 0, 5, -30, -5, -5, 30].map((entry) => entry / 60);
    const expected = [...inflow, ...own, ...Array(16).fill(0)];
    const stencil = (b) => coarseStencil(problem({ epsOverH: 0, b, levels: 1 })).series.stencil;
    expectClose(stencil(1), expected);
    expectClose(stencil(-1), expected.toReversed());
  });

  it("has the point-wise diagonal block of (12) and (13), and half blocks at the ends", () => {
    const grid = finestGrid(new Inputs(problem({ penalty: 0 })));
    const blocks = PARTITIONS.point(grid.space);
    expect([blocks[0], blocks[1], blocks[8]]).to.deep.equal([
      [0, 1],
      [2, 3, 4, 5],
      [30, 31],
    ]);
    const diffusion = [4, -15, 15, 0, 15, 30, 0, -15, -15, 0, 30, 15, 0, 15, -15, 4];
    const convection = [0, 1, 0, 0, -1, 6, 0, 0, 0, -12, 6, 1, 0, 0, -1, 0];
    expectClose(
      denseBlock(grid.matrix, blocks[4], blocks[4]),
      diffusion.map((entry, k) => entry / 30 + convection[k] / 12),
    );
  });

  it("prolongs with the paper's weights", () => {
    const leftChild = [8, 0, 0, 0, 0, 3, -1, 0, 0, 2, 0, 0, 4, 1, 1, 4].map((entry) => entry / 8);
    const block = denseBlock(prolongation(space(2), space(1)), [0, 1, 2, 3, 4, 5, 6, 7], [0, 1, 2, 3]);
    expectClose(block, [...leftChild, ...leftChild.toReversed()], 0);
  });

  it("keeps a cubic when the children differ in width", () => {
    const [fine, coarse] = [space(6, 0.8), space(3, 0.8)];
    const prolonged = new Float64Array(fine.size);
    multiply(prolonged, prolongation(fine, coarse), project(coarse, cubic));
    expectClose(prolonged, project(fine, cubic), 1e-11);
  });
});

describe("two-level multigrid: the solver", () => {
  it("finds a cubic exactly, for any flow, mesh and depth", () => {
    const changes = fc.record({
      b: fc.constantFrom(-3, -1, 0.5, 1),
      epsOverH: fc.constantFrom(0, 0.01, 0.3, 1, 50),
      distortion: fc.constantFrom(0, 0.6),
      cells: fc.constantFrom(4, 12, 20),
      levels: fc.integer({ min: 1, max: 3 }),
      smoother: fc.constantFrom("sgs-ul", "sgs-lu"),
      coarse: fc.constantFrom("galerkin", "rediscretised", "same-mu"),
    });
    fc.assert(
      fc.property(changes, (own) => expectCubic(solve(problem(own)))),
      { ...seeded, numRuns: 60 },
    );
  });

  it("ignores the outflow value without diffusion", () => {
    const { parameters, functions } = problem({ epsOverH: 0 });
    expectCubic(solve({ parameters, functions: { ...functions, g: (x) => (x < 0.5 ? cubic(x) : 99) } }));
  });

  it("swaps the sweep orders when the flow turns", () => {
    const radius = (changes) => cycleSpectrum(problem(changes)).series.radius;
    expectClose(radius({ b: -1, smoother: "sgs-lu" }), radius({}), 1e-7);
    expectClose(radius({ b: -1, smoother: "gs-u" }), radius({ smoother: "gs-l" }), 1e-7);
  });

  it("stops a solve that falls short, but reports its history", () => {
    expect(() => solve(problem({ cycles: 2 }))).to.throw(/stalls.* in cycle 2/);
    expect(history(problem({ cycles: 2 })).series.residuals).to.have.length(3);
  });

  it("says what is wrong with the parameters", () => {
    expect(() => solve(problem({ cells: 6, levels: 3 }))).to.throw("a multiple of 4 cells");
    expect(() => solve(problem({ eps: 1 }))).to.throw('either "eps" or "epsOverH"');
    expect(() => solve(problem({ epsOverH: 0, b: 0 }))).to.throw("no equation");
    expect(() => solve(problem({ smoother: "jacoby" }))).to.throw("jacobi");
    expect(() => cycleSpectrum(problem({ distortion: 0.3 }))).to.throw("uniform grid");
    expect(() => cycleSpectrum(problem({ levels: 3 }))).to.throw("4 cells on the coarsest mesh");
  });
});

describe("two-level multigrid: the benchmarks", () => {
  for (const [name, benchmark] of Object.entries({ sweeps, cycles })) {
    it(`times ${name} that solve the problem, the same in each call`, () => {
      const workload = benchmark(problem({ epsOverH: 0.001, cycles: 15 }));
      workload.run();
      const first = workload.result();
      expectCubic(first);
      workload.run();
      expect(workload.result()).to.deep.equal(first);
      expect(workload.work).to.equal(15 * 32);
    });
  }

  it("times symbols that give Table V's radius", () => {
    const workload = symbols(problem());
    workload.run();
    expect(Math.max(...workload.result().series.radius)).to.be.closeTo(0.243, 0.001);
  });
});
