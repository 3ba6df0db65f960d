// Probes of the wave height zeta, which comes at the end of every slab, and of the mesh.
import { errorNorms } from "../../harness/measure/norms.js";
import type { Probe, ProbeInput } from "../../harness/run/readings.js";
import { quadrature } from "../../kernels/core/cells/quadrature.js";
import { total } from "../../kernels/core/cells/shape.js";
import { InputError } from "../../kernels/core/errors.js";
import type { Field } from "../../kernels/core/field/field.js";
import { FieldLocator } from "../../kernels/core/field/locate.js";
import { CellSampler } from "../../kernels/core/field/sampler.js";

/** Points of a profile, the same on every mesh, so that runs can be compared. */
const POINTS = 1920;
/** Times of a record that get a name of their own. */
const SAMPLES = 8;
/** Cosines in the linear evolution. */
const MODES = 200;
const [SAME_TIME, BESIDE] = [1e-9, 1e-7];

const holding = ({ solution }: ProbeInput, name: string): Field[] =>
  (solution.fields ?? []).filter(({ arrays }) => Object.hasOwn(arrays, name));

function elevationAt(input: ProbeInput, time: number): Field {
  const found = holding(input, "zeta").find((field) => Math.abs((field.time ?? NaN) - time) < SAME_TIME);
  if (!found) throw new InputError(`no slab ends at t = ${time}`);
  return found;
}

function valuesAt(field: Field, places: readonly number[]): number[] {
  const locator = new FieldLocator(field, "zeta");
  return places.map((x) => locator.at([x, 0, 0])?.values[0] ?? NaN);
}

/** The mean of the two traces, or the one there is at a wall. */
function gauged(field: Field, { parameters: { gauge, length } }: ProbeInput): number {
  const sides = [Number(gauge) - BESIDE, Number(gauge) + BESIDE].filter((x) => x > 0 && x < Number(length));
  return total(valuesAt(field, sides)) / sides.length;
}

const midpoints = (length: number): number[] => Array.from({ length: POINTS }, (_, k) => ((k + 0.5) * length) / POINTS);

/** zeta along the tank and at the gauge, at the times `early` and `end`. */
export const profiles: Probe = (input) => {
  const x = midpoints(Number(input.parameters.length));
  const [first, last] = [input.parameters.early, input.parameters.end].map((time) => elevationAt(input, Number(time)));
  return {
    x,
    earlyProfile: valuesAt(first, x),
    finalProfile: valuesAt(last, x),
    earlyGauge: gauged(first, input),
    finalGauge: gauged(last, input),
  };
};

/** The profiles, and their relative L2 distances from the exact solution. */
export const distances: Probe = (input) => {
  const [earlyDistance, finalDistance] = [input.parameters.early, input.parameters.end].map((time) => {
    const { error, exact } = errorNorms(elevationAt(input, Number(time)), "zeta", input.truth("zeta"), {
      valuesOnly: true,
    });
    return Number(error.L2) / Number(exact.L2);
  });
  const exactProfile = midpoints(Number(input.parameters.length)).map((x) =>
    input.functions.zeta(x, 0, 0, Number(input.parameters.end)),
  );
  return { ...profiles(input), exactProfile, earlyDistance, finalDistance };
};

/** The profiles, and what linear theory makes of zeta0 by the time `early`, if it starts from rest between walls. */
export const linearTheory: Probe = (input) => {
  const [length, depth, early] = ["length", "depth", "early"].map((name) => Number(input.parameters[name]));
  const x = midpoints(length);
  const start = x.map((place) => input.functions.zeta0(place));
  const modes = Array.from({ length: MODES }, (_, n) => {
    const k = (n * Math.PI) / length;
    const amplitude = ((n === 0 ? 1 : 2) / POINTS) * total(x.map((place, i) => start[i] * Math.cos(k * place)));
    return { k, now: amplitude * Math.cos(Math.sqrt(k * Math.tanh(k * depth)) * early) };
  });
  return {
    ...profiles(input),
    linearProfile: x.map((place) => total(modes.map(({ k, now }) => now * Math.cos(k * place)))),
  };
};

/** zeta at the gauge at every `interval` of time, beside the function `theory`. sample1 to sample8 are at eighths of the run. */
export const record: Probe = (input) => {
  const [end, interval, gauge] = ["end", "interval", "gauge"].map((name) => Number(input.parameters[name]));
  const at = (time: number): number => gauged(elevationAt(input, time), input);
  const time = Array.from({ length: Math.round(end / interval) + 1 }, (_, k) => k * interval);
  const samples = Array.from({ length: SAMPLES }, (_, k) => [`sample${k + 1}`, at(((k + 1) * end) / SAMPLES)]);
  const { theory } = input.functions;
  return {
    time,
    elevation: time.map(at),
    ...Object.fromEntries(samples),
    ...(theory && { secondOrder: time.map((t) => theory(gauge, 0, 0, t)) }),
  };
};

/** For each snapshot, the least Jacobian determinant at a Gauss point, as a share of the mean one of the still tank. */
export const jacobians: Probe = (input) => {
  const [length, depth] = [input.parameters.length, input.parameters.depth].map(Number);
  const leastJacobian = holding(input, "phi").map((field) => {
    const [block] = field.blocks;
    const sampler = new CellSampler(field, block, undefined, quadrature(block.shape, 2 * block.degree + 1).points);
    const { tangents: t } = sampler;
    let least = Infinity;
    for (const cell of block.rows.keys()) {
      sampler.load(cell);
      for (let at = 0; at < t.length; at += 6) least = Math.min(least, t[at] * t[at + 4] - t[at + 1] * t[at + 3]);
    }
    return (least * block.rows.length) / (length * depth);
  });
  return { leastJacobian };
};
