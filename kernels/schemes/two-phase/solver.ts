// Rhebergen, Bokhove and van der Vegt (2009): DG for shallow two-phase flows.
import { CrossingRates } from "../../core/dg/modal/steps.js";
import type { Field } from "../../core/field/field.js";
import { Inputs, type Problem, type Solution, type Workload } from "../../core/solver.js";
import { march } from "../../core/time/march.js";
import { Flow } from "./flow.js";
import { stepOf } from "./steppers.js";

/** 2p + 1: the CFL number is a share of the usual bound for DG of degree p. */
const CFL_DIVISOR = 3;

export default function solve(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const flow = new Flow(inputs);
  const { operator, u } = flow;
  const [end, cfl] = [inputs.number("end", { min: 0 }), inputs.number("cfl", { above: 0 })];
  const steps = inputs.integer("steps", { min: 0 });
  const crossing = new CrossingRates(operator);
  const step = stepOf(flow, inputs);
  const fields: Field[] = [];
  const markedCells: number[] = [];
  march({
    end,
    snapshots: inputs.integer("snapshots", { min: 1 }),
    stepSize: () => (steps > 0 ? end / steps : cfl / (CFL_DIVISOR * crossing.measure(u))),
    step(time, dt) {
      step(time, dt);
      markedCells.push(flow.marked.length);
    },
    record(time) {
      operator.requireAdmissible(u);
      fields.push(flow.field(time));
    },
  });
  return { fields, series: { markedCells } };
}

/** The initial state, before and after one pass of the limiter. */
export function limitOnce(problem: Problem): Solution {
  const flow = new Flow(new Inputs(problem));
  const before = flow.field(0);
  flow.detect();
  flow.limit();
  return { fields: [before, flow.field(0)] };
}

/** One call is one residual of space DG: the face fluxes and the cells' sources. */
export function residualBenchmark(problem: Problem): Workload {
  const { operator, u } = new Flow(new Inputs(problem));
  const residual = new Float64Array(u.length).fill(NaN);
  return { run: () => operator.residual(residual, u), work: u.length, result: () => ({ series: { residual } }) };
}
