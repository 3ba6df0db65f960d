import { lagrangeBasis, type Table, tabulate } from "../cells/basis.js";
import { dimensionOf } from "../cells/shape.js";
import type { CellBlock, Field, FieldArray } from "./field.js";

/** Evaluates the cells of one block, one after another, at fixed reference points. `load` allocates nothing. */
export class CellSampler {
  readonly count: number;
  readonly dimension: number;
  readonly components: number;
  /** `x[3 * q + axis]`. */
  readonly x: Float64Array;
  /** ∂x/∂ξ_d as `tangents[3 * (q * dimension + d) + axis]`. */
  readonly tangents: Float64Array;
  /** Volume per reference volume. It also holds for a line or a surface in space. */
  readonly stretch: Float64Array;
  /** `values[q * components + c]`. */
  readonly values: Float64Array;
  /** ∂u_c/∂ξ_d as `slopes[(q * dimension + d) * components + c]`. */
  readonly slopes: Float64Array;
  private readonly table: Table;
  private readonly nodal: Float64Array;
  /** A linear simplex has the same derivatives at every point. */
  readonly affine: boolean;

  constructor(
    private readonly field: Field,
    private readonly block: CellBlock,
    private readonly array: FieldArray | undefined,
    points: readonly (readonly number[])[],
  ) {
    this.table = tabulate(lagrangeBasis(block.shape, block.degree), points);
    this.count = points.length;
    this.dimension = dimensionOf(block.shape);
    this.components = array?.components ?? 0;
    this.affine = this.table.size === this.dimension + 1;
    this.nodal = new Float64Array(this.table.size);
    this.x = new Float64Array(3 * this.count);
    this.tangents = new Float64Array(3 * this.count * this.dimension);
    this.stretch = new Float64Array(this.count);
    this.values = new Float64Array(this.count * this.components);
    this.slopes = new Float64Array(this.count * this.dimension * this.components);
  }

  load(cell: number): void {
    const { array, components, count, values } = this;
    for (let axis = 0; axis < 3; axis++) this.interpolate(cell, this.field.points, 3, axis, this.x, this.tangents);
    for (let q = 0; q < count; q++) this.stretch[q] = this.affine && q > 0 ? this.stretch[0] : this.stretchAt(q);
    if (!array) return;
    for (let c = 0; c < components; c++) {
      if (array.location === "point") this.interpolate(cell, array.data, components, c, values, this.slopes);
      else
        for (let q = 0; q < count; q++) values[q * components + c] = array.data[this.block.rows[cell] * components + c];
    }
  }

  private interpolate(
    cell: number,
    data: Float64Array,
    stride: number,
    offset: number,
    values: Float64Array,
    slopes: Float64Array,
  ): void {
    const { nodal, count, dimension, affine } = this;
    const { size, values: phi, slopes: dphi } = this.table;
    const { nodes } = this.block;
    // Differences from the first node keep their digits in a small cell far from the origin.
    const first = data[nodes[cell * size] * stride + offset];
    for (let i = 1; i < size; i++) nodal[i] = data[nodes[cell * size + i] * stride + offset] - first;
    for (let q = 0; q < count; q++) {
      let value = 0;
      for (let i = 1; i < size; i++) value += nodal[i] * phi[q * size + i];
      values[q * stride + offset] = first + value;
      for (let d = 0; d < dimension; d++) {
        let slope = 0;
        if (affine) slope = nodal[d + 1];
        else for (let i = 1; i < size; i++) slope += nodal[i] * dphi[(q * size + i) * dimension + d];
        slopes[(q * dimension + d) * stride + offset] = slope;
      }
    }
  }

  private stretchAt(q: number): number {
    const { tangents: t, dimension } = this;
    const a = 3 * q * dimension;
    if (dimension === 0) return 1;
    if (dimension === 1) return Math.sqrt(t[a] * t[a] + t[a + 1] * t[a + 1] + t[a + 2] * t[a + 2]);
    const nx = t[a + 1] * t[a + 5] - t[a + 2] * t[a + 4];
    const ny = t[a + 2] * t[a + 3] - t[a] * t[a + 5];
    const nz = t[a] * t[a + 4] - t[a + 1] * t[a + 3];
    return dimension === 2
      ? Math.sqrt(nx * nx + ny * ny + nz * nz)
      : Math.abs(nx * t[a + 6] + ny * t[a + 7] + nz * t[a + 8]);
  }

  /** Writes the inverse of the metric tensor at point q, padded with the identity to 3×3, row by row. */
  inverseMetric(out: Float64Array, q: number): void {
    const [a, b, c] = [this.metric(q, 0, 0), this.metric(q, 1, 1), this.metric(q, 2, 2)];
    const [d, e, f] = [this.metric(q, 0, 1), this.metric(q, 0, 2), this.metric(q, 1, 2)];
    const scale = 1 / (a * (b * c - f * f) + d * (e * f - c * d) + e * (d * f - b * e));
    out[0] = (b * c - f * f) * scale;
    out[4] = (a * c - e * e) * scale;
    out[8] = (a * b - d * d) * scale;
    out[1] = out[3] = (e * f - c * d) * scale;
    out[2] = out[6] = (d * f - b * e) * scale;
    out[5] = out[7] = (d * e - a * f) * scale;
  }

  private metric(q: number, i: number, j: number): number {
    const { tangents: t, dimension } = this;
    if (j >= dimension) return i === j ? 1 : 0;
    const a = 3 * (q * dimension + i);
    const b = 3 * (q * dimension + j);
    return t[a] * t[b] + t[a + 1] * t[b + 1] + t[a + 2] * t[b + 2];
  }
}
