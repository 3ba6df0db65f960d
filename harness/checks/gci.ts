import { figure } from "../../reports/format.js";
import type { Judgement, TableEvidence } from "../../reports/record.js";
import { type Grid, gridConvergence } from "../convergence/gci.js";
import { atLevel, atRung, repeatedSize, rungsOf } from "./levels.js";
import { planMeasure, scalarOf } from "./measure.js";
import { amountOf, type Case, missing, type Plan } from "./plan.js";
import { judgeSafely, planSizes } from "./sizes.js";

/** A change between grids must be this many times the rounding of the values to tell an order. */
const CLEAR_OF_ROUNDING = 5;

export function planGci(written: Case): Plan {
  const rungs = rungsOf(written);
  const measures = rungs.map((rung) => planMeasure(atRung(written, rung)));
  const sizes = planSizes(rungs.map((rung) => atRung(written, rung)));
  const formalOrder = amountOf(written, "order");
  const max = amountOf(written, "max") ?? missing(written, "max");
  const [first] = measures;

  function judgeGrids(grids: readonly (Grid & { readonly label: string })[], floor: number): Judgement {
    const repeated = repeatedSize(grids);
    if (repeated) return { verdict: "fail", message: repeated };
    const { verdict, message, gci, asymptotic, convergence } = gridConvergence(grids, { formalOrder });
    const rows = grids.map(({ label, size, value }) => [label, figure(size), figure(value, 8)]);
    const table: TableEvidence = { type: "table", source: "expected", columns: ["level", "h", first.name], rows };
    const found = { message, evidence: [table], value: gci ?? undefined };
    const [finest, next] = grids.toSorted((a, b) => a.size - b.size);
    if (convergence !== "converged" && Math.abs(finest.value - next.value) < CLEAR_OF_ROUNDING * floor)
      return {
        ...found,
        verdict: "inconclusive",
        message: `${message}; the finest grids differ by little more than Float32 rounds`,
      };
    if (verdict !== "pass") return { ...found, verdict };
    // An index from outside the asymptotic range bounds nothing, so a check needs that range shown.
    if (gci === null || (asymptotic !== "shown" && convergence !== "converged"))
      return { ...found, verdict: "inconclusive" };
    return {
      ...found,
      verdict: gci <= max ? "pass" : "fail",
      message: `${message}; allowed ${Number((100 * max).toPrecision(4))}%`,
    };
  }

  return {
    requests: [...sizes.requests, ...measures.flatMap(({ requests }) => requests)],
    selfReported: first.fromSolver && written.scenario.isCommand,
    judge({ read }) {
      const study = sizes.evaluate(read);
      const values = measures.map((measure, k) => atLevel(k, rungs[k], () => scalarOf(measure, read)));
      const { floor = 0 } = first.evaluate(read);
      return judgeSafely(study, (own) =>
        judgeGrids(
          own.map((size, k) => ({ label: rungs[k].label, size, value: values[k] })),
          floor,
        ),
      );
    },
  };
}
