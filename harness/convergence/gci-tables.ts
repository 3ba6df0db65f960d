// The `gci` command's work: the grid convergence of each column of values in a file.
import { InputError } from "../../kernels/core/errors.js";
import { alignColumns, figure } from "../../reports/format.js";
import { exitStatus } from "../../reports/record.js";
import type { Table } from "../formats/table/table.js";
import { type GridConvergence, gridConvergence } from "./gci.js";
import type { Series, StudyOptions } from "./study.js";
import { readExpectantStudy } from "./study-expect.js";

export interface GciOptions extends StudyOptions {
  /** The formal order. */
  readonly expect?: string;
}

/** Its levels run fine to coarse. */
type Quantity = GridConvergence & Pick<Series, "name" | "table" | "title" | "reading" | "levels">;

export interface GciReport {
  readonly quantities: readonly Quantity[];
  readonly notes: readonly string[];
}

const DIGITS = 7;

export function gciOfTables(tables: readonly Table[], options: GciOptions): GciReport {
  const { series, notes } = readExpectantStudy(tables, options, "values");
  const quantities = series.map(({ name, table, title, reading, refine, levels, expect }): Quantity => {
    if (refine === "degree")
      throw new InputError(`${tables[0].source}: a GCI needs grid sizes, not degrees; name them with --x`);
    const found = gridConvergence(levels, { formalOrder: typeof expect === "number" ? expect : undefined });
    return { name, ...found, table, title, reading, levels: levels.toSorted((a, b) => a.size - b.size) };
  });
  return { quantities, notes };
}

export const gciStatus = ({ quantities }: GciReport): number => exitStatus(quantities.map(({ verdict }) => verdict));

function quantityText({ name, title, reading, levels, triples, verdict, message }: Quantity): string {
  const rows = levels.map(({ label, value }, k) => {
    const { convergence = "", order = null, extrapolated = null, gci = null } = triples[k] ?? {};
    return [
      label,
      Number.isFinite(value) ? figure(value, DIGITS) : "-",
      convergence,
      order?.toFixed(3) ?? "",
      extrapolated === null ? "" : figure(extrapolated, DIGITS),
      gci === null ? "" : `${figure(100 * gci)}%`,
    ];
  });
  const table = alignColumns([["grid", "value", "with the next two", "order", "extrapolated", "GCI"], ...rows], "  ");
  return `${name}${title && ` [${title}]`}: ${reading}\n${table}\n  ${verdict}: ${message}`;
}

export const gciText = ({ quantities, notes }: GciReport): string =>
  [...quantities.map(quantityText), ...(notes.length > 0 ? [notes.join("\n")] : [])].join("\n\n");
