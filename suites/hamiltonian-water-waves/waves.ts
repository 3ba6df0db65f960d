// Probes of the surface: a solitary crest, and gauges held against the linear theory of a piston.
import { snapshotsOf } from "../../harness/measure/lists.js";
import type { Probe, ProbeInput } from "../../harness/run/readings.js";
import { total } from "../../kernels/core/cells/shape.js";
import { InputError } from "../../kernels/core/errors.js";
import { arrayOf, type Field } from "../../kernels/core/field/field.js";
import { dot, euclideanNorm } from "../../kernels/core/linear/dense.js";
import type { Solution } from "../../kernels/core/solver.js";
import { rootOfRising } from "../../references/exact/root.js";

const profileOf = (field: Field): { x: Float64Array; eta: Float64Array } => ({
  x: field.points.filter((_, k) => k % 3 === 0),
  eta: arrayOf(field, "eta").data,
});

function surfaceAt(solution: Solution, time: number): Field {
  const found = snapshotsOf(solution, "eta").find((field) => Math.abs((field.time as number) - time) < 1e-9);
  if (!found) throw new InputError(`there is no snapshot at t = ${time}`);
  return found;
}

/** The top of the parabola through the highest node and its neighbours, which are equally spaced. */
function crestOf(field: Field): { height: number; place: number } {
  const { x, eta } = profileOf(field);
  const k = eta.indexOf(Math.max(...eta));
  const slope = (eta[k + 1] - eta[k - 1]) / 2;
  const shift = slope / (2 * eta[k] - eta[k + 1] - eta[k - 1]);
  return { height: eta[k] + (slope * shift) / 2, place: x[k] + shift * (x[k + 1] - x[k]) };
}

/** The crest and the profile at t = 40, and the crest's speed since t = 20. */
export const soliton: Probe = ({ solution }) => {
  const [early, late] = [20, 40].map((time) => surfaceAt(solution, time));
  const { x, eta } = profileOf(late);
  return { ...crestOf(late), speed: (crestOf(late).place - crestOf(early).place) / 20, along: x, elevation: eta };
};

/** The root mean square of eta's nodal errors, each averaged with its neighbours by the weights 1, 2, 1. */
export const withoutSawtooth: Probe = ({ field, functions }) => {
  const surface = field("eta");
  const { x, eta } = profileOf(surface);
  const errors = eta.map((value, k) => value - functions.eta(x[k], 0, 0, surface.time));
  const smooth = errors.subarray(2).map((right, k) => (errors[k] + 2 * errors[k + 1] + right) / 4);
  return { error: euclideanNorm(smooth) / Math.sqrt(smooth.length) };
};

function gauge(solution: Solution, place: number): Float64Array {
  return Float64Array.from(snapshotsOf(solution, "eta"), (field) => {
    const { x, eta } = profileOf(field);
    const k = x.findIndex((right) => right > place);
    return eta[k - 1] + ((eta[k] - eta[k - 1]) * (place - x[k - 1])) / (x[k] - x[k - 1]);
  });
}

const timesOf = (solution: Solution): number[] => snapshotsOf(solution, "eta").map(({ time }) => time as number);

/** The far wave's amplitude over that of the piston. */
const transfer = (kd: number): number => (2 * (Math.cosh(2 * kd) - 1)) / (Math.sinh(2 * kd) + 2 * kd);

/** Of a piston whose waves have kd = 1: the height at each gauge over the last fifth of the run, over the theory's. */
export const farField: Probe = ({ solution, parameters }) => {
  const ratios = [8, 10, 12].map((place) => {
    const record = gauge(solution, place);
    const late = record.subarray(Math.floor(0.8 * record.length));
    return (Math.max(...late) - Math.min(...late)) / (Number(parameters.stroke) * transfer(1));
  });
  return { heightOverTheory: ratios };
};

/** Up to 10 a second, and so close that a record repeats only after 300 s. */
const FREQUENCY_STEP = 0.02;
const FREQUENCIES = Array.from({ length: 500 }, (_, k) => (k + 0.5) * FREQUENCY_STEP);

/** The integrals of a record times cos ωt and sin ωt. */
function transform(times: readonly number[], record: ArrayLike<number>): number[][] {
  const dt = times[1] - times[0];
  return FREQUENCIES.map((omega) =>
    [Math.cos, Math.sin].map((wave) => dt * total(times.map((t, k) => record[k] * wave(omega * t)))),
  );
}

/** Each harmonic cos(ωt - θ) of the piston sends out sin(kx - ωt + θ) times the transfer function. */
function linearGauge({ solution, parameters, functions }: ProbeInput, place: number): Float64Array {
  const [g, depth, times] = [Number(parameters.g), Number(parameters.depth), timesOf(solution)];
  const piston = times.map((t) => functions.R(0, 0, 0, t));
  const harmonics = transform(times, piston).map(([even, odd], j) => {
    const omega = FREQUENCIES[j];
    const k = rootOfRising((guess) => g * guess * Math.tanh(guess * depth) - omega ** 2, 0, 100);
    const amplitude = (FREQUENCY_STEP / Math.PI) * transfer(k * depth) * Math.hypot(even, odd);
    return (t: number): number => amplitude * Math.sin(k * place - omega * t + Math.atan2(odd, even));
  });
  return Float64Array.from(times, (t) => total(harmonics.map((harmonic) => harmonic(t))));
}

const correlation = (a: Float64Array, b: Float64Array): number => dot(a, b) / (euclideanNorm(a) * euclideanNorm(b));

/** The gauges of Sec. 5.3, at x = 20, 40 and 50, against linear theory. */
export const focusing: Probe = (input) => {
  const times = timesOf(input.solution);
  const pairs = [20, 40, 50].map((place) => [gauge(input.solution, place), linearGauge(input, place)]);
  const spectrum = (record: Float64Array): Float64Array =>
    Float64Array.from(transform(times, record), (parts) => Math.hypot(...parts));
  const [[near], , [focus, theory]] = pairs;
  return {
    inTime: pairs.map(([ours, linear]) => correlation(ours, linear)),
    inFrequency: pairs.map(([ours, linear]) => correlation(spectrum(ours), spectrum(linear))),
    peakOverTheory: Math.max(...focus) / Math.max(...theory),
    growth: Math.max(...focus) / Math.max(...near),
    times,
    focus,
    theory,
  };
};
