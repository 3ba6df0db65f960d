import { InputError } from "../../../kernels/core/errors.js";
import { cellNumber, type DecimalMark, isOverflow, markShownBy } from "./cell.js";
import { type SizeKind, sizeKindOf } from "./names.js";

/** The cell of row r and column c is `rows[r][c]`; it stands on line `lines[r]` of the file, in column c + 1. */
export interface Table {
  /** The file's name, for messages. */
  readonly source: string;
  /** The line of text above the header, or a caption; "" if there is none. */
  readonly title: string;
  /** The headers as plain text; "" where a column has none. */
  readonly columns: readonly string[];
  /** Trimmed text. Every row is as long as `columns`. */
  readonly rows: readonly (readonly string[])[];
  readonly lines: readonly number[];
  /** For a table written with a quantity on each line: the line of each column. */
  readonly sideways?: readonly number[];
  /** Why cells cannot be matched to columns. It is raised only when the table is used, as a log may hold others. */
  readonly flaw?: string;
  /** The program whose own reader made the table. */
  readonly writer?: string;
  /** It is gathered from lines that name their numbers. */
  readonly isLabelled?: boolean;
  /** The columns that its writer fills with residual norms, whatever their names. */
  readonly residuals?: readonly string[];
  /** What its writer's sizes are, by their column's name. */
  readonly sizeKinds?: Readonly<Record<string, SizeKind>>;
  /** Of the whole file: the programs that were recognised, and doubts. */
  readonly notes?: readonly string[];
}

/** A line of a file, and its number from 1. */
export interface Line {
  readonly text: string;
  readonly number: number;
}

export const columnName = (table: Table, column: number): string => table.columns[column] || `column ${column + 1}`;

export function placeOf(table: Table, row: number, column: number): string {
  const name = table.columns[column];
  const [line, cell] = table.sideways ? [table.sideways[column], row + 2] : [table.lines[row], column + 1];
  return `${table.source}: line ${line}, column ${cell}${name ? ` (${name})` : ""}`;
}

function provenMark(table: Table, columns: readonly number[]): DecimalMark | undefined {
  for (const row of table.rows) {
    for (const column of columns) {
      const mark = markShownBy(row[column]);
      if (mark === "." || mark === ",") return mark;
    }
  }
  return undefined;
}

function decimalMark(table: Table, column: number): DecimalMark {
  const mark = provenMark(table, [column]) ?? provenMark(table, [...table.columns.keys()]);
  if (mark) return mark;
  const row = table.rows.findIndex((cells) => cells[column].includes(",") && markShownBy(cells[column]) === "either");
  const kind = sizeKindOf(table.columns[column]);
  if (row < 0 || kind === "cells" || kind === "unknowns") return ".";
  throw new InputError(
    `${placeOf(table, row, column)}: the comma in "${table.rows[row][column]}" may mark decimals or thousands; ` +
      "write the number without it",
  );
}

/** A column's numbers, undefined where a cell holds none. */
export function peekNumbers(table: Table, column: number): (number | undefined)[] {
  const mark = decimalMark(table, column);
  return table.rows.map((row) => cellNumber(row[column], mark));
}

/** A column's numbers, NaN and infinities among them. Any other cell is an error that names its line and column. */
export function numbersOf(table: Table, column: number): Float64Array {
  if (table.flaw) throw new InputError(`${table.source}: ${table.flaw}`);
  const mark = decimalMark(table, column);
  const numbers = new Float64Array(table.rows.length);
  table.rows.forEach((cells, row) => {
    const value = cellNumber(cells[column], mark);
    if (value === undefined) throw new InputError(`${placeOf(table, row, column)}: ${whyNoNumber(cells[column])}`);
    numbers[row] = value;
  });
  return numbers;
}

function whyNoNumber(text: string): string {
  if (text === "") return "the cell is empty";
  if (isOverflow(text)) return `"${text}" is a number that did not fit its field; print it in a wider format`;
  if (text.startsWith("=")) return `the formula ${text} has no stored value; open the workbook and save it`;
  if (markShownBy(text)) return `"${text}" has another decimal mark than the numbers around it`;
  return `"${text}" is not a number`;
}
