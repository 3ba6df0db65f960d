import type { Shape } from "../../../../kernels/core/cells/shape.js";
import { cornersOf, inside, type Node, nestedTetrahedron, nestedTriangle, triangleRows } from "../cells/walk.js";

export const LAGRANGE_TYPES: Readonly<Record<Shape, number>> = {
  vertex: 1,
  line: 68,
  triangle: 69,
  quadrilateral: 70,
  tetrahedron: 71,
  hexahedron: 72,
  wedge: 73,
};

/** The nodes of a VTK Lagrange cell, given its degree along each axis. */
export function vtkNodes(shape: Shape, degrees: readonly number[]): Node[] {
  const corners = cornersOf(shape, degrees);
  switch (shape) {
    case "vertex":
      return corners;
    case "line":
      return [...corners, ...inside(corners, "01")];
    case "triangle":
      return nestedTriangle(degrees[0]);
    case "quadrilateral":
      return [...corners, ...inside(corners, "01 12 32 03 013")];
    case "tetrahedron":
      return nestedTetrahedron(degrees[0], "01 12 20 03 13 23", "013 231 032 021");
    case "hexahedron":
      return [
        ...corners,
        ...inside(corners, "01 12 32 03 45 56 76 47 04 15 26 37"),
        ...inside(corners, "034 125 014 327 013 457 0134"),
      ];
    case "wedge":
      return [
        ...corners,
        ...inside(corners, "01 12 20 34 45 53 03 14 25"),
        ...inside(corners, "012 345", triangleRows),
        ...inside(corners, "013 124 205"),
        ...inside(corners, "0123", triangleRows),
      ];
  }
}
