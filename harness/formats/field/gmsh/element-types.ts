import type { Shape } from "../../../../kernels/core/cells/shape.js";
import { InputError } from "../../../../kernels/core/errors.js";
import { type CellKind, completeKind, pyramidKind, serendipityKind } from "../cells/kind.js";
import {
  cornersOf,
  type Filling,
  inside,
  type Node,
  nestedTetrahedron,
  nestedTriangle,
  triangleRings,
} from "../cells/walk.js";

type Family = Shape | "pyramid";

/** Gmsh's element types, from degree 1 up. */
const COMPLETE: Readonly<Record<Family, readonly number[]>> = {
  vertex: [15],
  line: [1, 8, 26, 27, 28, 62, 63, 64, 65, 66],
  triangle: [2, 9, 21, 23, 25, 42, 43, 44, 45, 46],
  quadrilateral: [3, 10, 36, 37, 38, 47, 48, 49, 50, 51],
  tetrahedron: [4, 11, 29, 30, 31, 71, 72, 73, 74, 75],
  pyramid: [7, 14, 118, 119, 120, 121, 122, 123, 124],
  wedge: [6, 13, 90, 91, 106, 107, 108, 109, 110],
  hexahedron: [5, 12, 92, 93, 94, 95, 96, 97, 98],
};
const SERENDIPITY: Readonly<Record<number, Family>> = {
  16: "quadrilateral",
  17: "hexahedron",
  18: "wedge",
  19: "pyramid",
};
const FAMILIES = Object.keys(COMPLETE) as Family[];

const squareRings: Filling = ([degree]) => gmshNodes("quadrilateral", degree - 2);

/** The inside of every element is numbered as a smaller element of its family. */
function gmshNodes(family: Family, degree: number): Node[] {
  if (degree < 0) return [];
  const corners = cornersOf(family, [degree, degree, degree]);
  if (degree === 0) return [corners[0]];
  switch (family) {
    case "vertex":
      return corners;
    case "line":
      return [...corners, ...inside(corners, "01")];
    case "triangle":
      return nestedTriangle(degree);
    case "quadrilateral":
      return [...corners, ...inside(corners, "01 12 23 30"), ...inside(corners, "013", squareRings)];
    case "tetrahedron":
      return nestedTetrahedron(degree, "01 12 20 30 32 31", "021 013 032 312");
    case "hexahedron":
      return [
        ...corners,
        ...inside(corners, "01 03 04 12 15 23 26 37 45 47 56 67"),
        ...inside(corners, "031 014 043 125 236 457", squareRings),
        ...inside(corners, "0134", () => gmshNodes(family, degree - 2)),
      ];
    case "wedge":
      return [
        ...corners,
        ...inside(corners, "01 02 03 12 14 25 34 35 45"),
        ...inside(corners, "021 345", triangleRings),
        ...inside(corners, "013 032 124", squareRings),
        ...inside(corners, "0123", () =>
          nestedTriangle(degree - 3).flatMap((node) => gmshNodes("line", degree - 2).map(([k]) => [...node, k])),
        ),
      ];
    case "pyramid":
      return [
        ...corners,
        ...inside(corners, "01 03 04 12 14 23 24 34"),
        ...inside(corners, "014 304 124 234", triangleRings),
        ...inside(corners, "031", squareRings),
        ...inside(corners, "0134", () => gmshNodes(family, degree - 3)),
      ];
  }
}

export interface ElementType extends CellKind {
  readonly family: Family;
  /** Gmsh's number for the family, as interpolation schemes give it. */
  readonly topology: number;
  /** The nodes in Gmsh's reference element, whose lines run from -1 to 1. Not so for a pyramid. */
  readonly reference: readonly Node[];
}

function create(type: number): ElementType {
  const family = SERENDIPITY[type] ?? FAMILIES.find((name) => COMPLETE[name].includes(type));
  if (!family) {
    const hint = "incomplete elements are read up to order 2 (see Mesh.SecondOrderIncomplete)";
    throw new InputError(`Gmsh element type ${type} is not supported; ${hint}`);
  }
  const isComplete = !SERENDIPITY[type];
  const degree = isComplete ? COMPLETE[family].indexOf(type) + 1 : 2;
  const nodes = gmshNodes(family, degree);
  let kind: CellKind;
  if (family === "pyramid") kind = pyramidKind(degree, isComplete ? nodes : nodes.slice(0, -1));
  else kind = isComplete ? completeKind(family, degree, nodes) : serendipityKind(family, nodes);
  const simplexAxes = family === "tetrahedron" ? 3 : family === "triangle" || family === "wedge" ? 2 : 0;
  const reference = nodes
    .slice(0, kind.size)
    .map((node) => node.map((i, d) => (d < simplexAxes ? i / degree : (2 * i) / degree - 1)));
  return { ...kind, family, topology: FAMILIES.indexOf(family) + 1, reference };
}

const types = new Map<number, ElementType>();

export function elementType(type: number): ElementType {
  const known = types.get(type) ?? create(type);
  types.set(type, known);
  return known;
}
