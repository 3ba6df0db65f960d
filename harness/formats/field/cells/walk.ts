// File formats list a cell's nodes as corners, then along edges, then inside faces, then inside the cell.
// These walks give such lists as integer coordinates on the cell's lattice.
import { type Shape, total, tuples } from "../../../../kernels/core/cells/shape.js";

export type Node = readonly number[];

/** Corners as VTK and Gmsh both number them; each digit is a coordinate. A pyramid leans its apex over corner 0. */
const CORNERS: Readonly<Record<Shape | "pyramid", string>> = {
  vertex: "",
  line: "0 1",
  triangle: "00 10 01",
  quadrilateral: "00 10 11 01",
  tetrahedron: "000 100 010 001",
  hexahedron: "000 100 110 010 001 101 111 011",
  wedge: "000 100 010 001 101 011",
  pyramid: "000 100 110 010 001",
};

const digits = (words: string): number[][] => words.split(" ").map((word) => [...word].map(Number));
const stepsBetween = (a: Node, b: Node): number => Math.max(...a.map((value, d) => Math.abs(b[d] - value)));

export const cornersOf = (shape: Shape | "pyramid", degrees: readonly number[]): Node[] =>
  digits(CORNERS[shape]).map((corner) => corner.map((value, d) => value * degrees[d]));

/** Orders the inner nodes of a part, given its steps along each axis. Node (0, 0) is the first off the boundary. */
export type Filling = (steps: readonly number[]) => Node[];

export const rowByRow: Filling = (steps) => tuples(steps.map((count) => count - 1));

/** Row by row, where the first two axes span a triangle. */
export const triangleRows: Filling = (steps) => rowByRow(steps).filter(([i, j]) => i + j <= steps[0] - 3);

/** The inner nodes of edges, faces or the body. Each word of `parts` is a corner, then its neighbour along each axis. */
export function inside(corners: readonly Node[], parts: string, filling: Filling = rowByRow): Node[] {
  return digits(parts).flatMap((part) => {
    const [origin, ...ends] = part.map((corner) => corners[corner]);
    const steps = ends.map((end) => stepsBetween(origin, end));
    return filling(steps).map((node) =>
      origin.map((start, d) => start + total(ends.map((end, k) => (node[k] + 1) * Math.sign(end[d] - start)))),
    );
  });
}

/** The boundary, then the same again for the smaller triangle within. */
export function nestedTriangle(degree: number): Node[] {
  if (degree <= 0) return degree < 0 ? [] : [[0, 0]];
  const corners = cornersOf("triangle", [degree, degree]);
  return [...corners, ...inside(corners, "01 12 20"), ...inside(corners, "012", triangleRings)];
}

export const triangleRings: Filling = ([degree]) => nestedTriangle(degree - 3);

export function nestedTetrahedron(degree: number, edges: string, faces: string): Node[] {
  if (degree <= 0) return degree < 0 ? [] : [[0, 0, 0]];
  const corners = cornersOf("tetrahedron", [degree, degree, degree]);
  return [
    ...corners,
    ...inside(corners, edges),
    ...inside(corners, faces, triangleRings),
    ...inside(corners, "0123", () => nestedTetrahedron(degree - 4, edges, faces)),
  ];
}
