// The real iteration of section 5.
import { Breakdown } from "../../core/errors.js";
import { exactSolver, type History, type Improver, iterate, multigridCycle } from "../../core/multigrid/cycle.js";
import { Inputs, type Problem, type Solution, type Solver } from "../../core/solver.js";
import { toField } from "../../core/space/to-field.js";
import type { Data } from "./discretisation.js";
import { finestGrid, type Grid, hierarchyBelow, readShape } from "./method.js";

export const readData = (inputs: Inputs): Data => ({ source: inputs.function("f"), dirichlet: inputs.function("g") });

export function cycleOn(inputs: Inputs, grid: Grid): Improver {
  const { levels, coarsest } = hierarchyBelow(inputs, grid);
  return multigridCycle(levels, exactSolver(coarsest.matrix), readShape(inputs));
}

function run(problem: Problem): History & { readonly solution: Solution } {
  const inputs = new Inputs(problem);
  const grid = finestGrid(inputs, readData(inputs));
  const u = new Float64Array(grid.space.size).fill(inputs.number("start"));
  const stopping = { tolerance: inputs.number("tolerance", { min: 0 }), cycles: inputs.integer("cycles", { min: 1 }) };
  const { residuals, converged } = iterate(grid, cycleOn(inputs, grid), u, stopping);
  const series = { residuals, cycle: residuals.map((_, k) => k) };
  return { residuals, converged, solution: { fields: [toField(grid.space, { u })], series } };
}

/** Runs the cycles to watch them: an iteration that diverges is a result. */
export const history: Solver = (problem) => run(problem).solution;

/** Runs the cycles to solve: an iteration that falls short is a breakdown. */
const solve: Solver = (problem) => {
  const { residuals, converged, solution } = run(problem);
  if (converged) return solution;
  const last = residuals.length - 1;
  const change = residuals[last] / residuals[0];
  const cause = `the iteration ${change > 1 ? "diverges" : "stalls"}, with ${change.toExponential(1)} times its first residual`;
  throw new Breakdown(cause, { place: `cycle ${last}` });
};

export default solve;
