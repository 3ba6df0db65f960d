import { dimensionOf, FACTORS, type Shape, total } from "../../../../kernels/core/cells/shape.js";
import { InputError } from "../../../../kernels/core/errors.js";
import {
  type CellKind,
  completeKind,
  embeddedKind,
  linearKind,
  polynomials,
  pyramidKind,
  type Space,
  scaled,
  serendipityKind,
} from "../cells/kind.js";
import { cornersOf, inside, type Node } from "../cells/walk.js";
import { limited } from "../limits.js";
import { LAGRANGE_TYPES, vtkNodes } from "./node-order.js";

export const VTK = {
  vertex: 1,
  polyVertex: 2,
  line: 3,
  polyLine: 4,
  triangle: 5,
  strip: 6,
  polygon: 7,
  pixel: 8,
  quadrilateral: 9,
  tetrahedron: 10,
  voxel: 11,
  hexahedron: 12,
  wedge: 13,
  pyramid: 14,
  pentagonalPrism: 15,
  hexagonalPrism: 16,
  polyhedron: 42,
} as const;

const nodesOf = (shape: Shape, degree: number): Node[] => vtkNodes(shape, [degree, degree, degree]);
const complete = (shape: Shape, degree: number): CellKind => completeKind(shape, degree, nodesOf(shape, degree));
const serendipity = (shape: Shape): CellKind => serendipityKind(shape, nodesOf(shape, 2));

function unequalKind(shape: Shape, degrees: readonly number[]): CellKind {
  const degree = Math.max(...degrees);
  const nodes = vtkNodes(shape, degrees);
  limited("nodes in a cell of unequal degrees", nodes.length);
  return embeddedKind(shape, degree, scaled(nodes, degrees), unequalSpace(shape, degrees));
}

const unequalSpace = (shape: Shape, degrees: readonly number[]): Space =>
  polynomials(
    shape,
    Math.max(...degrees),
    (powers) => powers.every((n, d) => n <= degrees[d]) && (shape !== "wedge" || powers[0] + powers[1] <= degrees[0]),
  );

function pyramid(degree: number): CellKind {
  const corners = cornersOf("pyramid", [degree, degree, degree]);
  return pyramidKind(degree, [...corners, ...inside(corners, "01 12 23 30 04 14 24 34")]);
}

/** Quadratic, plus the bubble that vanishes on the boundary. */
function sevenNodeTriangle(): CellKind {
  const quadratic = polynomials("triangle", 2, () => true);
  const points = [...scaled(nodesOf("triangle", 2), [2, 2]), [1 / 3, 1 / 3]];
  return embeddedKind("triangle", 3, points, ([x, y]) => [...quadratic([x, y]), x * y * (1 - x - y)]);
}

const FIXED_KINDS: Readonly<Record<number, () => CellKind>> = {
  1: () => linearKind("vertex"),
  3: () => linearKind("line"),
  5: () => linearKind("triangle"),
  8: () => linearKind("quadrilateral"),
  9: () => complete("quadrilateral", 1),
  10: () => linearKind("tetrahedron"),
  11: () => linearKind("hexahedron"),
  12: () => complete("hexahedron", 1),
  13: () => linearKind("wedge"),
  14: () => pyramid(1),
  21: () => complete("line", 2),
  22: () => complete("triangle", 2),
  23: () => serendipity("quadrilateral"),
  24: () => complete("tetrahedron", 2),
  25: () => serendipity("hexahedron"),
  26: () => serendipity("wedge"),
  27: () => pyramid(2),
  28: () => complete("quadrilateral", 2),
  29: () => complete("hexahedron", 2),
  30: () => unequalKind("quadrilateral", [2, 1]),
  31: () => unequalKind("wedge", [2, 2, 1]),
  32: () => complete("wedge", 2),
  33: () => {
    const space = polynomials("hexahedron", 2, ([i, j]) => i + j < 4);
    return embeddedKind("hexahedron", 2, scaled(nodesOf("hexahedron", 2).slice(0, 24), [2, 2, 2]), space);
  },
  34: sevenNodeTriangle,
  35: () => complete("line", 3),
};

export const hasFixedKind = (type: number): boolean => Object.hasOwn(FIXED_KINDS, type);

const fixedKinds: CellKind[] = [];

/** The kind of a cell type that has a fixed number of nodes. */
export function fixedKind(type: number): CellKind {
  if (!FIXED_KINDS[type]) {
    const bezier = type >= 75 && type <= 81 ? " (a Bézier cell; write Lagrange cells instead)" : "";
    throw new InputError(`VTK cell type ${type} is not supported${bezier}`);
  }
  fixedKinds[type] ??= FIXED_KINDS[type]();
  return fixedKinds[type];
}

export const LAGRANGE_SHAPES = new Map(
  Object.entries(LAGRANGE_TYPES).flatMap(([shape, type]) => (shape === "vertex" ? [] : [[type, shape as Shape]])),
);

function nodeCount(shape: Shape, degrees: readonly number[]): number {
  return FACTORS[shape].reduce((count, size, k) => {
    const p = degrees[total(FACTORS[shape].slice(0, k))];
    return count * [p + 1, ((p + 1) * (p + 2)) / 2, ((p + 1) * (p + 2) * (p + 3)) / 6][size - 1];
  }, 1);
}

function degreesOf(shape: Shape, size: number, stated?: readonly number[]): number[] {
  if (stated && FACTORS[shape].length > 1) {
    const degrees = stated.slice(0, dimensionOf(shape));
    const valid = degrees.every((p) => Number.isInteger(p) && p > 0) && (shape !== "wedge" || stated[0] === stated[1]);
    if (valid && nodeCount(shape, degrees) === size) return degrees;
    throw new InputError(`a Lagrange ${shape} with HigherOrderDegrees ${stated.join(", ")} cannot have ${size} nodes`);
  }
  for (let p = 1; ; p++) {
    const count = nodeCount(shape, [p, p, p]);
    if (count === size) return Array(dimensionOf(shape)).fill(p);
    if (count > size) throw new InputError(`a Lagrange ${shape} with ${size} nodes is not supported: no degree fits`);
  }
}

export interface LagrangeKind extends CellKind {
  /** For a hexahedron: where the nodes of its last two edges begin, and how many each has. */
  readonly lastEdges?: { readonly start: number; readonly length: number };
}

const lagrangeKinds = new Map<string, LagrangeKind>();

export function lagrangeKind(shape: Shape, size: number, stated?: readonly number[]): LagrangeKind {
  if (shape === "triangle" && size === 7) return fixedKind(34);
  const key = `${shape} ${size} ${stated}`;
  const known = lagrangeKinds.get(key);
  if (known) return known;
  const degrees = degreesOf(shape, size, stated);
  const degree = limited("degrees in a cell", Math.max(...degrees));
  let kind: LagrangeKind = degrees.every((p) => p === degree) ? complete(shape, degree) : unequalKind(shape, degrees);
  if (shape === "hexahedron") {
    const [nx, ny, nz] = degrees.map((p) => p - 1);
    kind = { ...kind, lastEdges: { start: 8 + 4 * (nx + ny) + 2 * nz, length: nz } };
  }
  lagrangeKinds.set(key, kind);
  return kind;
}
