import { expect } from "chai";
import { SparseBuilder, transposeSparse } from "../../kernels/core/linear/sparse.js";
import { BlockRelaxation, denseBlock } from "../../kernels/core/multigrid/block-relaxation.js";
import { exactSolver, iterate, multigridCycle } from "../../kernels/core/multigrid/cycle.js";
import { galerkinProduct } from "../../kernels/core/multigrid/galerkin.js";

const range = (n) => Array.from({ length: n }, (_, i) => i);
const points = (n) => range(n).map((i) => [i]);

function matrixOf(rowCount, columnCount, entry) {
  const builder = new SparseBuilder(rowCount, columnCount);
  for (const i of range(rowCount)) for (const j of range(columnCount)) if (entry(i, j)) builder.add(i, j, entry(i, j));
  return builder.build();
}

const laplacian = (n) => matrixOf(n, n, (i, j) => [2, -1][Math.abs(i - j)]);
const interpolation = (n) => matrixOf(n, (n - 1) / 2, (i, j) => [1, 0.5][Math.abs(i - 2 * j - 1)]);

function smoothed(matrix, partition, sweeps, damping = 1) {
  const x = new Float64Array(matrix.rowCount).fill(1);
  new BlockRelaxation(matrix, partition).smooth(x, new Float64Array(x.length), { sweeps, damping });
  return [...x];
}

/** For the 1D Laplacian on 2^k - 1 points. */
function residualsOf({ n, depth, partition = points, smoothing, shape, cycles = 12 }) {
  const levels = [];
  let matrix = laplacian(n);
  for (let k = 1; k < depth; k++) {
    const prolongation = interpolation(matrix.rowCount);
    const restriction = transposeSparse(prolongation);
    const relaxation = new BlockRelaxation(matrix, partition(matrix.rowCount));
    levels.push({ matrix, prolongation, restriction, smooth: (x, b) => relaxation.smooth(x, b, smoothing) });
    matrix = galerkinProduct(restriction, matrix, prolongation);
  }
  const system = { matrix: levels[0].matrix, load: new Float64Array(n) };
  const x = Float64Array.from(range(n), (i) => Math.sin(i * i));
  return iterate(system, multigridCycle(levels, exactSolver(matrix), shape), x, { tolerance: 1e-13, cycles });
}

describe("block relaxation", () => {
  it("does the sweeps that one does by hand", () => {
    const a = laplacian(3);
    expect(smoothed(a, points(3), ["jacobi"])).to.deep.equal([0.5, 1, 0.5]);
    expect(smoothed(a, points(3), ["forward"])).to.deep.equal([0.5, 0.75, 0.375]);
    expect(smoothed(a, points(3), ["backward"])).to.deep.equal([0.375, 0.75, 0.5]);
    expect(smoothed(a, points(3), ["forward", "backward"])).to.deep.equal([0.21875, 0.4375, 0.375]);
  });

  it("damps a sweep as a whole, unlike SOR", () => {
    expect(smoothed(laplacian(3), points(3), ["forward"], 0.5)).to.deep.equal([0.75, 0.875, 0.6875]);
  });

  it("solves a block triangular system in one sweep, whatever the blocks' sizes and order", () => {
    const partition = [[4, 1], [3], [0, 5, 2]];
    const rank = (i) => partition.findIndex((block) => block.includes(i));
    const a = matrixOf(6, 6, (i, j) => (rank(j) <= rank(i) ? Math.cos(i + 7 * j * j) + 2 * Number(i === j) : 0));
    expect(Math.hypot(...smoothed(a, partition, ["forward"]))).to.be.below(1e-14);
    expect(Math.hypot(...smoothed(a, partition, ["backward"]))).to.be.above(0.1);
  });

  it("refuses a partition with a gap or an overlap, and names a singular block", () => {
    for (const partition of [
      [[0], [1]],
      [[0, 1], [1]],
      [
        [0, 1],
        [1, 2],
      ],
      [[0, 1], [3]],
    ])
      expect(() => new BlockRelaxation(laplacian(3), partition)).to.throw("each of the 3 unknowns once");
    expect(
      () =>
        new BlockRelaxation(
          matrixOf(2, 2, (i, j) => Number(i + j < 2)),
          points(2),
        ),
    ).to.throw("block 1");
  });
});

describe("multigrid cycles", () => {
  it("makes half the Laplacian as the Galerkin product of linear interpolation", () => {
    const p = interpolation(7);
    const coarse = galerkinProduct(transposeSparse(p), laplacian(7), p);
    expect([...denseBlock(coarse, range(3), range(3))]).to.deep.equal([1, -0.5, 0, -0.5, 1, -0.5, 0, -0.5, 1]);
  });

  it("is a direct solver in 1D with red-black smoothing, as cyclic reduction is", () => {
    const partition = (n) => [1, 0].flatMap((parity) => points(n).filter(([i]) => i % 2 === parity));
    const smoothing = { sweeps: ["forward"], damping: 1 };
    const { residuals, converged } = residualsOf({
      n: 63,
      depth: 6,
      partition,
      smoothing,
      shape: { pre: 1, post: 1, visits: 1 },
    });
    expect(converged).to.equal(true);
    expect(residuals).to.have.length(2);
  });

  const jacobi = (damping) => ({ sweeps: ["jacobi"], damping });
  const lastRatio = ({ residuals }) => residuals.at(-1) / residuals.at(-2);

  it("has the two-grid factor 1/9 with two Jacobi steps damped by 2/3, which many visits also reach", () => {
    const common = { n: 63, smoothing: jacobi(2 / 3), cycles: 8 };
    const factor = (depth, visits) => lastRatio(residualsOf({ ...common, depth, shape: { pre: 1, post: 1, visits } }));
    expect(factor(2, 1)).to.be.closeTo(1 / 9, 1e-9);
    expect(factor(3, 12)).to.be.closeTo(1 / 9, 1e-6);
    expect(factor(5, 1)).to.be.above(0.14);
  });

  it("ends a diverging iteration before it overflows, and does not call it converged", () => {
    const shape = { pre: 1, post: 0, visits: 1 };
    const { residuals, converged } = residualsOf({ n: 15, depth: 2, smoothing: jacobi(50), shape, cycles: 1000 });
    expect(converged).to.equal(false);
    expect(residuals.at(-1) / residuals[0]).to.be.within(1e30, 1e33);
  });
});
