// SU2 prints its history between bars, and repeats the header among other tables.
import { split } from "../split.js";
import type { Line, Table } from "../table.js";

export function su2ScreenTables(lines: readonly Line[], source: string): Table[] {
  const tables = new Map<string, { columns: string[]; rows: string[][]; lines: number[]; flaw?: string }>();
  let open: ReturnType<typeof tables.get>;
  for (const { text, number } of lines) {
    if (!text.includes("|")) continue;
    const cells = split(text.slice(text.indexOf("|")), "|");
    if (/^(?:Inner|Outer|Time)_Iter$/.test(cells[0])) {
      const columns = cells.map((name, k) => (cells.indexOf(name) < k ? `${name} ${k + 1}` : name));
      open = tables.get(`${cells}`) ?? { columns, rows: [], lines: [] };
      tables.set(`${cells}`, open);
    } else if (open && /^\d+$/.test(cells[0])) {
      if (cells.length < open.columns.length)
        open.flaw ??= `line ${number}: the row has ${cells.length} cells, but the table has ${open.columns.length} columns`;
      open.rows.push(open.columns.map((_, k) => cells[k] ?? ""));
      open.lines.push(number);
    }
  }
  return [...tables.values()].filter(({ rows }) => rows.length > 0).map((table) => ({ source, title: "", ...table }));
}
