import { InputError } from "../../../../kernels/core/errors.js";
import type { FieldArray } from "../../../../kernels/core/field/field.js";
import { limited } from "../limits.js";
import { doubles, type Numbers, wholeNumber } from "../numbers.js";
import { VTK } from "./cell-types.js";
import { imagePoints, pointCount, polyCells, rectilinearPoints, structuredCellCount } from "./datasets.js";
import { type Cells, facesByOffsets, facesInStream, type Grid, type Lists, sliceOf } from "./grid.js";
import type { Box, Piece } from "./structured.js";
import type { XmlArrays } from "./xml-arrays.js";
import { attributeOf, childOf, childrenOf, countOf, type Element, numbersOf } from "./xml-tree.js";

type Geometry = Pick<Grid, "points" | "cells">;

export const arraysIn = (parent: Element | undefined): Element[] =>
  parent?.children.filter(({ name }) => name === "DataArray" || name === "Array") ?? [];

const findArray = (parent: Element, name: string): Element | undefined =>
  arraysIn(parent).find(({ attributes }) => attributes.Name === name);

function namedArray(parent: Element, name: string): Element {
  const array = findArray(parent, name);
  if (!array) throw new InputError(`<${parent.name}> has no array "${name}"`);
  return array;
}

function componentsOf(array: Element): number {
  const components = countOf(array, "NumberOfComponents", 1);
  if (components === 0) throw new InputError("NumberOfComponents must be 1 or more");
  return limited("components in an array", components);
}

async function readPoints(source: XmlArrays, piece: Element, count: number): Promise<Float64Array> {
  if (limited("points", count) === 0) return new Float64Array(0);
  const [array] = arraysIn(childOf(piece, "Points"));
  if (!array) throw new InputError("<Points> has no array");
  const components = componentsOf(array);
  if (components > 3) throw new InputError(`points have 3 coordinates, not ${components}`);
  const values = doubles(await source.read(array, count * components));
  if (components === 3) return values;
  return new Float64Array(3 * count).map((_, k) =>
    k % 3 < components ? values[Math.floor(k / 3) * components + (k % 3)] : 0,
  );
}

async function readLists(source: XmlArrays, parent: Element, count: number): Promise<Lists> {
  const ends = await source.read(namedArray(parent, "offsets"), limited("cells", count));
  const size = wholeNumber(ends[count - 1], "the last offset");
  return { ends, connectivity: await source.read(namedArray(parent, "connectivity"), size) };
}

async function readFaces(source: XmlArrays, parent: Element, count: number): Promise<Cells["facesOf"]> {
  const read = (name: string, expected?: number): Promise<Numbers> => source.read(namedArray(parent, name), expected);
  if (findArray(parent, "face_connectivity")) {
    const [points, faceEnds] = [await read("face_connectivity"), await read("face_offsets")];
    const [faces, ends] = [await read("polyhedron_to_faces"), await read("polyhedron_offsets", count)];
    return facesByOffsets(ends, faces, faceEnds, points);
  }
  const [stream, ends] = [await read("faces"), await read("faceoffsets", count)];
  // Other cells have the offset -1.
  const starts = new Float64Array(count);
  for (let cell = 1; cell < count; cell++) starts[cell] = Math.max(starts[cell - 1], ends[cell - 1]);
  return (cell) => facesInStream(sliceOf(stream, starts[cell], ends[cell]));
}

async function readUnstructured(source: XmlArrays, piece: Element): Promise<Geometry> {
  const points = await readPoints(source, piece, countOf(piece, "NumberOfPoints"));
  const count = countOf(piece, "NumberOfCells");
  if (count === 0) return { points, cells: polyCells([]) };
  const parent = childOf(piece, "Cells");
  const lists = await readLists(source, parent, count);
  const types = await source.read(namedArray(parent, "types"), count);
  const facesOf = (types as number[]).includes(VTK.polyhedron) ? await readFaces(source, parent, count) : undefined;
  return { points, cells: { ...lists, types, facesOf } };
}

async function readPolyData(source: XmlArrays, piece: Element): Promise<Geometry> {
  const groups: (Lists | undefined)[] = [];
  for (const name of ["Verts", "Lines", "Polys", "Strips"]) {
    const count = countOf(piece, `NumberOf${name}`, 0);
    groups.push(count > 0 ? await readLists(source, childOf(piece, name), count) : undefined);
  }
  return { points: await readPoints(source, piece, countOf(piece, "NumberOfPoints")), cells: polyCells(groups) };
}

export function boxOf(element: Element, key: string): Box {
  const extent = numbersOf(element, key, 6);
  const first = [extent[0], extent[2], extent[4]];
  if (!first.every(Number.isSafeInteger)) throw new InputError(`${key} must be whole numbers`);
  return {
    first,
    sizes: first.map((start, d) => wholeNumber(extent[2 * d + 1] - start + 1, "the length of an extent")),
  };
}

async function structuredPoints(source: XmlArrays, piece: Element, dataset: Element, box: Box): Promise<Float64Array> {
  const { first, sizes } = box;
  if (dataset.name === "StructuredGrid" || pointCount(sizes) === 0) return readPoints(source, piece, pointCount(sizes));
  if (dataset.name === "ImageData") {
    const optional = (key: string, count: number): number[] | undefined =>
      dataset.attributes[key] === undefined ? undefined : numbersOf(dataset, key, count);
    const [origin = [0, 0, 0], spacing = [1, 1, 1]] = [optional("Origin", 3), optional("Spacing", 3)];
    return imagePoints(sizes, { origin, spacing, first, direction: optional("Direction", 9) });
  }
  const axes: Numbers[] = [];
  for (const array of arraysIn(childOf(piece, "Coordinates"))) {
    const size = sizes[axes.length];
    axes.push(await source.read(array, size === 1 ? undefined : size));
  }
  return rectilinearPoints(sizes, axes);
}

/** The arrays come first: they show that the file holds as much as its extent says, before any point is made. */
export async function readStructured(source: XmlArrays, piece: Element, dataset: Element): Promise<Piece> {
  const box = boxOf(piece, "Extent");
  const rows = { point: pointCount(box.sizes), cell: structuredCellCount(box.sizes) };
  const arrays = await readPieceArrays(source, piece, rows);
  if (arrays.length === 0 && dataset.name !== "StructuredGrid")
    limited("points in a grid that has no arrays", rows.point);
  return { ...box, arrays, points: await structuredPoints(source, piece, dataset, box) };
}

export const STRUCTURED = ["ImageData", "RectilinearGrid", "StructuredGrid"];
export const GEOMETRY_READERS = new Map([
  ["UnstructuredGrid", readUnstructured],
  ["PolyData", readPolyData],
]);

/** Arrays of strings or bits are left out. */
export async function readPieceArrays(
  source: XmlArrays,
  piece: Element,
  counts: Readonly<Record<FieldArray["location"], number>>,
): Promise<Grid["arrays"]> {
  const arrays: [string, FieldArray][] = [];
  const sections = [
    ["point", "PointData", counts.point],
    ["cell", "CellData", counts.cell],
  ] as const;
  for (const [location, section, rows] of sections) {
    for (const element of childrenOf(piece, section).flatMap(arraysIn)) {
      const type = attributeOf(element, "type");
      if (type === "String" || type === "Bit") continue;
      if (element.attributes.TimeStep !== undefined)
        throw new InputError("arrays with a TimeStep are not supported; write one file for each step, and a PVD");
      const components = componentsOf(element);
      const array = { location, components, data: doubles(await source.read(element, rows * components)) };
      arrays.push([attributeOf(element, "Name"), type === "Float32" ? { ...array, single: true } : array]);
    }
  }
  return arrays;
}
