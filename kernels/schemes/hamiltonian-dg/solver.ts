// Xu, van der Vegt and Bokhove (2008): v_t + D(Cη) + f v^⊥ = 0, η_t + D·(Bv) = 0.
import { Breakdown } from "../../core/errors.js";
import { maxNorm } from "../../core/linear/dense.js";
import { describeCell } from "../../core/mesh/mesh.js";
import { Inputs, type Problem, type Solution, type Workload } from "../../core/solver.js";
import { largestCoefficients, leastWidth, type Medium, readMedium } from "./medium.js";
import { MISPRINTS } from "./misprints.js";
import { rungeKutta } from "./runge-kutta.js";
import { type Advance, splitting } from "./splitting.js";
import { initialState, readSource, type Source, type State, snapshotOf } from "./state.js";
import { SYSTEMS } from "./system.js";

const INTEGRATORS = { splitting, rk3: rungeKutta, ...MISPRINTS };

/** A stable run keeps its energy, so growth by this factor in amplitude can only be an instability. */
const BLOW_UP = 1e4;
const STEPS_BETWEEN_LOOKS = 50;

class Run {
  readonly medium: Medium;
  readonly state: State;
  readonly steps: number;
  readonly dt: number;
  readonly integrator: (dt: number) => Advance;
  private readonly largest: { B: number; C: number };
  /** The amplitude of the data: the initial one, and what the sources can have added. */
  private supplied: number;

  constructor(inputs: Inputs) {
    this.medium = readMedium(inputs);
    this.largest = largestCoefficients(this.medium);
    this.state = initialState(this.medium, inputs);
    this.supplied = this.amplitude(this.state);
    const end = inputs.number("end", { above: 0 });
    const crossing = leastWidth(this.medium) / Math.sqrt(this.largest.B * this.largest.C);
    // Round-off must not add a step where the Courant number divides the run exactly.
    const needed = Math.ceil((end / (inputs.number("courant", { above: 0 }) * crossing)) * (1 - 1e-9));
    this.steps = inputs.integer("steps", { min: 0 }) || needed;
    this.dt = end / this.steps;
    const system = inputs.pick("scheme", SYSTEMS)(this.medium, inputs);
    const given = readSource(this.medium, inputs);
    const source: Source | undefined =
      given &&
      ((time) => {
        const push = given(time);
        this.supplied += this.dt * this.amplitude(push);
        return push;
      });
    this.integrator = (dt) => inputs.pick("integrator", INTEGRATORS)(system, dt, source);
  }

  /** From one step's number to another, forward or back. */
  go(advance: Advance, from: number, to: number): void {
    for (let step = from; step !== to; ) {
      const count = Math.min(Math.abs(to - step), STEPS_BETWEEN_LOOKS);
      advance(this.state, step * this.dt, count);
      step += Math.sign(to - from) * count;
      if (!(this.amplitude(this.state) <= BLOW_UP * this.supplied)) throw this.breakdown(step * this.dt);
    }
  }

  private amplitude({ velocity, eta }: State): number {
    return Math.max(Math.sqrt(this.largest.B) * maxNorm(velocity), Math.sqrt(this.largest.C) * maxNorm(eta));
  }

  private breakdown(time: number): Breakdown {
    const { eta } = this.state;
    const peak = maxNorm(eta);
    const worst = eta.findIndex((value) => !(Math.abs(value) < peak));
    const cause = Number.isFinite(this.supplied)
      ? `the solution blows up with the step ${this.dt.toPrecision(3)}`
      : "the initial data or a source is not finite";
    return new Breakdown(cause, {
      time,
      place: describeCell(this.medium.space.mesh, Math.floor(worst / this.medium.modes)),
    });
  }
}

export default function solve(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const run = new Run(inputs);
  const { medium, state, steps, dt } = run;
  const snapshots = Math.min(inputs.integer("snapshots", { min: 1 }), steps);
  const fields = [snapshotOf(medium, state, 0, true)];
  const advance = run.integrator(dt);
  const stepAt = (snapshot: number): number => Math.round((snapshot * steps) / snapshots);
  for (let k = 1; k <= snapshots; k++) {
    run.go(advance, stepAt(k - 1), stepAt(k));
    fields.push(snapshotOf(medium, state, stepAt(k) * dt));
  }
  if (inputs.flag("reverse")) {
    run.go(run.integrator(-dt), steps, 0);
    fields.push(snapshotOf(medium, state, 0));
  }
  return { fields, values: { stepCount: steps, stepSize: dt, cellCount: medium.space.bases.length } };
}

/** The hot kernel: the steps of a run without its set-up. Work is unknowns times steps. */
export function timeSteps(problem: Problem): Workload {
  const { medium, state, steps, dt, integrator } = new Run(new Inputs(problem));
  const [advance, initial] = [integrator(dt), state.all.slice()];
  return {
    run() {
      state.all.set(initial);
      advance(state, 0, steps);
    },
    result: () => ({ fields: [snapshotOf(medium, state, steps * dt)] }),
    work: initial.length * steps,
  };
}
