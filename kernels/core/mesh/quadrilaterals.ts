import { seededRandom } from "../random.js";
import { type Block, blockMesh } from "./blocks.js";
import { type Mesh, moveMesh } from "./mesh.js";
import { type PlanePoint, polarArc, ruled, segment } from "./patches.js";

/** From the centre to a corner of the inner square, in radii. */
const INNER_CORNER = 0.64;

/** A square of n × n straight-sided cells, in a ring that is n/2 cells deep. The boundary is `shore`. */
export function quadrilateralDisc(radius: number, n: number): Mesh {
  const angles = [3, 1, -1, -3, -5].map((eighths) => (eighths * Math.PI) / 4);
  const corners = angles.map(
    (a): PlanePoint => [INNER_CORNER * radius * Math.cos(a), INNER_CORNER * radius * Math.sin(a)],
  );
  const ring = [0, 1, 2, 3].map(
    (k): Block => ({
      patch: ruled(
        segment(corners[k], corners[k + 1]),
        polarArc([0, 0], () => radius, angles[k], angles[k + 1]),
      ),
      cells: [n, Math.ceil(n / 2)],
      boundaries: { top: "shore" },
    }),
  );
  const square = ruled(segment(corners[3], corners[2]), segment(corners[0], corners[1]));
  return blockMesh([{ patch: square, cells: [n, n], boundaries: {} }, ...ring], 1);
}

/** Moves each point that four cells share by a seeded random amount, up to `reach` along each axis. */
export function jitter(mesh: Mesh, reach: readonly [number, number], seed: number): Mesh {
  const users = new Int32Array(mesh.points.length / 3);
  for (const { nodes } of mesh.cells) for (const node of nodes) users[node]++;
  const random = seededRandom(seed);
  let point = 0;
  return moveMesh(mesh, (x, y) =>
    users[point++] === 4 ? [x, y].map((own, d) => own + reach[d] * (2 * random() - 1)) : [x, y],
  );
}
