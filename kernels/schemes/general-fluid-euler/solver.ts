// Space-time DG for the Euler equations of any fluid (Pesch and van der Vegt, 2008).
import { fieldOf } from "../../core/dg/modal/functions.js";
import { SlabSolver } from "../../core/dg/modal/slab-solver.js";
import { CrossingRates } from "../../core/dg/modal/steps.js";
import { cellOutflows, integrator } from "../../core/dg/modal/totals.js";
import type { Field } from "../../core/field/field.js";
import { euclideanNorm } from "../../core/linear/dense.js";
import { Newton, neighbourhoods } from "../../core/linear/newton.js";
import { Inputs, type Problem, type Solution, type Workload } from "../../core/solver.js";
import { march } from "../../core/time/march.js";
import type { FluidOperator } from "./operator.js";
import { setUp } from "./setup.js";
import { VARIABLE_SETS } from "./variables.js";

/** Solves the operator's equations from the guess in u, and returns the number of steps. */
type Iteration = (u: Float64Array) => number;

/** (27) and (28). */
const pseudoTimeOf = (inputs: Inputs, operator: FluidOperator): SlabSolver =>
  new SlabSolver(operator, {
    cfl: inputs.number("pseudoCfl", { above: 0 }),
    tolerance: inputs.number("tolerance", { above: 0 }),
    maxIterations: inputs.integer("maxIterations", { min: 1 }),
    precondition: (out, u) => operator.precondition(out, u),
  });

/** Not the paper's: implicit steps of (27), which grow from the pseudo-time CFL number `newtonCfl`. */
function newtonOf(inputs: Inputs, operator: FluidOperator): Iteration {
  const { block, mesh } = operator.layout;
  const { volumes } = operator.geometry;
  const crossing = new CrossingRates(operator);
  const residual = (out: Float64Array, u: Float64Array): void => {
    operator.residual(out, u);
    operator.precondition(out, u);
    for (let cell = 0, i = 0; cell < volumes.length; cell++)
      for (const end = i + block; i < end; i++) out[i] /= volumes[cell] * crossing.rates[cell];
  };
  const newton = new Newton(residual, neighbourhoods(mesh), block, {
    tolerance: inputs.number("tolerance", { above: 0 }),
    maxIterations: inputs.integer("maxIterations", { min: 1 }),
    linear: inputs.choice("linear", ["lu", "ilu"]),
    // Near the square root of round-off, so that the Jacobian still sees a slow flow's convective terms.
    difference: 1e-8,
    damping: 1 / inputs.number("newtonCfl", { above: 0 }),
  });
  return (u) => {
    crossing.measure(u);
    return newton.solve(u, { time: operator.time });
  };
}

function iterationOf(inputs: Inputs, operator: FluidOperator): Iteration {
  if (inputs.choice("iteration", ["pseudo-time", "newton"]) === "newton") return newtonOf(inputs, operator);
  const solver = pseudoTimeOf(inputs, operator);
  return (u) => solver.solve(u);
}

function picture(operator: FluidOperator, u: Float64Array, time: number): Field {
  const { dimension, medium } = operator.system;
  return fieldOf(operator, u, time, {
    rho: "rho",
    p: "p",
    T: "T",
    u: "v[0]",
    ...(dimension > 1 ? { v: "v[1]" } : {}),
    speed: "norm(v)",
    ...(medium.fluid.incompressible ? {} : { mach: "norm(v)/sqrt(soundSquared)" }),
  });
}

function steady(inputs: Inputs): Solution {
  const { operator, u } = setUp(inputs);
  const residual = new Float64Array(u.length);
  const size = (): number => {
    operator.residual(residual, u);
    return euclideanNorm(residual);
  };
  operator.setTime(0);
  const firstResidual = size();
  const iterations = iterationOf(inputs, operator)(u);
  operator.requireAdmissible(u);
  return { fields: [picture(operator, u, 0)], values: { iterations, firstResidual, lastResidual: size() } };
}

export default function solve(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  if (inputs.flag("steady")) return steady(inputs);
  const { operator, u } = setUp(inputs);
  const iterate = iterationOf(inputs, operator);
  const end = inputs.number("end", { above: 0 });
  const dt = inputs.number("dt", { min: 0 }) || inputs.number("dtOverH", { above: 0 }) / inputs.number("n");
  const totals = {
    mass: "rho",
    energy: "rho*(energy + kinetic)",
    entropy: "rho*entropy",
    momentum_x: "rho*v[0]",
    ...(operator.system.dimension > 1 ? { momentum_y: "rho*v[1]" } : {}),
  };
  const integrate = integrator(operator, Object.values(totals));
  const history = [[0, ...integrate(u)]];
  const fields: Field[] = [];
  let iterations = 0;
  const slabs = march({
    end,
    snapshots: inputs.integer("snapshots", { min: 1 }),
    stepSize: () => dt,
    step: (time, length) => {
      operator.beginSlab(u, time, length);
      iterations += iterate(u);
      operator.requireAdmissible(u);
      history.push([time + length, ...integrate(u)]);
    },
    record: (time) => void fields.push(picture(operator, u, time)),
  });
  operator.residual(new Float64Array(u.length), u);
  const columns = ["time", ...Object.keys(totals)].map((name, k) => [name, history.map((row) => row[k])]);
  const series = { ...Object.fromEntries(columns), cellOutflow: cellOutflows(operator, 0) };
  return { fields, series, values: { slabs, iterations } };
}

/** One copy of an operator can be slow for as long as it lives. */
const COPIES = 3;

/** Section 5.5: the seconds of each pseudo-time step in each set. The sets take turns, so that they share any load. */
export function stepCosts(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const copies = VARIABLE_SETS.flatMap((set) =>
    Array.from({ length: COPIES }, () => {
      const { operator, u } = setUp(inputs, { set });
      const solver = pseudoTimeOf(inputs, operator);
      solver.start(u);
      return { set, solver, u };
    }),
  );
  const series = Object.fromEntries(VARIABLE_SETS.map((set): [string, number[]] => [set, []]));
  for (let iteration = 0; iteration < inputs.integer("maxIterations"); iteration++) {
    for (const { set, solver, u } of copies) {
      const start = performance.now();
      solver.step(u, iteration);
      series[set].push((performance.now() - start) / 1000);
    }
  }
  return { series };
}

/** One call is one stage: the residual, then the solve with P. */
export function stageBenchmark(problem: Problem): Workload {
  const inputs = new Inputs(problem);
  const { operator, u } = setUp(inputs);
  const solver = pseudoTimeOf(inputs, operator);
  operator.beginSlab(u, 0, inputs.number("dt", { above: 0 }));
  const residual = new Float64Array(u.length).fill(NaN);
  return { run: () => solver.scaledResidual(residual, u), work: u.length, result: () => ({ series: { residual } }) };
}
