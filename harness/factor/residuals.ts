// From a table to histories of residual norms: one for each column and each solve.
import { InputError } from "../../kernels/core/errors.js";
import { isVacant } from "../formats/table/cell.js";
import { residualKindOf } from "../formats/table/names.js";
import { columnName, numbersOf, placeOf, type Table } from "../formats/table/table.js";
import { layoutOf, type Mesh, meshInHeader, meshOf } from "./columns.js";

export interface ColumnOptions {
  /** The columns of residuals. */
  readonly y?: string | readonly string[];
  /** They hold logarithms to base 10, whatever their names. */
  readonly log10?: boolean;
}

export interface History {
  readonly name: string;
  /** What it is the residual of, the same on every mesh. */
  readonly quantity: string;
  readonly mesh?: Mesh;
  readonly residuals: readonly number[];
  /** Cycles from one entry to the next. */
  readonly stride: number;
}

/** A table, with the mesh that the text above it names, and what else in its file speaks against a pass. */
export type ResidualTable = Table & { readonly mesh?: Mesh; readonly trouble?: string };

/** A solver that restarts, or sums up, prints its last cycle again, to within this share. */
const SAME_NORM = 1e-3;
/** A field that starts at rest has a first residual this far below its second. */
const AT_REST = 1e-8;
/** With fixed decimals, a number below this many units of the last is too coarse to give a ratio. */
const LEGIBLE = 30;

const isBound = (cell: string): boolean => cell.startsWith("<");
const partOf = (table: Table, rows: readonly number[]): Table => ({
  ...table,
  rows: rows.map((row) => table.rows[row]),
  lines: rows.map((row) => table.lines[row]),
});

function normsOf(part: Table, column: number, log10 = false): number[] {
  const kind = log10 ? "log10" : residualKindOf(part.columns[column]);
  const numbers = [...numbersOf(part, column)];
  if (kind === "log")
    throw new InputError(
      `${placeOf(part, 0, column)}: the base of this logarithm is not known; give --log10 if it is 10`,
    );
  if (kind === "log10") return numbers.map((exponent) => 10 ** exponent);
  const negative = numbers.findIndex((residual) => residual < 0);
  if (negative >= 0) {
    const advice = "give --log10 if these are logarithms, or choose the column with --y";
    throw new InputError(`${placeOf(part, negative, column)}: a residual norm cannot be negative; ${advice}`);
  }
  const decimals = new Set(part.rows.map((row) => /^\d*[.,](\d+)$/.exec(row[column])?.[1].length ?? NaN));
  const least = decimals.size === 1 ? LEGIBLE * 10 ** -[...decimals][0] : NaN;
  const legible = numbers.slice(0, Math.max(1, 1 + numbers.findLastIndex((residual) => !(residual < least))));
  return kind === "squared" ? legible.map(Math.sqrt) : legible;
}

/** The rows of each solve. A new one starts where the counter falls back, or the mesh changes. */
function solvesIn(table: Table, counts: Float64Array, column: number, mesh?: number): number[][] {
  const solves: number[][] = [];
  table.rows.forEach((cells, row) => {
    const before = table.rows[row - 1];
    const isSameMesh = row > 0 && (mesh === undefined || cells[mesh] === before[mesh]);
    const isSameNorm = (): boolean =>
      cells[column] === before[column] || Math.abs(+cells[column] / +before[column] - 1) < SAME_NORM;
    if (isSameMesh && counts[row] === counts[row - 1] && solves[solves.length - 1].length > 1 && isSameNorm()) return;
    if (isSameMesh && counts[row] > counts[row - 1]) solves[solves.length - 1].push(row);
    else solves.push([row]);
  });
  return solves;
}

export function historiesIn(
  table: ResidualTable,
  { y = [], log10 }: ColumnOptions,
): { histories: History[]; notes: string[] } {
  const { counter, mesh, residuals: columns } = layoutOf(table, [y].flat());
  if (columns.length === 0) return { histories: [], notes: [`the table at line ${table.lines[0]} is not judged`] };
  const counts = counter === undefined ? Float64Array.from(table.rows.keys()) : numbersOf(table, counter);
  const endless = counts.findIndex((count) => !Number.isFinite(count));
  if (endless >= 0) throw new InputError(`${placeOf(table, endless, counter ?? 0)}: a cycle's number must be finite`);

  const historyOf = (solve: readonly number[], column: number): History => {
    const cellAt = (row: number): string => table.rows[row][column];
    // A field may have no residual before its first solve, and columns side by side may end at different cycles.
    const first = Math.max(
      0,
      solve.findIndex((row) => !isVacant(cellAt(row))),
    );
    const rows = solve.slice(first, 1 + solve.findLastIndex((row) => cellAt(row) !== "" && !isBound(cellAt(row))));
    const part = partOf(table, rows);
    const norms = normsOf(part, column, log10);
    const stride = counts[rows[1]] - counts[rows[0]] || 1;
    const uneven = rows.findIndex((row, k) => k > 0 && counts[row] - counts[rows[k - 1]] !== stride);
    if (uneven >= 0) {
      const cycles = `cycle ${counts[rows[uneven]]} follows ${counts[rows[uneven - 1]]}`;
      throw new InputError(`${placeOf(part, uneven, counter ?? 0)}: the cycles are not evenly spaced: ${cycles}`);
    }
    const header = columnName(table, column);
    const inHeader = columns.length > 1 ? meshInHeader(header) : undefined;
    const inRow = mesh === undefined ? undefined : meshOf(table.columns[mesh], table.rows[solve[0]][mesh]);
    const label = (inRow ?? table.mesh)?.label ?? "";
    return {
      name: [table.title, table.title.includes(label) ? "" : label, header].filter(Boolean).join(", "),
      quantity: `${table.isLabelled ? table.title : ""} ${inHeader?.quantity ?? header}`,
      mesh: inHeader?.mesh ?? inRow ?? table.mesh,
      residuals: norms.slice(Number(columns.length > 1 && norms[0] < AT_REST * norms[1])),
      stride,
    };
  };
  const placed = columns.flatMap((column) =>
    solvesIn(table, counts, column, mesh).map((solve) => ({
      start: solve[0],
      column,
      history: historyOf(solve, column),
    })),
  );
  // The third velocity of a plane flow is never solved for.
  const live = new Set(
    placed.filter(({ history }) => history.residuals.some((norm) => norm !== 0)).map(({ column }) => column),
  );
  const judged = placed
    .filter(({ column }) => live.size === 0 || y.length > 0 || live.has(column))
    .sort((a, b) => a.start - b.start);
  const unused = table.columns.filter(
    (name, column) =>
      name !== "" && column !== counter && column !== mesh && !judged.some((one) => one.column === column),
  );
  return {
    histories: judged.map(({ history }) => history),
    notes: unused.length > 0 ? [`columns not judged: ${unused.join(", ")}`] : [],
  };
}
