// The `name = value` and `name: value` of a log.
import { isFigure } from "./cell.js";
import { sizeKindOf } from "./names.js";
import type { Line, Table } from "./table.js";

export interface Entry {
  readonly name: string;
  readonly value: string;
  readonly line: number;
}

/** A word before a sign of assignment is the next name, and no value. A comma between digits is part of the number. */
const PAIR =
  /([^\s=:,;|][^=:,;|]{0,60}?)\s*[=:]\s*(?![a-z][^\s,;|=:]*\s*[=:])(\[[^\]]*\]|-?\d+(?:,\d+)+(?:e[+-]?\d+)?|[^\s,;|]*)(?![^\s,;|])/gi;
const SEVERITY = /^\W*(?:warning|warn|note|info|debug)\b[\]:\s]*/i;
/** What a logger, or a message without its line break, puts before a name. */
const PREFIX = /^(?:.*\.{2,}|[^[]*\]|(?:\[[^\]]*\]\s*)+)\s*(?=\S)/;

export const withoutSeverity = (text: string): string => text.replace(SEVERITY, "");

export function pairsIn({ text, number }: Line): Entry[] {
  if (!/[=:]/.test(text)) return [];
  return Array.from(withoutSeverity(text).replaceAll("||", "‖").matchAll(PAIR), ([, name, value]) => {
    const bare = value.replace(/^\((?=.*\)$)|(?<=\d)(?:\)|\.{2,}|:)$/g, "");
    return {
      name: name
        .replace(PREFIX, "")
        .replace(/^\((?!.*\))/, "")
        .replaceAll("‖", "||"),
      value: isFigure(bare) ? bare : value,
      line: number,
    };
  });
}

export const itemsOf = (value: string): string[] | undefined =>
  /^\[.*\]$/.test(value) ? (value.slice(1, -1).match(/[^\s,;]+/g) ?? []) : undefined;

/** `e = [1, 2]` gives e[0] and e[1]. */
export const spreadList = (entry: Entry): Entry[] =>
  itemsOf(entry.value)?.map((value, k) => ({ ...entry, name: `${entry.name}[${k}]`, value })) ?? [entry];

/** "remeshing mass" is `mass` behind other words, if it opens its line and is much rarer than `mass`. */
export function withoutStrayPrefixes(entries: readonly Entry[]): Entry[] {
  const counts = new Map<string, number>();
  for (const { name } of entries) counts.set(name, (counts.get(name) ?? 0) + 1);
  return entries.map((entry, k) => {
    if (entries[k - 1]?.line === entry.line || sizeKindOf(entry.name)) return entry;
    const count = counts.get(entry.name) ?? 0;
    const endings = Array.from(entry.name.matchAll(/\s+/g), (gap) => entry.name.slice(gap.index + gap[0].length));
    const isSummary = /^(?:final|initial|total|mean|average|max|min|expected|target)/i.test(entry.name);
    const name = isSummary
      ? undefined
      : endings.find((ending) => (counts.get(ending) ?? 0) > count && (count === 1 || sizeKindOf(ending)));
    return name === undefined ? entry : { ...entry, name };
  });
}

/** A name that a record lacks leaves its cell empty, which is an error where the column is used. */
export function tableOfRecords(records: readonly (readonly Entry[])[], source: string): Table {
  const named = records.map((record) => {
    const cells = new Map<string, string>();
    for (const { name, value } of record) {
      let free = name;
      for (let count = 2; cells.has(free); count++) free = `${name} ${count}`;
      cells.set(free, value);
    }
    return cells;
  });
  const columns = [...new Set(named.flatMap((cells) => [...cells.keys()]))];
  const rows = named.map((cells) => columns.map((column) => cells.get(column) ?? ""));
  return { source, title: "", columns, rows, lines: records.map(([{ line }]) => line) };
}
