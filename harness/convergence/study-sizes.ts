// Which column of a table says how fine each level is, and in what terms.
import { InputError } from "../../kernels/core/errors.js";
import { suggest } from "../../kernels/core/suggest.js";
import { gridShape } from "../formats/table/cell.js";
import { columnsNamed, keyOf, namesCounter, SIZE_KINDS, type SizeKind, sizeKindOf } from "../formats/table/names.js";
import { columnName, numbersOf, peekNumbers, placeOf, type Table } from "../formats/table/table.js";

export type Refinement = "space" | "time" | "degree";

export interface SizeOptions {
  /** The column of sizes, by name or by number from 1. */
  readonly x?: string;
  /** What that column holds, where its header does not say. */
  readonly size?: SizeKind;
  readonly dim?: number;
  /** Each row is this many times finer than the one before. */
  readonly ratio?: number;
  readonly refine?: Refinement;
}

export interface Sizes {
  readonly column?: number;
  readonly refine: Refinement;
  /** For each row: h, dt or the degree. */
  readonly values: readonly number[];
  readonly labels: readonly string[];
  /** For sizes from counts of the whole mesh. */
  readonly dim?: number;
  /** How the table was understood, for the user to check. */
  readonly reading: string;
}

const KINDS_FOR: Readonly<Record<Refinement, readonly SizeKind[]>> = {
  space: ["h", "N", "cells", "unknowns"],
  time: ["dt", "steps", "h", "N"],
  degree: ["degree"],
};
/** In 2D or 3D, more cells along one direction than anyone runs; and more than most start from. */
const [TOO_MANY_ACROSS, MANY_ACROSS] = [10_000, 500];
/** Halving h multiplies the cells along one direction by 2, and those of a plane mesh by nearly 4. */
const STEEP = 2.5;

const cellsOf = (table: Table, column: number): string[] => table.rows.map((row) => row[column]);
export const distinctCells = (table: Table, column: number): number => new Set(cellsOf(table, column)).size;

export const holdsIntegers = (table: Table, column: number): boolean =>
  peekNumbers(table, column).every((value) => value === undefined || Number.isInteger(value));

/** The columns that a user's name or number stands for. A header that is a number goes before a position. */
export function pickColumns(table: Table, wanted: string): number[] {
  if (!/^\d+$/.test(wanted) || table.columns.includes(wanted)) return columnsNamed(table.columns, wanted);
  return Number(wanted) >= 1 && Number(wanted) <= table.columns.length ? [Number(wanted) - 1] : [];
}

export function missingColumn(table: Table, wanted: string): string {
  const names = table.columns.filter((name) => name !== "");
  const hint =
    /^\d+$/.test(wanted) || names.length === 0
      ? `; columns count from 1 to ${table.columns.length}`
      : suggest(wanted, names);
  return `there is no column "${wanted}"${hint}`;
}

export function kindOf(table: Table, column: number): SizeKind | undefined {
  const header = table.columns[column];
  const cells = cellsOf(table, column);
  const kind = (Object.hasOwn(table.sizeKinds ?? {}, header) && table.sizeKinds?.[header]) || sizeKindOf(header);
  if (kind === "degree") {
    // p is the pressure too, and k an energy.
    const areDegrees =
      cells.every((cell) => /^(?:\d\d?(?:[.,]0*)?)?$/.test(cell)) && cells.some((cell) => /^[1-9]/.test(cell));
    return areDegrees ? kind : undefined;
  }
  if (cells.every((cell) => gridShape(cell)) && kind !== "unknowns") return "N";
  // deal.II heads its cycle numbers "n".
  if (kind === "N" && cells.every((cell, row) => cell === String(row))) return undefined;
  return kind ?? (cells.every((cell) => /^1\/\d+$/.test(cell)) ? "h" : undefined);
}

/** The column of sizes that the headers point to, if there is one. */
export function defaultSizeColumn(table: Table, { refine, size }: SizeOptions): number | undefined {
  const kinds = table.columns.map((_, column) => kindOf(table, column));
  const { length } = table.rows;
  const ranked = (size ? [size] : refine ? KINDS_FOR[refine] : SIZE_KINDS).flatMap((kind) =>
    [...kinds.keys()].filter((column) => kinds[column] === kind),
  );
  const varying = ranked.filter((column) => distinctCells(table, column) > 1);
  const counts = (column: number): boolean => table.rows.every((row, k) => row[column] === String(k + 1));
  const best = varying.find((column) => kinds[column] !== "N" || !counts(column)) ?? varying[0] ?? ranked[0];
  // Unknowns grow with the degree on a fixed mesh too.
  const degree = varying.find((column) => kinds[column] === "degree" && distinctCells(table, column) === length);
  if (kinds[best] === "unknowns" && degree !== undefined) return degree;
  const twin = varying.find((column) => column !== best && table.columns[column] === table.columns[best]);
  if (twin !== undefined && table.rows.some((row) => row[twin] !== row[best])) {
    const choice = `columns ${best + 1} and ${twin + 1} are both "${table.columns[best]}"`;
    throw new InputError(`${table.source}: ${choice}; choose by number with --x and --y`);
  }
  if (best !== undefined) return best;
  if (size && kinds.some(Boolean)) return defaultSizeColumn(table, {});
  return length > 1 && table.columns.length === 2 && table.columns.every((name) => name === "") ? 0 : undefined;
}

function settledKind(
  table: Table,
  column: number,
  values: readonly number[],
  { size, dim, refine }: SizeOptions,
): SizeKind {
  if (size) return size;
  if (refine === "degree") return "degree";
  const kind = kindOf(table, column);
  const subject = `${table.source}: line ${table.lines[0]}: ${table.columns[column] ? `"${table.columns[column]}"` : columnName(table, column)}`;
  const isCount = values.every(Number.isInteger);
  if (kind === undefined || (isCount && /size$/.test(keyOf(table.columns[column])) && kind === "h")) {
    if (!isCount) return refine === "time" ? "dt" : "h";
    if (dim !== undefined) return "cells";
    throw new InputError(
      `${subject} holds whole numbers, which may be spacings or counts; give --size h, --size N (cells per direction), or --dim D for cells in all`,
    );
  }
  if (kind !== "N" || dim === 1 || refine === "time" || keyOf(table.columns[column]) !== "n") return kind;
  const meaning = meaningOfN(values, dim);
  if (meaning) return meaning;
  throw new InputError(
    `${subject} may count the cells per direction or in all; give --size N or --size cells${dim ? "" : " with --dim D"}`,
  );
}

/** Counts that people choose for one direction: round ones or products of small primes, or those of their nodes. */
const areChosen = (counts: readonly number[]): boolean =>
  [0, -1, 1].some((shift) =>
    counts.every((count) => (count + shift) % 5 === 0 || [2, 3].reduce(withoutFactor, count + shift) <= 13),
  );
const withoutFactor = (count: number, prime: number): number =>
  count > 0 && count % prime === 0 ? withoutFactor(count / prime, prime) : count;

/** N is also the usual name for the cells in all, and taking one for the other multiplies the order by D. */
function meaningOfN(values: readonly number[], dim?: number): SizeKind | undefined {
  const counts = [...new Set(values)].sort((a, b) => a - b);
  const ratios = counts.slice(1).map((count, k) => count / counts[k]);
  const arePowers = (power: number): boolean =>
    counts.every((count) => Math.round(count ** (1 / power)) ** power === count);
  const isSteep = ratios.length > 0 && ratios.every((ratio) => ratio > STEEP);
  if (dim === undefined) {
    // Steps of 3 or 10 are chosen along a line; steps of about 4 or 8 are what halving h does to a whole mesh.
    const isWholeStep = (ratio: number): boolean => Number.isInteger(ratio) && ![4, 8, 9, 16].includes(ratio);
    const isAlongLine = [0, 1].some((node) =>
      ratios.every((_, k) => isWholeStep((counts[k + 1] - node) / (counts[k] - node))),
    );
    return !isSteep || isAlongLine ? "N" : undefined;
  }
  if (counts[counts.length - 1] > TOO_MANY_ACROSS) return isSteep || !areChosen(counts) ? "cells" : undefined;
  return !isSteep && !arePowers(dim) && counts[0] < MANY_ACROSS && areChosen(counts) ? "N" : undefined;
}

function rawSizes(table: Table, column: number): { values: number[]; isGrid: boolean } {
  const shapes = table.rows.map((row) => gridShape(row[column]));
  if (!shapes.every((shape) => shape !== undefined)) return { values: [...numbersOf(table, column)], isGrid: false };
  return { values: shapes.map((shape) => shape.reduce((a, b) => a * b) ** (1 / shape.length)), isGrid: true };
}

export function sizesFromColumn(table: Table, column: number, options: SizeOptions): Sizes {
  const { values, isGrid } = rawSizes(table, column);
  const name = columnName(table, column);
  const labels = table.rows.map((row) => `${name} = ${row[column]}`);
  const { ratio, dim } = options;
  if (ratio !== undefined) {
    if (kindOf(table, column) && !namesCounter(name)) {
      throw new InputError(`${table.source}: "${name}" gives the sizes, so leave out --ratio`);
    }
    const reading = `each step of ${name} is ${ratio} times finer`;
    return {
      column,
      refine: options.refine ?? "space",
      values: values.map((level) => ratio ** -level),
      labels,
      reading,
    };
  }
  const kind = isGrid ? "N" : settledKind(table, column, values, options);
  const bad = values.findIndex((value) => !(value < Infinity && (kind === "degree" ? value >= 0 : value > 0)));
  if (bad >= 0)
    throw new InputError(`${placeOf(table, bad, column)}: a size must be above 0, and this is ${values[bad]}`);

  const refine = kind === "degree" ? kind : (options.refine ?? (kind === "dt" || kind === "steps" ? "time" : "space"));
  const sizes = { column, refine, labels };
  const symbol = { space: "h", time: "dt", degree: "the degree" }[refine];
  if (kind === "h" || kind === "dt" || kind === "degree")
    return { ...sizes, values, reading: `${symbol} from "${name}"` };
  if (kind === "N" || kind === "steps") {
    const counted = refine === "time" ? "steps" : "cells per direction";
    return { ...sizes, values: values.map((count) => 1 / count), reading: `${symbol} = 1/"${name}", as ${counted}` };
  }
  if (dim === undefined) {
    throw new InputError(
      `${table.source}: line ${table.lines[0]}: "${name}" counts ${kind}, which gives a mesh size only with the dimension; add --dim 1, 2 or 3`,
    );
  }
  const reading = `${symbol} = "${name}"^(-1/${dim}), as ${kind} in all`;
  return { ...sizes, values: values.map((count) => count ** (-1 / dim)), reading, dim };
}

export function sizesFromRatio(table: Table, ratio: number, refine: Refinement = "space"): Sizes {
  return {
    refine,
    values: table.rows.map((_, row) => ratio ** -row),
    labels: table.lines.map((line) => `line ${line}`),
    reading: `each row is ${ratio} times finer than the one before`,
  };
}
