import { InputError } from "../../kernels/core/errors.js";
import { cellNumber } from "../formats/table/cell.js";
import type { Table } from "../formats/table/table.js";
import { readStudy, type Series, type StudyOptions } from "./study.js";
import type { Measured } from "./study-columns.js";
import { missingColumn, pickColumns } from "./study-sizes.js";

type Expected = number | "exact";

export interface ExpectantStudy {
  readonly series: readonly (Series & { readonly expect?: Expected })[];
  readonly notes: readonly string[];
}

function parseOrder(text: string, measured: Measured): Expected {
  if (text.trim() === "exact" && measured === "errors") return "exact";
  const order = cellNumber(text.trim(), ".");
  if (order !== undefined && order > 0 && order < Infinity) return order;
  const forms = measured === "errors" ? 'above 0, "exact",' : "above 0";
  throw new InputError(
    `--expect: "${text}" is no order; give a number ${forms} or one for each column as in L2=3,H1=2`,
  );
}

function parseByColumn(text: string, measured: Measured): [string, Expected][] {
  return text.split(",").map((part) => {
    const match = /^(.+)=([^=]*)$/s.exec(part);
    if (!match) throw new InputError(`--expect: "${part}" names no column; write it as in L2=3,H1=2`);
    return [match[1].trim(), parseOrder(match[2], measured)];
  });
}

/** `expect` is one order for all columns, or a list such as "L2=3,H1=2", which also chooses the columns. */
export function readExpectantStudy(
  tables: readonly Table[],
  options: StudyOptions & { readonly expect?: string },
  measured: Measured,
): ExpectantStudy {
  if (!options.expect?.includes("=")) {
    const expect = options.expect === undefined ? undefined : parseOrder(options.expect, measured);
    const { series, notes } = readStudy(tables, options, measured);
    return { series: series.map((one) => ({ ...one, expect })), notes };
  }
  const byColumn = parseByColumn(options.expect, measured);
  const { series, notes } = readStudy(tables, { ...options, y: options.y ?? byColumn.map(([name]) => name) }, measured);
  const tableOf = ({ table }: Series): Table => tables[table - 1];
  for (const [name] of byColumn) {
    if (series.some((one) => pickColumns(tableOf(one), name).length > 0)) continue;
    throw new InputError(`${tables[0].source}: --expect: ${missingColumn(tableOf(series[0]), name)}`);
  }
  const expectationOf = (one: Series): Expected | undefined => {
    const fitting = byColumn.filter(([name]) => pickColumns(tableOf(one), name).includes(one.column));
    if (new Set(fitting.map(([, order]) => order)).size <= 1) return fitting[0]?.[1];
    throw new InputError(`--expect: ${fitting.map(([name]) => name).join(" and ")} both fit the column "${one.name}"`);
  };
  return { series: series.map((one) => ({ ...one, expect: expectationOf(one) })), notes };
}
