import Delaunator from "delaunator";
import { seededRandom } from "../random.js";
import { type Cell, connect, type Mesh, type Point } from "./mesh.js";

export interface Disc {
  /** Equally spaced on the circle. */
  readonly boundaryPoints: number;
  /** The least distance between points, in boundary edges. From 0.6 to 1, the triangles are well shaped. */
  readonly spacing: number;
  readonly seed: number;
}

/** Random points tried for each square of the least distance; this many leave hardly a gap. */
const TRIALS_PER_SQUARE = 30;

export const ontoUnitCircle = ([x, y]: Point): Point => [x / Math.hypot(x, y), y / Math.hypot(x, y), 0];

/** The unit disc as the Delaunay triangles of random points that keep their distance. */
export function discMesh(disc: Disc): Mesh {
  const points = scatter(disc);
  const { triangles } = Delaunator.from(points.map(([x, y]): [number, number] => [x, y]));
  // Delaunator's y points down, so its triangles run clockwise here.
  const cells = Array.from(
    { length: triangles.length / 3 },
    (_, k): Cell => ({ shape: "triangle", degree: 1, nodes: [0, 2, 1].map((i) => triangles[3 * k + i]) }),
  );
  return connect({ dimension: 2, points: Float64Array.from(points.flat()), cells });
}

function scatter({ boundaryPoints, spacing, seed }: Disc): Point[] {
  const angle = (2 * Math.PI) / boundaryPoints;
  const least = spacing * 2 * Math.sin(angle / 2);
  const across = Math.ceil(2 / least) + 3;
  const bins = Array.from({ length: across * across }, (): Point[] => []);
  const binOf = ([x, y]: Point): number => (Math.floor((y + 1) / least) + 1) * across + Math.floor((x + 1) / least) + 1;
  const around = [-across, 0, across].flatMap((row) => [row - 1, row, row + 1]);
  const isClear = (p: Point): boolean =>
    around.every((step) => bins[binOf(p) + step].every((q) => Math.hypot(p[0] - q[0], p[1] - q[1]) > least));

  for (let k = 0; k < boundaryPoints; k++) {
    const point: Point = [Math.cos(k * angle), Math.sin(k * angle), 0];
    bins[binOf(point)].push(point);
  }
  const random = seededRandom(seed);
  const inscribedRadius = Math.cos(angle / 2);
  for (let trial = 0; trial < TRIALS_PER_SQUARE * bins.length; trial++) {
    const point: Point = [2 * random() - 1, 2 * random() - 1, 0];
    if (Math.hypot(...point) < inscribedRadius && isClear(point)) bins[binOf(point)].push(point);
  }
  return bins.flat();
}
