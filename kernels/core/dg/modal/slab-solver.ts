// Solves the equations of a slab by pseudo-time steps, with the cell's volume in place of the mass matrix
// (van der Vegt and van der Ven, 2002).
import { maxNorm } from "../../linear/dense.js";
import { OPTIMISED_FIVE_STAGE, PseudoTime, type PseudoTimeScheme } from "../../time/pseudo-time.js";
import type { ModalOperator } from "./operator.js";
import { CrossingRates, type Terms } from "./steps.js";

const SMALL_CFL = 0.25;

export interface SlabOptions {
  /** Of the local pseudo-time step. */
  readonly cfl: number;
  /** For the largest residual per volume, times Δt or 1, whichever is less. */
  readonly tolerance: number;
  readonly maxIterations: number;
  /** By default the five stages with Melson's correction. */
  readonly scheme?: PseudoTimeScheme;
  readonly terms?: Terms;
  /** Changes the scaled residual in place, as by the inverse of ∂U/∂V. */
  readonly precondition?: Terms;
  /** Changes u after every stage. That keeps the residual from vanishing, so the change in a step stands for it. */
  limit?(u: Float64Array): void;
  /** Runs before each step, and may shorten `ratios`. It returns true if it has changed u or the equations. */
  adjust?(u: Float64Array, iteration: number, ratios: Float64Array): boolean;
}

export class SlabSolver {
  readonly pseudoTime: PseudoTime;
  private readonly crossing: CrossingRates;

  constructor(
    private readonly operator: ModalOperator,
    private readonly options: SlabOptions,
  ) {
    const { scheme = { alphas: OPTIMISED_FIVE_STAGE, pointImplicit: true } } = options;
    this.pseudoTime = new PseudoTime(scheme, (out, u) => this.scaledResidual(out, u), operator.size);
    this.crossing = new CrossingRates(operator);
  }

  /** The slab's equations, scaled so that their part from the time derivative is about u. */
  scaledResidual(out: Float64Array, u: Float64Array): void {
    const { operator, options } = this;
    const { block } = operator.layout;
    const { volumes } = operator.geometry;
    options.limit?.(u);
    operator.residual(out, u);
    options.terms?.(out, u);
    for (let cell = 0, i = 0; cell < volumes.length; cell++) {
      const scale = this.dt / volumes[cell];
      for (const end = i + block; i < end; i++) out[i] *= scale;
    }
    options.precondition?.(out, u);
  }

  /** What the tolerance bounds, as of the last step. */
  get residual(): number {
    const size = this.options.limit ? this.pseudoTime.lastRate : maxNorm(this.pseudoTime.residual);
    return size / Math.max(1, this.dt);
  }

  /** Space DG is taken to its steady state, as in one slab without an end. */
  private get dt(): number {
    return this.operator.dt || 1e21;
  }

  /** Call it before the first `step` of a slab. */
  start(u: Float64Array): void {
    this.pseudoTime.start(u);
  }

  /** Below a small physical CFL number, λ = Δτ/Δt grows no further: a large one damps less, not more. */
  step(u: Float64Array, iteration: number): void {
    const { pseudoTime, crossing, options } = this;
    const { ratios } = pseudoTime;
    const { block } = this.operator.layout;
    crossing.measure(u);
    for (let cell = 0, i = 0; cell < crossing.rates.length; cell++) {
      const ratio = options.cfl / Math.max(SMALL_CFL, this.dt * crossing.rates[cell]);
      for (const end = i + block; i < end; i++) ratios[i] = ratio;
    }
    if (options.adjust?.(u, iteration, ratios)) pseudoTime.start(u);
    pseudoTime.step(u);
  }

  /** Iterates from the guess in u, after the operator's `beginSlab`. Returns the number of steps; throws if they stall. */
  solve(u: Float64Array, tolerance = this.options.tolerance): number {
    const { operator, pseudoTime } = this;
    this.start(u);
    let iteration = 0;
    for (; !(this.residual <= tolerance); iteration++) {
      if (iteration === this.options.maxIterations) {
        const largest = maxNorm(pseudoTime.residual);
        const worst = pseudoTime.residual.findIndex((entry) => !(Math.abs(entry) < largest));
        const cause = `the pseudo-time iteration stalls at a residual of ${this.residual.toExponential(1)} after ${iteration} steps`;
        throw operator.breakdown(cause, Math.floor(worst / operator.layout.block));
      }
      this.step(u, iteration);
    }
    return iteration;
  }
}

/** A better first guess for a smooth flow: carries the slopes in time on through a slab of the same length. */
export function extrapolate({ modes }: ModalOperator, u: Float64Array): void {
  for (const [m, { space, time }] of modes.list.entries()) {
    if (time !== 1) continue;
    for (let at = 0; at < u.length; at += modes.list.length) u[at + space] += 2 * u[at + m];
  }
}
