import { parseNumber } from "../../table/number.js";
import { quoted } from "../cursor.js";
import { limited } from "../limits.js";
import { List, wholeNumber } from "../numbers.js";
import { VTK } from "../vtk/cell-types.js";
import { pointCount, structuredCellCount, structuredCells } from "../vtk/datasets.js";
import type { Cells } from "../vtk/grid.js";
import type { Scanner } from "./scanner.js";

export type Settings = ReadonlyMap<string, string>;

export interface Zone {
  readonly cells: Cells;
  /** For each variable; undefined where it is passive. */
  readonly columns: readonly ({ readonly data: Float64Array; readonly atCells: boolean } | undefined)[];
  readonly time?: number;
}

/** VTK's type, and the number of nodes. */
const ELEMENTS: Readonly<Record<string, readonly [number, number]>> = {
  LINESEG: [VTK.line, 2],
  TRIANGLE: [VTK.triangle, 3],
  QUADRILATERAL: [VTK.quadrilateral, 4],
  TETRAHEDRON: [VTK.tetrahedron, 4],
  BRICK: [VTK.hexahedron, 8],
};

const settingOf = (settings: Settings, ...keys: string[]): string | undefined =>
  keys
    .map((key) => settings.get(key))
    .find((value) => value !== undefined)
    ?.toUpperCase();

export const elementOf = (settings: Settings): string | undefined => {
  const type = settingOf(settings, "ZONETYPE", "ET")?.replace(/^FE/, "");
  if (type === undefined && settingOf(settings, "F")?.startsWith("FE")) return "QUADRILATERAL";
  return type === "ORDERED" ? undefined : type;
};

/** The manual's default is BLOCK, but files that name no packing were written for older versions, which took POINT. */
export const isBlock = (settings: Settings): boolean =>
  (
    settingOf(settings, "DATAPACKING", "F") ?? (settingOf(settings, "VARLOCATION")?.includes("CELL") ? "BLOCK" : "")
  ).endsWith("BLOCK");

/** Of ([1-3,5]=A, [4]): for each variable that is listed, from 0, what follows its set, or "". */
function bySets(text = "", variables: number): Map<number, string> {
  const found = new Map<number, string>();
  for (const [, set, value = ""] of text.matchAll(/\[([^\]]*)\]\s*(?:=\s*(\w+))?/g)) {
    for (const [, from, to = from] of set.matchAll(/(\d+)(?:\s*-\s*(\d+))?/g))
      for (let k = Number(from); k <= Math.min(Number(to), variables); k++) found.set(k - 1, value);
  }
  // Older files give a word for each variable.
  if (!text.includes("[")) for (const [k, word] of (text.match(/\w+/g) ?? []).entries()) found.set(k, word);
  return found;
}

function readCells(scanner: Scanner, [type, size]: readonly [number, number], count: number): Cells {
  const connectivity = new List(Float64Array, scanner.announce(count * size));
  const [ends, types] = [new List(Int32Array, count), new List(Int32Array, count)];
  for (let cell = 0; cell < count; cell++) {
    for (let k = 0; k < size; k++) connectivity.push(scanner.number() - 1);
    // Among quadrilaterals, a triangle repeats its last node.
    const { length } = connectivity;
    const isTriangle = type === VTK.quadrilateral && connectivity.get(length - 1) === connectivity.get(length - 2);
    if (isTriangle) connectivity.length--;
    types.push(isTriangle ? VTK.triangle : type);
    ends.push(connectivity.length);
  }
  return { connectivity: connectivity.values(), ends: ends.values(), types: types.values() };
}

/** The data that follow a ZONE record. They may be shared with the `earlier` zones. */
export function readZone(scanner: Scanner, settings: Settings, variables: number, earlier: readonly Zone[]): Zone {
  const count = (otherwise: number | undefined, ...keys: string[]): number => {
    const text = settingOf(settings, ...keys) ?? otherwise ?? scanner.fail(`the zone does not give ${keys[0]}`);
    return wholeNumber(Number(text), keys[0]);
  };
  const zoneAt = (number: string): Zone =>
    earlier[number ? Number(number) - 1 : earlier.length - 1] ??
    scanner.fail("the zone shares data with one that does not come before it");
  const element = elementOf(settings);
  if (element && !Object.hasOwn(ELEMENTS, element)) scanner.fail(`the zone type ${quoted(element)} is not supported`);
  const stray = ["D", "NV", "FACENEIGHBORCONNECTIONS"].find((key) => settings.has(key) && settings.get(key) !== "0");
  if (stray) scanner.fail(`the setting ${stray} is not supported`);
  const sizes = element ? [] : [count(undefined, "I"), count(1, "J"), count(1, "K")];
  const points = element ? limited("points", count(undefined, "NODES", "N", "I")) : pointCount(sizes);
  const cellCount = element ? limited("cells", count(undefined, "ELEMENTS", "E", "J")) : structuredCellCount(sizes);
  const [places, shared, passive] = ["VARLOCATION", "VARSHARELIST", "PASSIVEVARLIST"].map((key) =>
    bySets(settingOf(settings, key), variables),
  );

  const own: List<Float64Array>[] = [];
  const stored = [...Array(variables).keys()].filter((k) => !shared.has(k) && !passive.has(k));
  const atCells = (k: number): boolean => places.get(k)?.startsWith("CELL") ?? false;
  const rowsOf = (k: number): number => (atCells(k) ? cellCount : points);
  for (const k of stored) own[k] = new List(Float64Array, scanner.announce(rowsOf(k)));
  if (isBlock(settings))
    for (const k of stored) for (let row = rowsOf(k); row > 0; row--) own[k].push(scanner.number());
  else if (stored.some(atCells)) scanner.fail("values at cells need DATAPACKING=BLOCK");
  else
    for (let row = 0; stored.length > 0 && row < points; row++) for (const k of stored) own[k].push(scanner.number());
  const columns = Array.from({ length: variables }, (_, k) => {
    if (!shared.has(k)) return own[k] && { data: own[k].values(), atCells: atCells(k) };
    const column = zoneAt(shared.get(k) as string).columns[k];
    if (column && column.data.length !== (column.atCells ? cellCount : points))
      scanner.fail("the zone shares a variable with one of another size");
    return column;
  });
  if (columns.every((column) => !column)) scanner.fail("the zone has no values");

  const borrowed = settings.get("CONNECTIVITYSHAREZONE");
  const cells = !element
    ? structuredCells(sizes)
    : borrowed
      ? zoneAt(borrowed).cells
      : readCells(scanner, ELEMENTS[element], cellCount);
  if (cells.ends.length !== cellCount) scanner.fail("the zone shares its cells with one of another size");
  scanner.endOfZone();
  return { cells, columns, time: timeOf(scanner, settings) };
}

export function timeOf(scanner: Scanner, settings: Settings): number | undefined {
  const text = settings.get("SOLUTIONTIME");
  const time = text === undefined ? undefined : parseNumber(text);
  return text === undefined || Number.isFinite(time)
    ? time
    : scanner.fail(`the SOLUTIONTIME ${quoted(text)} is no number`);
}
