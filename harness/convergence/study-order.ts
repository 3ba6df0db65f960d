// The `order` command's work: the order verdict on each column of errors in a file.
import { figure } from "../../reports/format.js";
import { type ConvergenceEvidence, exitStatus, type Verdict } from "../../reports/record.js";
import { convergenceTable } from "../../reports/terminal-evidence.js";
import type { Table } from "../formats/table/table.js";
import { judgeOrder, type OrderClaim } from "./order.js";
import type { StudyOptions } from "./study.js";
import { readExpectantStudy } from "./study-expect.js";

export interface OrderOptions extends StudyOptions, Pick<OrderClaim, "scale" | "floor" | "tolerance"> {
  readonly expect?: string;
}

interface JudgedSeries extends ConvergenceEvidence {
  readonly verdict: Verdict;
  readonly message: string;
  readonly scale: number;
  readonly table: number;
  readonly title: string;
  readonly reading: string;
}

export interface OrderReport {
  readonly series: readonly JudgedSeries[];
  readonly notes: readonly string[];
}

export function judgeTables(tables: readonly Table[], options: OrderOptions): OrderReport {
  const { scale = 1, floor, tolerance } = options;
  const { series, notes } = readExpectantStudy(tables, options, "errors");
  const judged = series.map(({ name, table, title, reading, refine, expect, levels }): JudgedSeries => {
    const errors = levels.map(({ size, value, label }) => ({ size, error: value, label }));
    const { evidence, verdict, message } = judgeOrder(errors, { name, expect, refine, scale, floor, tolerance });
    return { ...evidence, verdict, message, scale, table, title, reading };
  });
  return { series: judged, notes };
}

export const orderStatus = ({ series }: OrderReport): number => exitStatus(series.map(({ verdict }) => verdict));

export function orderText({ series, notes }: OrderReport): string {
  const sections = series.map((one) =>
    [
      `${one.name}${one.title && ` [${one.title}]`}: ${one.reading}; scale ${figure(one.scale)}`,
      convergenceTable({ ...one, name: "error" }, "  "),
      `  ${one.verdict}: ${one.message}`,
    ].join("\n"),
  );
  return [...sections, ...(notes.length > 0 ? [notes.join("\n")] : [])].join("\n\n");
}
