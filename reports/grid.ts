// Evidence as plain rows and columns, for LaTeX and CSV.
import { isByDegree, isJudged } from "./plot/charts.js";
import type { CheckResult, ConvergenceEvidence, TableEvidence } from "./record.js";
import { isComparison } from "./terminal-evidence.js";

export type GridCell = number | string | null;

export interface Column {
  readonly name: string;
  /** How a typeset table rounds it; a `given` number is not rounded. */
  readonly role: "given" | "size" | "error" | "order" | "ours" | "mark";
}

export interface Grid {
  readonly title: string;
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly GridCell[])[];
}

const yesOrNo = (isSo: boolean): string => (isSo ? "yes" : "no");

export const orderName = (study: ConvergenceEvidence): string => (isByDegree(study) ? "digits per degree" : "order");

function convergenceGrid(study: ConvergenceEvidence): Omit<Grid, "title"> {
  return {
    columns: [
      { name: "level", role: "given" },
      { name: study.sizeName, role: "size" },
      { name: study.name, role: "error" },
      { name: orderName(study), role: "order" },
      { name: "judged", role: "mark" },
    ],
    rows: study.levels.map(({ label, size, error }, k) => [
      label,
      size,
      error,
      study.orders[k - 1] ?? null,
      yesOrNo(isJudged(study, k)),
    ]),
  };
}

export const comparedColumns = ({ columns, rows }: TableEvidence): boolean[] =>
  columns.map((_, k) => rows.some((row) => isComparison(row[k])));

function comparisonGrid(table: TableEvidence): Omit<Grid, "title"> {
  const compared = comparedColumns(table);
  const cellsOf = (cell: TableEvidence["rows"][number][number], k: number): GridCell[] => {
    if (isComparison(cell)) return [cell.reference, cell.ours, yesOrNo(cell.matches)];
    return compared[k] ? [cell, null, null] : [cell];
  };
  return {
    columns: table.columns.flatMap((name, k): Column[] =>
      compared[k]
        ? [
            { name: `${name} (${table.source})`, role: "given" },
            { name: `${name} (ours)`, role: "ours" },
            { name: `${name} matches`, role: "mark" },
          ]
        : [{ name, role: "given" }],
    ),
    rows: table.rows.map((row) => compared.flatMap((_, k) => cellsOf(row[k] ?? null, k))),
  };
}

export const gridsOf = ({ id, cases, selfReported }: CheckResult): Grid[] =>
  cases.flatMap(({ label, verdict, control, evidence = [] }) => {
    const title = [id, label, verdict, control && "control", selfReported && "self-reported"]
      .filter(Boolean)
      .join("; ");
    return evidence.flatMap((item) => {
      if (item.type === "convergence") return [{ title, ...convergenceGrid(item) }];
      return item.type === "table" ? [{ title, ...comparisonGrid(item) }] : [];
    });
  });
