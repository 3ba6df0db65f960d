// Ambati and Bokhove (2007): space-time DG for rotating shallow water, on meshes that may move.
import { fieldOf } from "../../core/dg/modal/functions.js";
import type { Field, FieldArray } from "../../core/field/field.js";
import { Inputs, type Problem, type Solution, type Workload } from "../../core/solver.js";
import { march } from "../../core/time/march.js";
import { Slabs } from "./slabs.js";
import { potentialVorticity } from "./vorticity.js";

/** Equal steps that land on every snapshot, each at most `stepRatio` times the edge of a square of the mean cell area. */
function stepSizeOf({ operator }: Slabs, inputs: Inputs): number {
  const { volumes } = operator.geometry;
  const edge = Math.sqrt(volumes.reduce((a, b) => a + b) / volumes.length);
  const interval = inputs.number("end", { above: 0 }) / inputs.integer("snapshots", { min: 1 });
  return interval / Math.ceil((interval / (inputs.number("stepRatio", { above: 0 }) * edge)) * (1 - 1e-9));
}

function snapshotOf({ operator, u, dissipation }: Slabs, inputs: Inputs, time: number): Field {
  operator.requireAdmissible(u);
  const field = fieldOf(operator, u, time, {
    eta: `h + b - (${inputs.number("level")})`,
    u: "velocity[0]",
    v: "velocity[1]",
    // (4)
    energy: "0.5*dot(discharge, velocity) + pressure + g*h*b",
  });
  const inCells = Object.entries({
    pv: potentialVorticity(operator, u, inputs.number("f")),
    ...(dissipation && { detector: dissipation.indicator.slice(), viscosity: dissipation.viscosity.slice() }),
  }).map(([name, data]): [string, FieldArray] => [name, { location: "cell", components: 1, data }]);
  return { ...field, arrays: { ...field.arrays, ...Object.fromEntries(inCells) } };
}

export default function solve(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const slabs = new Slabs(inputs);
  const dt = stepSizeOf(slabs, inputs);
  const fields: Field[] = [];
  let iterations = 0;
  const steps = march({
    end: inputs.number("end"),
    snapshots: inputs.integer("snapshots"),
    stepSize: () => dt,
    step(time, length) {
      iterations += slabs.advance(time, length);
    },
    record: (time) => fields.push(snapshotOf(slabs, inputs, time)),
  });
  return { fields, values: { slabs: steps, iterations } };
}

/** One call is one residual of the first slab at the initial state, times Δt over the cell's area. */
export function residualBenchmark(problem: Problem): Workload {
  const inputs = new Inputs(problem);
  const slabs = new Slabs(inputs);
  slabs.begin(0, stepSizeOf(slabs, inputs));
  const residual = new Float64Array(slabs.u.length).fill(NaN);
  return {
    run: () => slabs.solver.scaledResidual(residual, slabs.u),
    work: residual.length,
    result: () => ({ series: { residual } }),
  };
}

export function residual(problem: Problem): Solution {
  const workload = residualBenchmark(problem);
  workload.run();
  return workload.result();
}
