// Plain Runge-Kutta DG for the Euler equations. It adds nothing to the core: it is how the tuned path is verified and timed.
import { type ConservationProblem, interpolateState, stateGuard } from "../../core/dg/conservation.js";
import { stagesOf, TunedOperator } from "../../core/dg/operator.js";
import { boxMesh } from "../../core/mesh/box.js";
import { Inputs, type Problem, type Solution, type Workload } from "../../core/solver.js";
import { toField } from "../../core/space/to-field.js";
import { LOW_STORAGE_RK4, SSP_RK2 } from "../../core/time/runge-kutta.js";
import { EULER_FLUXES, euler } from "../../physics/euler.js";

/** Steps between two looks at the state, which costs about as much as a stage. */
const GUARD_INTERVAL = 10;

/** The suite's functions rho, mx, …, E are the initial and boundary data, and f_rho, … the sources. */
function problemOf(inputs: Inputs): ConservationProblem {
  const dimension = inputs.integer("dim", { min: 1, max: 3 });
  const law = euler(dimension, inputs.number("gamma", { above: 1 }));
  const degree = inputs.integer("p", { min: 0, max: 15 });
  const lower = [inputs.number("left"), inputs.number("bottom"), 0];
  const data = law.variables.map((name) => inputs.function(name));
  return {
    mesh: boxMesh({
      cells: Array(dimension).fill(inputs.integer("n", { min: 1 })),
      lower,
      upper: lower.map((start) => start + inputs.number("length", { above: 0 })),
      periodic: Array(dimension).fill(inputs.flag("periodic")),
      distortion: inputs.number("distortion", { min: 0 }),
    }),
    degree,
    points: degree + 1 + inputs.integer("extraPoints", { min: 0 }),
    law,
    numericalFlux: inputs.pick("flux", EULER_FLUXES),
    ghostState(state, { x: position, time }) {
      const x = position[0];
      const y = position[1];
      const z = position[2];
      for (let v = 0; v < data.length; v++) state[v] = data[v](x, y, z, time);
    },
    forcing: inputs.optionalFunction("f_rho") && law.variables.map((name) => inputs.function(`f_${name}`)),
  };
}

/** A run of `steps` equal steps to the time `end`, one stage at a time. */
class Run {
  readonly operator: TunedOperator;
  readonly stagesPerStep: number;
  readonly stageCount: number;
  readonly u: Float64Array;
  private readonly names: readonly string[];
  private readonly stages: ReturnType<typeof stagesOf>;
  private readonly guard: ReturnType<typeof stateGuard>;
  private readonly dt: number;
  done = 0;

  constructor(private readonly inputs: Inputs) {
    const problem = problemOf(inputs);
    const steps = inputs.integer("steps", { min: 1 });
    this.names = problem.law.variables;
    this.stages = stagesOf(inputs.pick("stepper", { rk2: SSP_RK2, rk4: LOW_STORAGE_RK4 }));
    this.stagesPerStep = this.stages.length;
    this.stageCount = steps * this.stages.length;
    this.dt = inputs.number("end", { above: 0 }) / steps;
    this.operator = new TunedOperator(problem, inputs.integer("threads", { min: 1, max: 256 }));
    this.guard = stateGuard(this.operator.space, problem.law);
    this.u = interpolateState(
      this.operator.space,
      this.names.map((name) => inputs.function(name)),
      0,
    );
    this.operator.load(this.u);
  }

  private get time(): number {
    return Math.floor(this.done / this.stagesPerStep) * this.dt;
  }

  stage(): void {
    this.operator.advance(this.stages[this.done % this.stagesPerStep], this.time, this.dt);
    this.done++;
  }

  inspect(): void {
    this.operator.store(this.u);
    this.guard(this.u, this.time);
  }

  field(): ReturnType<typeof toField> {
    this.inspect();
    const { space } = this.operator;
    const arrays = this.names.map((name, v) => [name, this.u.subarray(v * space.size, (v + 1) * space.size)]);
    return toField(
      space,
      Object.fromEntries(arrays),
      this.done === this.stageCount ? this.inputs.number("end") : this.time,
    );
  }
}

export default function solve(problem: Problem): Solution {
  const run = new Run(new Inputs(problem));
  try {
    const fields = [run.field()];
    while (run.done < run.stageCount) {
      run.stage();
      if (run.done % (GUARD_INTERVAL * run.stagesPerStep) === 0) run.inspect();
    }
    return { fields: [...fields, run.field()] };
  } finally {
    run.operator.dispose();
  }
}

/** One call is one whole stage: operator, inverse mass and update. */
export function stageBenchmark(problem: Problem): Workload {
  const run = new Run(new Inputs(problem));
  const { operator, u } = run;
  return {
    run: () => run.stage(),
    calls: run.stageCount,
    work: u.length,
    nodes: operator.space.size,
    result: () => ({ fields: [run.field()], values: { bytesPerUnknown: (operator.bytes + u.byteLength) / u.length } }),
    dispose: () => operator.dispose(),
  };
}
