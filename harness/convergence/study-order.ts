// The `order` command's work: the order verdict on each column of errors in a file.
import { figure } from "../../reports/format.js";
import { type ConvergenceEvidence, exitStatus, type Verdict } from "../../reports/record.js";
import { convergenceTable } from "../../reports/terminal-evidence.js";
import type { Table } from "../formats/table/table.js";
import { judgeOrder, type OrderClaim, type OrderJudgement } from "./order.js";
import type { Series, StudyOptions } from "./study.js";
import { readExpectantStudy } from "./study-expect.js";

export interface OrderOptions extends StudyOptions, Pick<OrderClaim, "scale" | "floor" | "tolerance"> {
  readonly expect?: string;
  /** Judge by the sizes alone, whatever rates the table prints. */
  readonly ignoreRates?: boolean;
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

const listed = (orders: readonly (number | null)[]): string =>
  orders.map((order) => (Number.isFinite(order) ? order?.toFixed(2) : "-")).join(", ");

/** Where the table's own rates would get another verdict, the meaning of its sizes is not certain. */
function judgeSeries({ levels, ownRates, reading }: Series, claim: OrderClaim, ignoreRates = false): OrderJudgement {
  const judgedAt = (sizes: readonly number[]): OrderJudgement =>
    judgeOrder(
      levels.map(({ value, label }, k) => ({ size: sizes[k], error: value, label })),
      claim,
    );
  const ours = judgedAt(levels.map(({ size }) => size));
  const isPass = ours.verdict === "pass";
  const other = ignoreRates ? undefined : ownRates.find(({ sizes }) => (judgedAt(sizes).verdict === "pass") !== isPass);
  if (!other) return ours;
  const rates = levels[0].size > levels[1].size ? other.rates : other.rates.toReversed();
  const both =
    `with ${reading}, the orders are ${listed(ours.evidence.orders)}, but the table's own "${other.column}" has ${listed(rates)}; ` +
    "give the sizes that it used with --x, --size, --dim or --ratio, or --ignore-rates if its rates are wrong";
  if (!isPass) return { ...ours, message: `${ours.message}; ${both}` };
  return { ...ours, verdict: "inconclusive", message: both, evidence: { ...ours.evidence, diagnosis: "rates-differ" } };
}

export function judgeTables(tables: readonly Table[], options: OrderOptions): OrderReport {
  const { scale = 1, floor, tolerance, ignoreRates } = options;
  const { series, notes } = readExpectantStudy(tables, options, "errors");
  const judged = series.map((one): JudgedSeries => {
    const { name, table, title, reading, refine, expect, rounding } = one;
    const { evidence, verdict, message } = judgeSeries(
      one,
      { name, expect, refine, scale, floor, tolerance, rounding },
      ignoreRates,
    );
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
