// The Fourier analysis of Section 4.3. Every stencil is read from the code that runs: operator, smoother, transfers.
import { errorOperator, exactIteration, fourierCycle } from "../../core/fourier/cycle-symbols.js";
import { blockAt, type Layout, readStencil, symbol } from "../../core/fourier/stencil.js";
import { type ComplexMatrix, complexInverse, complexProduct } from "../../core/linear/complex.js";
import { eigenvalues, largestModulus, type Spectrum } from "../../core/linear/complex-eigenvalues.js";
import { matrixOf } from "../../core/linear/matrix-of.js";
import type { SparseMatrix } from "../../core/linear/sparse.js";
import { Inputs, type Problem, type Solution } from "../../core/solver.js";
import { levelMatrix } from "./direct.js";
import type { Level } from "./level.js";
import { coarseStride, MODES, TWO_LEVEL_SHAPE, uniformModel } from "./two-level.js";

/** Enough for the five stages not to reach round the periodic mesh. */
const CELLS = 16;
const BY_CELL: Layout = { cells: [CELLS], perCell: MODES, period: [1] };
const BY_PAIR: Layout = { ...BY_CELL, period: [2] };

/** N of u ← u + N (b - L u): one step from 0, with b as the forcing. */
function smootherMatrix(level: Level): SparseMatrix {
  const matrix = matrixOf(level.u.length, level.u.length, (out, unit) => {
    level.u.fill(0);
    level.forcing.set(unit);
    level.evaluate();
    level.relax(1);
    out.set(level.u);
  });
  level.forcing.fill(0);
  return matrix;
}

/** The weight of the slab before. */
function previousMatrix({ operator, u }: Level): SparseMatrix {
  return matrixOf(u.length, u.length, (out, unit) => {
    operator.beginSlab(unit, 0, 1);
    out.set(operator.load.map((entry) => -entry));
  });
}

/** Both ends included. */
function spaced(inputs: Inputs, from: number, to: number): number[][] {
  const count = inputs.integer("frequencies", { min: 2 });
  return Array.from({ length: count }, (_, k) => [from + ((to - from) * k) / (count - 1)]);
}

const asSeries = (name: string, spectra: readonly Spectrum[]): Record<string, number[]> => ({
  [`${name}Re`]: spectra.flatMap(({ re }) => [...re]),
  [`${name}Im`]: spectra.flatMap(({ im }) => [...im]),
});
const radiusOf = (spectra: readonly Spectrum[]): number =>
  spectra.reduce((most, spectrum) => Math.max(most, largestModulus(spectrum)), 0);

/** The 6 × 6 symbols of the smoother and of the two-level cycle at each ωH, and the smoother's at high ωh alone. */
export function spectra(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const { levels, transfers, fine } = uniformModel(inputs, CELLS);
  const stride = coarseStride(inputs);
  const coarse: Layout = { cells: [CELLS / 2], perCell: MODES / stride, period: [1] };
  const whole = new Float64Array(levels[1].u.length);
  const prolongation = matrixOf(fine.u.length, whole.length / stride, (out, unit) =>
    transfers[0].addProlonged(
      out,
      whole.map((_, i) => (i % stride === 0 ? unit[i / stride] : 0)),
    ),
  );
  const restriction = matrixOf(whole.length / stride, fine.u.length, (out, unit) => {
    transfers[0].restrictResidual(whole, unit);
    out.set(whole.filter((_, i) => i % stride === 0));
  });
  const [operator, smoother] = [levelMatrix(fine), smootherMatrix(fine)];
  const [matrix, step] = [operator, smoother].map((own) => readStencil(own, BY_PAIR));
  const level = {
    matrix,
    smooth: (theta: readonly number[]): ComplexMatrix[] => [symbol(step, theta)],
    prolongation: readStencil(prolongation, BY_PAIR, coarse),
    restriction: readStencil(restriction, coarse, BY_PAIR),
  };
  const rediscretised = levelMatrix(levels[1], stride);
  const cycle = fourierCycle([level], exactIteration(readStencil(rediscretised, coarse)), TWO_LEVEL_SHAPE);
  const [ofCell, stepOfCell] = [operator, smoother].map((own) => readStencil(own, BY_CELL));
  const smoothed = (theta: readonly number[]): Spectrum =>
    eigenvalues(errorOperator(symbol(ofCell, theta), [symbol(stepOfCell, theta)]));

  const phases = spaced(inputs, -Math.PI, Math.PI);
  const [low, high] = [0, Math.PI].map((shift) => phases.map(([phase]) => smoothed([phase / 2 + shift])));
  const ofCycle = phases.map((theta) => eigenvalues(errorOperator(symbol(matrix, theta), cycle.steps(theta))));
  return {
    values: { smootherRadius: radiusOf([...low, ...high]), smoothing: radiusOf(high), radius: radiusOf(ofCycle) },
    series: { ...asSeries("low", low), ...asSeries("high", high), ...asSeries("cycle", ofCycle) },
  };
}

/** The blocks of (8), row by row, and the eigenvalues of the step from slab to slab. */
export function slabStencil(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const { fine } = uniformModel(inputs, CELLS);
  const [matrix, previous] = [levelMatrix(fine), previousMatrix(fine)].map((own) => readStencil(own, BY_CELL));
  const steps = spaced(inputs, -Math.PI, Math.PI).map((theta) =>
    eigenvalues(complexProduct(complexInverse(symbol(matrix, theta)), symbol(previous, theta))),
  );
  const [left, diagonal, right] = [-1, 0, 1].map((offset) => blockAt(matrix, [offset]));
  return { values: { radius: radiusOf(steps) }, series: { left, diagonal, right, previous: blockAt(previous, [0]) } };
}
