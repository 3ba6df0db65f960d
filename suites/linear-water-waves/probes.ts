import { asymmetryOf, entriesOf } from "../../harness/measure/matrix.js";
import type { Probe } from "../../harness/run/readings.js";
import { quadrature } from "../../kernels/core/cells/quadrature.js";
import { CellSampler } from "../../kernels/core/field/sampler.js";
import { maxNorm } from "../../kernels/core/linear/dense.js";

const RULE = quadrature("line", 15);

/** At each snapshot, zeta's Fourier coefficient over the exact one: its size, and its lead, unwrapped, in radians. */
export const travellingWave: Probe = ({ solution, parameters, truth }) => {
  const k = (2 * Math.PI * Number(parameters.waves)) / Number(parameters.length);
  const [exact, out] = [truth("zeta"), new Float64Array(1)];
  const [time, amplitudeRatio, phaseLead]: number[][] = [[], [], []];
  for (const field of (solution.fields ?? []).filter(({ arrays }) => arrays.zeta)) {
    const [block] = field.blocks;
    const sampler = new CellSampler(field, block, field.arrays.zeta, RULE.points);
    let [cosine, sine, exactCosine, exactSine] = [0, 0, 0, 0];
    for (let cell = 0; cell < block.rows.length; cell++) {
      sampler.load(cell);
      for (let q = 0; q < sampler.count; q++) {
        const [x, weight] = [sampler.x[3 * q], RULE.weights[q] * sampler.stretch[q]];
        exact.values(out, x, 0, 0, field.time as number);
        cosine += weight * sampler.values[q] * Math.cos(k * x);
        sine += weight * sampler.values[q] * Math.sin(k * x);
        exactCosine += weight * out[0] * Math.cos(k * x);
        exactSine += weight * out[0] * Math.sin(k * x);
      }
    }
    const lead = Math.atan2(sine, cosine) - Math.atan2(exactSine, exactCosine);
    const turns = Math.round(((phaseLead.at(-1) ?? 0) - lead) / (2 * Math.PI));
    time.push(field.time as number);
    amplitudeRatio.push(Math.hypot(cosine, sine) / Math.hypot(exactCosine, exactSine));
    phaseLead.push(lead + 2 * Math.PI * turns);
  }
  return { time, amplitudeRatio, phaseLead };
};

/** `leastPivot` is that of Cholesky's method, up to the first that is not positive. Both results are over max |A|. */
export const definiteness: Probe = ({ solution }) => {
  const [rows, columns, values] = entriesOf(solution, "laplace");
  const size = maxNorm(rows) + 1;
  // Too large to hold densely: row i keeps the columns within `reach` of i.
  const reach = maxNorm(rows.map((row, k) => row - columns[k]));
  const origin = (row: number): number => 2 * reach * row + reach;
  const band = new Float64Array(size * (2 * reach + 1));
  for (const [k, value] of values.entries()) band[origin(rows[k]) + columns[k]] = value;
  let leastPivot = Infinity;
  for (let i = 0; i < size && leastPivot > 0; i++) {
    const [first, own] = [Math.max(0, i - reach), origin(i)];
    for (let j = first; j <= i; j++) {
      const other = origin(j);
      let rest = band[own + j];
      for (let k = first; k < j; k++) rest -= band[own + k] * band[other + k];
      if (j === i) leastPivot = Math.min(leastPivot, rest);
      band[own + j] = j === i ? Math.sqrt(rest) : rest / band[other + j];
    }
  }
  return { asymmetry: asymmetryOf(solution, "laplace"), leastPivot: leastPivot / maxNorm(values) };
};
