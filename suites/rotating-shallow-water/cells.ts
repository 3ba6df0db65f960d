// Quadrature over the snapshots of a run, for the probes.
import type { ProbeInput } from "../../harness/run/readings.js";
import { quadrature } from "../../kernels/core/cells/quadrature.js";
import { arrayOf, type Field } from "../../kernels/core/field/field.js";
import { CellSampler } from "../../kernels/core/field/sampler.js";

export type Integrand = (values: readonly number[], x: number, y: number) => number;

export const snapshotsOf = ({ solution }: ProbeInput): readonly Field[] => solution.fields ?? [];
export const timesOf = (input: ProbeInput): number[] => snapshotsOf(input).map(({ time }) => time ?? NaN);

function eachPoint(
  field: Field,
  names: readonly string[],
  degree: number,
  f: Integrand,
  take: (value: number, weight: number) => void,
): void {
  const values = names.map(() => 0);
  for (const block of field.blocks) {
    const { points, weights } = quadrature(block.shape, degree);
    const samplers = names.map((name) => new CellSampler(field, block, arrayOf(field, name), points));
    const [{ x, stretch }] = samplers;
    for (let cell = 0; cell < block.rows.length; cell++) {
      for (const sampler of samplers) sampler.load(cell);
      for (let q = 0; q < weights.length; q++) {
        for (let k = 0; k < values.length; k++) values[k] = samplers[k].values[q];
        take(f(values, x[3 * q], x[3 * q + 1]), weights[q] * stretch[q]);
      }
    }
  }
}

/** Of a function of the named arrays, by a rule of that degree. */
export function integral(field: Field, names: readonly string[], f: Integrand, degree = 3): number {
  let sum = 0;
  eachPoint(field, names, degree, f, (value, weight) => {
    sum += value * weight;
  });
  return sum;
}

/** Over the scheme's 2 × 2 Gauss points, as in (60). */
export function largest(field: Field, names: readonly string[], f: Integrand): number {
  let most = -Infinity;
  eachPoint(field, names, 3, f, (value) => {
    most = Math.max(most, value);
  });
  return most;
}

/** Over a flat bed at the depth `level`: the energy above that of rest. */
export function waveEnergy({ parameters }: ProbeInput, field: Field): number {
  const [g, level] = [Number(parameters.g), Number(parameters.level)];
  return integral(
    field,
    ["h", "hu", "hv"],
    ([h, hu, hv]) => (hu ** 2 + hv ** 2) / (2 * h) + (g * (h - level) ** 2) / 2,
  );
}
