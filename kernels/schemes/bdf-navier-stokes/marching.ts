// The choice of the steps: fixed, controlled (Sec. 5.4), or controlled on the way to a steady state (6.1).
import { total } from "../../core/cells/shape.js";
import { Breakdown } from "../../core/errors.js";
import type { Inputs } from "../../core/solver.js";
import type { Step, Stepper } from "./stepper.js";

export type Observer = (step: Step) => void;

const SAFETY = 0.8;
/** The most by which a step may exceed the last, by order: BDF2 is zero-stable up to 2.41, and BDF3 up to 1.61. */
const MOST_GROWTH = [3, 2, 1.5];
const MOST_CUT = 0.25;
/** A step that has to shrink below this share of the explicit limit is following a blow-up. */
const LEAST_CFL = 1e-3;

export class Controller {
  private dt: number;
  private readonly least: number;
  private readonly tolerance: number;

  constructor(
    private readonly stepper: Stepper,
    inputs: Inputs,
  ) {
    const limit = 1 / stepper.space.rate(stepper.state);
    this.dt = limit * inputs.number("cfl", { above: 0 });
    this.least = LEAST_CFL * Math.min(limit, this.dt);
    this.tolerance = inputs.number("stepTolerance", { above: 0 });
  }

  /** Takes the longest step that meets the tolerance, but not past `end`. */
  advance(end = Infinity): Step {
    const { stepper, tolerance } = this;
    for (;;) {
      // The time that is left is shared evenly, so that the last step is no sliver.
      const left = end - stepper.time;
      const dt = Number.isFinite(left) ? left / Math.max(1, Math.ceil(left / this.dt)) : this.dt;
      const step = stepper.attempt(dt);
      const factor = step instanceof Breakdown ? 0 : SAFETY * (tolerance / step.error) ** (1 / (stepper.order + 1));
      this.dt = dt * Math.max(MOST_CUT, Math.min(factor, MOST_GROWTH[stepper.order - 1]));
      if (!(step instanceof Breakdown) && step.error <= tolerance) {
        stepper.accept(step);
        return step;
      }
      if (this.dt >= this.least || (!(step instanceof Breakdown) && this.dt > Number.EPSILON * stepper.time)) continue;
      throw step instanceof Breakdown ? step : new Breakdown("the time step has collapsed", { time: stepper.time });
    }
  }

  /** Up to the given time. */
  advanceTo(end: number, observe: Observer): void {
    while (end - this.stepper.time > 1e-12 * Math.abs(end)) observe(this.advance(end));
  }
}

/** BDF1 under the controller, until both (6.1) and the residual of the steady equations have fallen far enough. */
export function settle(stepper: Stepper, inputs: Inputs, observe: Observer): void {
  const [drop, balance] = ["drop", "balance"].map((name) => inputs.number(name, { above: 0 }));
  const most = inputs.integer("maxSteps", { min: 1 });
  const controller = new Controller(stepper, inputs);
  let first: Step | undefined;
  for (let count = 0; count < most; count++) {
    const step = controller.advance();
    observe(step);
    first ??= step;
    if (step.change <= drop * first.change && step.imbalance <= balance * first.imbalance) return;
  }
  throw new Breakdown(`there is no steady state after ${most} steps`, { time: stepper.time });
}

/** Steps that add up to `length`, and swing about their mean by the share `unevenness`. */
export function unevenSteps(length: number, count: number, unevenness: number): number[] {
  const shares = Array.from({ length: count }, (_, k) => 1 + unevenness * Math.sin(k));
  const scale = length / total(shares);
  return shares.map((share) => scale * share);
}

/** (5.37) d): the first step is cut into parts that double, so short at first that BDF1 costs no order. */
export function ramped([first, ...rest]: readonly number[]): number[] {
  const halvings = 3 + Math.ceil(Math.log2(rest.length + 1) / 2);
  return [first / 2 ** halvings, ...Array.from({ length: halvings }, (_, k) => first / 2 ** (halvings - k)), ...rest];
}

export function takeSteps(stepper: Stepper, steps: readonly number[], observe: Observer): void {
  for (const dt of steps) {
    const step = stepper.attempt(dt);
    if (step instanceof Breakdown) throw step;
    stepper.accept(step);
    observe(step);
  }
}
