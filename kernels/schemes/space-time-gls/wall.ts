// Wall fluxes (Section 5.3): classical, from the slopes of V, and consistent, from the residual that the constraints drop.
import { InputError } from "../../core/errors.js";
import { suggest } from "../../core/suggest.js";
import type { BoundaryPoint } from "./boundary-integral.js";
import { CORNERS } from "./elements.js";
import type { Slab } from "./slab.js";

export class Wall {
  private readonly points: BoundaryPoint[];
  /** By x. */
  private readonly nodes: number[];
  /** For each node of the mesh, the integrals of N and of N n. */
  private readonly lengths: Float64Array;
  private readonly normals: Float64Array;
  private readonly residual: Float64Array;

  constructor(
    private readonly slab: Slab,
    name: string,
  ) {
    const all = slab.boundary.points;
    this.points = all.filter(({ boundary }) => boundary === name);
    if (this.points.length === 0)
      throw new InputError(
        `the mesh has no boundary "${name}"${suggest(name, new Set(all.map(({ boundary }) => boundary)))}`,
      );
    this.lengths = this.integrals(1, () => [1]);
    this.normals = this.integrals(2, ({ data }) => data);
    const longest = this.lengths.reduce((a, b) => Math.max(a, b));
    this.nodes = [...this.lengths.keys()].filter((node) => this.lengths[node] > 1e-12 * longest);
    this.residual = new Float64Array(slab.end.length);
  }

  /** The force of the gas on the wall, as a mean over the slab. */
  force(): number[] {
    const { slab, residual } = this;
    slab.residual(residual);
    const convective = this.integrals(4, (point) => slab.boundary.convectiveAt(point, slab.time + slab.dt / 2));
    const viscous = this.integrals(4, (point) => slab.boundary.viscousAt(point));
    return [1, 2].map((i) =>
      this.nodes.reduce(
        (sum, node) => sum + convective[4 * node + i] - viscous[4 * node + i] - residual[4 * node + i],
        0,
      ),
    );
  }

  /**
   * At the nodes, by (5.43) with nodal quadrature, beyond what a natural condition prescribes. The shear drags the
   * wall anticlockwise about the gas, which on a floor is along x, and the heat flows into the wall.
   */
  profiles(): Record<string, number[]> {
    const { slab, residual, nodes, lengths, normals } = this;
    slab.residual(residual);
    const classical = this.integrals(4, (point) => slab.boundary.viscousAt(point));
    const consistent = classical.map((entry, k) => entry + residual[k]);
    const component = (flux: Float64Array, i: number): number[] =>
      nodes.map((node) => -flux[4 * node + i] / lengths[node]);
    const shear = (flux: Float64Array): number[] =>
      nodes.map((node) => {
        const [nx, ny] = normals.subarray(2 * node);
        return (ny * flux[4 * node + 1] - nx * flux[4 * node + 2]) / (Math.hypot(nx, ny) * lengths[node]);
      });
    return {
      wallX: nodes.map((node) => slab.elements.places[2 * node]),
      wallY: nodes.map((node) => slab.elements.places[2 * node + 1]),
      wallShear: shear(consistent),
      classicalShear: shear(classical),
      wallHeat: component(consistent, 3),
      classicalHeat: component(classical, 3),
    };
  }

  /** Of N times each of `count` values. */
  private integrals(count: number, valuesAt: (point: BoundaryPoint) => ArrayLike<number>): Float64Array {
    const sums = new Float64Array(count * this.slab.elements.nodeCount);
    for (const point of this.points) {
      const values = valuesAt(point);
      for (let a = 0; a < CORNERS; a++)
        for (let i = 0; i < count; i++)
          sums[count * point.nodes[a] + i] += point.weight * point.shapes[3 * a] * values[i];
    }
    return sums;
  }
}
