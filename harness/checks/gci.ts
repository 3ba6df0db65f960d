import { figure } from "../../reports/format.js";
import type { TableEvidence } from "../../reports/record.js";
import { gridConvergence } from "../convergence/gci.js";
import { atLevel, atRung, planSize, repeatedSize, rungsOf } from "./levels.js";
import { planMeasure, scalarOf } from "./measure.js";
import { amountOf, type Case, missing, type Plan } from "./plan.js";

export function planGci(written: Case): Plan {
  const levels = rungsOf(written).map((rung) => ({
    rung,
    measure: planMeasure(atRung(written, rung)),
    size: planSize(atRung(written, rung)),
  }));
  const formalOrder = amountOf(written, "order");
  const max = amountOf(written, "max") ?? missing(written, "max");
  const [{ measure: first }] = levels;
  return {
    requests: levels.flatMap(({ measure, size }) => [...size.requests, ...measure.requests]),
    selfReported: first.fromSolver && written.scenario.isCommand,
    judge({ read }) {
      const grids = levels.map(({ rung, measure, size }, k) =>
        atLevel(k, rung, () => ({ label: rung.label, size: size.evaluate(read), value: scalarOf(measure, read) })),
      );
      const repeated = repeatedSize(grids);
      if (repeated) return { verdict: "fail", message: repeated };
      const { verdict, message, gci, asymptotic, convergence } = gridConvergence(grids, { formalOrder });
      const rows = grids.map(({ label, size, value }) => [label, figure(size), figure(value, 8)]);
      const table: TableEvidence = { type: "table", source: "expected", columns: ["level", "h", first.name], rows };
      const found = { message, evidence: [table], value: gci ?? undefined };
      if (verdict !== "pass") return { ...found, verdict };
      // An index from outside the asymptotic range bounds nothing, so a check needs that range shown.
      if (gci === null || (asymptotic !== "shown" && convergence !== "converged"))
        return { ...found, verdict: "inconclusive" };
      return {
        ...found,
        verdict: gci <= max ? "pass" : "fail",
        message: `${message}; allowed ${Number((100 * max).toPrecision(4))}%`,
      };
    },
  };
}
