// Continuous bilinear quadrilaterals and linear triangles, with their geometry at the quadrature points.
import { quadrature } from "../../core/cells/quadrature.js";
import { InputError } from "../../core/errors.js";
import { describeCell, type Mesh, pointOf } from "../../core/mesh/mesh.js";
import type { MappedBasis } from "../../core/space/mapped-basis.js";
import { continuousSpace, type Space } from "../../core/space/space.js";
import { CellValues } from "../../core/space/values.js";

/** Every cell has four corners: a triangle repeats its last, with a shape function of 0. */
export const CORNERS = 4;
/** A point holds N, N_,x and N_,y of each corner, its weight, and the xx, xy and yy entries of ξ_i,j ξ_i,k. */
export const GEOMETRY = { weight: 12, metric: 13, length: 16 } as const;

export class Elements {
  readonly space: Space;
  readonly nodeCount: number;
  /** The node of each point of the mesh. Periodic images share one. */
  readonly nodeOf: Int32Array;
  /** x and y of each node. */
  readonly places: Float64Array;
  /** `nodes[CORNERS * cell + corner]`. */
  readonly nodes: Int32Array;
  readonly pointsPerCell: number;
  readonly geometry: Float64Array;
  /** x and y of each quadrature point. */
  readonly positions: Float64Array;
  /** For each node: its share of the area (4.29), and the least width of its cells. */
  readonly areas: Float64Array;
  readonly widths: Float64Array;

  constructor(
    readonly mesh: Mesh,
    gaussPoints: number,
  ) {
    const curved = mesh.cells.findIndex(({ degree }) => degree > 1);
    if (mesh.dimension !== 2) throw new InputError("the mesh must be two-dimensional");
    if (curved >= 0) throw new InputError(`the elements are linear, and ${describeCell(mesh, curved)} is curved`);
    this.space = continuousSpace(mesh, 1);
    const { nodeOf, points } = numberNodes(mesh);
    this.nodeOf = nodeOf;
    this.nodeCount = points.length;
    this.places = Float64Array.from(points.flatMap((point) => pointOf(mesh, point).slice(0, 2)));
    this.nodes = Int32Array.from(
      mesh.cells.flatMap(({ nodes }) => [0, 1, 2, nodes.length - 1].map((a) => nodeOf[nodes[a]])),
    );
    this.pointsPerCell = gaussPoints ** 2;
    this.geometry = new Float64Array(GEOMETRY.length * this.pointsPerCell * mesh.cells.length);
    this.positions = new Float64Array(2 * this.pointsPerCell * mesh.cells.length);
    this.areas = new Float64Array(this.nodeCount);
    this.widths = new Float64Array(this.nodeCount).fill(Infinity);
    const values = new CellValues(this.space, (shape) => quadrature(shape, 2 * gaussPoints - 1));
    for (let cell = 0; cell < mesh.cells.length; cell++) {
      values.load(cell);
      this.measure(cell, values);
    }
  }

  private measure(cell: number, values: CellValues): void {
    const { geometry, pointsPerCell } = this;
    const { size, count } = values;
    let largest = 0;
    for (let slot = 0; slot < pointsPerCell; slot++) {
      const q = Math.min(slot, count - 1);
      const point = cell * pointsPerCell + slot;
      const at = GEOMETRY.length * point;
      copyShapes(geometry, at, values, q);
      geometry[at + GEOMETRY.weight] = slot < count ? values.weights[q] : 0;
      for (let axis = 0; axis < 2; axis++) this.positions[2 * point + axis] = values.x[3 * q + axis];
      const [xx, xy, yy] = [metric(values, q, 0, 0), metric(values, q, 0, 1), metric(values, q, 1, 1)];
      geometry.set([xx, xy, yy], at + GEOMETRY.metric);
      largest = Math.max(largest, (xx + yy) / 2 + Math.hypot((xx - yy) / 2, xy));
    }
    for (const node of this.nodes.subarray(CORNERS * cell, CORNERS * cell + size)) {
      this.areas[node] += values.volume / size;
      this.widths[node] = Math.min(this.widths[node], 2 / Math.sqrt(largest));
    }
  }

  describeNode(node: number): string {
    const [x, y] = Array.from(this.places.subarray(2 * node, 2 * node + 2), (entry) => Number(entry.toPrecision(4)));
    return `the node at (${x}, ${y})`;
  }
}

/** Writes N, N_,x and N_,y of each corner. */
export function copyShapes(out: Float64Array, at: number, { size, values, gradients }: MappedBasis, q: number): void {
  for (let a = 0; a < size; a++) {
    out[at + 3 * a] = values[q * size + a];
    for (let axis = 0; axis < 2; axis++) out[at + 3 * a + 1 + axis] = gradients[2 * (q * size + a) + axis];
  }
}

/** A triangle takes its three barycentric coordinates, so that no corner is special. Regular cells of side h give 4/h². */
function metric({ size, gradients, inverse }: MappedBasis, q: number, j: number, k: number): number {
  if (size === CORNERS)
    return 4 * (inverse[9 * q + j] * inverse[9 * q + k] + inverse[9 * q + 3 + j] * inverse[9 * q + 3 + k]);
  let sum = 0;
  for (let a = 0; a < size; a++) sum += gradients[2 * (q * size + a) + j] * gradients[2 * (q * size + a) + k];
  return 2 * sum;
}

/** Numbers the nodes by x, then by y, which suits ILU in a flow along x. `points` has a mesh point for each node. */
function numberNodes(mesh: Mesh): { nodeOf: Int32Array; points: number[] } {
  const parents = Int32Array.from({ length: mesh.points.length / 3 }, (_, point) => point);
  const root = (point: number): number => (parents[point] === point ? point : root(parents[point]));
  for (const { left, right } of mesh.faces) {
    for (const [k, corner] of right?.corners.entries() ?? []) {
      const own = root(mesh.cells[left.cell].nodes[left.corners[k]]);
      const other = root(mesh.cells[right?.cell ?? 0].nodes[corner]);
      parents[Math.max(own, other)] = Math.min(own, other);
    }
  }
  const along = (point: number, axis: number): number => Math.fround(mesh.points[3 * point + axis]);
  const points = [...new Set(mesh.cells.flatMap(({ nodes }) => nodes.map(root)))].sort(
    (a, b) => along(a, 0) - along(b, 0) || along(a, 1) - along(b, 1),
  );
  const numbers = new Map(points.map((point, node) => [point, node]));
  return { nodeOf: parents.map((_, point) => numbers.get(root(point)) ?? 0), points };
}
