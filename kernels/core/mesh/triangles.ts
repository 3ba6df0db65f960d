// Plane meshes from others, with curved cells and the names of boundaries kept.
import { lattice } from "../cells/shape.js";
import { type Cell, connect, cornersOf, type Face, type Mesh, pointOf } from "./mesh.js";

const keyOf = (corners: readonly number[]): string => corners.toSorted((a, b) => a - b).join();
const endsOf = ({ cells }: Mesh, { left }: Face): number[] => left.corners.map((k) => cornersOf(cells[left.cell])[k]);

function reconnect(points: Float64Array, cells: Cell[], boundaries: readonly [number[], string][]): Mesh {
  const names = new Map(boundaries.map(([ends, name]) => [keyOf(ends), name]));
  return connect({ dimension: 2, points, cells }, (_, ends) => names.get(keyOf(ends)) as string);
}

const boundariesOf = (mesh: Mesh): [number[], string][] =>
  mesh.faces.flatMap((face) => (face.boundary === undefined ? [] : [[endsOf(mesh, face), face.boundary]]));

/** Cuts each quadrilateral in two, along the image of its reference diagonal. The cells come in `order`, the upper left half first. */
export function cutIntoTriangles(mesh: Mesh, order: readonly number[] = [...mesh.cells.keys()]): Mesh {
  const cells = order.flatMap((k) => {
    const { degree, nodes } = mesh.cells[k];
    const at = (i: number, j: number): number => nodes[j * (degree + 1) + i];
    const halves = [(i: number, j: number) => at(i, i + j), (i: number, j: number) => at(i + j, j)];
    return halves.map(
      (node): Cell => ({ shape: "triangle", degree, nodes: lattice("triangle", degree).map(([i, j]) => node(i, j)) }),
    );
  });
  return reconnect(mesh.points, cells, boundariesOf(mesh));
}

/** Triangles and their image in y = 0, joined along the boundary `seam`. Other boundaries on that line become slits. */
export function withMirrorImage(mesh: Mesh, seam: string): Mesh {
  const count = mesh.points.length / 3;
  const boundaries = boundariesOf(mesh);
  const shared = new Set(boundaries.flatMap(([ends, name]) => (name === seam ? ends : [])));
  const imageOf = (node: number): number => (shared.has(node) ? node : node + count);
  const points = new Float64Array(6 * count);
  points.set(mesh.points);
  for (let k = 0; k < count; k++) points.set([pointOf(mesh, k)[0], -pointOf(mesh, k)[1]], 3 * (count + k));
  const images = mesh.cells.map((cell): Cell => {
    const indices = lattice("triangle", cell.degree);
    const turned = indices.map(([i, j]) => indices.findIndex(([k, l]) => k === j && l === i));
    return { ...cell, nodes: turned.map((k) => imageOf(cell.nodes[k])) };
  });
  const mirrored = boundaries.map(([ends, name]): [number[], string] => [ends.map(imageOf), name]);
  return reconnect(points, [...mesh.cells, ...images], [...boundaries, ...mirrored]);
}
