// The left wall as a piston: the load Φ_R, the matrix E_R, and the matrix B of Sec. 4.1.
import type { Grid } from "./grid.js";

type Signal = (t: number) => number;

export class Piston {
  /** ∂R/∂t · ν at the present time. It is also the one entry of E_R, where the wall meets the surface. */
  outflow = 0;
  /** From the surface down. */
  private readonly nodes: Int32Array;

  constructor(
    { size, width }: Grid,
    readonly position: Signal,
    readonly velocity: Signal,
  ) {
    this.nodes = Int32Array.from({ length: size / width }, (_, layer) => layer * width);
  }

  setTime(time: number): void {
    this.outflow = -this.velocity(time);
  }

  /** Adds Φ_R for the nodes at the heights y. It is linear in y, so this also gives its change with a lift. */
  addLoad(out: Float64Array, y: Float64Array): void {
    this.addEdgeShares(out, 1, y);
  }

  /** out += factor Bᵀ b. Along an edge, ∫ φ_l ∂b/∂y dy is half the rise of b. */
  addSlip(out: Float64Array, factor: number, b: Float64Array): void {
    this.addEdgeShares(out, factor, b);
  }

  /** Gives each end of an edge half the rise of v along it, times the outflow. */
  private addEdgeShares(out: Float64Array, factor: number, v: Float64Array): void {
    const { nodes } = this;
    for (let k = 1; k < nodes.length; k++) {
      const share = (factor * this.outflow * (v[nodes[k - 1]] - v[nodes[k]])) / 2;
      out[nodes[k - 1]] += share;
      out[nodes[k]] += share;
    }
  }
}
