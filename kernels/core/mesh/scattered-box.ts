import Delaunator from "delaunator";
import { seededRandom } from "../random.js";
import { BOX_SIDES, type Box } from "./box.js";
import { type Cell, connect, type Mesh } from "./mesh.js";
import { joinPeriodic } from "./periodic.js";

/** How far an inner point may move along each axis, in cells. */
const SCATTER = 0.2;

/** A rectangle in unstructured triangles: the Delaunay mesh of a grid whose inner points have moved at random. */
export function scatteredBox({ cells: [nx, ny], lower = [0, 0], upper = [1, 1], periodic }: Box, seed: number): Mesh {
  const random = seededRandom(seed);
  const plane = Array.from({ length: (nx + 1) * (ny + 1) }, (_, k): [number, number] => {
    const [i, j] = [k % (nx + 1), Math.floor(k / (nx + 1))];
    const reach = i % nx === 0 || j % ny === 0 ? 0 : SCATTER;
    return [i + reach * (2 * random() - 1), j + reach * (2 * random() - 1)];
  });
  const { triangles } = Delaunator.from(plane);
  // Delaunator's y points down, so its triangles run clockwise here.
  const cells = Array.from(
    { length: triangles.length / 3 },
    (_, k): Cell => ({ shape: "triangle", degree: 1, nodes: [0, 2, 1].map((i) => triangles[3 * k + i]) }),
  );
  const points = Float64Array.from(
    plane.flatMap(([i, j]) => [
      lower[0] + (i / nx) * (upper[0] - lower[0]),
      lower[1] + (j / ny) * (upper[1] - lower[1]),
      0,
    ]),
  );
  const mesh = connect({ dimension: 2, points, cells }, (_, [a, b]) => {
    const axis = plane[a][0] === plane[b][0] ? 0 : 1;
    return BOX_SIDES[2 * axis + Math.sign(plane[a][axis])];
  });
  return [0, 1].reduce((joined, axis) => {
    const length = upper[axis] - lower[axis];
    const sides = [BOX_SIDES[2 * axis], BOX_SIDES[2 * axis + 1]] as const;
    return periodic?.[axis] ? joinPeriodic(joined, sides, axis === 0 ? [length, 0] : [0, length]) : joined;
  }, mesh);
}
