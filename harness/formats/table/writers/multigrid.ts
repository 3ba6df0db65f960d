// hypre's BoomerAMG and AMGX open each solve with a row that has a word for its number.
import { isFigure } from "../cell.js";
import type { Line, Table } from "../table.js";

/** `rowOf` gives the cycle and its residuals; cycle 0 starts a solve. */
function solvesIn(lines: readonly Line[], source: string, rowOf: (text: string) => string[] | undefined): Table[] {
  const solves: { rows: string[][]; lines: number[] }[] = [];
  for (const { text, number } of lines) {
    const row = rowOf(text);
    if (row?.[0] === "0") solves.push({ rows: [], lines: [] });
    const open = solves.at(-1);
    if (!row || !open) continue;
    open.rows.push(Array.from({ length: (open.rows[0] ?? row).length }, (_, k) => row[k] ?? "?"));
    open.lines.push(number);
  }
  return solves.map((solve) => {
    const norms = solve.rows[0].slice(1).map((_, k, { length }) => (length > 1 ? `residual ${k}` : "residual"));
    return { source, title: "", columns: ["cycle", ...norms], ...solve };
  });
}

export function boomerTables(lines: readonly Line[], source: string): Table[] {
  return solvesIn(lines, source, (text) => {
    const [, cycle = "0", norm] = /(?:^ *Initial|\bCycle +(\d+)) {2,}(\S+)/.exec(text) ?? [];
    return norm !== undefined && (cycle !== "0" || isFigure(norm)) ? [cycle, norm] : undefined;
  });
}

/** Its iteration 0 is the first cycle. A block system has a residual for each component. */
export function amgxTables(lines: readonly Line[], source: string): Table[] {
  let isOpen = false;
  let promised: string | undefined;
  const tables = solvesIn(lines, source, (text) => {
    const [, label, norms] = /(?:^|[\s.])(Ini|\d+) {2,}[\d.]+ {2,}(\S.*)/.exec(text) ?? [];
    if (label === "Ini") [isOpen, promised] = [true, undefined];
    promised ??= /Total Iterations: *(\d+)/.exec(text)?.[1];
    isOpen &&= promised === undefined;
    return isOpen && label
      ? [label === "Ini" ? "0" : String(Number(label) + 1), ...norms.trim().split(/\s+/)]
      : undefined;
  });
  const last = tables.at(-1);
  const cycles = Number(last?.rows.at(-1)?.[0]);
  if (!last || promised === undefined || Number(promised) <= cycles) return tables;
  return tables.with(-1, {
    ...last,
    flaw: `line ${last.lines[0]}: the solve took ${promised} iterations, but only ${cycles} are listed`,
  });
}
