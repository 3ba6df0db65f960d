import type { Shape } from "../../core/cells/shape.js";
import type { CellBlock, Field, FieldArray } from "../../core/field/field.js";
import type { Hamiltonian } from "./hamiltonian.js";

const blockOf = (shape: Shape, cells: readonly (readonly number[])[], firstRow: number): CellBlock => ({
  shape,
  degree: 1,
  nodes: Int32Array.from(cells.flat()),
  rows: Int32Array.from(cells, (_, k) => firstRow + k),
});

/** Takes snapshots of the system's state: eta and phiSurface along x, then phi on the mesh. They share their cells. */
export function photographer(system: Hamiltonian): (time: number) => Field[] {
  const { mesh, nodeOf, surfacePoints } = system.grid;
  const [triangles, quadrilaterals] = ["triangle", "quadrilateral"].map((shape) =>
    mesh.cells.filter((cell) => cell.shape === shape).map(({ nodes }) => nodes),
  );
  const water = [blockOf("triangle", triangles, 0), blockOf("quadrilateral", quadrilaterals, triangles.length)].filter(
    ({ rows }) => rows.length > 0,
  );
  const edges = Array.from(surfacePoints.subarray(1), (_, k) => [k, k + 1]);
  const line = [blockOf("line", edges, 0)];
  const surfaceNodes = surfacePoints.map((point) => nodeOf[point]);
  const arrayAt = (nodes: Int32Array, values: Float64Array): FieldArray => ({
    location: "point",
    components: 1,
    data: Float64Array.from(nodes, (node) => values[node]),
  });
  return (time) => {
    const { x, y, a, b } = system;
    const [points, abscissae] = [new Float64Array(3 * x.length), new Float64Array(3 * surfacePoints.length)];
    for (let point = 0; point < x.length; point++) {
      points[3 * point] = x[point];
      points[3 * point + 1] = y[nodeOf[point]];
    }
    for (const [k, point] of surfacePoints.entries()) abscissae[3 * k] = x[point];
    const onSurface = { eta: arrayAt(surfaceNodes, a), phiSurface: arrayAt(surfaceNodes, b) };
    return [
      { points: abscissae, blocks: line, arrays: onSurface, time },
      { points, blocks: water, arrays: { phi: arrayAt(nodeOf, b) }, time },
    ];
  };
}
