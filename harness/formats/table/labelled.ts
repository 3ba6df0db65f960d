import { isFigure } from "./cell.js";
import { sizeKindOf } from "./names.js";
import type { Line, Table } from "./table.js";

const PAIR = /(?:^|[\s,;|])\s*([^\s=:,;|][^=:,;|]{0,40}?)\s*[=:]\s*([^\s,;|]*)/g;

/** A log with a line such as "h = 0.1, L2 error = 3.2e-4" for each run. */
export function labelledTables(lines: readonly Line[], source: string): Table[] {
  const records = lines
    .map(({ text, number }) => ({
      number,
      pairs: new Map([...text.matchAll(PAIR)].map(([, name, value]) => [name, value])),
    }))
    .filter(({ pairs }) => [...pairs].some(([name, value]) => sizeKindOf(name) && isFigure(value)));
  const columns = [...new Set(records.flatMap(({ pairs }) => [...pairs.keys()]))];
  if (records.length < 2 || columns.length < 2) return [];
  const rows = records.map(({ pairs }) => columns.map((name) => pairs.get(name) ?? ""));
  return [{ source, title: "", columns, rows, lines: records.map(({ number }) => number) }];
}
