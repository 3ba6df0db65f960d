// Spectra, radii and norms by Fourier analysis, and the search for a smoother's coefficients.
import { symbol } from "../../core/fourier/stencil.js";
import { estimateNorm, estimateRadius } from "../../core/linear/arnoldi.js";
import type { ComplexMatrix } from "../../core/linear/complex.js";
import { eigenvalues, type Spectrum, spectralNorm, spectralRadius } from "../../core/linear/complex-eigenvalues.js";
import { nelderMead, type Trial } from "../../core/linear/nelder-mead.js";
import { Inputs, type Problem, type Solution } from "../../core/solver.js";
import { modelGrid, readMethod, TUNINGS, type Tuning, tunedBy } from "./method.js";
import { cycleSymbol, phasesOf, stencilOf } from "./symbols.js";

const FIRST_STEP = 0.2;

/** With the conjugates, which belong to the opposite phases. */
function asSeries(name: string, spectra: readonly Spectrum[]): Record<string, number[]> {
  const [re, im] = [spectra.flatMap((spectrum) => [...spectrum.re]), spectra.flatMap((spectrum) => [...spectrum.im])];
  return { [`${name}Re`]: [...re, ...re], [`${name}Im`]: [...im, ...im.map((y) => -y)] };
}

/** The radius and the norm of the cycle over n × n modes. Estimates pick the phase at which each is then worked out. */
export function factors(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const grid = modelGrid(inputs);
  const errorAt = cycleSymbol(grid, readMethod(inputs));
  const worst: { size: number; error?: ComplexMatrix }[] = [{ size: -1 }, { size: -1 }];
  const spectra: Spectrum[] = [];
  for (const theta of phasesOf(grid)) {
    const error = errorAt(theta);
    if (inputs.flag("spectrum")) spectra.push(eigenvalues(error));
    for (const [k, size] of [estimateRadius(error), estimateNorm(error)].entries())
      if (!(size <= worst[k].size)) worst[k] = { size, error };
  }
  const [radius, norm] = [spectralRadius, spectralNorm].map((measure, k) => measure(worst[k].error as ComplexMatrix));
  return { values: { radius, norm }, series: asSeries("cycle", spectra) };
}

/** The eigenvalues of L over n × n modes: all, the low frequencies, and the high ones. */
export function operatorSpectrum(problem: Problem): Solution {
  const grid = modelGrid(new Inputs(problem));
  const stencil = stencilOf(grid);
  const phases = phasesOf({ ...grid, inTime: true }, 1);
  const spectra = phases.map((theta) => eigenvalues(symbol(stencil, theta)));
  const isLow = (k: number): boolean => phases[k].every((angle) => Math.cos(angle) > 1e-9);
  return {
    series: {
      ...asSeries("all", spectra),
      ...asSeries(
        "low",
        spectra.filter((_, k) => isLow(k)),
      ),
      ...asSeries(
        "high",
        spectra.filter((_, k) => !isLow(k)),
      ),
    },
  };
}

/** The search's origin is the stand-in smoother. Each λ stays within two decades of it, beyond which nothing changes. */
const tuningAt = (point: readonly number[]): Tuning =>
  TUNINGS["stand-in"].map((own, k) => (own === 0 ? -point[k] : own * 100 ** Math.tanh(point[k])));

/**
 * Minimises the spectral radius over n × n modes. A search on few modes may be unstable between them, so after each
 * round the worst phase of `finer` times as many joins those that are searched. The answer is the best on all of them.
 */
export function optimise(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const [grid, method] = [modelGrid(inputs), readMethod(inputs)];
  const finer = inputs.integer("finer", { min: 1 });
  const [searched, all] = [1, finer].map((factor) =>
    phasesOf({ ...grid, cells: [0, 1].map((axis) => factor * grid.cells[axis]) }),
  );
  const radiiOf = (point: readonly number[], phases: readonly number[][]): number[] => {
    const errorAt = cycleSymbol(grid, { ...method, coefficientsAt: tunedBy(tuningAt(point)) });
    return phases.map((theta) => estimateRadius(errorAt(theta)));
  };
  const judged = (point: readonly number[]): Trial => {
    const radii = radiiOf(point, all);
    const value = Math.max(...radii);
    if (value > Math.max(...radiiOf(point, searched))) searched.push(all[radii.indexOf(value)]);
    return { point, value };
  };
  const names = ["share2", "share3", "share4", "share5", "lambda1", "lambda2", "lambda3"];
  const evaluations = inputs.integer("evaluations", { min: 1 });
  const first = judged(names.map(() => 0));
  let best = first;
  for (let round = inputs.integer("rounds", { min: 1 }); round > 0; round--) {
    const trial = judged(
      nelderMead((point) => Math.max(...radiiOf(point, searched)), best.point, FIRST_STEP, evaluations).point,
    );
    if (trial.value < best.value) best = trial;
  }
  const found = tuningAt(best.point).map((value, k) => [names[k], value]);
  return { values: { before: first.value, after: best.value, ...Object.fromEntries(found) } };
}
