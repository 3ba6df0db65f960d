// Probes of the plate and of the aerofoil.

import { lastCrossing, valuesAlong } from "../../harness/measure/line.js";
import { mean, seriesOf } from "../../harness/measure/lists.js";
import type { Probe } from "../../harness/run/readings.js";
import { InputError } from "../../kernels/core/errors.js";

/** Blasius's f' and (η f' − f)/2 at η = 1 to 6, and 2 f''(0). */
const STREAMWISE = [0.32978, 0.62977, 0.84604, 0.95552, 0.99154, 0.99897];
const NORMAL = [0.0821, 0.30475, 0.57066, 0.75816, 0.83722, 0.85711];
const FRICTION = 0.664115;
const STATIONS = [0.1, 0.3, 0.5];

/** (6.5) and (6.6) at each station, and the relative error of the friction on 0.1 ≤ x ≤ 0.8. */
export const blasius: Probe = (input) => {
  const Re = Number(input.parameters.Re);
  const places = STATIONS.flatMap((x) => STREAMWISE.map((_, k) => ({ x, k, y: (k + 1) * Math.sqrt(x / Re) })));
  const [v1, v2] = ["u", "v"].map((name) =>
    places.map(({ x, y }) => valuesAlong(input.field(name), name, [x], y)[0] * (name === "v" ? Math.sqrt(Re * x) : 1)),
  );
  const [wallX, cf] = [seriesOf(input.solution, "wallX"), seriesOf(input.solution, "cf")];
  const blasiusCf = wallX.map((x) => FRICTION / Math.sqrt(Re * x));
  return {
    v1,
    eta: places.map(({ k }) => k + 1),
    v1Error: places.map(({ k }, i) => Math.abs(v1[i] - STREAMWISE[k])),
    v2Error: places.map(({ k }, i) => Math.abs(v2[i] - NORMAL[k])),
    blasiusCf,
    cfError: wallX.flatMap((x, k) => (x >= 0.1 && x <= 0.8 ? [Math.abs(cf[k] / blasiusCf[k] - 1)] : [])),
  };
};

/** For straight triangles of degree 1: the longest side over the least height. */
export const aspect: Probe = ({ field }) => {
  const { points } = field("rho");
  return {
    aspect: Array.from({ length: points.length / 9 }, (_, cell) => {
      const [a, b, c] = [0, 1, 2].map((k) =>
        [0, 1].map((d) => points[9 * cell + 3 * ((k + 1) % 3) + d] - points[9 * cell + 3 * k + d]),
      );
      return Math.max(...[a, b, c].map((side) => Math.hypot(...side))) ** 2 / Math.abs(a[0] * b[1] - a[1] * b[0]);
    }),
  };
};

export const gmresCounts: Probe = (input) => {
  const counts = seriesOf(input.solution, "iterations");
  const peak = Math.max(...counts);
  return { stepsAfterPeak: counts.length - 1 - counts.lastIndexOf(peak), lastShare: counts[counts.length - 1] / peak };
};

/** Where the friction first turns negative, and its values at the same places for every degree. */
export const friction: Probe = (input) => {
  const [x, cf] = [seriesOf(input.solution, "wallX"), seriesOf(input.solution, "cf")];
  const end = cf.findIndex((value, k) => x[k] > 0.05 && value < 0) + 1;
  const sampled = Array.from({ length: 99 }, (_, i) => {
    const k = x.findIndex((own) => own >= (i + 1) / 100);
    return cf[k - 1] + ((cf[k] - cf[k - 1]) * ((i + 1) / 100 - x[k - 1])) / (x[k] - x[k - 1]);
  });
  return { separation: lastCrossing(x.slice(0, end), cf.slice(0, end), 0), sampled };
};

const PERIODS = 5;

/** Over the last five periods, between upward crossings of the mean of the last fifth of the run. */
export const shedding: Probe = (input) => {
  const [time, lift] = [seriesOf(input.solution, "time"), seriesOf(input.solution, "lift")];
  const level = mean(lift.slice(-Math.ceil(lift.length / 5)));
  const rises = [...lift.keys()].filter((k) => lift[k - 1] < level && lift[k] >= level).slice(-PERIODS - 1);
  if (rises.length <= PERIODS) throw new InputError(`the lift has not made ${PERIODS} periods`);
  const crossings = rises.map((k) => lastCrossing(time.slice(k - 1, k + 1), lift.slice(k - 1, k + 1), level));
  const periods = crossings.slice(1).map((at, k) => at - crossings[k]);
  const window = lift.slice(rises[0], rises[PERIODS]);
  return {
    period: mean(periods),
    periodSpread: Math.max(...periods) / Math.min(...periods) - 1,
    amplitude: (Math.max(...window) - Math.min(...window)) / 2,
    meanLift: mean(window),
  };
};

/** The RMS difference of each history of the lift from the overkill one, as a share of that one's amplitude. */
export const liftErrors: Probe = (input) => {
  const reference = seriesOf(input.solution, "overkill");
  const amplitude = (Math.max(...reference) - Math.min(...reference)) / 2;
  const errorOf = (name: string): number =>
    Math.sqrt(mean(seriesOf(input.solution, name).map((lift, k) => (lift - reference[k]) ** 2))) / amplitude;
  return {
    phase: reference.map((_, k) => (k + 1) / reference.length),
    ...Object.fromEntries(["bdf2", "bdf3", "bdf2Halved", "bdf3Halved"].map((name) => [`${name}Error`, errorOf(name)])),
  };
};
