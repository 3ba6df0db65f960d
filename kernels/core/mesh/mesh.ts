import { lattice, type Shape, type Side, sidesOf } from "../cells/shape.js";
import { InputError } from "../errors.js";

export type Point = readonly [x: number, y: number, z: number];

export interface Cell {
  readonly shape: Shape;
  /** Of the geometry: above 1, the cell is curved. */
  readonly degree: number;
  /** Point numbers in the order of `lattice(shape, degree)`. A quadrilateral's do not run round it. */
  readonly nodes: readonly number[];
}

/** A face as one of its cells sees it. */
export interface FaceSide {
  readonly cell: number;
  /** Index into `sidesOf(shape)`. */
  readonly side: number;
  /** The cell's corners on the face. Left and right list them in the same order, which lines up their points. */
  readonly corners: readonly number[];
}

/** The normal points out of the left cell. A face has either a right side or the name of its boundary. */
export interface Face {
  readonly shape: Shape;
  readonly left: FaceSide;
  readonly right?: FaceSide;
  readonly boundary?: string;
}

export interface Mesh {
  readonly dimension: number;
  /** x, y, z of each point. */
  readonly points: Float64Array;
  readonly cells: readonly Cell[];
  readonly faces: readonly Face[];
}

export const pointOf = ({ points }: Pick<Mesh, "points">, k: number): Point => [
  points[3 * k],
  points[3 * k + 1],
  points[3 * k + 2],
];

const cornerPositions = new Map<string, number[]>();

/** The point numbers of a cell's corners. */
export function cornersOf({ shape, degree, nodes }: Cell): readonly number[] {
  if (degree === 1) return nodes;
  const key = `${shape} ${degree}`;
  const positions =
    cornerPositions.get(key) ??
    lattice(shape, degree).flatMap((index, k) => (index.every((i) => i % degree === 0) ? [k] : []));
  cornerPositions.set(key, positions);
  return positions.map((k) => nodes[k]);
}

export function meanPoint(mesh: Pick<Mesh, "points">, nodes: readonly number[]): Point {
  const mean = (axis: number): number =>
    nodes.reduce((sum, node) => sum + mesh.points[3 * node + axis], 0) / nodes.length;
  return [mean(0), mean(1), mean(2)];
}

/** For messages: "cell 12 near (0.5, 0.25)". */
export function describeCell(mesh: Mesh, cell: number): string {
  const centre = meanPoint(mesh, mesh.cells[cell].nodes).slice(0, mesh.dimension);
  return `cell ${cell} near (${centre.map((x) => Number(x.toPrecision(4))).join(", ")})`;
}

/** Finds the faces of conforming cells. Cells must be positively oriented. */
export function connect(
  { dimension, points, cells }: Omit<Mesh, "faces">,
  nameBoundary: (centre: Point, corners: readonly number[]) => string = () => "boundary",
): Mesh {
  const sides = new Map<Shape, Side[]>();
  const found: { shape: Shape; left: FaceSide; right?: FaceSide; nodes: number[]; previous: number }[] = [];
  // The faces are chained by their lowest point, so that a side is sought among only a few.
  const latest = new Int32Array(points.length / 3).fill(-1);
  for (const [cell, definition] of cells.entries()) {
    const own = cornersOf(definition);
    if (!sides.has(definition.shape)) sides.set(definition.shape, sidesOf(definition.shape));
    for (const [side, { shape, corners }] of (sides.get(definition.shape) as Side[]).entries()) {
      const nodes = corners.map((corner) => own[corner]);
      const lowest = Math.min(...nodes);
      let k = latest[lowest];
      while (k >= 0 && !(found[k].shape === shape && found[k].nodes.every((node) => nodes.includes(node))))
        k = found[k].previous;
      const face = k < 0 ? undefined : found[k];
      if (!face)
        latest[lowest] =
          found.push({ shape, left: { cell, side, corners }, right: undefined, nodes, previous: latest[lowest] }) - 1;
      else if (face.right) throw new InputError(`more than two cells share the face with points ${nodes.join(", ")}`);
      else face.right = { cell, side, corners: face.nodes.map((node) => own.indexOf(node)) };
    }
  }
  const faces = found.map(
    ({ shape, left, right, nodes }): Face =>
      right ? { shape, left, right } : { shape, left, boundary: nameBoundary(meanPoint({ points }, nodes), nodes) },
  );
  return { dimension, points, cells, faces };
}

/** The same cells and faces, with every point moved. */
export function moveMesh(mesh: Mesh, move: (x: number, y: number, z: number) => readonly number[]): Mesh {
  const points = mesh.points.slice();
  for (let k = 0; k < points.length / 3; k++) points.set(move(...pointOf(mesh, k)).slice(0, mesh.dimension), 3 * k);
  return { ...mesh, points };
}
