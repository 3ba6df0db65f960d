// Fourier analysis (sections 3 and 4) of the very matrices, transfers and smoothers that solver.ts runs.
import { InputError } from "../../core/errors.js";
import {
  errorOperator,
  exactIteration,
  type FourierIteration,
  fourierCycle,
  relaxationSteps,
  residualOperator,
} from "../../core/fourier/cycle-symbols.js";
import { blockAt, FEWEST_SITES, type Layout, readStencil, symbol } from "../../core/fourier/stencil.js";
import {
  type ComplexMatrix,
  complexInverse,
  complexMatrix,
  complexPower,
  complexProduct,
} from "../../core/linear/complex.js";
import { eigenvalues, spectralNorm, spectralRadius } from "../../core/linear/complex-eigenvalues.js";
import { denseBlock } from "../../core/multigrid/block-relaxation.js";
import { Inputs, type Problem, type Solution } from "../../core/solver.js";
import { PER_CELL } from "./basis.js";
import { finestGrid, type Grid, hierarchyBelow, readShape, readSmoothing, relaxationOn } from "./method.js";

/** The symbol doubles in size with each level; at this depth it is 128×128. */
const MOST_LEVELS = 6;

type Series = Record<string, number[]>;

const layoutOf = (cells: number, period = 1): Layout => ({ cells: [cells], perCell: PER_CELL, period: [period] });
const cellsOf = ({ space }: Grid): number => space.bases.length;

/** Equal steps over [0, π], as the stencils are real. The first is moved off 0, where the symbols are singular. */
function readFrequencies(inputs: Inputs): number[] {
  const steps = inputs.integer("frequencies", { min: 2 });
  const lowest = inputs.number("lowest", { min: 0, max: Math.PI / steps });
  return Array.from({ length: steps + 1 }, (_, k) => (k === 0 ? lowest : Math.PI * (k / steps)));
}

/** All eigenvalues, as `re` and `im` or under a prefix. */
function spectrumOf(symbols: readonly ComplexMatrix[], [re, im] = ["re", "im"]): Series {
  const spectra = symbols.map(eigenvalues);
  return { [re]: spectra.flatMap((own) => [...own.re]), [im]: spectra.flatMap((own) => [...own.im]) };
}

/** Section 3.1: the eigenvalues of the symbol (15), and the blocks of the cell-wise stencil. */
export function operatorSpectrum(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const grid = finestGrid(inputs);
  const stencil = readStencil(grid.matrix, layoutOf(cellsOf(grid)));
  const [lower, diagonal, upper] = [-1, 0, 1].map((offset) => blockAt(stencil, [offset]));
  return {
    series: { ...spectrumOf(readFrequencies(inputs).map((theta) => symbol(stencil, [theta]))), lower, diagonal, upper },
  };
}

/** Section 4: the three blocks of the coarsest matrix, one after another. */
export function coarseStencil(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const { coarsest } = hierarchyBelow(inputs, finestGrid(inputs));
  const stencil = readStencil(coarsest.matrix, layoutOf(cellsOf(coarsest)));
  return { series: { stencil: [-1, 0, 1].flatMap((offset) => [...blockAt(stencil, [offset])]) } };
}

/** Section 4.2: the eigenvalues of one smoothing step (25), also split into frequencies below π/2 and from it on. */
export function smootherSpectrum(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const grid = finestGrid(inputs);
  const layout = layoutOf(cellsOf(grid));
  const matrix = readStencil(grid.matrix, layout);
  const steps = relaxationSteps(relaxationOn(inputs, grid), readSmoothing(inputs), layout);
  const theta = readFrequencies(inputs);
  const symbols = theta.map((own) => errorOperator(symbol(matrix, [own]), steps([own])));
  const firstHigh = theta.findIndex((own) => own >= Math.PI / 2);
  const low = spectrumOf(symbols.slice(0, firstHigh), ["lowRe", "lowIm"]);
  const high = spectrumOf(symbols.slice(firstHigh), ["highRe", "highIm"]);
  return { series: { theta, ...low, ...high, re: [...low.lowRe, ...high.highRe], im: [...low.lowIm, ...high.highIm] } };
}

/** One coarsest cell is a period. That makes P a constant matrix, and is equivalent to the harmonics of 4.3. */
function analysedCycle(inputs: Inputs): FourierIteration {
  inputs.integer("levels", { min: 2, max: MOST_LEVELS });
  const { levels, coarsest } = hierarchyBelow(inputs, finestGrid(inputs));
  const sites = cellsOf(coarsest);
  if (sites < FEWEST_SITES)
    throw new InputError(`the analysis needs ${FEWEST_SITES} cells on the coarsest mesh, not ${sites}`);
  const stencils = levels.map((level) => {
    const [fine, coarse] = [cellsOf(level), cellsOf(level) / 2].map((cells) => layoutOf(cells, cells / sites));
    return {
      matrix: readStencil(level.matrix, fine),
      smooth: relaxationSteps(level.relaxation, readSmoothing(inputs), fine),
      prolongation: readStencil(level.prolongation, fine, coarse),
      restriction: readStencil(level.restriction, coarse, fine),
    };
  });
  return fourierCycle(stencils, exactIteration(readStencil(coarsest.matrix, layoutOf(sites))), readShape(inputs));
}

/** Sets the analysis of a cycle up. The function that it returns does the work, at every frequency. */
export function prepareCycleSpectrum(inputs: Inputs): () => Series {
  const { matrix, steps } = analysedCycle(inputs);
  const theta = readFrequencies(inputs);
  const powers = inputs.integer("powers", { min: 0 });
  return () => {
    const symbols = theta.map((own) => [symbol(matrix, [own]), steps([own])] as const);
    const series: Series = { theta, radius: symbols.map((pair) => spectralRadius(errorOperator(...pair))) };
    const residual = powers > 0 ? symbols.map((pair) => residualOperator(...pair)) : [];
    for (let k = 1; k <= powers; k++) series[`norm${k}`] = residual.map((m) => spectralNorm(complexPower(m, k)));
    return series;
  };
}

/** Section 4.3: at each `theta`, the `radius` of (21), and the 2-norms `norm1`, … of powers of the residual's operator. */
export const cycleSpectrum = (problem: Problem): Solution => ({ series: prepareCycleSpectrum(new Inputs(problem))() });

/** Section 3.2: ρ(D⁻¹ L) and ρ(D⁻¹ U). From 1 on, a Gauss-Seidel sweep amplifies what it passes along the mesh. */
function sweepGrowth(inputs: Inputs): Record<string, number> {
  inputs.integer("cells", { min: 4 });
  const grid = finestGrid(inputs);
  const { partition } = relaxationOn(inputs, grid);
  const middle = Math.floor(partition.length / 2);
  const [lower, diagonal, upper] = [-1, 0, 1].map((offset) =>
    complexMatrix(PER_CELL, denseBlock(grid.matrix, partition[middle], partition[middle + offset])),
  );
  const growth = (block: ComplexMatrix): number => spectralRadius(complexProduct(complexInverse(diagonal), block));
  return { forward: growth(lower), backward: growth(upper) };
}

/** Some values as series over `ratio`, the ε/h that runs from `first` to `last` in equal steps. */
function curves(problem: Problem, valuesOf: (inputs: Inputs) => Record<string, number>): Series {
  const inputs = new Inputs(problem);
  const first = inputs.number("first", { min: 0 });
  const [last, steps] = [inputs.number("last", { above: first }), inputs.integer("steps", { min: 1 })];
  const ratio = Array.from({ length: steps + 1 }, (_, k) => first + ((last - first) * k) / steps);
  const rows = ratio.map((epsOverH) =>
    valuesOf(new Inputs({ ...problem, parameters: { ...problem.parameters, epsOverH } })),
  );
  return { ratio, ...Object.fromEntries(Object.keys(rows[0]).map((name) => [name, rows.map((row) => row[name])])) };
}

export const growthCurves = (problem: Problem): Solution => ({ series: curves(problem, sweepGrowth) });

/** Figures 8 and 9. */
export const radiusCurve = (problem: Problem): Solution => ({
  series: curves(problem, (inputs) => ({ radius: Math.max(...prepareCycleSpectrum(inputs)().radius) })),
});
