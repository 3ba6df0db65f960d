// History files: the series that a suite's checks name.
import { InputError } from "../../../kernels/core/errors.js";
import { cellNumber, isFigure, isVacant, isWord } from "./cell.js";
import { monitorTables } from "./monitors.js";
import { namesCycle } from "./names.js";
import { type Origin, unlessConsecutive } from "./origin.js";
import { type Entry, pairsIn, spreadList, withoutStrayPrefixes } from "./pairs.js";
import { type Document, noTable, readDocument, type TableOptions } from "./read.js";
import { roundingOf } from "./rounding.js";
import { columnName, numbersOf, type Table } from "./table.js";

export type Series = Record<string, number[]>;

/** The numbers of a series, and the text that they were read from. */
type Columns = Record<
  string,
  { readonly numbers: number[]; readonly cells: readonly string[]; readonly trouble?: string }
>;

export interface SeriesOptions extends TableOptions {
  /** Called with a doubt that does not stop the reading. The message names the file. */
  onWarning?(message: string): void;
  /** Called for each series. */
  onOrigin?(name: string, origin: Origin): void;
}

/** A known program leaves a cell empty for what it did not work out. As NaN, that is an error only if it is used. */
function columnOf(table: Table, column: number): number[] {
  if (!table.writer) return [...numbersOf(table, column)];
  const rows = table.rows.map((row) => [isVacant(row[column]) ? "nan" : row[column]]);
  const hasGaps = rows.some(([cell]) => cell === "nan");
  return [...(hasGaps ? numbersOf({ ...table, rows, columns: [table.columns[column]] }, 0) : numbersOf(table, column))];
}

const continues = (table: Table, first: Table): boolean => `${table.columns}` === `${first.columns}`;

/** A header that is printed again continues its columns. */
function seriesOfTables(tables: readonly Table[]): Columns {
  const [first] = tables;
  if (!first) return {};
  const other = tables.find((table) => !continues(table, first));
  if (other) {
    const place = `${other.source}: line ${other.lines[0]}`;
    throw new InputError(
      `${place}: a second table starts, but a history is one table; give the "pattern" of its lines`,
    );
  }
  const names = first.columns.map((_, column) => columnName(first, column));
  const twice = names.find((name, column) => names.indexOf(name) < column);
  if (twice) throw new InputError(`${first.source}: two columns are named "${twice}"`);
  const isText = (cell: string): boolean => isWord(cell) || (first.writer !== undefined && isVacant(cell));
  const numeric = [...names.keys()].filter((k) => !tables.every(({ rows }) => rows.every((row) => isText(row[k]))));
  return Object.fromEntries(
    numeric.map((k) => [
      names[k],
      {
        numbers: tables.flatMap((table) => columnOf(table, k)),
        cells: tables.flatMap(({ rows }) => rows.map((row) => row[k])),
      },
    ]),
  );
}

/** What is no number stays in its series as NaN, which never passes. */
function seriesOfEntries(entries: readonly Entry[]): Columns {
  const series = new Map<string, string[]>();
  for (const { name, value } of entries) if (!series.get(name)?.push(value)) series.set(name, [value]);
  return Object.fromEntries(
    Array.from(series, ([name, cells]) => [
      name,
      { cells, numbers: cells.map((cell) => cellNumber(cell, ".") ?? NaN) },
    ]),
  );
}

/** The `name = number` lines of a log, and its monitors as `cycle` and `residual`. */
function seriesOfLog({ lines, source }: Document): Columns {
  const entries = withoutStrayPrefixes(lines.flatMap(pairsIn)).flatMap(spreadList);
  const numeric = new Set(entries.filter(({ value }) => isFigure(value)).map(({ name }) => name));
  const { tables, trouble } = monitorTables(lines, source);
  const isOneKind = tables.every((table) => continues(table, tables[0]) && table.title === "");
  const steps = tables.flatMap(({ rows, columns, lines: numbers }) =>
    rows.flatMap((row, k) =>
      row.flatMap((value, column) =>
        row[1].startsWith("<") ? [] : { name: columns[column], value, line: numbers[k] },
      ),
    ),
  );
  const all = {
    ...seriesOfEntries(isOneKind ? steps : []),
    ...seriesOfEntries(entries.filter(({ name }) => numeric.has(name))),
  };
  return Object.fromEntries(Object.entries(all).map(([name, column]) => [name, { ...column, trouble }]));
}

/** The numeric columns of a history file, by name. */
export function readSeries(file: string, options: SeriesOptions = {}): Series {
  const document = readDocument(file, options);
  for (const warning of document.warnings) options.onWarning?.(warning);
  const columns = Object.entries(columnsOf(document));
  const counters = columns.filter(([name, { numbers }]) => namesCycle(name) && numbers.some((n) => n !== numbers[0]));
  const cycles = unlessConsecutive(counters.at(-1)?.[1].numbers);
  for (const [name, { cells, trouble }] of columns)
    options.onOrigin?.(name, { rounding: roundingOf(cells), cycles, trouble });
  return Object.fromEntries(columns.map(([name, { numbers }]) => [name, numbers]));
}

function columnsOf(document: Document): Columns {
  const { tables, entries } = document;
  if (entries) return seriesOfEntries(entries);
  const known = tables.filter(({ writer }) => writer);
  if (known.length > 0) return seriesOfTables(known);
  const plain = tables.filter(({ isLabelled }) => !isLabelled);
  const inTables = new Set(plain.flatMap(({ lines }) => lines));
  const logged = seriesOfLog({ ...document, lines: document.lines.filter(({ number }) => !inTables.has(number)) });
  const isLog = Object.values(logged).some(({ numbers }) => numbers.length > 1);
  if (!isLog && plain.length === 0) throw noTable(document, 'give the "pattern" of its lines');
  if (!isLog) return seriesOfTables(plain);
  const named = plain.filter(({ columns }) => columns.some(Boolean));
  const isOneTable = named.every((table) => continues(table, named[0]));
  const isInDoubt = named.some(({ columns }) => columns.some((name) => Object.hasOwn(logged, name)));
  const beside =
    isOneTable || isInDoubt ? seriesOfTables(named.length === 0 && plain.length === 1 ? plain : named) : {};
  return { ...logged, ...beside };
}
