// The tables of residuals in a file: its own, a known program's, or those of its monitor lines.
import { InputError } from "../../kernels/core/errors.js";
import { isFigure } from "../formats/table/cell.js";
import { monitorTables } from "../formats/table/monitors.js";
import { pairsIn } from "../formats/table/pairs.js";
import { noTable, notesOf, readDocument, type TableOptions } from "../formats/table/read.js";
import type { Line, Table } from "../formats/table/table.js";
import { layoutOf, type Mesh, meshOf } from "./columns.js";
import type { ResidualTable } from "./residuals.js";

export const PATTERN_ADVICE = "give the form of its lines, as in --pattern 'cycle {cycle} * norm {residual}'";

/** Each table gets the last mesh that a line above it names, such as "n = 32" or "Number of unknowns: 4225". */
function withMeshes(tables: readonly Table[], lines: readonly Line[]): ResidualTable[] {
  const inTables = new Set(tables.flatMap((table) => table.lines));
  let mesh: Mesh | undefined;
  let next = 0;
  return tables.map((table) => {
    for (; tables.length > 1 && next < lines.length && lines[next].number < table.lines[0]; next++) {
      if (inTables.has(lines[next].number)) continue;
      const grid = /\b(?:mesh|grid)\b\D{0,10}(\d+(?: ?x ?\d+)+)/i.exec(lines[next].text);
      const pairs = grid ? [{ name: "N", value: grid[1] }] : pairsIn(lines[next]);
      // "levels: 5" is the depth of a hierarchy.
      const named = pairs.filter(({ name, value }) => isFigure(value) && !/^levels$/i.test(name));
      mesh = named.map(({ name, value }) => meshOf(name.replace(/^[#\s]+/, ""), value)).findLast(Boolean) ?? mesh;
    }
    return { ...table, mesh };
  });
}

/** The one number beside the counter in a user's pattern is the residual, whatever its name. */
function asMarked(table: Table): Table {
  const { counter, mesh, residuals } = layoutOf(table, []);
  const others = table.columns.filter((_, column) => column !== counter && column !== mesh);
  return residuals.length === 0 && others.length === 1 ? { ...table, residuals: others } : table;
}

export function readResiduals(file: string, options: TableOptions = {}): ResidualTable[] {
  const document = readDocument(file, options);
  const notes = notesOf(document);
  if (document.entries) return document.tables.map((table) => ({ ...asMarked(table), notes }));
  const isNamed = (table: Table): boolean => table.columns.some(Boolean) && !table.isLabelled;
  const named = document.tables.filter((table) => isNamed(table) && layoutOf(table, []).residuals.length > 0);
  const taken = new Set(named.flatMap((table) => table.lines));
  const lines = document.lines.filter(({ number }) => !taken.has(number));
  const monitors = document.tables.some(({ writer }) => writer?.startsWith("OpenFOAM"))
    ? { tables: [], notes: [], trouble: undefined }
    : monitorTables(lines, file);
  const monitored = new Set(monitors.tables.flatMap((table) => table.lines));
  // Bare columns are residuals only where nothing in the file is called so.
  const hasNamed = named.length + monitors.tables.length > 0;
  const others = document.tables.filter(
    (table) => (isNamed(table) || !hasNamed) && !table.lines.some((line) => monitored.has(line)),
  );
  const tables = [...others, ...monitors.tables].sort((a, b) => a.lines[0] - b.lines[0]);
  if (tables.length === 0) throw noTable(document, PATTERN_ADVICE);
  if (!hasNamed && tables.length > 1 && tables.some(isNamed) && !tables.every(isNamed))
    throw new InputError(`${file}: no table in it is known to hold residuals; ${PATTERN_ADVICE}`);
  const trouble = monitors.trouble && `${file}: ${monitors.trouble}`;
  return withMeshes(tables, document.lines).map((table) => ({
    ...table,
    trouble,
    notes: [...notes, ...monitors.notes],
  }));
}
