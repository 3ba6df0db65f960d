// Algorithm 3 on nested meshes, with the work units of Section 5.1.
import { maxNorm } from "../../core/linear/dense.js";
import type { NestedMeshes } from "../../core/mesh/nested-meshes.js";
import type { CycleShape } from "../../core/multigrid/cycle.js";
import { fasCycle } from "../../core/multigrid/fas.js";
import type { Inputs } from "../../core/solver.js";
import { type Equations, Level } from "./level.js";
import type { StepRule } from "./local-steps.js";
import { Transfer } from "./transfer.js";

export interface Goal {
  /** By which the residual is to fall. */
  readonly orders: number;
  /** The most work units for it. */
  readonly work: number;
}

/** At the start, then after each cycle. */
export interface Convergence {
  readonly residuals: number[];
  readonly work: number[];
  readonly converged: boolean;
}

/** A residual is round-off if it changes u by less than this share in a step. */
const ROUND_OFF = 500 * Number.EPSILON;

export const readLevels = (inputs: Inputs): number => inputs.integer("levels", { min: 1, max: 12 });

export function readShape(inputs: Inputs): CycleShape {
  const pre = inputs.integer("pre", { min: 0 });
  const post = inputs.integer("post", { min: pre === 0 ? 1 : 0 });
  return { pre, post, visits: inputs.pick("cycle", { V: 1, W: 2 }) };
}

export class Multigrid {
  readonly levels: readonly Level[];
  readonly transfers: readonly Transfer[];
  readonly fine: Level;
  readonly cycle: () => void;
  /** The cycle's steps on the fine grid, and no others. */
  readonly singleGrid: () => void;

  constructor(equations: Equations, { meshes, children }: NestedMeshes, rule: StepRule, shape: CycleShape) {
    // Whatever does not depend on u drops out of a coarse level's equations.
    this.levels = meshes.map((mesh, k) => new Level(k === 0 ? equations : { ...equations, sources: [] }, mesh, rule));
    this.transfers = children.map((own, k) => new Transfer(this.levels[k].operator, own));
    [this.fine] = this.levels;
    this.cycle = fasCycle(this.levels, this.transfers, shape);
    this.singleGrid = fasCycle([this.fine], [], shape);
  }

  /** A Runge-Kutta step counts by its level's share of the fine cells. */
  get work(): number {
    return this.levels.reduce((sum, { relaxations, u }) => sum + (relaxations * u.length) / this.fine.u.length, 0);
  }

  /** The fine level's u is the slab before, and the first guess. */
  beginSlab(time: number, dt: number): void {
    for (const { operator, u } of this.levels) operator.beginSlab(u, time, dt);
  }

  iterate(goal: Goal, cycle = this.cycle): Convergence {
    const { fine } = this;
    const before = this.work;
    fine.evaluate();
    const [residuals, work] = [[fine.norm], [0]];
    for (;;) {
      const converged = residuals[residuals.length - 1] <= residuals[0] * 10 ** -goal.orders || this.isRoundOff();
      if (converged || work[work.length - 1] >= goal.work) return { residuals, work, converged };
      cycle();
      residuals.push(fine.norm);
      work.push(this.work - before);
    }
  }

  private isRoundOff(): boolean {
    const { fine } = this;
    const { block } = fine.operator.layout;
    const floor = ROUND_OFF * maxNorm(fine.u);
    fine.steps.update(fine.u);
    return fine
      .scaledResidual()
      .every((entry, i) => Math.abs(entry) * fine.steps.ratios[Math.floor(i / block)] <= floor);
  }
}
