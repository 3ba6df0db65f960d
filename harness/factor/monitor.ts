// Logs with a line for each cycle, such as PETSc's "3 KSP Residual norm 1.2e-4" or "cycle 3: residual = 1.2e-4".
import { InputError } from "../../kernels/core/errors.js";
import { MOST_BYTES, parseTables, withoutMarks } from "../formats/table/read.js";
import type { Table } from "../formats/table/table.js";
import { readText } from "../formats/text.js";

const LONGEST_LINE = 500;
/** What stands before the cycle's number, that number, the words up to the norm, and the norm. */
const MONITOR =
  /^(.*?)(?<![\w.+-])(\d+)\b((?:\D|(?<=[a-z])\d)*?\bresid[a-z]*(?:[\s_]norm)?)(?:\s*[=:]\s*|\s+)([^\s,;]+)/i;

/** Lines with the same words make one table. A norm that is no number stays in it, and is reported. */
function monitorTables(text: string, source: string): Table[] {
  const kinds = new Map<string, { rows: string[][]; lines: number[] }>();
  for (const [k, line] of withoutMarks(text).split("\n").entries()) {
    const [, before, cycle, words, norm] = (line.length <= LONGEST_LINE && MONITOR.exec(line)) || [];
    if (norm === undefined) continue;
    const title = `${before} ${words}`.replace(/[\s=:,]+/g, " ").trim();
    const kind = kinds.get(title) ?? { rows: [], lines: [] };
    kinds.set(title, kind);
    kind.rows.push([cycle, norm]);
    kind.lines.push(k + 1);
  }
  return [...kinds]
    .filter(([, { rows }]) => rows.length > 1)
    .map(([title, kind]) => ({ source, title: kinds.size > 1 ? title : "", columns: ["cycle", "residual"], ...kind }));
}

/** The file's tables or, if it has none, its monitor lines. */
export function readResiduals(file: string): Table[] {
  const text = readText(file, MOST_BYTES);
  try {
    return parseTables(text, file);
  } catch (error) {
    const tables = error instanceof InputError ? monitorTables(text, file) : [];
    if (tables.length === 0) throw error;
    return tables;
  }
}
