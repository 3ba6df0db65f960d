// Exact solves of a small linear level: the coarse grid of the two-level method, and a yardstick for the cycles.

import { matrixOf } from "../../core/linear/matrix-of.js";
import type { SparseMatrix } from "../../core/linear/sparse.js";
import { SparseLu } from "../../core/linear/sparse-lu.js";
import type { Level } from "./level.js";

/** Of the level's residual, in every `stride`th unknown and equation. The level's u is lost. */
export function levelMatrix(level: Level, stride = 1): SparseMatrix {
  const { u, residual } = level;
  u.fill(0);
  level.evaluate();
  const constant = residual.slice();
  return matrixOf(u.length / stride, u.length / stride, (out, unit) => {
    for (let i = 0; i < unit.length; i++) u[i * stride] = unit[i];
    level.evaluate();
    for (let i = 0; i < out.length; i++) out[i] = residual[i * stride] - constant[i * stride];
  });
}

/** Solves from an up-to-date residual, and leaves it so. A stride of 3 keeps only the cell means (Appendix A). */
export function directSolver(level: Level, stride = 1): () => void {
  const lu = new SparseLu(levelMatrix(level, stride));
  const [defect, change] = [0, 1].map(() => new Float64Array(level.u.length / stride));
  return () => {
    for (let i = 0; i < defect.length; i++) defect[i] = level.residual[i * stride];
    lu.solve(change, defect);
    for (let i = 0; i < change.length; i++) level.u[i * stride] -= change[i];
    level.evaluate();
  };
}
