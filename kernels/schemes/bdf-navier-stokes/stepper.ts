// One step of (5.37): a single linear solve, with the coefficients frozen at the extrapolated state.
import { total } from "../../core/cells/shape.js";
import { Breakdown } from "../../core/errors.js";
import { addScaled, euclideanNorm } from "../../core/linear/dense.js";
import type { Inputs } from "../../core/solver.js";
import { differenceWeights, extrapolationWeights, Levels } from "../../core/time/bdf.js";
import type { Discretisation } from "./discretisation.js";
import { LinearSystem } from "./linear-system.js";

export const HIGHEST_ORDER = 3;

export interface Step {
  readonly dt: number;
  readonly iterations: number;
  /** |r| of (6.2). */
  readonly change: number;
  /** The residual of the first guess: on the way to a steady state, that of the steady equations. */
  readonly imbalance: number;
  /** The local error, relative to the state. */
  readonly error: number;
}

export class Stepper {
  order: number;
  /** Start each solve from the last state, since an extrapolation over a huge step means nothing. */
  isSettling = false;
  private levels = new Levels(HIGHEST_ORDER + 1);
  private readonly system: LinearSystem;
  private readonly next: Float64Array;
  private readonly frozen: Float64Array;
  private readonly earlier: Float64Array;
  private readonly work: Float64Array;
  private readonly passes: number;
  private readonly passTolerance: number;

  constructor(
    readonly space: Discretisation,
    inputs: Inputs,
  ) {
    this.order = inputs.integer("order", { min: 1, max: HIGHEST_ORDER });
    this.passes = inputs.integer("passes", { min: 1 });
    this.passTolerance = inputs.number("passTolerance", { min: 0 });
    this.system = new LinearSystem(space.assembler, inputs);
    [this.next, this.frozen, this.earlier, this.work] = [0, 1, 2, 3].map(() => new Float64Array(space.tables.length));
  }

  get state(): Float64Array {
    return this.levels.states[0];
  }

  get time(): number {
    return this.levels.times[0];
  }

  /** Forgets the history, and takes these levels, oldest first. */
  start(levels: readonly (readonly [time: number, state: Float64Array])[]): void {
    this.levels = new Levels(HIGHEST_ORDER + 1);
    this.system.forget();
    for (const [time, state] of levels) {
      const flaw = this.space.flawIn(state);
      if (flaw) throw new Breakdown(flaw.cause, { time, place: flaw.place });
      this.levels.push(time, state);
    }
  }

  /** Works out a step without taking it, or says why there is none. The order rises as the history grows. */
  attempt(dt: number): Step | Breakdown {
    const { levels, space, next, frozen, earlier, work } = this;
    const time = this.time + dt;
    const steps = levels.stepsWith(dt, this.order);
    const [alpha, ...others] = differenceWeights(steps);
    levels.combine(earlier, others);
    levels.combine(frozen, extrapolationWeights(steps));
    const longer = levels.stepsWith(dt, this.order + 1);
    levels.combine(next, this.isSettling ? [1] : extrapolationWeights(longer));
    let [iterations, imbalance] = [0, 0];
    let flaw = steps.length > 1 ? space.flawIn(frozen) : undefined;
    // More passes than one are the inner iteration (5.39).
    for (let pass = 0; pass < this.passes && !flaw; pass++) {
      space.assembler.assemble(frozen, time);
      const outcome = this.system.solve(next, alpha, dt, earlier);
      if (!Number.isFinite(outcome.imbalance)) return new Breakdown("the solution is no longer finite", { time });
      if (!outcome.converged)
        return new Breakdown(`GMRES stalls at ${outcome.residual.toExponential(1)} of its first residual`, { time });
      iterations += outcome.iterations;
      imbalance ||= outcome.imbalance;
      flaw = space.flawIn(next);
      addScaled(frozen, -1, next);
      if (euclideanNorm(frozen) <= this.passTolerance) break;
      frozen.set(next);
    }
    if (flaw) return new Breakdown(flaw.cause, { time, place: flaw.place });
    levels.combine(work, [1]);
    addScaled(work, -1, next);
    const change = euclideanNorm(work) / dt;
    // Milne's estimate, from the difference between the implicit formula and the explicit one of the same order.
    levels.combine(work, extrapolationWeights(longer));
    addScaled(work, -1, next);
    const error = (dt / (dt + alpha * total(longer))) * (this.sizeOf(work) / this.sizeOf(next) || 0);
    return { dt, iterations, change, imbalance, error };
  }

  /** Takes the step that was attempted last. */
  accept({ dt }: Step): void {
    this.levels.push(this.time + dt, this.next);
  }

  /** Every cell counts alike, so that a wide far field does not hide the boundary layer. */
  private sizeOf(state: Float64Array): number {
    const { volumes } = this.space.tables;
    const width = state.length / volumes.length;
    let sum = 0;
    for (let cell = 0, k = 0; cell < volumes.length; cell++)
      for (let i = 0; i < width; i++, k++) sum += (state[k] * state[k]) / volumes[cell];
    return Math.sqrt(sum);
  }
}
