import { InputError, within } from "../../../kernels/core/errors.js";
import type { Field, FieldArray } from "../../../kernels/core/field/field.js";
import { parseTables } from "../table/read.js";
import { numbersOf, peekNumbers, placeOf, type Table } from "../table/table.js";
import { decodeText } from "../text.js";
import { quoted } from "./cursor.js";
import { limited } from "./limits.js";
import { groupBy, type Step } from "./steps.js";

/** Each may be followed by a unit in brackets. A capital T is a temperature. */
const AXES = [/^(x|Points[:_ ]?[0x])$/i, /^(y|Points[:_ ]?[1y])$/i, /^(z|Points[:_ ]?[2z])$/i];
const TIME = /^(t|[Tt]ime|TIME)$/;
const UNIT = /\s*(\[.*\]|\(.*\))$/;
const STARTS_WITH_NUMBER = /^[\s"]*[-+.]*\d/;
/** Outside a comment. */
const HOLDS_NUMBER = /^\s*[^\s#%!].*\d/;
const COMPONENT = /^(.+):(\d+)$/;

function columnLike(table: Table, pattern: RegExp): number {
  const columns = [...table.columns.keys()].filter((k) => pattern.test(table.columns[k].replace(UNIT, "")));
  // Y may be a mass fraction beside the coordinate y.
  const lower = columns.filter((k) => /^[a-z]/.test(table.columns[k]));
  const found = lower.length > 0 ? lower : columns;
  if (found.length <= 1) return found[0] ?? -1;
  const names = found.map((k) => quoted(table.columns[k])).join(" and ");
  throw new InputError(`${table.source}: the columns ${names} name the same coordinate`);
}

/** Tables in logs may have messages between their rows. Here such a line is a damaged row, and must not be lost. */
function pointTable(bytes: Buffer, file: string): Table {
  within(file, () => limited("bytes in a table of points", bytes.length));
  const text = decodeText(bytes);
  const refusal = `${file}: this is not a VTK or Gmsh file, nor a table of points with a column x or Points:0`;
  if (text.includes("\0")) throw new InputError(refusal);
  const tables = parseTables(text, file);
  const table = tables.find((candidate) => columnLike(candidate, AXES[0]) >= 0);
  if (!table) {
    const [{ lines, columns }] = tables;
    const header = columns.some(Boolean) ? `the header ${quoted(columns.join(", "))}` : "no header right above them";
    throw new InputError(`${refusal}; the numbers from line ${lines[0]} on have ${header}`);
  }
  const lines = text.split("\n");
  const rows = new Set(table.lines);
  const [first, last] = [table.lines[0], table.lines[table.lines.length - 1]];
  const above = lines.findLastIndex((line, k) => k < first - 1 && line.trim() !== "");
  for (let k = Math.max(0, above); k < lines.length; k++) {
    const isRow = STARTS_WITH_NUMBER.test(lines[k]) || (k >= first && k < last && HOLDS_NUMBER.test(lines[k]));
    if (isRow && !rows.has(k + 1))
      throw new InputError(`${file}: line ${k + 1}: ${quoted(lines[k])} does not fit the table of points`);
  }
  return table;
}

function finiteColumn(table: Table, column: number): Float64Array {
  const values = numbersOf(table, column);
  const row = values.findIndex((value) => !Number.isFinite(value));
  if (row >= 0) throw new InputError(`${placeOf(table, row, column)}: a coordinate or time is ${values[row]}`);
  return values;
}

/** The columns of each array. ParaView writes a vector U as U:0, U:1, U:2. Columns of text are left out. */
function arrayColumns(table: Table, taken: readonly number[]): Map<string, Float64Array[]> {
  const arrays = new Map<string, Float64Array[]>();
  table.columns.forEach((header, column) => {
    if (header === "" || taken.includes(column) || peekNumbers(table, column).every((v) => v === undefined)) return;
    const [, name = header, component = 0] = COMPONENT.exec(header) ?? [];
    const columns = arrays.get(name) ?? [];
    if (columns.length !== Number(component))
      throw new InputError(`${table.source}: the column ${quoted(header)} is repeated or out of order`);
    arrays.set(name, [...columns, numbersOf(table, column)]);
  });
  return arrays;
}

/** Bare points, as a block of vertices; one step for each value in the column of times. */
export function csvSteps(bytes: Buffer, file: string): Step[] {
  const table = pointTable(bytes, file);
  const [axes, clock] = [AXES.map((axis) => columnLike(table, axis)), columnLike(table, TIME)];
  const coordinates = axes.map((column) => (column < 0 ? undefined : finiteColumn(table, column)));
  const times = clock < 0 ? undefined : finiteColumn(table, clock);
  const columns = [...arrayColumns(table, [...axes, clock])];

  function fieldOf(rows: readonly number[], time?: number): Field {
    const interleaved = (parts: readonly (Float64Array | undefined)[]): Float64Array =>
      new Float64Array(rows.length * parts.length).map(
        (_, k) => parts[k % parts.length]?.[rows[Math.floor(k / parts.length)]] ?? 0,
      );
    const arrays = columns.map(([name, parts]): [string, FieldArray] => [
      name,
      { location: "point", components: parts.length, data: interleaved(parts) },
    ]);
    const nodes = Int32Array.from(rows.keys());
    const blocks = [{ shape: "vertex", degree: 1, nodes, rows: nodes } as const];
    const field = { points: interleaved(coordinates), blocks, arrays: Object.fromEntries(arrays) };
    return time === undefined ? field : { ...field, time };
  }
  return groupBy([...table.rows.keys()], (row) => times?.[row]).map((rows) => {
    const time = times?.[rows[0]];
    return { time, load: async () => fieldOf(rows, time) };
  });
}
