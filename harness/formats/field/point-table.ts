// The named columns of numbers in a text file of points.
import { InputError } from "../../../kernels/core/errors.js";
import { parseTables } from "../table/read.js";
import { numbersOf, peekNumbers, placeOf, type Table } from "../table/table.js";
import { decodeText } from "../text.js";
import { lineAt, quoted } from "./cursor.js";
import { LIMITS, limited } from "./limits.js";
import { plainRows } from "./plain-rows.js";
import type { Source } from "./source.js";

/** Each may be followed by a unit in brackets. */
export const AXES = [/^(x|Points[:_ ]?[0x])$/i, /^(y|Points[:_ ]?[1y])$/i, /^(z|Points[:_ ]?[2z])$/i];
const UNIT = /\s*(\[.*\]|\(.*\))$/;
const STARTS_WITH_NUMBER = /^[\s"]*[-+.]*\d/;
/** Outside a comment. */
const HOLDS_NUMBER = /^\s*[^\s#%!].*\d/;
/** A file longer than this has its layout taken from so many bytes. */
const START = 1 << 16;

export interface PointTable {
  /** "" where a column has none. */
  readonly names: readonly string[];
  /** Undefined for a column of text. */
  numbers(column: number): Float64Array | undefined;
  placeOf(row: number, column: number): string;
}

export function columnLike(names: readonly string[], pattern: RegExp): number {
  const columns = [...names.keys()].filter((k) => pattern.test(names[k].replace(UNIT, "")));
  // Y may be a mass fraction beside the coordinate y.
  const lower = columns.filter((k) => /^[a-z]/.test(names[k]));
  const found = lower.length > 0 ? lower : columns;
  if (found.length <= 1) return found[0] ?? -1;
  throw new InputError(`the columns ${found.map((k) => quoted(names[k])).join(" and ")} name the same coordinate`);
}

function namedTable(tables: readonly Table[], names: readonly string[]): Table {
  if (columnLike(names, AXES[0]) < 0) throw new InputError("--columns must name a column x");
  const table = tables.find(({ columns }) => columns.length === names.length);
  const [{ columns, lines }] = tables;
  if (table) return { ...table, columns: names.map((name) => (name === "_" ? "" : name)) };
  throw new InputError(`--columns gives ${names.length} names, but line ${lines[0]} has ${columns.length} columns`);
}

function tableWithX(tables: readonly Table[], text: string): Table {
  const table = tables.find(({ columns }) => columnLike(columns, AXES[0]) >= 0);
  if (table) return table;
  const [{ lines, columns }] = tables;
  const [names = "", between = ""] = text.split("\n", lines[0] - 1).slice(-2);
  if (/(^|[\s,;#"])x([\s,;"]|$)/i.test(names) && !/\d/.test(between) && between.trim() !== "")
    throw new InputError(
      `line ${lines[0] - 1} looks like a row of units; remove it, or name the columns with --columns`,
    );
  const header = columns.some(Boolean) ? `the header ${quoted(columns.join(", "))}` : "no header right above them";
  throw new InputError(
    `this is no field file of a known format, nor a table of points with a column x or Points:0; the numbers from line ${lines[0]} on have ${header}. ` +
      "Name the columns with --columns x,y,u (in a suite, solver.columns)",
  );
}

/** Tables in logs may have messages between their rows. Here such a line is a damaged row, and must not be lost. */
function wholeTable(text: string, { file, options }: Source): Table {
  if (text.includes("\0")) throw new InputError("this is a binary file, but not of a format of fields that is known");
  const tables = parseTables(text, file);
  const table = options.columns ? namedTable(tables, options.columns) : tableWithX(tables, text);
  const lines = text.split("\n");
  const rows = new Set(table.lines);
  const [first, last] = [table.lines[0], table.lines[table.lines.length - 1]];
  const above = lines.findLastIndex((line, k) => k < first - 1 && line.trim() !== "");
  for (let k = Math.max(0, above); k < lines.length; k++) {
    const isRow = STARTS_WITH_NUMBER.test(lines[k]) || (k >= first && k < last && HOLDS_NUMBER.test(lines[k]));
    if (isRow && !rows.has(k + 1))
      throw new InputError(`line ${k + 1}: ${quoted(lines[k])} does not fit the table of points`);
  }
  return table;
}

const isText = (table: Table, column: number): boolean => peekNumbers(table, column).every((v) => v === undefined);

/** Undefined unless the rows are plain numbers, which the careful reader reads alike at the start of the file. */
function largeTable(bytes: Buffer, source: Source): PointTable | undefined {
  const text = decodeText(bytes.subarray(0, bytes.lastIndexOf("\n", START) + 1));
  if (text === "") return undefined;
  const table = wholeTable(text, source);
  if (table.sideways || table.columns.some((_, column) => isText(table, column))) return undefined;
  let start = 0;
  for (let line = 1; line < table.lines[0]; line++) start = bytes.indexOf("\n", start) + 1;
  const separator = /[;,]/.exec(text.split("\n")[table.lines[0] - 1])?.[0].charCodeAt(0);
  const found = plainRows(bytes, start, table.columns.length, separator);
  if ("oddOffset" in found) {
    if (bytes.length <= LIMITS["bytes in a table of points"]) return undefined;
    throw new InputError(`line ${lineAt(bytes, found.oddOffset)}: in so large a table, a row must be plain numbers`);
  }
  const { columns } = found;
  if (!columns.every((own, c) => numbersOf(table, c).every((value, row) => Object.is(value, own[row]))))
    return undefined;
  return {
    names: table.columns,
    numbers: (column) => columns[column],
    placeOf: (row, column) => `row ${row + 1}, column ${column + 1} (${table.columns[column]})`,
  };
}

export function pointTable(source: Source): PointTable {
  const bytes = source.text();
  const large = bytes.length > 2 * START ? largeTable(bytes, source) : undefined;
  if (!large) limited("bytes in a table of points", bytes.length);
  const table = large ? undefined : wholeTable(decodeText(bytes), source);
  source.requireWhole(bytes);
  if (!table) return large as PointTable;
  return {
    names: table.columns,
    numbers: (column) => (isText(table, column) ? undefined : numbersOf(table, column)),
    placeOf: (row, column) => placeOf(table, row, column),
  };
}
