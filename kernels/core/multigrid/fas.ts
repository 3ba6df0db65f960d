// The full approximation scheme: multigrid cycles for nonlinear equations L(u) = forcing.
import { addScaled } from "../linear/dense.js";
import type { CycleShape } from "./cycle.js";

export interface FasLevel {
  readonly u: Float64Array;
  readonly forcing: Float64Array;
  /** L(u) - forcing. */
  readonly residual: Float64Array;
  /** Brings the residual up to date. */
  evaluate(): void;
  /** Finds the residual up to date, and leaves it so. */
  relax(steps: number): void;
}

/** Between a level and the next coarser one. */
export interface FasTransfer {
  restrictSolution(coarse: Float64Array, fine: Float64Array): void;
  restrictResidual(coarse: Float64Array, fine: Float64Array): void;
  addProlonged(fine: Float64Array, coarse: Float64Array): void;
}

/**
 * One cycle on the first level's u, whose residual must be up to date. The last level is visited once, even in a W,
 * and by default takes `pre + post` relaxations.
 */
export function fasCycle(
  levels: readonly FasLevel[],
  transfers: readonly FasTransfer[],
  { pre, post, visits }: CycleShape,
  coarsest = (): void => levels[levels.length - 1].relax(pre + post),
): () => void {
  return transfers.reduceRight((coarser: () => void, transfer, k) => {
    const [fine, coarse] = [levels[k], levels[k + 1]];
    const [defect, change] = [0, 1].map(() => new Float64Array(coarse.u.length));
    return () => {
      fine.relax(pre);
      transfer.restrictSolution(coarse.u, fine.u);
      transfer.restrictResidual(defect, fine.residual);
      coarse.forcing.fill(0);
      coarse.evaluate();
      for (let i = 0; i < defect.length; i++) coarse.forcing[i] = coarse.residual[i] - defect[i];
      coarse.residual.set(defect);
      for (let i = 0; i < change.length; i++) change[i] = -coarse.u[i];
      for (let visit = coarser === coarsest ? 1 : visits; visit > 0; visit--) coarser();
      addScaled(change, 1, coarse.u);
      transfer.addProlonged(fine.u, change);
      fine.evaluate();
      fine.relax(post);
    };
  }, coarsest);
}
