import { lattice } from "../cells/shape.js";
import { arrayOf, type Field } from "./field.js";

/** Snapshots of a scalar on one mesh of lines, as a field over the x-t plane that is linear between them. */
export function timeMap(snapshots: readonly Field[], name: string, as: string): Field {
  const [{ points: first, blocks }] = snapshots;
  const [{ degree, nodes, rows }] = blocks;
  const count = first.length / 3;
  const corners = lattice("quadrilateral", 1);
  const pieces = snapshots.slice(1).flatMap((_, level) =>
    Array.from({ length: rows.length * degree }, (_, piece) => {
      const start = piece + Math.floor(piece / degree);
      return corners.map(([i, j]) => nodes[start + i] + (level + j) * count);
    }),
  );
  const points = snapshots.flatMap(({ points: own, time = 0 }) => Array.from(own, (x, k) => (k % 3 === 1 ? time : x)));
  const data = Float64Array.from(snapshots.flatMap((field) => [...arrayOf(field, name).data]));
  return {
    points: Float64Array.from(points),
    blocks: [
      {
        shape: "quadrilateral",
        degree: 1,
        nodes: Int32Array.from(pieces.flat()),
        rows: Int32Array.from(pieces.keys()),
      },
    ],
    arrays: { [as]: { location: "point", components: 1, data } },
  };
}
