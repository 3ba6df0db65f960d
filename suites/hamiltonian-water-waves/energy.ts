// The energy and the volume of the water, measured on the solver's snapshots.
import { snapshotsOf } from "../../harness/measure/lists.js";
import { volumeOf } from "../../harness/measure/statistics.js";
import type { Probe, ProbeInput } from "../../harness/run/readings.js";
import { quadrature } from "../../kernels/core/cells/quadrature.js";
import { total } from "../../kernels/core/cells/shape.js";
import { InputError } from "../../kernels/core/errors.js";
import { arrayOf, type Field } from "../../kernels/core/field/field.js";
import { CellSampler } from "../../kernels/core/field/sampler.js";
import { maxNorm } from "../../kernels/core/linear/dense.js";

/** Of the largest energy. */
const ROUND_OFF = 1e-11;

/** By two Gauss points along each axis, the rule that defines the discrete energy of a quadrilateral. */
function integral(field: Field, name: string, integrand: (cell: CellSampler, q: number) => number): number {
  let sum = 0;
  for (const block of field.blocks) {
    const { points, weights } = quadrature(block.shape, 2);
    const sampler = new CellSampler(field, block, arrayOf(field, name), points);
    for (let cell = 0; cell < block.rows.length; cell++) {
      sampler.load(cell);
      for (let q = 0; q < weights.length; q++) sum += weights[q] * sampler.stretch[q] * integrand(sampler, q);
    }
  }
  return sum;
}

function kineticDensity({ slopes: s, tangents: t, stretch }: CellSampler, q: number): number {
  const u = s[2 * q] * t[6 * q + 4] - s[2 * q + 1] * t[6 * q + 1];
  const v = s[2 * q + 1] * t[6 * q] - s[2 * q] * t[6 * q + 3];
  return (u * u + v * v) / (2 * stretch[q] ** 2);
}

/** The solver's energy after every step, which is refused unless it is that of the fields at every snapshot. */
function auditedEnergy({ solution, parameters }: ProbeInput): Float64Array {
  const [time, energy] = ["time", "energy"].map((name) => Float64Array.from(solution.series?.[name] ?? []));
  const [g, gx] = [Number(parameters.g), Number(parameters.gx)];
  const surfaces = snapshotsOf(solution, "eta");
  for (const [k, water] of snapshotsOf(solution, "phi").entries()) {
    const potential = integral(
      surfaces[k],
      "eta",
      ({ values, x }, q) => values[q] * ((g * values[q]) / 2 + gx * x[3 * q]),
    );
    const measured = potential + integral(water, "phi", kineticDensity);
    const given = energy[time.indexOf(water.time as number)];
    if (!(Math.abs(measured - given) <= ROUND_OFF * maxNorm(energy)))
      throw new InputError(
        `at t = ${water.time} the solver gives the energy ${given}, and its fields have ${measured}`,
      );
  }
  return energy;
}

/** All relative to the first energy. `drift` is between the means over the first and the last tenth of the run. */
export const energy: Probe = (input) => {
  const history = auditedEnergy(input);
  const deviation = Array.from(history, (value) => value / history[0] - 1);
  const tenth = Math.max(1, Math.round((history.length - 1) / 10));
  return {
    initial: history[0],
    deviation,
    range: deviation.reduce((a, b) => Math.max(a, b)) - deviation.reduce((a, b) => Math.min(a, b)),
    drift: (total(deviation.slice(-tenth)) - total(deviation.slice(0, tenth))) / tenth,
  };
};

export const volume: Probe = ({ solution }) => {
  const volumes = snapshotsOf(solution, "phi").map(volumeOf);
  const gains = Float64Array.from(volumes, (value) => value - volumes[0]);
  return { lastGain: Math.abs(gains[gains.length - 1]), largestGain: maxNorm(gains) };
};

/** After a run forward and back: how far from the first state it turned round, and how far from it it ends. */
export const roundTrip: Probe = ({ solution }) => {
  const surfaces = snapshotsOf(solution, "eta");
  const distance = (field: Field): number =>
    Math.max(
      ...["eta", "phiSurface"].map((name) =>
        maxNorm(arrayOf(field, name).data.map((value, k) => value - arrayOf(surfaces[0], name).data[k])),
      ),
    );
  const [turn, end] = surfaces.slice(-2).map(distance);
  return { turn, miss: end };
};
