// An XDMF grid's Topology and Geometry. Its cells list their nodes as VTK's do.
import { InputError } from "../../../../kernels/core/errors.js";
import { interleaved } from "../bare-points.js";
import { quoted } from "../cursor.js";
import { limited } from "../limits.js";
import { doubles, expectCount, List, type Numbers, wholeNumber } from "../numbers.js";
import { VTK } from "../vtk/cell-types.js";
import { imagePoints, pointCount, rectilinearPoints, structuredCellCount, structuredCells } from "../vtk/datasets.js";
import type { Cells, Grid } from "../vtk/grid.js";
import type { Element } from "../vtk/xml-tree.js";
import { choiceOf, type Item, setting, sizesOf, type XdmfDocument } from "./document.js";

/** The names, the number in a Mixed topology, VTK's type, and the number of nodes where that is fixed. */
const TOPOLOGIES: readonly (readonly [string, number, number, number?])[] = [
  ["polyvertex", 1, VTK.polyVertex],
  ["polyline", 2, VTK.polyLine],
  ["polygon", 3, VTK.polygon],
  ["triangle", 4, 5, 3],
  ["quadrilateral", 5, 9, 4],
  ["tetrahedron", 6, 10, 4],
  ["pyramid", 7, 14, 5],
  ["wedge", 8, 13, 6],
  ["hexahedron", 9, 12, 8],
  ["polyhedron", 16, VTK.polyhedron],
  ["edge_3", 34, 21, 3],
  ["quadrilateral_9 quad_9", 35, 28, 9],
  ["triangle_6 tri_6", 36, 22, 6],
  ["quadrilateral_8 quad_8", 37, 23, 8],
  ["tetrahedron_10 tet_10", 38, 24, 10],
  ["pyramid_13", 39, 27, 13],
  ["wedge_15", 40, 26, 15],
  ["wedge_18", 41, 32, 18],
  ["hexahedron_20 hex_20", 48, 25, 20],
  ["hexahedron_24 hex_24", 49, 33, 24],
  ["hexahedron_27 hex_27", 50, 29, 27],
  // dolfinx's cubic cells.
  ["triangle_10", -1, 69, 10],
  ["quadrilateral_16", -1, 70, 16],
  ["tetrahedron_20", -1, 71, 20],
];

/** Each cell is its number, its count of nodes where that is not fixed, and its nodes. */
function mixedCells(stream: Numbers): Cells {
  const [connectivity, ends, types] = [new List(Float64Array), new List(Int32Array), new List(Int32Array)];
  for (let at = 0; at < stream.length; ends.push(connectivity.length)) {
    const [, , type, fixed] = TOPOLOGIES.find(([, number]) => number === stream[at] && number > 0) ?? [];
    if (!type) throw new InputError(`cell ${ends.length}: the XDMF cell type ${stream[at]} is not supported`);
    const countAt = (k: number): number => wholeNumber(stream[k], `a count in cell ${ends.length}`);
    const start = at + (fixed || type === VTK.polyhedron ? 1 : 2);
    if (type !== VTK.polyhedron) at = start + (fixed ?? countAt(at + 1));
    else {
      at = start + 1;
      for (let faces = countAt(start); faces > 0; faces--) at += 1 + countAt(at);
    }
    if (at > stream.length) throw new InputError(`cell ${ends.length} runs past the end of the topology`);
    for (let k = start; k < at; k++) connectivity.push(stream[k]);
    types.push(type);
  }
  return { connectivity: connectivity.values(), ends: ends.values(), types: types.values() };
}

function listedCells(topology: Element, name: string, item: Item | undefined, points: number): Cells {
  if (name === "mixed" && item) return mixedCells(item.values);
  const [, , type, fixed] = TOPOLOGIES.find(([names]) => names.split(" ").includes(name)) ?? [];
  if (!type || type === VTK.polyhedron) throw new InputError(`the TopologyType ${quoted(name)} is not supported`);
  if (setting(topology, "Order")) throw new InputError("a Topology with an Order of its own is not supported");
  const base = Number(setting(topology, "BaseOffset") ?? 0);
  // Without a list, the points come cell after cell.
  const nodes = item?.values ?? new Float64Array(points).map((_, k) => k + base);
  const size = fixed ?? sizesOf(setting(topology, "NodesPerElement"))[0] ?? item?.shape[1] ?? 1;
  const count = limited("cells", wholeNumber(nodes.length / size, "the number of cells"));
  return {
    connectivity: base === 0 ? nodes : doubles(nodes).map((node) => node - base),
    ends: new Int32Array(count).map((_, k) => (k + 1) * size),
    types: new Uint8Array(count).fill(type),
  };
}

function listedPoints(name: string, items: readonly Item[]): Float64Array {
  const width = { xyz: 3, xy: 2, x: 1 }[name];
  if (width && items.length === 1) {
    const { values } = items[0];
    const count = wholeNumber(values.length / width, "the number of points");
    if (width === 3) return doubles(values);
    const points = new Float64Array(3 * limited("points", count));
    for (let k = 0; k < count; k++) for (let d = 0; d < width; d++) points[3 * k + d] = values[width * k + d];
    return points;
  }
  if (!/^x_y(_z)?$/.test(name) || items.length !== name.split("_").length)
    throw new InputError(`the GeometryType ${quoted(name)} with ${items.length} items does not fit the topology`);
  for (const { values } of items) expectCount("coordinates", values.length, items[0].values.length);
  return interleaved([0, 1, 2].map((d) => items[d]?.values));
}

/** `rows` is the length of the longest array, which shows that the data are as large as the grid says. */
export async function readMesh(
  document: XdmfDocument,
  topology: Element,
  geometry: Element,
  rows: number,
): Promise<Pick<Grid, "points" | "cells">> {
  const [shape, placing] = [
    choiceOf(topology, "", "TopologyType", "Type"),
    choiceOf(geometry, "xyz", "GeometryType", "Type"),
  ];
  const items = await document.items(geometry, "input");
  if (!/^[23]d(s|rect|corect)mesh$/.test(shape)) {
    const points = listedPoints(placing, items);
    const cells = listedCells(topology, shape, (await document.items(topology, "input"))[0], points.length / 3);
    const [stated] = sizesOf(setting(topology, "NumberOfElements"));
    if (stated !== undefined) expectCount("cells, as NumberOfElements says", cells.ends.length, stated);
    return { points, cells };
  }
  // Dimensions, and as ParaView reads them an origin and a spacing too, run from z to x.
  const fromX = (values: Numbers, filler: number): number[] =>
    [...Array.from(values).reverse(), filler, filler].slice(0, 3);
  const sizes = fromX(sizesOf(setting(topology, "Dimensions", "NumberOfElements")), 1);
  if (structuredCellCount(sizes) > rows) limited("points in a grid that has no arrays", pointCount(sizes));
  let points: Float64Array;
  if (placing.startsWith("origin_") && items.length === 2)
    points = imagePoints(sizes, { origin: fromX(items[0].values, 0), spacing: fromX(items[1].values, 1) });
  else if (placing.startsWith("vxvy"))
    points = rectilinearPoints(
      sizes,
      items.map(({ values }) => values),
    );
  else points = listedPoints(placing, items);
  expectCount("points, as the topology says", points.length / 3, pointCount(sizes));
  return { points, cells: structuredCells(sizes) };
}
