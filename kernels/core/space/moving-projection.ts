import type { PointFunction } from "../formula/compile.js";
import { InverseMass } from "./mass.js";
import type { Space } from "./space.js";
import { CellValues } from "./values.js";

/** The L2 projection onto a broken space, for data that is projected again at every time step. */
export class MovingProjection {
  private readonly inverseMass: InverseMass;
  private readonly cells: { x: Float64Array; weights: Float64Array; values: Float64Array }[];

  constructor(private readonly space: Space) {
    const at = new CellValues(space);
    this.inverseMass = new InverseMass(space);
    this.cells = space.bases.map((_, cell) => {
      at.load(cell);
      return { x: at.x.slice(0, 3 * at.count), weights: at.weights.slice(0, at.count), values: at.values };
    });
  }

  project(out: Float64Array, f: PointFunction, time: number): void {
    out.fill(0);
    for (let cell = 0; cell < this.cells.length; cell++) {
      const { x, weights, values } = this.cells[cell];
      const unknowns = this.space.unknowns[cell];
      for (let q = 0; q < weights.length; q++) {
        const weighted = weights[q] * f(x[3 * q], x[3 * q + 1], x[3 * q + 2], time);
        for (let i = 0; i < unknowns.length; i++) out[unknowns[i]] += weighted * values[q * unknowns.length + i];
      }
    }
    this.inverseMass.apply(out);
  }
}
