// What the columns of a table of residuals are: cycles, meshes, norms, or none of these.
import { InputError } from "../../kernels/core/errors.js";
import { missingColumn, pickColumns } from "../convergence/study-sizes.js";
import { cellNumber, gridShape, isVacant, isWord } from "../formats/table/cell.js";
import { namesCycle, namesError, namesRate, residualKindOf, sizeKindOf } from "../formats/table/names.js";
import { columnName, peekNumbers, type Table } from "../formats/table/table.js";

export interface Mesh {
  /** As "n = 32". */
  readonly label: string;
  /** Grows as the mesh gets finer, where the label tells. */
  readonly fineness?: number;
}

export interface Layout {
  readonly counter?: number;
  /** A column that says which mesh each row is of. */
  readonly mesh?: number;
  readonly residuals: readonly number[];
}

const LEVEL = /^(?:levels?|lvl|mesh|grid|refinements?|refs?)$/i;
/** A header such as n16, h=1/32, 64x64, res_128 or fine. */
const MESH_HEADER =
  /^(.*?)[\s_,(-]*(?<![a-z\d])(?:(n|nx|h|level|mesh|grid|cells|dofs)[\s_=]*(\d[\d./]*(?:x\d+)*)|(\d+(?:x\d+)+|\d\d+)|(coarse|medium|fine))\)?$/i;

/** Undefined unless the name is that of a mesh's size or level. */
export function meshOf(name: string, value: string): Mesh | undefined {
  const kind = sizeKindOf(name);
  if (kind ? !["h", "N", "cells", "unknowns"].includes(kind) : !LEVEL.test(name)) return undefined;
  const size = gridShape(value)?.[0] ?? cellNumber(value, ".");
  // hypre's "grid = 1.68" is a complexity.
  if (!kind && size !== undefined && !Number.isInteger(size)) return undefined;
  const isTold = size !== undefined && kind !== undefined && !/size$/i.test(name);
  return { label: `${name} = ${value}`, fineness: isTold ? (kind === "h" ? 1 / size : size) : undefined };
}

/** The mesh that a header names, and what is left of the header. */
export function meshInHeader(header: string): { mesh: Mesh; quantity: string } | undefined {
  const [whole, quantity, name, value, count] = MESH_HEADER.exec(header) ?? [];
  if (!whole || (quantity !== "" && !residualKindOf(quantity))) return undefined;
  return { mesh: { ...((name || count) && meshOf(name ?? "N", value ?? count)), label: header }, quantity };
}

const isWhole = (table: Table, column: number): boolean => peekNumbers(table, column).every(Number.isInteger);

function counterOf(table: Table, numeric: readonly number[]): number | undefined {
  const moves = (column: number): boolean => table.rows[0][column] !== table.rows[1]?.[column];
  const named = numeric.filter((column) => namesCycle(table.columns[column]));
  const countsUp = (column: number): boolean => {
    const [first = 0, second = first + 1, third] = peekNumbers(table, column);
    const isEven = third === undefined || third - second === second - first;
    return isEven && (second === first + 1 || (second > first && (first === 0 || table.columns[column] === "Time")));
  };
  const others = numeric.filter((column) => column === 0 || !residualKindOf(table.columns[column]));
  return named.findLast(moves) ?? named.at(-1) ?? others.find((column) => isWhole(table, column) && countsUp(column));
}

/** Only what a name, the writer or the form of a bare table shows to be a residual. */
function residualsOf(table: Table, free: readonly number[], counter?: number): number[] {
  const having = (test: (header: string) => unknown): number[] => free.filter((column) => test(table.columns[column]));
  if (table.residuals) return having((header) => table.residuals?.includes(header));
  // A title such as "Residual history" may have a word for each column.
  if (table.columns.every((header) => header === "") || residualKindOf(table.columns[counter ?? -1] ?? "")) {
    const values = free.filter(
      (column) => !isWhole(table, column) || table.rows[0][column] !== table.rows[1]?.[column],
    );
    return values.length === 1 && !isWhole(table, values[0]) ? values : [];
  }
  const named = having(residualKindOf);
  if (named.length > 0) return named;
  if (counter === undefined || free.some((column) => sizeKindOf(table.columns[column]))) return [];
  const counted = table.columns[counter];
  if (counted !== "" && !namesCycle(counted) && counted !== "n") return [];
  const meshes = having(meshInHeader);
  if (meshes.length > 1) return meshes;
  // An iteration's error falls by the same factor as its residual; that of a time step does not.
  return /step/i.test(counted) ? [] : having((header) => namesError(header) && !namesRate(header));
}

export function layoutOf(table: Table, chosen: readonly string[]): Layout {
  const numeric = [...table.columns.keys()].filter(
    (column) => !table.rows.every((row) => isVacant(row[column]) || isWord(row[column])),
  );
  const picked = chosen.flatMap((wanted) => {
    const exact = table.columns.findIndex((_, column) => columnName(table, column) === wanted);
    const found = exact >= 0 ? [exact] : pickColumns(table, wanted);
    const known = found.filter((column) => table.residuals?.includes(table.columns[column]));
    return known.length > 0 ? known : found;
  });
  const counter = counterOf(
    table,
    numeric.filter((column) => !picked.includes(column)),
  );
  const mesh = table.columns.findIndex(
    (header, column) =>
      column !== counter && table.rows[0][column] === table.rows[1]?.[column] && meshOf(header, table.rows[0][column]),
  );
  const free = numeric.filter((column) => column !== counter && column !== mesh);
  const residuals = chosen.length > 0 ? [...new Set(picked)] : residualsOf(table, free, counter);
  return { counter, mesh: mesh < 0 ? undefined : mesh, residuals };
}

export function requireColumns(tables: readonly Table[], chosen: readonly string[]): void {
  const absent = chosen.find((wanted) => tables.every((table) => layoutOf(table, [wanted]).residuals.length === 0));
  if (absent !== undefined) throw new InputError(`${tables[0].source}: ${missingColumn(tables[0], absent)}`);
}
