// Measures of the flow over a bump and in the unit square.
import { lastCrossing, midpoints, nodeErrors, valuesAlong } from "../../harness/measure/line.js";
import type { Probe } from "../../harness/run/readings.js";
import { quadrature } from "../../kernels/core/cells/quadrature.js";
import { arrayOf, type Field } from "../../kernels/core/field/field.js";
import { FieldLocator } from "../../kernels/core/field/locate.js";
import { CellSampler } from "../../kernels/core/field/sampler.js";

const STATE = ["h", "alpha", "v_x", "v_y", "u_x", "u_y"];
/** Just to one side of a node. */
const BESIDE = 1e-9;

/** The norm of Table 1. */
export const atNodes: Probe = ({ field, functions }) => ({
  bedError: nodeErrors(field("b"), "b", functions.b).rms,
  momentumError: nodeErrors(field("momentum"), "momentum", functions.momentum).rms,
});

/** The means of the traces at the crest, and the trace at the outlet. */
export const overBump: Probe = ({ field }) => {
  const [h, alpha, v, u] = ["h", "alpha", "v_x", "u_x"].map((name) => {
    const [before, after, outlet] = valuesAlong(field(name), name, [0.5 - BESIDE, 0.5 + BESIDE, 1 - BESIDE]);
    return { crest: (before + after) / 2, outlet };
  });
  const position = midpoints(0, 1, 640);
  const [solids, fluids] = ["v_x", "u_x"].map((name) => valuesAlong(field(name), name, position));
  return {
    crestDepth: h.crest,
    crestFraction: alpha.crest,
    crestV: v.crest,
    crestU: u.crest,
    outletSlip: v.outlet - u.outlet,
    position,
    lead: solids.map((own, k) => own - fluids[k]),
  };
};

/** Exact for the product of four linear factors. */
function integralOf(field: Field, density: (state: readonly number[]) => number): number {
  let sum = 0;
  for (const block of field.blocks) {
    const { points, weights } = quadrature(block.shape, 5);
    const samplers = STATE.map((name) => new CellSampler(field, block, arrayOf(field, name), points));
    for (let cell = 0; cell < block.rows.length; cell++) {
      for (const sampler of samplers) sampler.load(cell);
      for (const [q, weight] of weights.entries())
        sum += weight * samplers[0].stretch[q] * density(samplers.map(({ values }) => values[q]));
    }
  }
  return sum;
}

/** For each snapshot: both volumes and the mixture's momentum. */
export const integrals: Probe = ({ solution: { fields = [] }, parameters }) => {
  const rho = Number(parameters.rho);
  const history = (density: (state: readonly number[]) => number): number[] =>
    fields.map((field) => integralOf(field, density));
  return {
    solidVolume: history(([h, alpha]) => h * alpha),
    fluidVolume: history(([h, alpha]) => h * (1 - alpha)),
    momentumX: history(([h, alpha, v, , u]) => h * (alpha * v + rho * (1 - alpha) * u)),
    momentumY: history(([h, alpha, , v, , u]) => h * (alpha * v + rho * (1 - alpha) * u)),
  };
};

/** The change of the depth at each node, from the first field to the second. */
export const limiterChange: Probe = ({ solution: { fields = [] } }) => {
  const [before, after] = fields.map((field) => arrayOf(field, "h").data);
  return { change: after.map((depth, k) => depth - before[k]) };
};

/** Of the corner problem, on an n × n mesh with ρ = ε g = 1. */
export const corner: Probe = ({ field, parameters }) => {
  const result = field("h");
  const n = Number(parameters.n);
  const [h, alpha, vx, vy, ux, uy] = STATE.map((name) => {
    const locator = new FieldLocator(result, name);
    return (x: number, y: number): number => locator.at([x, y, 0])?.values[0] ?? NaN;
  });
  const samples = midpoints(0, 1, 2 * n);
  const mirrored = [
    [h, h],
    [alpha, alpha],
    [vx, vy],
    [ux, uy],
  ];
  const [row, centres] = [midpoints(0, 1, 16 * n), midpoints(0, 1, n)];
  const [depths, fractions] = [h, alpha].map((f) => row.map((x) => f(x, 0.5 / n)));
  const diagonal = centres.map((x) => alpha(x, x));
  const marked = arrayOf(result, "marked").data;
  const total = (depth: number, fraction: number, speeds: readonly number[]): number =>
    (depth *
      (depth + fraction * (speeds[0] ** 2 + speeds[1] ** 2) + (1 - fraction) * (speeds[2] ** 2 + speeds[3] ** 2))) /
    2;
  return {
    asymmetry: mirrored.flatMap(([f, g]) => samples.flatMap((x) => samples.map((y) => Math.abs(f(x, y) - g(y, x))))),
    plateau: depths.filter((_, k) => row[k] >= 0.42 && row[k] <= 0.75),
    shock: lastCrossing(row, depths, (0.7269 + 0.5) / 2),
    contact: lastCrossing(row, fractions, (0.4 + 0.2) / 2),
    energy: integralOf(result, ([depth, fraction, ...speeds]) => total(depth, fraction, speeds)),
    centres,
    diagonal,
    steepest: Math.max(...diagonal.slice(1).map((value, k) => (Math.abs(value - diagonal[k]) * n) / Math.SQRT2)),
    markedShare: marked.reduce((a, b) => a + b) / marked.length,
    markedAhead: marked.filter(
      (mark, cell) => mark > 0 && Math.min(centres[cell % n], centres[Math.floor(cell / n)]) > 0.9,
    ).length,
  };
};
