// Rhebergen, Bokhove and van der Vegt (2008): DG for hyperbolic systems with nonconservative products.
import { fieldOf } from "../../core/dg/modal/functions.js";
import type { Field } from "../../core/field/field.js";
import { timeMap } from "../../core/field/time-map.js";
import { seededRandom } from "../../core/random.js";
import { Inputs, type Problem, type Solution, type Workload } from "../../core/solver.js";
import { march } from "../../core/time/march.js";
import { Discretisation } from "./discretisation.js";
import { relaxToSteadyState, stepperOf } from "./steppers.js";

export default function solve(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const discretisation = new Discretisation(inputs);
  const { operator, model, u } = discretisation;
  const fields: Field[] = [];
  const record = (time?: number): void => {
    operator.requireAdmissible(u);
    fields.push(fieldOf(operator, u, time, model.derived));
  };
  if (inputs.flag("steady")) {
    const iterations = relaxToSteadyState(discretisation, inputs);
    record();
    return { fields, values: { iterations } };
  }
  const end = inputs.number("end", { above: 0 });
  const dt = end / inputs.integer("steps", { min: 1 });
  const { step } = stepperOf(discretisation, inputs);
  march({ end, stepSize: () => dt, step, record, snapshots: inputs.integer("snapshots", { min: 1 }) });
  const mapped = inputs.text("map");
  return { fields: mapped && operator.system.dimension === 1 ? [timeMap(fields, mapped, "map"), ...fields] : fields };
}

/** The first slab's equations, for the initial state with seeded noise on every unknown. */
function firstSlab(inputs: Inputs): Discretisation {
  const discretisation = new Discretisation(inputs);
  const { operator, u } = discretisation;
  const dt = inputs.number("end", { above: 0 }) / inputs.integer("steps", { min: 1 });
  if (operator.modes.inTime) operator.beginSlab(u, 0, dt, discretisation.pointsAt(dt));
  const [random, noise] = [seededRandom(1), inputs.number("noise", { min: 0 })];
  for (let i = 0; i < u.length; i++) u[i] += noise * (2 * random() - 1);
  return discretisation;
}

/** One call is one residual, of which a pseudo-time step takes five. */
export function residualBenchmark(problem: Problem): Workload {
  const { operator, u } = firstSlab(new Inputs(problem));
  const residual = new Float64Array(u.length).fill(NaN);
  return { run: () => operator.residual(residual, u), work: u.length, result: () => ({ series: { residual } }) };
}

export function residual(problem: Problem): Solution {
  const workload = residualBenchmark(problem);
  workload.run();
  return workload.result();
}
