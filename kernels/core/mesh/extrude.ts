import { type Cell, connect, type Mesh, pointOf } from "./mesh.js";

/** Layers of hexahedra over straight-sided quadrilaterals, up to z = depth. The two new boundaries are named `ends`. */
export function extruded(plane: Mesh, layers: number, depth: number, ends: string): Mesh {
  const count = plane.points.length / 3;
  const points = new Float64Array(3 * count * (layers + 1));
  for (let k = 0; k < points.length / 3; k++)
    points.set(pointOf(plane, k % count).with(2, (depth * Math.floor(k / count)) / layers), 3 * k);
  const cells = Array.from({ length: layers }, (_, layer) =>
    plane.cells.map(
      ({ nodes }): Cell => ({
        shape: "hexahedron",
        degree: 1,
        nodes: [layer, layer + 1].flatMap((level) => nodes.map((node) => node + level * count)),
      }),
    ),
  ).flat();
  const shadowOf = (nodes: readonly number[]): string => [...new Set(nodes.map((node) => node % count))].sort().join();
  const names = new Map(
    plane.faces.map(({ left, boundary }) => [
      shadowOf(left.corners.map((k) => plane.cells[left.cell].nodes[k])),
      boundary,
    ]),
  );
  return connect({ dimension: 3, points, cells }, (_, nodes) => names.get(shadowOf(nodes)) ?? ends);
}
