// Which columns of a table hold what was measured, and which only rates, counters and labels.
import { isVacant, isWord } from "../formats/table/cell.js";
import { keyOf, namesCounter, namesError, namesOnlyRate, namesRate, sizeKindOf } from "../formats/table/names.js";
import { peekNumbers, type Table } from "../formats/table/table.js";
import { distinctCells, holdsIntegers, kindOf } from "./study-sizes.js";

export type Measured = "errors" | "values";

/** A printed rate differs from ours by the rounding of it and of the errors. */
export const RATE_ROUNDING = 0.05;
/** Rates near 0 match any column of small errors, and so prove nothing. */
const SMALLEST_RATE = 0.1;

/** What a GCI table holds beside its values. These need two or three grids, so a row at one end has none. */
const WORKED_OUT = /^(?:[rp]|e(?:a|ext|ps|psilon)?|.*ext|.*extrap.*|richardson.*|asymptotic.*)\d*$/;

/** Whether `rates` holds the pairwise orders of `errors`; undefined if no pair can tell. */
function ratesMatch(table: Table, errors: number, rates: number, sizes: readonly number[]): boolean | undefined {
  const [error, printed] = [errors, rates].map((column) =>
    peekNumbers(table, column).map((value) => value ?? Number.NaN),
  );
  const gaps = sizes
    .slice(1)
    .map((size, k) => Math.abs(Math.log(error[k] / error[k + 1]) / Math.log(sizes[k] / size) - printed[k + 1]))
    .filter(Number.isFinite);
  return gaps.length === 0 ? undefined : gaps.every((gap) => gap <= RATE_ROUNDING);
}

/** Whether the table's own columns of rates were computed with these sizes. */
export function ratesConfirm(table: Table, sizes: readonly number[]): boolean {
  const votes = [...table.columns.keys()]
    .filter((column) => column > 0 && namesRate(table.columns[column]) && !namesRate(table.columns[column - 1]))
    .map((column) => ratesMatch(table, column - 1, column, sizes));
  return votes.includes(true) && !votes.includes(false);
}

function holdsRates(table: Table, column: number, sizes: readonly number[], measured: Measured): boolean {
  const header = table.columns[column];
  const values = peekNumbers(table, column);
  const lacksAnEnd = [0, table.rows.length - 1].some((row) => isVacant(table.rows[row][column]));
  if (namesOnlyRate(header) || (lacksAnEnd && (header === "" || namesRate(header)))) return true;
  if (measured === "values") return /^gci/.test(keyOf(header)) || (lacksAnEnd && WORKED_OUT.test(keyOf(header)));
  const isSizeable = values.some((value) => Math.abs(value ?? 0) >= SMALLEST_RATE);
  // Programs print 0 or NaN for the rate that the first row lacks.
  if (namesRate(header) && !values[0]) return true;
  const mayBeRates = isSizeable && (namesRate(header) || !namesError(header));
  return mayBeRates && table.columns.some((_, errors) => errors < column && ratesMatch(table, errors, column, sizes));
}

/** The columns to judge when the user names none. In doubt a column is judged: leaving one out could hide a failure. */
export function measuredColumns(
  table: Table,
  taken: readonly number[],
  sizes: readonly number[],
  measured: Measured,
): number[] {
  const hasNamedErrors = table.columns.some((header) => namesError(header) && !namesRate(header));
  return [...table.columns.keys()].filter((column) => {
    const header = table.columns[column];
    const cells = table.rows.map((row) => row[column]);
    if (taken.includes(column) || holdsRates(table, column, sizes, measured)) return false;
    if (namesError(header) && !/^h[\^²]/.test(header)) return true;
    const isDegree = sizeKindOf(header) === "degree";
    if ((isDegree ? kindOf(table, column) : sizeKindOf(header)) || namesCounter(header) || /^h[\^²]/.test(header))
      return false;
    if (cells.every(isWord) || (header === "" && cells.every((cell, row) => isVacant(cell) || cell === String(row))))
      return false;
    if (measured === "values" || !hasNamedErrors) return true;
    // Beside named errors, a constant is a parameter and whole numbers are counts; but zeros may be exact.
    const isZero = peekNumbers(table, column).every((value) => value === 0);
    return isZero || !(holdsIntegers(table, column) || (cells.length > 1 && distinctCells(table, column) === 1));
  });
}

export interface Group {
  /** As "degree = 2"; "" when the table is one study. */
  readonly label: string;
  readonly rows: readonly number[];
}

function groupsBy(table: Table, columns: readonly number[]): Group[] {
  const groups = new Map<string, number[]>();
  const current = columns.map(() => "");
  table.rows.forEach((cells, row) => {
    // A label is often written once, beside the first of its rows.
    for (const [k, column] of columns.entries()) current[k] = cells[column] || current[k];
    const label = columns.map((column, k) => `${table.columns[column]} = ${current[k]}`).join(", ");
    groups.set(label, [...(groups.get(label) ?? []), row]);
  });
  return [...groups].map(([label, rows]) => ({ label, rows }));
}

/** One table may hold several studies, told apart by a column such as the degree or the scheme. */
export function findGroups(
  table: Table,
  sizeColumn: number | undefined,
  sizes: readonly number[],
): { columns: number[]; groups: Group[] } | undefined {
  const hasRepeats = new Set(sizes).size < sizes.length;
  const labels = [...table.columns.keys()].filter((column) => {
    const [header, kind] = [table.columns[column], kindOf(table, column)];
    if (column === sizeColumn || namesError(header)) return false;
    return kind === "degree" || (hasRepeats && !namesCounter(header));
  });
  const pairs = labels.flatMap((a) => labels.filter((b) => b > a).map((b) => [a, b]));
  for (const columns of [...labels.map((column) => [column]), ...pairs]) {
    const groups = groupsBy(table, columns);
    const isStudy = ({ rows }: Group): boolean =>
      rows.length > 1 && new Set(rows.map((row) => sizes[row])).size === rows.length;
    if (groups.length > 1 && groups.every(isStudy)) return { columns, groups };
  }
  return hasRepeats ? undefined : { columns: [], groups: [{ label: "", rows: [...table.rows.keys()] }] };
}
