// History files: the series that a suite's checks name.
import { InputError } from "../../../kernels/core/errors.js";
import { cellNumber, isFigure, isVacant, isWord } from "./cell.js";
import { monitorTables } from "./monitors.js";
import { type Entry, pairsIn, spreadList, withoutStrayPrefixes } from "./pairs.js";
import { type Document, noTable, readDocument, type TableOptions } from "./read.js";
import { columnName, numbersOf, type Table } from "./table.js";

export type Series = Record<string, number[]>;

export interface SeriesOptions extends TableOptions {
  /** Called with a doubt that does not stop the reading. The message names the file. */
  onWarning?(message: string): void;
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
function seriesOfTables(tables: readonly Table[]): Series {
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
  return Object.fromEntries(numeric.map((k) => [names[k], tables.flatMap((table) => columnOf(table, k))]));
}

/** What is no number stays in its series as NaN, which never passes. */
function seriesOfEntries(entries: readonly Entry[]): Series {
  const series = new Map<string, number[]>();
  for (const { name, value } of entries) {
    const number = cellNumber(value, ".") ?? NaN;
    if (!series.get(name)?.push(number)) series.set(name, [number]);
  }
  return Object.fromEntries(series);
}

/** The `name = number` lines of a log, and its monitors as `cycle` and `residual`. */
function seriesOfLog({ lines, source }: Document): Series {
  const entries = withoutStrayPrefixes(lines.flatMap(pairsIn)).flatMap(spreadList);
  const numeric = new Set(entries.filter(({ value }) => isFigure(value)).map(({ name }) => name));
  const { tables } = monitorTables(lines, source);
  const isOneKind = tables.every((table) => continues(table, tables[0]) && table.title === "");
  const steps = tables.flatMap(({ rows, columns, lines: numbers }) =>
    rows.flatMap((row, k) =>
      row.flatMap((value, column) =>
        row[1].startsWith("<") ? [] : { name: columns[column], value, line: numbers[k] },
      ),
    ),
  );
  return {
    ...seriesOfEntries(isOneKind ? steps : []),
    ...seriesOfEntries(entries.filter(({ name }) => numeric.has(name))),
  };
}

/** The numeric columns of a history file, by name. */
export function readSeries(file: string, options: SeriesOptions = {}): Series {
  const document = readDocument(file, options);
  const { tables, entries, warnings } = document;
  for (const warning of warnings) options.onWarning?.(warning);
  if (entries) return seriesOfEntries(entries);
  const known = tables.filter(({ writer }) => writer);
  if (known.length > 0) return seriesOfTables(known);
  const plain = tables.filter(({ isLabelled }) => !isLabelled);
  const inTables = new Set(plain.flatMap(({ lines }) => lines));
  const logged = seriesOfLog({ ...document, lines: document.lines.filter(({ number }) => !inTables.has(number)) });
  const isLog = Object.values(logged).some(({ length }) => length > 1);
  if (!isLog && plain.length === 0) throw noTable(document, 'give the "pattern" of its lines');
  if (!isLog) return seriesOfTables(plain);
  const named = plain.filter(({ columns }) => columns.some(Boolean));
  const isOneTable = named.every((table) => continues(table, named[0]));
  const isInDoubt = named.some(({ columns }) => columns.some((name) => Object.hasOwn(logged, name)));
  const beside =
    isOneTable || isInDoubt ? seriesOfTables(named.length === 0 && plain.length === 1 ? plain : named) : {};
  return { ...logged, ...beside };
}
