// The stiffness matrix Φ on a mesh that moves, and its derivatives with respect to the nodes' heights (Sec. 4.1).
import { lagrangeBasis, tabulate } from "../../core/cells/basis.js";
import { quadrature } from "../../core/cells/quadrature.js";
import type { Shape } from "../../core/cells/shape.js";
import { Breakdown } from "../../core/errors.js";
import { SparseBuilder, type SparseMatrix } from "../../core/linear/sparse.js";
import { describeCell } from "../../core/mesh/mesh.js";
import type { Grid } from "./grid.js";

/** A triangle gets a fourth function that is 0, so that one unrolled loop serves both shapes. */
export const CORNERS = 4;
/** At each quadrature point: the x-derivatives of the four functions, their y-derivatives, and the weight. */
export const STRIDE = 9;

/** The same numbers on the reference cell. A triangle's gradients are constant, so one point is exact. */
function referenceCell(shape: Shape): number[] {
  const { points, weights } = quadrature(shape, shape === "triangle" ? 0 : 2);
  const { size, slopes } = tabulate(lagrangeBasis(shape, 1), points);
  const along = (q: number, axis: number): number[] =>
    Array.from({ length: CORNERS }, (_, i) => (i < size ? slopes[2 * (q * size + i) + axis] : 0));
  return weights.flatMap((weight, q) => [...along(q, 0), ...along(q, 1), weight]);
}

const TRIANGLE = referenceCell("triangle");
const REFERENCE = Float64Array.from([...TRIANGLE, ...referenceCell("quadrilateral")]);

export class Elements {
  readonly stiffness: SparseMatrix;
  readonly nodes: Int32Array;
  /** A cell's part of `geometry` runs from `starts[cell]` up to `starts[cell + 1]`. */
  readonly starts: Int32Array;
  readonly geometry: Float64Array;
  private readonly points: Int32Array;
  /** Where the 4×4 entries of each cell lie in the matrix. */
  private readonly places: Int32Array;

  constructor(private readonly grid: Grid) {
    const { cells } = grid.mesh;
    this.points = Int32Array.from(cells.flatMap(({ nodes }) => [...nodes, nodes[0]].slice(0, CORNERS)));
    this.nodes = this.points.map((point) => grid.nodeOf[point]);
    this.starts = new Int32Array(cells.length + 1);
    const builder = new SparseBuilder(grid.size);
    const zeros = new Float64Array(CORNERS * CORNERS);
    for (const [cell, { shape }] of cells.entries()) {
      const length = shape === "triangle" ? TRIANGLE.length : REFERENCE.length - TRIANGLE.length;
      this.starts[cell + 1] = this.starts[cell] + length;
      const own = this.nodes.subarray(CORNERS * cell, CORNERS * (cell + 1));
      builder.addBlock(own, own, zeros);
    }
    this.geometry = new Float64Array(this.starts[cells.length]);
    this.stiffness = builder.build();
    const { starts, columns } = this.stiffness;
    this.places = Int32Array.from({ length: CORNERS * this.nodes.length }, (_, k) => {
      const row = Math.floor(k / CORNERS);
      return columns.indexOf(this.nodes[row - (row % CORNERS) + (k % CORNERS)], starts[this.nodes[row]]);
    });
  }

  /** Puts the mesh at x, given for each point, and y, given for each node. */
  place(x: Float64Array, y: Float64Array, time?: number): void {
    const { points, nodes, starts, geometry: g } = this;
    const r = REFERENCE;
    for (let cell = 0, c = 0; c < nodes.length; cell++, c += CORNERS) {
      // biome-ignore format: one line for each axis
      const x0 = x[points[c]], x1 = x[points[c + 1]] - x0, x2 = x[points[c + 2]] - x0, x3 = x[points[c + 3]] - x0,
        y0 = y[nodes[c]], y1 = y[nodes[c + 1]] - y0, y2 = y[nodes[c + 2]] - y0, y3 = y[nodes[c + 3]] - y0;
      const end = starts[cell + 1];
      for (let q = starts[cell], k = end - q === STRIDE ? 0 : STRIDE; q < end; q += STRIDE, k += STRIDE) {
        const xAlong = x1 * r[k + 1] + x2 * r[k + 2] + x3 * r[k + 3];
        const yAlong = y1 * r[k + 1] + y2 * r[k + 2] + y3 * r[k + 3];
        const xUp = x1 * r[k + 5] + x2 * r[k + 6] + x3 * r[k + 7];
        const yUp = y1 * r[k + 5] + y2 * r[k + 6] + y3 * r[k + 7];
        const determinant = xAlong * yUp - xUp * yAlong;
        if (!(determinant > 0))
          throw new Breakdown("the mesh is tangled", { time, place: describeCell(this.grid.mesh, cell) });
        const inverse = 1 / determinant;
        for (let i = 0; i < CORNERS; i++) {
          g[q + i] = (yUp * r[k + i] - yAlong * r[k + 4 + i]) * inverse;
          g[q + 4 + i] = (xAlong * r[k + 4 + i] - xUp * r[k + i]) * inverse;
        }
        g[q + 8] = determinant * r[k + 8];
      }
    }
  }

  area(cell: number): number {
    let sum = 0;
    for (let q = this.starts[cell]; q < this.starts[cell + 1]; q += STRIDE) sum += this.geometry[q + 8];
    return sum;
  }

  /** Writes `stiffness`, with each cell's integrals times its coefficient if there is one. */
  assemble(coefficients?: Float64Array): void {
    const { starts, geometry: g, places } = this;
    const { values } = this.stiffness;
    values.fill(0);
    for (let cell = 0, c = 0; c < places.length; cell++, c += CORNERS * CORNERS) {
      const coefficient = coefficients ? coefficients[cell] : 1;
      for (let i = 1; i < CORNERS; i++) {
        for (let j = 0; j < i; j++) {
          let sum = 0;
          for (let q = starts[cell]; q < starts[cell + 1]; q += STRIDE)
            sum += g[q + 8] * (g[q + i] * g[q + j] + g[q + 4 + i] * g[q + 4 + j]);
          sum *= coefficient;
          values[places[c + CORNERS * i + j]] += sum;
          values[places[c + CORNERS * j + i]] += sum;
          // A constant has no gradient, so each row adds up to 0.
          values[places[c + CORNERS * i + i]] -= sum;
          values[places[c + CORNERS * j + j]] -= sum;
        }
      }
    }
  }

  /** out_l += factor vᵀ (∂Φ/∂y_l) b, which is Cᵀv. For v = b the integrand is (|u|² I - 2 u uᵀ) ∇φ_l, with u = ∇b. */
  addShapeForce(out: Float64Array, factor: number, b: Float64Array, v: Float64Array): void {
    const { nodes, starts, geometry: g } = this;
    for (let cell = 0, c = 0; c < nodes.length; cell++, c += CORNERS) {
      // biome-ignore format: one line for each vector
      const n0 = nodes[c], n1 = nodes[c + 1], n2 = nodes[c + 2], n3 = nodes[c + 3],
        b1 = b[n1] - b[n0], b2 = b[n2] - b[n0], b3 = b[n3] - b[n0],
        v1 = v[n1] - v[n0], v2 = v[n2] - v[n0], v3 = v[n3] - v[n0];
      // biome-ignore format: as above
      let f1 = 0, f2 = 0, f3 = 0;
      for (let q = starts[cell]; q < starts[cell + 1]; q += STRIDE) {
        const bx = b1 * g[q + 1] + b2 * g[q + 2] + b3 * g[q + 3];
        const by = b1 * g[q + 5] + b2 * g[q + 6] + b3 * g[q + 7];
        const vx = v1 * g[q + 1] + v2 * g[q + 2] + v3 * g[q + 3];
        const vy = v1 * g[q + 5] + v2 * g[q + 6] + v3 * g[q + 7];
        const along = -factor * g[q + 8] * (by * vx + bx * vy);
        const up = factor * g[q + 8] * (bx * vx - by * vy);
        f1 += along * g[q + 1] + up * g[q + 5];
        f2 += along * g[q + 2] + up * g[q + 6];
        f3 += along * g[q + 3] + up * g[q + 7];
      }
      out[n0] -= f1 + f2 + f3;
      out[n1] += f1;
      out[n2] += f2;
      out[n3] += f3;
    }
  }

  /** out += factor (Σ_l lift_l ∂Φ/∂y_l) b, which is C lift. */
  addStiffnessChange(out: Float64Array, factor: number, b: Float64Array, lift: Float64Array): void {
    const { nodes, starts, geometry: g } = this;
    for (let cell = 0, c = 0; c < nodes.length; cell++, c += CORNERS) {
      // biome-ignore format: one line for each vector
      const n0 = nodes[c], n1 = nodes[c + 1], n2 = nodes[c + 2], n3 = nodes[c + 3],
        b1 = b[n1] - b[n0], b2 = b[n2] - b[n0], b3 = b[n3] - b[n0],
        l1 = lift[n1] - lift[n0], l2 = lift[n2] - lift[n0], l3 = lift[n3] - lift[n0];
      // biome-ignore format: as above
      let f1 = 0, f2 = 0, f3 = 0;
      for (let q = starts[cell]; q < starts[cell + 1]; q += STRIDE) {
        const bx = b1 * g[q + 1] + b2 * g[q + 2] + b3 * g[q + 3];
        const by = b1 * g[q + 5] + b2 * g[q + 6] + b3 * g[q + 7];
        const lx = l1 * g[q + 1] + l2 * g[q + 2] + l3 * g[q + 3];
        const ly = l1 * g[q + 5] + l2 * g[q + 6] + l3 * g[q + 7];
        const along = factor * g[q + 8] * (ly * bx - lx * by);
        const up = -factor * g[q + 8] * (lx * bx + ly * by);
        f1 += along * g[q + 1] + up * g[q + 5];
        f2 += along * g[q + 2] + up * g[q + 6];
        f3 += along * g[q + 3] + up * g[q + 7];
      }
      out[n0] -= f1 + f2 + f3;
      out[n1] += f1;
      out[n2] += f2;
      out[n3] += f3;
    }
  }
}
