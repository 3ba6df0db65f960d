// Marches from slab to slab, and keeps the history of each slab's iteration.
import { maxNorm } from "../../core/linear/dense.js";
import type { Inputs } from "../../core/solver.js";
import { march } from "../../core/time/march.js";
import type { Convergence, Goal, Multigrid } from "./multigrid.js";

/** The histories of all slabs, end to end. Each starts where its work is 0. */
type Histories = Record<"residuals" | "work" | "singleResiduals" | "singleWork", number[]>;

/**
 * Calls `after` at the top of each slab. The last `compared` slabs are first solved on the single grid, from the same
 * guess, to `measuredOrders`; that iteration is only recorded. The first `rough` slabs stop after `roughOrders`.
 */
export function solveSlabs(inputs: Inputs, multigrid: Multigrid, after: (time: number) => void): Histories {
  const [dt, slabs] = [inputs.number("dt", { above: 0 }), inputs.integer("slabs", { min: 1 })];
  const goal: Goal = { orders: inputs.number("orders", { above: 0 }), work: inputs.number("maxWork", { above: 0 }) };
  const roughGoal = { ...goal, orders: inputs.number("roughOrders", { above: 0 }) };
  const singleGoal = {
    orders: inputs.number("measuredOrders", { above: 0 }),
    work: inputs.number("maxSingleWork", { above: 0 }),
  };
  const [rough, compared] = ["rough", "compared"].map((name) => inputs.integer(name, { min: 0 }));
  const { fine } = multigrid;
  const histories: Histories = { residuals: [], work: [], singleResiduals: [], singleWork: [] };
  const append = ({ residuals, work }: Convergence, toResiduals: number[], toWork: number[]): void => {
    for (const [k, residual] of residuals.entries()) {
      toResiduals.push(residual);
      toWork.push(work[k]);
    }
  };
  let slab = 0;
  march({
    end: slabs * dt,
    stepSize: () => dt,
    step(time, length) {
      multigrid.beginSlab(time, length);
      if (slab >= slabs - compared) {
        const guess = fine.u.slice();
        append(multigrid.iterate(singleGoal, multigrid.singleGrid), histories.singleResiduals, histories.singleWork);
        fine.u.set(guess);
      }
      const history = multigrid.iterate(slab++ < rough ? roughGoal : goal);
      if (!history.converged) throw stall(multigrid, history);
      fine.operator.requireAdmissible(fine.u);
      append(history, histories.residuals, histories.work);
      after(time + length);
    },
  });
  return histories;
}

function stall({ fine }: Multigrid, { residuals, work }: Convergence): Error {
  const scaled = fine.scaledResidual();
  const largest = maxNorm(scaled);
  const worst = scaled.findIndex((entry) => !(Math.abs(entry) < largest));
  const reached = (residuals[residuals.length - 1] / residuals[0]).toExponential(1);
  return fine.operator.breakdown(
    `the multigrid iteration stalls at ${reached} of its first residual after ${Math.round(work[work.length - 1])} work units`,
    Math.floor(worst / fine.operator.layout.block),
  );
}
