// Between the primitive unknowns of space DG and the moments ∫ ψ U(V), which Runge-Kutta steps and so conserves.
// U is triangular in V: h follows from both volumes, α from hα, and each velocity from its momentum.
import type { ModalOperator } from "../../core/dg/modal/operator.js";

export class Moments {
  private readonly size: number;
  private readonly dimension: number;
  private readonly points: number;
  /** The quadrature weights, `[cell][point]`, and each cell's basis at its points. */
  private readonly weights: Float64Array;
  private readonly tables: readonly Float64Array[];
  /** At a cell's points, the weight times 1, h, hα and h(1-α). */
  private readonly plain: Float64Array;
  private readonly depth: Float64Array;
  private readonly solid: Float64Array;
  private readonly fluid: Float64Array;

  constructor(private readonly operator: ModalOperator) {
    const { layout, geometry, modes, system } = operator;
    this.size = modes.spatial;
    this.dimension = system.dimension;
    this.points = geometry.cellPoints;
    this.tables = layout.groupOf.map(({ element }) => element.inside.values);
    this.weights = new Float64Array(this.points * this.tables.length);
    for (const [cell, { element }] of layout.groupOf.entries())
      for (let q = 0; q < element.rule.weights.length; q++)
        this.weights[cell * this.points + q] = geometry.weightAt(cell, 0, q);
    [this.plain, this.depth, this.solid, this.fluid] = [0, 1, 2, 3].map(() => new Float64Array(this.points));
  }

  /** Writes one cell's moments. */
  integrate(moments: Float64Array, u: Float64Array, cell: number): void {
    const { size, dimension, plain, depth, solid, fluid } = this;
    const { block } = this.operator.layout;
    const [table, at] = [this.tables[cell], cell * block];
    const count = table.length / size;
    for (let q = 0; q < count; q++) plain[q] = this.weights[cell * this.points + q];
    this.weigh(depth, plain, table, u, at);
    this.weigh(solid, depth, table, u, at + size);
    for (let q = 0; q < count; q++) fluid[q] = depth[q] - solid[q];
    for (let v = 0; v * size < block; v++) {
      const density = v === 0 ? fluid : v < 2 + dimension ? solid : v < 2 + 2 * dimension ? fluid : plain;
      if (v < 2) depth.set(density);
      else this.weigh(depth, density, table, u, at + v * size);
      for (let i = 0; i < size; i++) {
        let sum = 0;
        for (let q = 0; q < count; q++) sum += depth[q] * table[q * size + i];
        moments[at + v * size + i] = sum;
      }
    }
  }

  /** Writes the unknowns that have these moments. Throws a Breakdown if a phase has vanished. */
  recover(u: Float64Array, moments: Float64Array): void {
    const { size, dimension, plain, depth, solid, fluid, points, weights, operator } = this;
    const { block } = operator.layout;
    u.set(moments);
    for (let cell = 0, at = 0; at < u.length; cell++, at += block) {
      const table = this.tables[cell];
      const count = table.length / size;
      for (let q = 0; q < count; q++) plain[q] = weights[cell * points + q];
      for (let i = 0; i < size; i++) u[at + i] += u[at + size + i];
      this.divide(u, at, 1, plain, table);
      this.weigh(depth, plain, table, u, at);
      this.divide(u, at + size, 1, depth, table);
      this.weigh(solid, depth, table, u, at + size);
      for (let q = 0; q < count; q++) fluid[q] = depth[q] - solid[q];
      if (!(moments[at] > 0 && moments[at + size] > 0))
        throw operator.breakdown(`the ${moments[at] > 0 ? "solid" : "fluid"}'s volume is no longer positive`, cell);
      this.divide(u, at + 2 * size, dimension, solid, table);
      this.divide(u, at + (2 + dimension) * size, dimension, fluid, table);
      if (block > (2 + 2 * dimension) * size) this.divide(u, at + block - size, 1, plain, table);
    }
  }

  /** The density times a variable, at the points. The first basis function is 1. */
  private weigh(out: Float64Array, density: Float64Array, table: Float64Array, u: Float64Array, at: number): void {
    const { size } = this;
    for (let q = 0, k = 0; k < table.length; q++, k += size)
      out[q] = density[q] * (u[at] + u[at + 1] * table[k + 1] + (size > 2 ? u[at + 2] * table[k + 2] : 0));
  }

  /** Solves ∫ density ψ_i ψ_j V_j = moment_i in place for successive variables, by eliminating the mean. */
  private divide(u: Float64Array, start: number, variables: number, density: Float64Array, table: Float64Array): void {
    const { size } = this;
    const isPlane = size > 2;
    let mass = 0;
    let x = 0;
    let y = 0;
    let xx = 0;
    let xy = 0;
    let yy = isPlane ? 0 : 1;
    for (let q = 0, k = 0; k < table.length; q++, k += size) {
      const xi = table[k + 1];
      const eta = isPlane ? table[k + 2] : 0;
      const w = density[q];
      mass += w;
      x += w * xi;
      y += w * eta;
      xx += w * xi * xi;
      xy += w * xi * eta;
      yy += w * eta * eta;
    }
    const perMass = 1 / mass;
    xx -= x * x * perMass;
    xy -= x * y * perMass;
    yy -= y * y * perMass;
    const perDeterminant = 1 / (xx * yy - xy * xy);
    for (let at = start; at < start + variables * size; at += size) {
      const mean = u[at] * perMass;
      const a = u[at + 1] - x * mean;
      const b = isPlane ? u[at + 2] - y * mean : 0;
      const alongXi = (yy * a - xy * b) * perDeterminant;
      const alongEta = (xx * b - xy * a) * perDeterminant;
      u[at] = mean - (x * alongXi + y * alongEta) * perMass;
      u[at + 1] = alongXi;
      if (isPlane) u[at + 2] = alongEta;
    }
  }
}
