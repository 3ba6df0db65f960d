// Tassi, Rhebergen, Vionnet and Bokhove (2008): DG for shallow flow over a bed that it moves.
import { fieldOf } from "../../core/dg/modal/functions.js";
import type { Field } from "../../core/field/field.js";
import { timeMap } from "../../core/field/time-map.js";
import { Inputs, type Problem, type Solution, type Workload } from "../../core/solver.js";
import { march } from "../../core/time/march.js";
import { relaxationOf } from "./relaxation.js";
import { River } from "./river.js";
import { stepperOf } from "./steppers.js";

function snapshotOf({ operator, u }: River, time: number): Field {
  operator.requireAdmissible(u);
  return fieldOf(operator, u, time, { surface: "h + b" });
}

export default function solve(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const river = new River(inputs);
  const end = inputs.number("end", { min: 0 });
  const [steps, cfl] = [inputs.integer("steps", { min: 0 }), inputs.number("cfl", { above: 0 })];
  river.operator.requireAdmissible(river.u);
  const stepper = stepperOf(river, inputs);
  const fields: Field[] = [];
  const series = { time: [] as number[], exported: [] as number[] };
  const stepsTaken = march({
    end,
    stepSize: () => (steps > 0 ? end / steps : cfl / river.stepRate()),
    step: stepper.step,
    record(time) {
      fields.push(snapshotOf(river, time));
      series.time.push(time);
      series.exported.push(stepper.exported());
    },
    snapshots: inputs.integer("snapshots", { min: 1 }),
  });
  const isMapped = inputs.flag("map") && river.operator.system.dimension === 1;
  return { fields: isMapped ? [timeMap(fields, "b", "bedMap"), ...fields] : fields, series, values: { stepsTaken } };
}

/** One call relaxes the first guess to the steady flow over the initial bed. */
export function flowBenchmark(problem: Problem): Workload {
  const inputs = new Inputs(problem);
  const river = new River(inputs);
  const relax = relaxationOf(river, inputs);
  const guess = river.u.slice();
  river.operator.setTime(0);
  return {
    run() {
      river.u.set(guess);
      relax();
    },
    work: guess.length,
    result: () => ({ fields: [snapshotOf(river, 0)] }),
  };
}
