import { expect } from "chai";
import fc from "fast-check";
import { tuples } from "../../kernels/core/cells/shape.js";
import {
  errorOperator,
  exactIteration,
  fourierCycle,
  relaxationSteps,
  residualOperator,
} from "../../kernels/core/fourier/cycle-symbols.js";
import { readStencil, symbol } from "../../kernels/core/fourier/stencil.js";
import { complexInverse, complexMatrix, complexProduct, complexSum } from "../../kernels/core/linear/complex.js";
import { spectralNorm, spectralRadius } from "../../kernels/core/linear/complex-eigenvalues.js";
import { SparseBuilder, transposeSparse } from "../../kernels/core/linear/sparse.js";
import { BlockRelaxation } from "../../kernels/core/multigrid/block-relaxation.js";
import { exactSolver, multigridCycle } from "../../kernels/core/multigrid/cycle.js";
import { galerkinProduct } from "../../kernels/core/multigrid/galerkin.js";
import { seeded } from "../support/environment.js";

const sum = (list) => list.reduce((a, b) => a + b, 0);
const nodes = (n, dimension) => tuples(Array(dimension).fill(n));
const layout = (n, dimension, period = 1) => ({
  cells: Array(dimension).fill(n),
  perCell: 1,
  period: Array(dimension).fill(period),
});

function matrixOf(rows, columns, entry) {
  const builder = new SparseBuilder(rows.length, columns.length);
  for (const [i, p] of rows.entries())
    for (const [j, q] of columns.entries()) if (entry(p, q)) builder.add(i, j, entry(p, q));
  return builder.build();
}

const laplacian = (n, d) =>
  matrixOf(nodes(n, d), nodes(n, d), (p, q) => [2 * d, -1][sum(p.map((x, k) => Math.abs(x - q[k])))]);
const lexicographic = (n, d) => nodes(n, d).map((_, k) => [k]);

function smoothingFactor(dimension, partition, smoothing, samples) {
  const [a, grid] = [laplacian(4, dimension), layout(4, dimension)];
  const [stencil, steps] = [readStencil(a, grid), relaxationSteps(new BlockRelaxation(a, partition), smoothing, grid)];
  const high = nodes(samples, dimension)
    .map((index) => index.map((k) => Math.PI * ((2 * k) / samples - 1)))
    .filter((theta) => theta.some((t) => Math.abs(t) >= Math.PI / 2));
  return Math.max(...high.map((theta) => spectralRadius(errorOperator(symbol(stencil, theta), steps(theta)))));
}

describe("Fourier analysis", () => {
  it("gives a backward difference the symbol 1 - exp(-iθ)", () => {
    const a = matrixOf(nodes(6, 1), nodes(6, 1), ([i], [j]) => [1, -1][i - j]);
    const { re, im } = symbol(readStencil(a, layout(6, 1)), [0.7]);
    expect([re[0], im[0]]).to.deep.equal([1 - Math.cos(0.7), Math.sin(0.7)]);
  });

  it("finds the textbook smoothing factors of the Laplacian in 2D and 3D", () => {
    expect(smoothingFactor(2, lexicographic(4, 2), { sweeps: ["jacobi"], damping: 4 / 5 }, 8)).to.be.closeTo(
      3 / 5,
      1e-14,
    );
    expect(smoothingFactor(3, lexicographic(4, 3), { sweeps: ["jacobi"], damping: 6 / 7 }, 8)).to.be.closeTo(
      5 / 7,
      1e-14,
    );
    expect(smoothingFactor(2, lexicographic(4, 2), { sweeps: ["forward"], damping: 1 }, 40)).to.be.closeTo(1 / 2, 1e-4);
    const lines = nodes(4, 1).map(([j]) => nodes(4, 1).map(([i]) => 4 * j + i));
    expect(smoothingFactor(2, lines, { sweeps: ["forward"], damping: 1 }, 8)).to.be.closeTo(1 / Math.sqrt(5), 1e-14);
  });

  it("finds the two-grid factors 0.25 and 0.074 of red-black smoothing in 2D", () => {
    const [fine, coarse, a] = [layout(8, 2, 2), layout(4, 2), laplacian(8, 2)];
    const weight = (i, j) => [1, 0.5][Math.abs(i - 2 * j)] ?? 0;
    const p = matrixOf(nodes(8, 2), nodes(4, 2), ([i, j], [k, l]) => weight(i, k) * weight(j, l));
    const colours = [0, 1].flatMap((colour) =>
      nodes(8, 2).flatMap((node, k) => (sum(node) % 2 === colour ? [[k]] : [])),
    );
    const level = {
      matrix: readStencil(a, fine),
      smooth: relaxationSteps(new BlockRelaxation(a, colours), { sweeps: ["forward"], damping: 1 }, fine),
      prolongation: readStencil(p, fine, coarse),
      restriction: readStencil(transposeSparse(p), coarse, fine),
    };
    const factor = (post) => {
      const { matrix, steps } = fourierCycle([level], exactIteration(readStencil(laplacian(4, 2), coarse)), {
        pre: 1,
        post,
        visits: 1,
      });
      const frequencies = nodes(17, 2).map((index) => index.map((k) => 1e-3 + (Math.PI * k) / 16));
      return Math.max(
        ...frequencies.map((theta) => spectralRadius(errorOperator(symbol(matrix, theta), steps(theta)))),
      );
    };
    expect(factor(0)).to.be.closeTo(0.25, 5e-4);
    expect(factor(1)).to.be.closeTo(0.074, 5e-4);
  });

  it("says exactly what a three-level cycle does to a mode on a periodic grid", () => {
    const [size, sites] = [32, 8];
    const counts = fc.record({ pre: fc.nat(2), post: fc.nat(2), visits: fc.integer({ min: 1, max: 2 }) });
    const property = fc.property(counts, fc.nat(sites - 1), fc.integer({ min: 3, max: 10 }), (shape, wave, tenths) => {
      const smoothing = { sweeps: ["forward", "jacobi"], damping: tenths / 10 };
      let matrix = matrixOf(nodes(size, 1), nodes(size, 1), ([i], [j]) => [-0.5, 2.3, -1.5][(i - j + 1 + size) % size]);
      const [levels, stencils] = [[], []];
      for (const n of [size, size / 2]) {
        const prolongation = matrixOf(
          nodes(n, 1),
          nodes(n / 2, 1),
          ([i], [j]) => [0.5, 1, 0.5][(i - 2 * j + 1 + n) % n],
        );
        const restriction = transposeSparse(prolongation);
        const relaxation = new BlockRelaxation(
          matrix,
          [0, 1].flatMap((c) => lexicographic(n, 1).filter(([i]) => i % 2 === c)),
        );
        const [fine, coarse] = [layout(n, 1, n / sites), layout(n / 2, 1, n / 2 / sites)];
        levels.push({ matrix, prolongation, restriction, smooth: (x, b) => relaxation.smooth(x, b, smoothing) });
        stencils.push({
          matrix: readStencil(matrix, fine),
          smooth: relaxationSteps(relaxation, smoothing, fine),
          prolongation: readStencil(prolongation, fine, coarse),
          restriction: readStencil(restriction, coarse, fine),
        });
        matrix = galerkinProduct(restriction, matrix, prolongation);
      }
      const theta = [(2 * Math.PI * wave) / sites];
      const steps = fourierCycle(stencils, exactIteration(readStencil(matrix, layout(sites, 1))), shape).steps(theta);
      const a = symbol(stencils[0].matrix, theta);
      const mode = ({ re, im }) =>
        Float64Array.from(
          nodes(size, 1),
          ([i]) => re[i % 4] * Math.cos(theta[0] * (i >> 2)) - im[i % 4] * Math.sin(theta[0] * (i >> 2)),
        );
      const amplitude = complexMatrix(4, [1, -2, 0.5, 3], [2, 1, -1, 0.3]);
      const x = mode(amplitude);
      multigridCycle(levels, exactSolver(matrix), shape)(x, new Float64Array(size));
      const m = errorOperator(a, steps);
      for (const [i, value] of mode(complexProduct(m, amplitude)).entries()) expect(x[i]).to.be.closeTo(value, 1e-12);
      expect(
        spectralNorm(complexSum(residualOperator(a, steps), -1, complexProduct(a, m, complexInverse(a)))),
      ).to.be.below(1e-12);
    });
    fc.assert(property, { ...seeded, numRuns: 30 });
  });

  it("refuses varying coefficients, and a grid too small to have an interior", () => {
    const varying = matrixOf(nodes(6, 1), nodes(6, 1), ([i], [j]) => (i === j ? 1 + i : 0));
    expect(() => readStencil(varying, layout(6, 1))).to.throw("constant coefficients");
    expect(() => readStencil(laplacian(6, 1), layout(6, 1, 2))).to.throw("at least 4");
  });
});
