// Linear multigrid cycles on a hierarchy of sparse matrices, and the iteration that repeats one.
import { Breakdown } from "../errors.js";
import { addScaled, euclideanNorm, maxNorm } from "../linear/dense.js";
import { multiply, residual, type SparseMatrix } from "../linear/sparse.js";
import { SparseLu } from "../linear/sparse-lu.js";

/** Improves x, in place, as a solution of A x = b. */
export type Improver = (x: Float64Array, b: Float64Array) => void;

/** A grid that has a coarser one, with the transfers between the two. */
export interface Level {
  readonly matrix: SparseMatrix;
  readonly smooth: Improver;
  readonly prolongation: SparseMatrix;
  readonly restriction: SparseMatrix;
}

export interface CycleShape {
  /** Smoothing steps before and after the coarse-grid correction. */
  readonly pre: number;
  readonly post: number;
  /** Cycles on the next coarser level: 1 makes a V, 2 a W. */
  readonly visits: number;
}

export function exactSolver(matrix: SparseMatrix): Improver {
  const lu = new SparseLu(matrix);
  return (x, b) => lu.solve(x, b);
}

/** `levels` run from fine to coarse, and `coarsest` works on the grid below the last. A cycle can be another's smoother. */
export function multigridCycle(
  levels: readonly Level[],
  coarsest: Improver,
  { pre, post, visits }: CycleShape,
): Improver {
  return levels.reduceRight((coarser: Improver, { matrix, smooth, prolongation, restriction }): Improver => {
    const fine = new Float64Array(matrix.rowCount);
    const [defect, correction] = [0, 1].map(() => new Float64Array(restriction.rowCount));
    return (x, b) => {
      for (let step = 0; step < pre; step++) smooth(x, b);
      residual(fine, matrix, x, b);
      multiply(defect, restriction, fine);
      correction.fill(0);
      for (let visit = 0; visit < visits; visit++) coarser(correction, defect);
      multiply(fine, prolongation, correction);
      addScaled(x, 1, fine);
      for (let step = 0; step < post; step++) smooth(x, b);
    };
  }, coarsest);
}

export interface Stopping {
  /** Of the residual norm, relative to the first. */
  readonly tolerance: number;
  readonly cycles: number;
}

export interface History {
  /** Euclidean norms: at the start, then after each cycle. */
  readonly residuals: readonly number[];
  readonly converged: boolean;
}

/** Growth that ends an iteration before it overflows. */
const HOPELESS = 1e30;
/** A residual of this many times max|A| ‖x‖ is round-off. */
const ROUND_OFF = 2 * Number.EPSILON;

/** Repeats the cycle on x until the residual meets the tolerance or round-off, or blows up, or the cycles run out. */
export function iterate(
  { matrix, load }: { readonly matrix: SparseMatrix; readonly load: Float64Array },
  cycle: Improver,
  x: Float64Array,
  { tolerance, cycles }: Stopping,
): History {
  const work = new Float64Array(x.length);
  const floor = ROUND_OFF * maxNorm(matrix.values);
  const residuals: number[] = [];
  for (let done = 0; ; done++) {
    residual(work, matrix, x, load);
    const norm = euclideanNorm(work);
    if (!Number.isFinite(norm)) throw new Breakdown("the residual is not finite", { place: `cycle ${done}` });
    residuals.push(norm);
    const [first] = residuals;
    const converged = norm <= Math.max(tolerance * first, Math.min(first, floor * euclideanNorm(x)));
    if (converged || done === cycles || norm > HOPELESS * first) return { residuals, converged };
    cycle(x, load);
  }
}
