import { cubeOf, lattice, total, tuples } from "../cells/shape.js";
import { InputError } from "../errors.js";
import { type Cell, connect, type Face, type FaceSide, type Mesh, moveMesh, type Point, pointOf } from "./mesh.js";

export const BOX_PATTERNS = ["quadrilaterals", "triangles", "mixed"] as const;

/** The names of a box's boundaries, low then high along each axis. */
export const BOX_SIDES = ["left", "right", "bottom", "top", "back", "front"] as const;

export interface Box {
  /** Along each axis; its length is the dimension. */
  readonly cells: readonly number[];
  readonly lower?: readonly number[];
  readonly upper?: readonly number[];
  readonly periodic?: readonly boolean[];
  /** In 2D. `mixed` is a chessboard of quadrilaterals and pairs of triangles. */
  readonly pattern?: (typeof BOX_PATTERNS)[number];
  /** Moves the points by a smooth wave that keeps the box. From 0, a uniform mesh, to below 1. */
  readonly distortion?: number;
}

/** Cells are numbered with x running fastest. The default box is the unit cube. */
export function boxMesh({
  cells: counts,
  lower = [0, 0, 0],
  upper = [1, 1, 1],
  periodic = [],
  pattern,
  distortion = 0,
}: Box): Mesh {
  const dimension = counts.length;
  if (counts.some((count, d) => !Number.isInteger(count) || count < 1 || !(upper[d] > lower[d]))) {
    throw new InputError("a box needs a positive length and a whole number of cells along each axis");
  }
  const extents = counts.map((count) => count + 1);
  const points = Float64Array.from(
    tuples(extents).flatMap((index) => [0, 1, 2].map((d) => (d < dimension ? index[d] / counts[d] : 0))),
  );
  const strides = [1, extents[0], extents[0] * extents[1]];
  const numberOf = (index: readonly number[]): number => total(index.map((i, d) => i * strides[d]));
  const shape = cubeOf(dimension);
  const offsets = lattice(shape, 1).map(numberOf);
  const cells = tuples(counts).flatMap((index): Cell[] => {
    const first = numberOf(index);
    const nodes = offsets.map((offset) => first + offset);
    const isSplit = dimension === 2 && (pattern === "triangles" || (pattern === "mixed" && total(index) % 2 === 1));
    if (!isSplit) return [{ shape, degree: 1, nodes }];
    const [a, b, c, d] = nodes;
    return [
      [a, b, d],
      [a, d, c],
    ].map((corners) => ({ shape: "triangle", degree: 1, nodes: corners }));
  });
  const nameBoundary = (centre: Point): string => {
    const axis = centre.findIndex((s) => s === 0 || s === 1);
    return BOX_SIDES[2 * axis + centre[axis]];
  };
  const unit = periodic.reduce(
    (mesh, wraps, axis) => (wraps ? wrap(mesh, axis) : mesh),
    connect({ dimension, points, cells }, nameBoundary),
  );
  return moveMesh(unit, (...s) =>
    distort(s.slice(0, dimension), distortion).map((x, d) => lower[d] + x * (upper[d] - lower[d])),
  );
}

/** In 1D, s + a sin(2πs)/2π. In more dimensions the other coordinates modulate it, so that cells also shear. */
function distort(s: readonly number[], amplitude: number): number[] {
  return s.map((own, d) => {
    const modulation = s.length === 1 ? 1 : Math.sin(2 * Math.PI * s[(d + 1) % s.length] + 1 + d) / Math.SQRT2;
    return own === 1 ? 1 : own + (amplitude * modulation * Math.sin(2 * Math.PI * own)) / (2 * Math.PI);
  });
}

/** Joins the high side of the unit box to its low side. */
function wrap(mesh: Mesh, axis: number): Mesh {
  const [low, high] = [BOX_SIDES[2 * axis], BOX_SIDES[2 * axis + 1]];
  const shadows = ({ cell, corners }: FaceSide): string[] =>
    corners.map((corner) => pointOf(mesh, mesh.cells[cell].nodes[corner]).with(axis, 0).join());
  const keyOf = (side: FaceSide): string => shadows(side).sort().join(";");
  const opposite = new Map(
    mesh.faces.filter(({ boundary }) => boundary === low).map(({ left }) => [keyOf(left), left]),
  );
  const faces = mesh.faces.flatMap((face): Face[] => {
    if (face.boundary !== high) return face.boundary === low ? [] : [face];
    const other = opposite.get(keyOf(face.left)) as FaceSide;
    const corners = shadows(face.left).map((shadow) => other.corners[shadows(other).indexOf(shadow)]);
    return [{ shape: face.shape, left: face.left, right: { ...other, corners } }];
  });
  return { ...mesh, faces };
}
