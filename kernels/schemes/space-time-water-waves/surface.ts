// W_p (5.2) at one moment: functions of x, held by their values at the Gauss points of the top cells' upper sides.
import { gaussBasis } from "../../core/cells/basis.js";
import { cardinal } from "../../core/cells/polynomials.js";
import { gauss } from "../../core/cells/quadrature.js";
import { boxMesh } from "../../core/mesh/box.js";
import { moveMesh } from "../../core/mesh/mesh.js";
import { brokenSpace, type Space } from "../../core/space/space.js";
import type { Tank } from "../../physics/water-waves/tank.js";

export class Surface {
  readonly space: Space;
  readonly size: number;
  /** Each point's x, and its quadrature weight in x. */
  readonly x: Float64Array;
  readonly dx: Float64Array;
  /** In the reference cell. */
  readonly points: readonly (readonly number[])[];
  readonly firstCell: number;
  private readonly count: number;
  /** The shares of a cell's points in the value at each of its p + 1 equally spaced nodes. */
  private readonly toNodes: readonly (readonly number[])[];

  constructor(
    private readonly tank: Tank,
    degree: number,
    stations: Float64Array,
  ) {
    const [nx, nz] = tank.cells;
    const count = degree + 1;
    const { nodes, weights } = gauss(count);
    const line = moveMesh(boxMesh({ cells: [nx] }), (s) => [stations[degree * Math.round(s * nx)]]);
    const edge = (k: number, side: number): number => stations[degree * (Math.floor(k / count) + side)];
    this.space = brokenSpace(line, () => gaussBasis(1, degree));
    this.size = this.space.size;
    this.x = new Float64Array(this.size).map((_, k) => edge(k, 0) + nodes[k % count] * (edge(k, 1) - edge(k, 0)));
    this.dx = this.x.map((_, k) => weights[k % count] * (edge(k, 1) - edge(k, 0)));
    this.points = nodes.map((node) => [node, 1]);
    this.firstCell = nx * (nz - 1);
    this.count = count;
    this.toNodes = nodes.map((_, a) => nodes.map((_, q) => cardinal(nodes, q, a / degree)[0]));
  }

  /** The first unknown of φ in the cell under point k. */
  cellStart(k: number): number {
    return (this.firstCell + Math.floor(k / this.count)) * this.count ** 2;
  }

  /** φ at point k. */
  trace(phi: Float64Array, k: number): number {
    const { count } = this;
    const [first, shares] = [this.cellStart(k) + (k % count), this.toNodes[count - 1]];
    let sum = 0;
    for (let j = 0; j < count; j++) sum += shares[j] * phi[first + j * count];
    return sum;
  }

  /** Adds point k's part of ∫ f v dx, for every v of the water. */
  addTested(load: Float64Array, k: number, f: number): void {
    const { count } = this;
    const [first, shares] = [this.cellStart(k) + (k % count), this.toNodes[count - 1]];
    for (let j = 0; j < count; j++) load[first + j * count] += shares[j] * this.dx[k] * f;
  }

  /** The heights of the mesh's top nodes (5.4). The mesh is conforming, so a vertex takes the mean of ζ's two traces. */
  writeHeights(heights: Float64Array, zeta: Float64Array): void {
    const { count, toNodes } = this;
    const [nx] = this.tank.cells;
    const last = heights.length - 1;
    heights.fill(0);
    for (let i = 0; i < nx; i++) {
      for (let a = 0; a < count; a++)
        for (let q = 0; q < count; q++) heights[i * (count - 1) + a] += toNodes[a][q] * zeta[i * count + q];
      if (i > 0) heights[i * (count - 1)] /= 2;
    }
    if (this.tank.periodic) heights[0] = heights[last] = (heights[0] + heights[last]) / 2;
  }
}
