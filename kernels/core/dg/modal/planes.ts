// A modal function of degree 1 as a plane in each cell: its mean at the centroid, and its mean gradient.

import { InverseMass } from "../../space/mass.js";
import { CellValues } from "../../space/values.js";
import type { ModalOperator } from "./operator.js";

/** On a line, all that belongs to y is 0. */
export class Planes {
  /** `[cell][axis]`, with two axes. */
  readonly centroids: Float64Array;
  /** The means of each basis function and its two derivatives, `[cell][3][function]`. */
  private readonly readers: Float64Array;
  /** The projections of x and y about the centroid, `[cell][2][function]`. */
  private readonly writers: Float64Array;
  private readonly size: number;
  /** Each mode's factor at the top of a slab. */
  private readonly atTop: Float64Array;

  constructor({ geometry: { space }, modes }: ModalOperator) {
    const { cells, dimension } = space.mesh;
    const size = modes.spatial;
    this.size = size;
    this.atTop = Float64Array.from(modes.list, ({ time }) => modes.inTimeAt(time, 1)[0]);
    [this.centroids, this.readers, this.writers] = [2, 3 * size, 2 * size].map(
      (each) => new Float64Array(each * cells.length),
    );
    const { centroids, readers, writers } = this;
    const { blocks } = new InverseMass(space);
    const at = new CellValues(space);
    for (let cell = 0; cell < cells.length; cell++) {
      at.load(cell);
      const { volume, weights, values, gradients, x } = at;
      for (let q = 0; q < at.count; q++) {
        const share = weights[q] / volume;
        for (let d = 0; d < dimension; d++) centroids[2 * cell + d] += share * x[3 * q + d];
        for (let i = 0; i < size; i++) {
          readers[3 * cell * size + i] += share * values[q * size + i];
          for (let d = 0; d < dimension; d++)
            readers[(3 * cell + 1 + d) * size + i] += share * gradients[(q * size + i) * dimension + d];
        }
      }
      for (let q = 0; q < at.count; q++) {
        for (let d = 0; d < dimension; d++) {
          const moment = weights[q] * (x[3 * q + d] - centroids[2 * cell + d]);
          for (let i = 0; i < size; i++)
            for (let j = 0; j < size; j++)
              writers[(2 * cell + d) * size + i] += blocks[cell][i * size + j] * moment * values[q * size + j];
        }
      }
    }
  }

  /** Of the variable whose modes start at `start`, at the top of a slab. Only its mean may vary in time. */
  mean(u: Float64Array, start: number, cell: number): number {
    const { readers, size, atTop } = this;
    let sum = 0;
    for (let m = 0; m < atTop.length; m++) sum += u[start + m] * (m < size ? readers[3 * cell * size + m] : atTop[m]);
    return sum;
  }

  slope(u: Float64Array, start: number, cell: number, axis: number): number {
    const { readers, size } = this;
    let sum = 0;
    for (let m = 1; m < size; m++) sum += u[start + m] * readers[(3 * cell + 1 + axis) * size + m];
    return sum;
  }

  /** Puts the projection of a plane with this gradient in the variable's place, and keeps its mean. */
  tilt(u: Float64Array, start: number, cell: number, alongX: number, alongY: number): void {
    const { readers, writers, size } = this;
    for (let m = 1; m < size; m++) {
      const next = alongX * writers[2 * cell * size + m] + alongY * writers[(2 * cell + 1) * size + m];
      u[start] += (u[start + m] - next) * readers[3 * cell * size + m];
      u[start + m] = next;
    }
  }
}
