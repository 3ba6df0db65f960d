// Van der Vegt and Rhebergen (2012): hp-multigrid as smoother for u_t + div(a u) = ν Δu + f, with |a| = 1.
import { Breakdown } from "../../core/errors.js";
import { euclideanNorm } from "../../core/linear/dense.js";
import { multiply } from "../../core/linear/sparse.js";
import { type Improver, iterate } from "../../core/multigrid/cycle.js";
import { seededRandom } from "../../core/random.js";
import { Inputs, type Problem, type Solution, type Workload } from "../../core/solver.js";
import { Cycle } from "./cycle.js";
import { SlabData } from "./data.js";
import { equationOf, gridOf, modelGrid, readMethod, SITE } from "./method.js";

/** Steady if `end` is 0. */
export default function solve(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const [aspect, nu] = ["aspect", "nu"].map((name) => inputs.number(name, { above: 0 }));
  const [end, steps] = [inputs.number("end", { min: 0 }), inputs.integer("steps", { min: 1 })];
  const widths = [1, aspect].map((length) => length / inputs.integer("n", { min: 1 }));
  const [diagonal, dt] = [Math.hypot(...widths), end / steps];
  const equation = equationOf(
    inputs,
    dt / diagonal,
    widths.map((width) => width ** 2 / (nu * diagonal)),
  );
  const grid = gridOf(inputs, equation, inputs.flag("periodic"));
  const [data, cycle] = [new SlabData(grid, aspect), new Cycle(grid, readMethod(inputs))];
  const improve = cycle.overDegrees();
  const stopping = {
    tolerance: inputs.number("tolerance", { above: 0 }),
    cycles: inputs.integer("cycles", { min: 1 }),
  };
  const u = grid.inTime ? data.projection(inputs.function("u"), 0) : new Float64Array(data.size);
  const cycles = Array.from({ length: grid.inTime ? steps : 1 }, (_, step) => {
    const load = data.moments(inputs.function("f"), step * dt, dt).map((mean) => (dt || diagonal) * mean);
    data.addBoundary(load, inputs.function("u"), step * dt, dt);
    if (grid.inTime) data.addPrevious(load, u);
    else if (grid.periodic) data.removeMean(load);
    const { residuals, converged } = iterate({ matrix: cycle.matrixOf(grid), load }, improve, u, stopping);
    if (converged) return residuals.length - 1;
    const reached = (residuals[residuals.length - 1] / residuals[0]).toExponential(1);
    throw new Breakdown(`the multigrid iteration stalls at ${reached} of its first residual`, {
      time: step * dt,
      place: `cycle ${residuals.length - 1}`,
    });
  });
  if (grid.periodic && !grid.inTime) data.removeMean(u);
  return { fields: [data.field(u, grid.inTime ? end : undefined)], series: { cycles } };
}

/** The periodic model problem of Section 6, with a random vector. */
class Trial {
  readonly data: SlabData;
  readonly cycle: Cycle;
  readonly grid: ReturnType<typeof modelGrid>;
  readonly random: Float64Array;
  readonly zero: Float64Array;

  constructor(readonly inputs: Inputs) {
    this.grid = modelGrid(inputs);
    this.data = new SlabData(this.grid, 1);
    this.cycle = new Cycle(this.grid, readMethod(inputs));
    const random = seededRandom(1);
    this.zero = new Float64Array(this.data.size);
    this.random = this.zero.map(() => 2 * random() - 1);
  }

  /** The whole cycle, or one sweep of the smoother. */
  improver(): Improver {
    const part = this.inputs.choice("part", ["cycle", "x", "y"]);
    return part === "cycle" ? this.cycle.overDegrees() : this.cycle.sweep(this.grid, Number(part === "y"));
  }

  applied(v: Float64Array): Float64Array {
    const out = this.zero.slice();
    multiply(out, this.cycle.matrixOf(this.grid), v);
    return out;
  }
}

/** Cycles on a random error. With no data, round-off shrinks with the error, so the residuals have no floor. */
export function decay(problem: Problem): Solution {
  const trial = new Trial(new Inputs(problem));
  const [improve, error] = [trial.improver(), trial.random];
  const residuals = [euclideanNorm(trial.applied(error))];
  for (let left = trial.inputs.integer("cycles", { min: 1 }); left > 0; left--) {
    improve(error, trial.zero);
    // The group of the constant, which the steady analysis leaves out.
    if (!trial.grid.inTime) trial.data.removeRepeating(error, SITE);
    residuals.push(euclideanNorm(trial.applied(error)));
  }
  return { fields: [trial.data.field(error)], series: { residuals } };
}

/** A random vector before and after a step, for the data that make it the solution. */
export function fixedPoint(problem: Problem): Solution {
  const trial = new Trial(new Inputs(problem));
  const after = trial.random.slice();
  trial.improver()(after, trial.applied(after));
  return { series: { before: trial.random, after } };
}

/** The error matrix of the real cycle, column after column: its answer to each unit vector. */
export function errorMatrix(problem: Problem): Solution {
  const trial = new Trial(new Inputs(problem));
  const [improve, { size }] = [trial.improver(), trial.data];
  const columns = new Float64Array(size * size);
  for (let k = 0; k < size; k++) {
    columns[k * size + k] = 1;
    improve(columns.subarray(k * size, (k + 1) * size), trial.zero);
  }
  return { series: { columns } };
}

/** One call is one cycle, or one sweep, on a random error. */
export function stepBenchmark(problem: Problem): Workload {
  const trial = new Trial(new Inputs(problem));
  const [improve, error] = [trial.improver(), trial.random.slice()];
  return {
    run() {
      error.set(trial.random);
      improve(error, trial.zero);
    },
    work: error.length,
    result: () => ({ series: { residuals: [trial.random, error].map((v) => euclideanNorm(trial.applied(v))) } }),
  };
}
