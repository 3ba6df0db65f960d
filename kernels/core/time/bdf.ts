// Backward differences and extrapolation on unequal steps, from the Lagrange polynomial through the time levels.
import { total } from "../cells/shape.js";
import { addScaled } from "../linear/dense.js";

/** How far each earlier level lies behind the new one. Steps come newest first. */
const agesOf = (steps: readonly number[]): number[] => steps.map((_, l) => total(steps.slice(0, l + 1)));

/** β: the value at the new level, from as many earlier ones as there are steps. */
export function extrapolationWeights(steps: readonly number[]): number[] {
  const ages = agesOf(steps);
  return ages.map((own, l) => ages.reduce((weight, age, k) => (k === l ? weight : (weight * age) / (age - own)), 1));
}

/** α: the derivative at the new level times the newest step. The new level's weight is the first. */
export function differenceWeights(steps: readonly number[]): number[] {
  const ages = agesOf(steps);
  const earlier = extrapolationWeights(steps).map((weight, l) => (-weight * steps[0]) / ages[l]);
  return [-total(earlier), ...earlier];
}

/** The last few time levels, newest first. */
export class Levels {
  readonly states: Float64Array[] = [];
  readonly times: number[] = [];

  constructor(private readonly depth: number) {}

  /** Keeps a copy. */
  push(time: number, state: Float64Array): void {
    const kept = this.states.length === this.depth ? this.states.pop() : undefined;
    kept?.set(state);
    this.states.unshift(kept ?? state.slice());
    this.times.unshift(time);
    this.times.length = this.states.length;
  }

  /** A new step, and those back to the `count`-th level or to the oldest. */
  stepsWith(dt: number, count: number): number[] {
    return this.times.slice(0, count).map((time, l) => (l === 0 ? dt : this.times[l - 1] - time));
  }

  combine(out: Float64Array, weights: readonly number[]): void {
    out.fill(0);
    for (const [l, weight] of weights.entries()) addScaled(out, weight, this.states[l]);
  }
}
