import { Breakdown, type Whereabouts } from "../errors.js";
import { addScaled, euclideanNorm } from "./dense.js";
import { Gmres, type LinearMap } from "./gmres.js";

export interface GmresOptions {
  /** The residual to reach, as a share of b. */
  readonly tolerance: number;
  /** An approximate inverse. It acts on the right, so the residual is the true one. */
  readonly precondition?: LinearMap;
  readonly restart?: number;
  readonly maxIterations?: number;
}

export interface GmresOutcome {
  readonly iterations: number;
  /** |b - A x| / |b|, computed anew from x. */
  readonly residual: number;
  /** The residual met the tolerance, or round-off stopped it below `ROUND_OFF`. */
  readonly converged: boolean;
}

const [RESTART, MAX_ITERATIONS] = [30, 10_000];
/** A cycle that met its goal, yet did not halve the true residual, has hit round-off. Above this share, it has failed. */
const ROUND_OFF = 1e-11;

/** GMRES(m) for one operator and many right-hand sides. A solve allocates no vector. */
export class RestartedGmres {
  private readonly cycle: Gmres;
  private readonly rest: Float64Array;
  private readonly work: Float64Array;
  private readonly preconditioned: LinearMap;

  constructor(
    size: number,
    private readonly apply: LinearMap,
    private readonly options: GmresOptions,
  ) {
    const { precondition, restart = RESTART } = options;
    this.cycle = new Gmres(size, restart);
    [this.rest, this.work] = [0, 1].map(() => new Float64Array(size));
    this.preconditioned = !precondition
      ? apply
      : (out, x) => {
          precondition(this.work, x);
          apply(out, this.work);
        };
  }

  /** Improves the guess in x, which must not be b. The iterations are counted after each cycle. */
  attempt(x: Float64Array, b: Float64Array, tolerance = this.options.tolerance): GmresOutcome {
    const { rest, work } = this;
    const { precondition, restart = RESTART, maxIterations = MAX_ITERATIONS } = this.options;
    const scale = euclideanNorm(b);
    if (scale === 0) {
      x.fill(0);
      return { iterations: 0, residual: 0, converged: true };
    }
    if (euclideanNorm(x) === 0) rest.set(b);
    else this.updateRest(x, b);
    let [iterations, residual] = [0, euclideanNorm(rest) / scale];
    while (residual > tolerance && iterations < maxIterations) {
      const count = this.cycle.solve(rest, this.preconditioned, rest, tolerance / residual);
      iterations += count;
      precondition?.(work, rest);
      addScaled(x, 1, precondition ? work : rest);
      this.updateRest(x, b);
      const before = residual;
      residual = euclideanNorm(rest) / scale;
      const isStuck = count < restart ? residual > before / 2 : residual >= before;
      if (isStuck) return { iterations, residual, converged: residual <= Math.max(tolerance, ROUND_OFF) };
    }
    return { iterations, residual, converged: residual <= tolerance };
  }

  /** The same, but returns the number of iterations, and throws a Breakdown if they stall. */
  solve(x: Float64Array, b: Float64Array, where?: Whereabouts): number {
    const { iterations, residual, converged } = this.attempt(x, b);
    if (converged) return iterations;
    throw new Breakdown(
      `GMRES stalls at a residual of ${residual.toExponential(1)} after ${iterations} iterations`,
      where,
    );
  }

  private updateRest(x: Float64Array, b: Float64Array): void {
    const { rest } = this;
    this.apply(rest, x);
    for (let i = 0; i < rest.length; i++) rest[i] = b[i] - rest[i];
  }
}
