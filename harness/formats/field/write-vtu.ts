import { lattice } from "../../../kernels/core/cells/shape.js";
import type { Field, FieldArray } from "../../../kernels/core/field/field.js";
import { LAGRANGE_TYPES, vtkNodes } from "./vtk/node-order.js";

/** Keeps a name as text in an attribute. XML cannot hold most control characters at all. */
const escaped = (text: string): string =>
  text.replace(/[<>&"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`).replace(/[^ -\uFFFD]/g, "\uFFFD");

/** Binary, since VTK cannot read every spelling of NaN and infinity as text. */
function dataArray(name: string, values: Float64Array | Float32Array | Int32Array | Uint8Array, extra = ""): string {
  const type = values.constructor.name.replace("Array", "").replace("Uint", "UInt");
  const size = Buffer.alloc(8);
  size.writeBigUInt64LE(BigInt(values.byteLength));
  const data = Buffer.concat([size, new Uint8Array(values.buffer, values.byteOffset, values.byteLength)]);
  return `<DataArray type="${type}" Name="${escaped(name)}"${extra} format="binary">${data.toString("base64")}</DataArray>`;
}

function cellsOf({ blocks }: Field): { arrays: string[]; rows: Int32Array } {
  const count = blocks.reduce((sum, { rows }) => sum + rows.length, 0);
  const connectivity = new Int32Array(blocks.reduce((sum, { nodes }) => sum + nodes.length, 0));
  const [offsets, types, rows] = [new Int32Array(count), new Uint8Array(count), new Int32Array(count)];
  let [cell, at] = [0, 0];
  for (const { shape, degree, nodes, rows: own } of blocks) {
    const placeOf = new Map(lattice(shape, degree).map((node, place) => [`${node}`, place]));
    const places = vtkNodes(shape, [degree, degree, degree]).map((node) => placeOf.get(`${node}`) as number);
    rows.set(own, cell);
    types.fill(LAGRANGE_TYPES[shape], cell, cell + own.length);
    for (let start = 0; start < nodes.length; start += places.length) {
      for (const place of places) connectivity[at++] = nodes[start + place];
      offsets[cell++] = at;
    }
  }
  return {
    arrays: [dataArray("connectivity", connectivity), dataArray("offsets", offsets), dataArray("types", types)],
    rows,
  };
}

/** The field as Lagrange cells that VTK 9 and ParaView read. The pieces of a split polygon become cells of their own. */
export function vtuText(field: Field): string {
  const { arrays: cells, rows } = cellsOf(field);
  const written = ([name, { location, components: n, data, single }]: [string, FieldArray]): string => {
    const values =
      location === "point"
        ? data
        : new Float64Array(rows.length * n).map((_, k) => data[rows[Math.floor(k / n)] * n + (k % n)]);
    return dataArray(name, single ? new Float32Array(values) : values, ` NumberOfComponents="${n}"`);
  };
  const arraysAt = (location: FieldArray["location"]): string[] =>
    Object.entries(field.arrays)
      .filter(([, array]) => array.location === location)
      .map(written);
  const element = (name: string, lines: readonly string[]): string[] => [`<${name}>`, ...lines, `</${name}>`];
  const { time } = field;
  // Only the later version has VTK 9's order of a curved hexahedron's edges, but meshio refuses it.
  const version = field.blocks.some(({ shape, degree }) => shape === "hexahedron" && degree > 1) ? "2.2" : "1.0";
  return [
    '<?xml version="1.0"?>',
    `<VTKFile type="UnstructuredGrid" version="${version}" byte_order="LittleEndian" header_type="UInt64">`,
    ...element("UnstructuredGrid", [
      ...(time === undefined
        ? []
        : element("FieldData", [dataArray("TimeValue", Float64Array.of(time), ' NumberOfTuples="1"')])),
      `<Piece NumberOfPoints="${field.points.length / 3}" NumberOfCells="${rows.length}">`,
      ...element("PointData", arraysAt("point")),
      ...element("CellData", arraysAt("cell")),
      ...element("Points", [dataArray("Points", field.points, ' NumberOfComponents="3"')]),
      ...element("Cells", cells),
      "</Piece>",
    ]),
    "</VTKFile>\n",
  ].join("\n");
}
