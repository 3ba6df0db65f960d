// Probes that integrate functions of V over quadrilaterals, or round the plate's domain.
import { midpoints } from "../../harness/measure/line.js";
import type { Probe } from "../../harness/run/readings.js";
import { gauss } from "../../kernels/core/cells/quadrature.js";
import { total, tuples } from "../../kernels/core/cells/shape.js";
import { arrayOf, type Field } from "../../kernels/core/field/field.js";
import { FieldLocator } from "../../kernels/core/field/locate.js";
import { conserved, eulerFlux, gasOf, stateOf, viscousFlux } from "./gas.js";

/** In a cell at (s, t): x, y and V, then their derivatives along s, then along t. */
function bilinear(field: Field, cell: number, s: number, t: number): number[][] {
  const { data } = arrayOf(field, "V");
  const corners = Array.from(field.blocks[0].nodes.subarray(4 * cell, 4 * cell + 4), (k) => [
    ...field.points.subarray(3 * k, 3 * k + 2),
    ...data.subarray(4 * k, 4 * k + 4),
  ]);
  return [
    [(1 - s) * (1 - t), s * (1 - t), (1 - s) * t, s * t],
    [t - 1, 1 - t, -t, t],
    [s - 1, -s, 1 - s, s],
  ].map((w) =>
    corners[0].map((_, i) => w[0] * corners[0][i] + w[1] * corners[1][i] + w[2] * corners[2][i] + w[3] * corners[3][i]),
  );
}

/** With the scheme's own Gauss rule, for each snapshot: H = -ρs, and the drift of U. */
export const totals: Probe = ({ solution: { fields = [] }, parameters }) => {
  const gas = gasOf(parameters);
  const { nodes, weights } = gauss(Number(parameters.gaussPoints));
  const history = fields.map((field) => {
    const sums = [0, 0, 0, 0, 0];
    for (const [i, j, cell] of tuples([nodes.length, nodes.length, field.blocks[0].rows.length])) {
      const [[, , ...V], ds, dt] = bilinear(field, cell, nodes[i], nodes[j]);
      const { rho, s } = stateOf(gas, V);
      for (const [k, value] of [-rho * s, ...conserved(gas, V)].entries())
        sums[k] += weights[i] * weights[j] * (ds[0] * dt[1] - ds[1] * dt[0]) * value;
    }
    return sums;
  });
  const [first] = history;
  const H = history.map(([own]) => own);
  return {
    largestRise: Math.max(...H.slice(1).map((own, k) => own - H[k])),
    loss: H[0] - H[H.length - 1],
    drift: Math.max(...history.flatMap((sums) => sums.slice(1).map((sum, k) => Math.abs(sum - first[k + 1])))),
  };
};

/**
 * The x-momentum that leaves the plate's rectangle, plus the drag from the wall's shear. At nodes with a prescribed
 * state the flux is the consistent one too, which differs from the classical by the reaction.
 */
export const momentumBalance: Probe = ({ field, parameters, solution: { series = {} } }) => {
  const gas = gasOf(parameters);
  const result = field("V");
  const [left, right, height] = [parameters.left, parameters.right, parameters.height].map(Number);
  const isNear = (a: number, b: number): boolean => Math.abs(a - b) < 1e-9;
  const sides = [
    { axis: 0, end: 0, at: left },
    { axis: 0, end: 1, at: right },
    { axis: 1, end: 1, at: height },
  ];
  const { nodes, weights } = gauss(Number(parameters.gaussPoints));
  const fluxes = tuples([nodes.length, sides.length, result.blocks[0].rows.length]).map(([q, side, cell]) => {
    const { axis, end, at } = sides[side];
    const [[x, y, ...V], ...along] =
      axis === 0 ? bilinear(result, cell, end, nodes[q]) : bilinear(result, cell, nodes[q], end);
    if (!isNear([x, y][axis], at)) return 0;
    const slopes = along.map((slope, d) => slope.slice(2).map((entry) => entry / slope[d]));
    const flux = eulerFlux(gas, V, axis)[1] - viscousFlux(gas, V, slopes, axis)[1];
    return (2 * end - 1) * weights[q] * along[1 - axis][1 - axis] * flux;
  });
  const reactions = arrayOf(result, "reaction").data.filter(
    (_, k) =>
      k % 4 === 1 && (isNear(result.points[3 * (k >> 2)], left) || isNear(result.points[3 * (k >> 2) + 1], height)),
  );
  const x = Array.from(series.wallX);
  const imbalance = (shear: ArrayLike<number>): number =>
    Math.abs(
      total(fluxes) -
        total([...reactions]) +
        total(x.slice(1).map((own, k) => ((own - x[k]) * (shear[k] + shear[k + 1])) / 2)),
    );
  return { imbalance: imbalance(series.wallShear), classicalImbalance: imbalance(series.classicalShear) };
};

const SAMPLES = [224, 128];

/** Cᵀ V on a fixed grid, with A0 = C Cᵀ of the free stream: differences of these have the norm of A0. */
export const samples: Probe = ({ field, parameters }) => {
  const { gamma, cv } = gasOf(parameters);
  const i = cv * Number(parameters.freeTheta);
  const locator = new FieldLocator(field("V"), "V");
  const xs = midpoints(Number(parameters.left), Number(parameters.right), SAMPLES[0]);
  const state = midpoints(0, Number(parameters.height), SAMPLES[1]).flatMap((y) =>
    xs.flatMap((x) => {
      const [a, b, c, d] = locator.at([x, y, 0])?.values ?? [];
      // Up to constants: ln ρ, u, v and ln θ, linearised about ρ = u = 1, v = 0.
      return [(a + b + (0.5 + i) * d) / Math.sqrt(gamma - 1), Math.sqrt(i) * (b + d), Math.sqrt(i) * c, i * d];
    }),
  );
  return { state };
};
