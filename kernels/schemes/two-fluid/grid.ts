// The uniform background mesh (Section 3.2). Grid coordinates count cells in space, and run from 0 to 1 over a slab.
import { tuples } from "../../core/cells/shape.js";
import { BOX_SIDES, boxMesh } from "../../core/mesh/box.js";
import type { Mesh } from "../../core/mesh/mesh.js";
import type { Inputs } from "../../core/solver.js";
import type { Coordinates } from "./cut/cubature.js";

export class Grid {
  readonly dimension: number;
  /** Of space-time. */
  readonly axes: number;
  readonly mesh: Mesh;
  readonly widths: readonly number[];
  /** Each cell's lowest corner, in grid coordinates. */
  readonly origins: readonly Coordinates[];
  /** By side, 2 axis + (0 or 1): whether it is a wall. On the others the outer state is given. */
  readonly walls: readonly boolean[];
  private readonly counts: readonly number[];
  private readonly lower: readonly number[];

  constructor(inputs: Inputs) {
    const rows = inputs.integer("ny", { min: 0 });
    this.counts = [inputs.integer("n", { min: 1 }), ...(rows > 0 ? [rows] : [])];
    this.dimension = this.counts.length;
    this.axes = this.dimension + 1;
    this.lower = this.counts.map((_, axis) => inputs.number(BOX_SIDES[2 * axis]));
    const upper = this.lower.map((low, axis) => inputs.number(BOX_SIDES[2 * axis + 1], { above: low }));
    this.widths = upper.map((high, axis) => (high - this.lower[axis]) / this.counts[axis]);
    this.mesh = boxMesh({ cells: this.counts, lower: this.lower, upper });
    this.origins = tuples([...this.counts, 1]);
    const sides = BOX_SIDES.slice(0, 2 * this.dimension);
    const open = inputs.choice("open", ["none", "all", ...sides]);
    this.walls = sides.map((side) => open !== "all" && open !== side);
  }

  /** The cell beyond a side in space, or -1. */
  neighbour(cell: number, side: number): number {
    const axis = side >> 1;
    const step = side & 1 ? 1 : -1;
    const index = this.origins[cell][axis] + step;
    return index < 0 || index === this.counts[axis] ? -1 : cell + step * (axis === 0 ? 1 : this.counts[0]);
  }

  /** x or y of a point that is given within a cell. On a line, y is 0. */
  position(cell: number, point: Coordinates, axis: number): number {
    return axis < this.dimension ? this.lower[axis] + this.widths[axis] * (this.origins[cell][axis] + point[axis]) : 0;
  }
}
