// The matrices of the free surface, whose basis is the trace (5) of the volume basis, integrated over x.
import { gauss } from "../../core/cells/quadrature.js";
import { EnvelopeCholesky } from "../../core/linear/envelope-cholesky.js";
import { SparseBuilder, type SparseMatrix, transposeSparse } from "../../core/linear/sparse.js";
import type { Grid } from "./grid.js";

const RULE = gauss(2);

export class Surface {
  /** E. */
  readonly mass: SparseMatrix;
  /** D, and its transpose. */
  readonly drift: SparseMatrix;
  readonly driftTransposed: SparseMatrix;
  private readonly cholesky: EnvelopeCholesky;

  /** For the points at x that move along x at the given velocity. */
  constructor(
    private readonly grid: Grid,
    private readonly x: Float64Array,
    velocity: (point: number) => number,
  ) {
    const { surfacePoints, nodeOf, width, order } = grid;
    const [mass, drift] = [new SparseBuilder(width), new SparseBuilder(width)];
    for (let k = 1; k < surfacePoints.length; k++) {
      const [left, right] = [surfacePoints[k - 1], surfacePoints[k]];
      const length = x[right] - x[left];
      for (let side = 0; side < 2; side++) {
        const own = side === 0 ? left : right;
        const other = left + right - own;
        mass.add(nodeOf[own], nodeOf[own], length / 3);
        mass.add(nodeOf[own], nodeOf[other], length / 6);
        // At a fixed x a basis function changes by minus the velocity times its slope, which is ∓1/length.
        const moment = velocity(own) / 3 + velocity(other) / 6;
        drift.add(nodeOf[own], nodeOf[left], moment);
        drift.add(nodeOf[own], nodeOf[right], -moment);
      }
    }
    this.mass = mass.build();
    this.drift = drift.build();
    this.driftTransposed = transposeSparse(this.drift);
    const surfaceOrder = order.filter((node) => node < width);
    this.cholesky = new EnvelopeCholesky(this.mass, surfaceOrder);
    this.cholesky.factor(this.mass);
  }

  /** v becomes E⁻¹ v. */
  divide(v: Float64Array): void {
    this.cholesky.solve(v, v);
  }

  /** out_i += ∫ f η_i dx. */
  addLoad(out: Float64Array, f: (x: number) => number): void {
    const { surfacePoints, nodeOf } = this.grid;
    for (let k = 1; k < surfacePoints.length; k++) {
      const from = this.x[surfacePoints[k - 1]];
      const length = this.x[surfacePoints[k]] - from;
      for (let q = 0; q < RULE.nodes.length; q++) {
        const weighted = length * RULE.weights[q] * f(from + length * RULE.nodes[q]);
        out[nodeOf[surfacePoints[k - 1]]] += weighted * (1 - RULE.nodes[q]);
        out[nodeOf[surfacePoints[k]]] += weighted * RULE.nodes[q];
      }
    }
  }
}
