import { alignColumns, figure } from "./format.js";
import type { Comparison, ConvergenceEvidence, TableEvidence } from "./record.js";

/** One row a level. A bar marks the levels that decided the verdict. */
export function convergenceTable({ name, sizeName, levels, orders, judged }: ConvergenceEvidence, indent = ""): string {
  const hasLabels = levels.some(({ label }) => !label.startsWith(`${sizeName} = `));
  const rows = levels.map(({ label, size, error }, k) => [
    hasLabels ? label : String(k + 1),
    figure(size),
    error.toExponential(4),
    orders[k - 1]?.toFixed(2) ?? "-",
    judged && k >= judged[0] && k <= judged[1] ? "|" : "",
  ]);
  return alignColumns([["level", sizeName, name, "order", judged ? "judged" : ""], ...rows], indent);
}

export const isComparison = (cell: unknown): cell is Comparison => typeof cell === "object" && cell !== null;

export function comparisonTable({ source, columns, rows }: TableEvidence, indent = ""): string {
  const text = (cell: TableEvidence["rows"][number][number]): string =>
    isComparison(cell)
      ? `${figure(cell.reference, 5)} ${cell.matches ? "~" : "≠"} ${figure(cell.ours, 5)}`
      : String(cell ?? "-");
  const legend = rows.flat().some(isComparison) ? `\n${indent}(${source} ~ ours)` : "";
  return alignColumns([columns, ...rows.map((row) => row.map(text))], indent) + legend;
}
