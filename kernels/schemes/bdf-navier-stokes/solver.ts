// Dolejší (2008): semi-implicit interior penalty DG with extrapolated BDF, for viscous compressible flow.
import { InputError } from "../../core/errors.js";
import type { Field } from "../../core/field/field.js";
import { addScaled } from "../../core/linear/dense.js";
import { Inputs, type Problem, type Solution } from "../../core/solver.js";
import { Discretisation, namesUnder } from "./discretisation.js";
import { Controller, type Observer, ramped, settle, takeSteps, unevenSteps } from "./marching.js";
import { HIGHEST_ORDER, type Step, Stepper } from "./stepper.js";
import { Wall } from "./wall.js";

class Run {
  readonly inputs: Inputs;
  readonly space: Discretisation;
  readonly stepper: Stepper;
  readonly wall?: Wall;
  private readonly fields: Field[] = [];
  private readonly history: Record<string, number[]> = {};

  constructor(problem: Problem) {
    const inputs = new Inputs(problem);
    this.inputs = inputs;
    this.space = new Discretisation(inputs);
    this.stepper = new Stepper(this.space, inputs);
    const { tables } = this.space;
    if (tables.mesh.dimension === 2 && namesUnder(inputs, "walls").some((name) => tables.boundaries.has(name)))
      this.wall = new Wall(tables, inputs);
    this.stepper.start([[0, this.space.initial(0)]]);
    if (inputs.choice("stepping", ["fixed", "controlled", "steady"]) === "steady") {
      this.asSettling(() => settle(this.stepper, inputs, this.record));
      this.snapshot();
    } else {
      this.prepare();
      this.march();
    }
  }

  private readonly record: Observer = ({ dt, iterations, change, imbalance }: Step) => {
    const { time, state } = this.stepper;
    const entries = {
      time,
      dt,
      iterations,
      change,
      imbalance,
      stepCfl: dt * this.space.rate(state),
      ...this.wall?.forces(state),
    };
    for (const [name, value] of Object.entries(entries)) {
      this.history[name] ??= [];
      this.history[name].push(value);
    }
  };

  private snapshot(): void {
    this.fields.push(this.space.field(this.stepper.state, this.stepper.time));
  }

  private asSettling(work: () => void): void {
    const { stepper } = this;
    const { order } = stepper;
    [stepper.order, stepper.isSettling] = [1, true];
    work();
    [stepper.order, stepper.isSettling] = [order, false];
  }

  /** Lets the impulsive start pass before t = 0, then adds the function `kick` to the last momentum. */
  private prepare(): void {
    const { inputs, stepper, space } = this;
    const lead = inputs.number("lead", { min: 0 });
    this.asSettling(() => new Controller(stepper, inputs).advanceTo(lead, () => {}));
    const kick = inputs.optionalFunction("kick") ?? (() => 0);
    const state = space.tables.project((out, x, y) => out.fill(kick(x, y), -2, -1));
    addScaled(state, 1, stepper.state);
    stepper.start([[0, state]]);
  }

  private march(): void {
    const { inputs, stepper, space } = this;
    const [end, snapshots] = [inputs.number("end", { above: 0 }), inputs.integer("snapshots", { min: 1 })];
    this.snapshot();
    if (inputs.text("stepping") === "controlled") {
      const controller = new Controller(stepper, inputs);
      for (let k = 1; k <= snapshots; k++) {
        controller.advanceTo((end * k) / snapshots, this.record);
        this.snapshot();
      }
      return;
    }
    const count = inputs.integer("steps", { min: snapshots });
    const steps = unevenSteps(end, count, inputs.number("unevenness", { min: 0, max: 0.4 }));
    const start = inputs.choice("start", ["ramp", "exact", "full-step"]);
    if (start === "exact") {
      if (inputs.number("lead") > 0) throw new InputError("an exact start allows no lead");
      const times = Array.from({ length: HIGHEST_ORDER }, (_, l) => ((l - HIGHEST_ORDER) * end) / count);
      stepper.start([...times.map((time) => [time, space.initial(time)] as const), [0, stepper.state]]);
    }
    for (let k = 0; k < snapshots; k++) {
      const part = steps.slice(Math.round((k * count) / snapshots), Math.round(((k + 1) * count) / snapshots));
      takeSteps(stepper, k === 0 && start === "ramp" ? ramped(part) : part, this.record);
      this.snapshot();
    }
  }

  solution(): Solution {
    return {
      fields: this.fields,
      series: { ...this.history, ...this.wall?.profiles(this.stepper.state) },
      values: { stepsTaken: this.history.time.length, cells: this.space.tables.mesh.cells.length },
    };
  }
}

export default function solve(problem: Problem): Solution {
  return new Run(problem).solution();
}

/** The reference of Fig. 17 takes this many times the steps. */
const OVERKILL = 8;

/**
 * Fig. 17: the run goes on from its last state for the time `span`, with BDF2 and BDF3 in `spanSteps` and in twice as
 * many steps, and with BDF3 in far more. Each gives the lift at the same `spanSteps` times.
 */
export function branches(problem: Problem): Solution {
  const run = new Run(problem);
  const { inputs, stepper, wall } = run;
  if (!wall) throw new InputError("a history of the lift needs a wall");
  const solution = run.solution();
  const [span, count] = [inputs.number("span", { above: 0 }), inputs.integer("spanSteps", { min: 1 })];
  const developed = [stepper.time, stepper.state.slice()] as const;
  const liftOf = (order: number, parts: number): number[] => {
    stepper.order = order;
    stepper.start([developed]);
    const steps = unevenSteps(span / count, parts, 0);
    return Array.from({ length: count }, (_, k) => {
      takeSteps(stepper, k === 0 ? ramped(steps) : steps, () => {});
      return wall.forces(stepper.state).lift;
    });
  };
  const lifts = { bdf2: liftOf(2, 1), bdf2Halved: liftOf(2, 2), bdf3: liftOf(3, 1), bdf3Halved: liftOf(3, 2) };
  return { ...solution, series: { ...solution.series, ...lifts, overkill: liftOf(3, OVERKILL) } };
}
