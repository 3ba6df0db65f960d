// Probes along a line: the layer, the shocks, the pulse, the wall and the lift.

import { lastCrossing, midpoints } from "../../harness/measure/line.js";
import { largest, mean } from "../../harness/measure/lists.js";
import type { Probe } from "../../harness/run/readings.js";
import { gauss } from "../../kernels/core/cells/quadrature.js";
import { total } from "../../kernels/core/cells/shape.js";
import { arrayOf, type Field } from "../../kernels/core/field/field.js";
import { FieldLocator } from "../../kernels/core/field/locate.js";

const steps = (values: readonly number[]): number[] => values.slice(1).map((value, k) => value - values[k]);
const within = (xs: readonly number[], values: readonly number[], from: number, to: number): number[] =>
  values.filter((_, k) => xs[k] > from - 1e-9 && xs[k] < to + 1e-9);
const interpolated = (xs: readonly number[], values: readonly number[], x: number): number => {
  const k = Math.max(
    1,
    xs.findIndex((own) => own >= x),
  );
  return values[k - 1] + ((values[k] - values[k - 1]) * (x - xs[k - 1])) / (xs[k] - xs[k - 1]);
};

/** The places and values of the nodes on a grid line along `axis`. */
function nodesAlong(field: Field, name: string, axis: number, at: number): [number[], number[]] {
  const { data } = arrayOf(field, name);
  const found = [...data.keys()].filter((k) => Math.abs(field.points[3 * k + 1 - axis] - at) < 1e-9);
  found.sort((a, b) => field.points[3 * a + axis] - field.points[3 * b + axis]);
  return [found.map((k) => field.points[3 * k + axis]), found.map((k) => data[k])];
}

/** Errors of the 1D model, on pieces no longer than the layer is wide. */
export const layer: Probe = ({ field, functions, parameters }) => {
  const [n, rate] = [Number(parameters.n), Number(parameters.a) / Number(parameters.kappa)];
  const pieces = n * Math.ceil(rate / n);
  const locator = new FieldLocator(field("u"), "u");
  const error = (x: number): number => (locator.at([x, 0, 0])?.values[0] ?? NaN) - functions.u(x);
  const { nodes, weights } = gauss(5);
  const integral = (f: (x: number) => number): number =>
    mean(Array.from({ length: pieces }, (_, k) => total(nodes.map((s, q) => weights[q] * f((k + s) / pieces)))));
  const step = 1e-3 / pieces;
  return {
    nodal: largest(Array.from({ length: n + 1 }, (_, k) => error(k / n))),
    L2: Math.sqrt(integral((x) => error(x) ** 2)),
    H1: Math.sqrt(integral((x) => ((error(x + step) - error(x - step)) / (2 * step)) ** 2)),
  };
};

export const normalShock: Probe = ({ field, functions }) => {
  const [x, density] = nodesAlong(field("rho"), "rho", 0, 0);
  const [low, high] = [functions.rho(-1), functions.rho(1)];
  const jump = high - low;
  return {
    x,
    density,
    middle: lastCrossing(x, density, low + jump / 2),
    farError: largest(x.flatMap((own, k) => (Math.abs(own) > 6 ? [density[k] / functions.rho(own) - 1] : []))),
    overshoot: (Math.max(...density) - high) / jump,
    undershoot: (low - Math.min(...density)) / jump,
    thickness: jump / largest(steps(density)),
  };
};

export const obliqueShock: Probe = ({ field, functions }) => {
  const [y, density] = nodesAlong(field("rho"), "rho", 1, 0.9);
  const [low, high] = [functions.rho(0, 1), functions.rho(1, 0)];
  return {
    y,
    density,
    middle: lastCrossing(y, density, (low + high) / 2),
    behind: mean(within(y, density, 0.15, 0.3)),
    ahead: mean(within(y, density, 0.75, 1)),
    overshoot: (Math.max(...density) - high) / (high - low),
    steepest: largest(steps(density)),
    everywhere: arrayOf(field("rho"), "rho").data,
  };
};

export const reflection: Probe = ({ field }) => {
  const [x, density] = nodesAlong(field("rho"), "rho", 0, 0.25);
  return {
    x,
    density,
    incident: lastCrossing(x, density, (1 + 1.7) / 2),
    reflected: lastCrossing(x, density, (1.7 + 2.68728) / 2),
    steepest: largest(steps(density)),
  };
};

/** Relative nodal L2 errors of the density: where the pulse should be, and everywhere. */
export const pulse: Probe = ({ field, functions }) => {
  const [x, density] = nodesAlong(field("rho"), "rho", 0, 0);
  const exact = x.map((own) => functions.S(own, 0, 0, field("rho").time));
  const errors = density.map((value, k) => value - 1 - exact[k]);
  const size = Math.hypot(...exact);
  return { local: Math.hypot(...within(x, errors, 1, 2)) / size, whole: Math.hypot(...errors) / size };
};

/** The second difference in x of the flow angle over the last three columns, on the first three rows off the wall. */
export const outflow: Probe = ({ field, parameters }) => {
  const h = (Number(parameters.right) - Number(parameters.left)) / Number(parameters.n);
  const kinks = [1, 2, 3].map((row) => {
    const [u, v] = ["u", "v"].map((name) => nodesAlong(field(name), name, 0, row * h)[1].slice(-3));
    return steps(steps(u.map((own, k) => Math.atan2(v[k], own))))[0];
  });
  return { kink: largest(kinks) };
};

/** Skin friction C_f = 2 τ, for a free stream of unit density and speed. */
export const friction: Probe = ({ solution: { series = {} } }) => {
  const x = Array.from(series.wallX);
  const [consistent, classical] = [series.wallShear, series.classicalShear].map((shear) =>
    Array.from(shear, (tau) => 2 * tau),
  );
  const averaged = (values: number[]): number => mean(midpoints(0.2, 1, 640).map((at) => interpolated(x, values, at)));
  return {
    consistent: averaged(consistent),
    classical: averaged(classical),
    peakRatio: Math.max(...consistent) / Math.max(...classical),
  };
};

export const corner: Probe = ({ solution: { series = {} }, field, parameters }) => {
  const [x, y, shear] = [series.wallX, series.wallY, series.wallShear].map((list) => Array.from(list));
  const locator = new FieldLocator(field("p"), "p");
  const cp = x.map((own, k) => 2 * (locator.at([own, y[k], 0])?.values[0] ?? NaN));
  return {
    cp,
    // An attached flow has a bubble of no length.
    separation: lastCrossing(x.toReversed(), shear.toReversed(), 0) || Number(parameters.corner),
    reattachment: lastCrossing(x, shear, 0) || Number(parameters.corner),
    cornerShear: interpolated(x, shear, Number(parameters.corner)),
    peakCp: Math.max(...cp),
    leastState: Math.min(
      ...["rho", "theta"].map((name) => arrayOf(field(name), name).data.reduce((a, b) => Math.min(a, b))),
    ),
    peakAt: x[cp.indexOf(Math.max(...cp))],
    fall: series.residuals[series.residuals.length - 1] / Math.max(...Array.from(series.residuals)),
  };
};

const CYCLES = 5;

/** The last five cycles of the lift, between its rises through 0. Spreads are from the least to the most, over the mean. */
export const shedding: Probe = ({ solution: { series = {} } }) => {
  const [time, lift] = [series.time, series.forceY].map((list) => Array.from(list));
  const rises = time
    .flatMap((t, k) =>
      lift[k - 1] < 0 && lift[k] >= 0 ? [t - ((t - time[k - 1]) * lift[k]) / (lift[k] - lift[k - 1])] : [],
    )
    .slice(-CYCLES - 1);
  const periods = rises.length > CYCLES ? steps(rises) : [NaN];
  const heights = periods.map((period, k) => {
    const squares = midpoints(rises[k], rises[k] + period, 200).map((t) => interpolated(time, lift, t) ** 2);
    return Math.sqrt(2 * mean(squares));
  });
  const spread = (values: number[]): number => (Math.max(...values) - Math.min(...values)) / mean(values);
  return {
    strouhal: 1 / mean(periods),
    periodSpread: spread(periods),
    liftSpread: spread(heights),
    liftCoefficient: 2 * mean(heights),
  };
};
