// The scheme's parts on their own, as solvers: they hand out raw numbers for the suite's probes to judge.
import { tuples } from "../../core/cells/shape.js";
import { symbol } from "../../core/fourier/stencil.js";
import { largestGain, rungeKuttaGain, stabilityLimit } from "../../core/fourier/von-neumann.js";
import { eigenvalues } from "../../core/linear/complex-eigenvalues.js";
import { type Cell, connect, type Point } from "../../core/mesh/mesh.js";
import { seededRandom } from "../../core/random.js";
import { Inputs, type Solver } from "../../core/solver.js";
import { SSP_RK3 } from "../../core/time/runge-kutta.js";
import { startingGrid } from "./domains.js";
import { volumeField } from "./fields.js";
import { gaussRates, pointFluxes } from "./gauss.js";
import { Grid, MOMENTS } from "./grid.js";
import { BLOCK, CORNERS, combine, jacobiansAt, massMatrix, upTo } from "./hexahedron.js";
import { rootLeaves } from "./leaves.js";
import { Limiter } from "./limiter.js";
import { project } from "./projection.js";
import { osherOf, settingOf } from "./setting.js";
import { start } from "./solver.js";
import type { Side } from "./subfaces.js";

const sideRow = ({ cell, axes, end, centre, half }: Side): number[] => [cell, ...axes, end, ...centre, ...half];

/** The left and the right side of each interior subface. */
const sidesOf = ({ subfaces }: Grid): number[] =>
  subfaces.flatMap(({ left, right }) => (right ? [left, right].flatMap(sideRow) : []));

/** The integrals of φ n over a side, for each basis function, with n along the increasing coordinate. */
function exactMoments(grid: Grid, side: Side): Point[] {
  const { axes, end, centre, half } = side;
  const own = grid.momentsOf(side);
  const weights = [[1], [end], [centre[0], half[0]], [centre[1], 0, half[1]]];
  return [0, ...upTo(3).map((d) => axes.indexOf(d) + 1)].map((k) => combine([combine(own, weights[k])], [end]));
}

/** A.2.1, from the whole face's moments. As printed, its last line has φ0 for φ3. */
function scaledMoments(grid: Grid, side: Side, isPrinted: boolean): Point[] {
  const { axes, centre, half } = side;
  const whole = exactMoments(grid, { ...side, centre: [0, 0], half: [1, 1] });
  const share = half[0] * half[1];
  return whole.map((moment, m) => {
    const k = axes.indexOf(m - 1) - 1;
    if (k >= 0) return combine([moment, whole[0]], [share * half[k], share * centre[k]]);
    return combine([isPrinted && m === 3 ? whole[0] : moment], [share]);
  });
}

/** Separate cubes, with their vertices moved at random or by a random linear map. */
export const metrics: Solver = (problem) => {
  const inputs = new Inputs(problem);
  const [count, jitter] = [inputs.integer("n", { min: 1 }), inputs.number("jitter", { min: 0 })];
  const random = seededRandom(inputs.integer("seed"));
  const shift = (): Point => [jitter * (2 * random() - 1), jitter * (2 * random() - 1), jitter * (2 * random() - 1)];
  const points = upTo(count).flatMap(() => {
    const shear = [shift(), shift(), shift()];
    return CORNERS.flatMap((corner) =>
      (inputs.flag("parallelepipeds") ? combine(shear, corner) : shift()).map((by, d) => corner[d] + by),
    );
  });
  const cells = upTo(count).map(
    (k): Cell => ({ shape: "hexahedron", degree: 1, nodes: upTo(8).map((n) => 8 * k + n) }),
  );
  const mesh = connect({ dimension: 3, points: Float64Array.from(points), cells });
  const grid = new Grid(mesh, rootLeaves(mesh));
  const formula = inputs.choice("subfaceFormula", ["exact", "repaired", "printed"]);
  const parts = tuples([3, 3]).map((index) => index.map((i) => (i - 1) / 2));
  const sides = grid.subfaces.flatMap(({ left }) =>
    parts.map((centre) => ({ ...left, centre, half: centre.map((middle) => 1 - Math.abs(middle)) })),
  );
  const momentsOf = (side: Side): Point[] =>
    formula === "exact" ? exactMoments(grid, side) : scaledMoments(grid, side, formula === "printed");
  const rowLength = grid.cellRows.length / count;
  return {
    series: {
      vertices: points,
      jacobians: grid.mappings.flatMap(jacobiansAt(tuples([3, 3, 3]).map((index) => index.map((i) => i - 1)))),
      masses: grid.mappings.flatMap(massMatrix),
      volumeMoments: upTo(count).flatMap((cell) => upTo(9).map((k) => grid.cellRows[rowLength * cell + MOMENTS + k])),
      sides: sides.flatMap(sideRow),
      faceMoments: sides.flatMap((side) => momentsOf(side).flat()),
    },
  };
};

/** The data as projected, then as limited, and the subfaces. */
export const limited: Solver = (problem) => {
  const inputs = new Inputs(problem);
  const grid = startingGrid(inputs);
  const { data, osher, smoothing } = settingOf(inputs, grid.mesh);
  const u = project(grid, data);
  const before = volumeField({ grid, u }, osher.gamma);
  if (smoothing) new Limiter(grid, smoothing).limit(u);
  return { fields: [before, volumeField({ grid, u }, osher.gamma)], series: { sides: sidesOf(grid) } };
};

/** Osher's flux along x, between the data at x = -1 and at x = 1. */
export const flux: Solver = (problem) => {
  const inputs = new Inputs(problem);
  const [left, right] = [-1, 1].map((x) =>
    ["rho", "mx", "my", "mz", "E"].map((name) => inputs.function(name)(x, 0, 0, 0)),
  );
  const [mass, normal, tangential, spanwise, energy] = pointFluxes(osherOf(inputs)).numerical(left, right, [1, 0, 0]);
  return { values: { mass, normal, tangential, spanwise, energy } };
};

export const bothRates: Solver = (problem) => {
  const { flow, setting } = start(new Inputs(problem));
  const onePoint = new Float64Array(flow.u.length);
  flow.operator.rate(onePoint, flow.u, 0);
  return { series: { onePoint, gauss: gaussRates(flow, setting.osher) } };
};

const NUDGE = 1e-7;
/** Growth below this is the error of the differences. */
const NEUTRAL_GAIN = 1e-5;
/** The coefficients of rho, mx, my and E for 1, ξ and η. */
const IN_PLANE = upTo(15).filter((k) => k % 5 !== 3);

/** Fourier analysis in the plane of the unlimited operator, linearised about uniform data on 3 × 3 cells. */
export const fourier: Solver = (problem) => {
  const inputs = new Inputs(problem);
  const modes = inputs.integer("n", { min: 1 });
  const parameters = { ...problem.parameters, nx: 3, ny: 3, nz: 1, limiter: false, cfl: 1 };
  const { flow } = start(new Inputs({ ...problem, parameters }));
  const [dt, size, middle] = [flow.sizeSteps(), IN_PLANE.length, 4];
  const terms = tuples([3, 3]).map(([i, j]) => ({ offset: [1 - i, 1 - j], block: new Float64Array(size * size) }));
  for (const [column, unknown] of IN_PLANE.entries()) {
    for (const sign of [-1, 1]) {
      const [u, rates] = [flow.u.slice(), flow.u.slice()];
      u[BLOCK * middle + unknown] += sign * NUDGE;
      flow.operator.rate(rates, u, 0);
      for (const [cell, { block }] of terms.entries())
        for (const [row, k] of IN_PLANE.entries())
          block[size * row + column] += (sign * dt * rates[BLOCK * cell + k]) / (2 * NUDGE);
    }
  }
  // The modes of opposite wave vectors are conjugate.
  const spectra = tuples([modes, Math.floor(modes / 2) + 1]).map((index) => {
    const angles = index.map((k) => (2 * Math.PI * k) / modes);
    return eigenvalues(symbol({ rowCount: size, columnCount: size, terms }, angles));
  });
  const [re, im] = (["re", "im"] as const).map((part) => Float64Array.from(spectra.flatMap((one) => [...one[part]])));
  const gain = rungeKuttaGain(SSP_RK3);
  return { values: { limit: stabilityLimit((cfl) => largestGain({ re, im }, cfl, gain) - NEUTRAL_GAIN) } };
};
