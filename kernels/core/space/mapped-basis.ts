import { type Basis, lagrangeBasis, type Table, tabulate } from "../cells/basis.js";
import type { Rule } from "../cells/quadrature.js";
import { Breakdown } from "../errors.js";
import { describeCell } from "../mesh/mesh.js";
import type { Space } from "./space.js";

type Points = Rule["points"];

const tables = new WeakMap<Points, Map<Basis, Table>>();

/** The basis at a list of points, worked out once for each such list. */
export function tableOf(basis: Basis, points: Points): Table {
  if (!tables.has(points)) tables.set(points, new Map());
  const known = tables.get(points) as Map<Basis, Table>;
  if (!known.has(basis)) known.set(basis, tabulate(basis, points));
  return known.get(basis) as Table;
}

/** The buffer itself if it is long enough, so that a loop over cells allocates only at its start. */
export const atLeast = (buffer: Float64Array, length: number): Float64Array =>
  buffer.length >= length ? buffer : new Float64Array(length);

export const EMPTY: Float64Array = new Float64Array(0);

/** A space's basis functions and geometry at reference points of one cell at a time. */
export class MappedBasis {
  cell = -1;
  /** Numbers of points and of basis functions. */
  count = 0;
  size = 0;
  unknowns: Int32Array = new Int32Array(0);
  /** In the reference cell. */
  points: Points = [];
  /** `values[q * size + i]`. */
  values = EMPTY;
  /** In physical coordinates: `gradients[(q * size + i) * dimension + axis]`. */
  gradients = EMPTY;
  /** `x[3 * q + axis]`. */
  x = EMPTY;
  /** ∂ξ_d/∂x_axis as `inverse[9 * q + 3 * d + axis]`, and the Jacobian determinant. */
  inverse = EMPTY;
  determinants = EMPTY;
  readonly dimension: number;
  private readonly jacobian = new Float64Array(9);
  private shapeOfGeometry?: Basis;

  constructor(readonly space: Space) {
    this.dimension = space.mesh.dimension;
  }

  /** Keep `points` the same object from call to call: tables are looked up by it. */
  loadAt(cell: number, points: Points): void {
    const { dimension } = this;
    const { size, values, slopes } = tableOf(this.space.bases[cell], points);
    const count = points.length;
    this.cell = cell;
    this.points = points;
    this.count = count;
    this.size = size;
    this.values = values;
    this.unknowns = this.space.unknowns[cell];
    this.mapPoints(points);
    this.gradients = atLeast(this.gradients, count * size * dimension);
    const { gradients, inverse } = this;
    for (let q = 0; q < count; q++) {
      for (let at = q * size * dimension; at < (q + 1) * size * dimension; at += dimension) {
        for (let axis = 0; axis < dimension; axis++) {
          let sum = 0;
          for (let d = 0; d < dimension; d++) sum += slopes[at + d] * inverse[9 * q + 3 * d + axis];
          gradients[at + axis] = sum;
        }
      }
    }
  }

  /** The value at point q of the function with these coefficients, which start at `offset`. */
  valueOf(coefficients: ArrayLike<number>, q: number, offset = 0): number {
    let sum = 0;
    for (let i = 0; i < this.size; i++) sum += this.values[q * this.size + i] * coefficients[offset + this.unknowns[i]];
    return sum;
  }

  private mapPoints(points: Points): void {
    const { dimension, count, jacobian } = this;
    const { mesh } = this.space;
    const { shape, degree, nodes } = mesh.cells[this.cell];
    if (this.shapeOfGeometry?.shape !== shape || this.shapeOfGeometry.degree !== degree) {
      this.shapeOfGeometry = lagrangeBasis(shape, degree);
    }
    const { size, values, slopes } = tableOf(this.shapeOfGeometry, points);
    this.x = atLeast(this.x, 3 * count);
    this.inverse = atLeast(this.inverse, 9 * count);
    this.determinants = atLeast(this.determinants, count);
    for (let q = 0; q < count; q++) {
      for (let k = 0; k < 9; k++) jacobian[k] = k % 4 === 0 && k >= 4 * dimension ? 1 : 0;
      for (let axis = 0; axis < dimension; axis++) {
        const origin = mesh.points[3 * nodes[0] + axis];
        let sum = 0;
        for (let i = 1; i < size; i++) {
          const offset = mesh.points[3 * nodes[i] + axis] - origin;
          sum += offset * values[q * size + i];
          for (let d = 0; d < dimension; d++) jacobian[3 * axis + d] += offset * slopes[(q * size + i) * dimension + d];
        }
        this.x[3 * q + axis] = origin + sum;
      }
      this.determinants[q] = invert(this.inverse, 9 * q, jacobian);
      if (!(this.determinants[q] > 0))
        throw new Breakdown("the mesh is tangled", { place: describeCell(mesh, this.cell) });
    }
  }
}

/** Writes the inverse of a 3×3 matrix at `start`, and returns the determinant. */
function invert(out: Float64Array, start: number, m: Float64Array): number {
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j < 3; j++) {
      const a = 3 * ((j + 1) % 3);
      const b = 3 * ((j + 2) % 3);
      out[start + 3 * i + j] =
        m[a + ((i + 1) % 3)] * m[b + ((i + 2) % 3)] - m[a + ((i + 2) % 3)] * m[b + ((i + 1) % 3)];
    }
  }
  const determinant = m[0] * out[start] + m[1] * out[start + 3] + m[2] * out[start + 6];
  for (let k = start; k < start + 9; k++) out[k] /= determinant;
  return determinant;
}
