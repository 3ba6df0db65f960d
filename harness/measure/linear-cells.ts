// Very large meshes are mostly of linear simplices. There a scalar's comparison needs no tables, and fits in locals.
import type { Rule } from "../../kernels/core/cells/quadrature.js";
import { dimensionOf } from "../../kernels/core/cells/shape.js";
import type { CellBlock, Field } from "../../kernels/core/field/field.js";
import { type NormSums, NUDGE } from "./norm-sums.js";
import type { Truth } from "./truth.js";

export interface LinearComparison {
  readonly field: Field;
  readonly block: CellBlock;
  /** At the points. */
  readonly values: Float64Array;
  readonly rule: Rule;
  readonly truth: Truth;
  readonly time: number;
}

/** Adds the errors of values and gradients on a block of linear triangles or tetrahedra, and each corner's once. */
export function compareLinearCells(
  sums: NormSums,
  { field, block, values, rule, truth, time }: LinearComparison,
): void {
  const { points } = field;
  const { nodes } = block;
  const corners = dimensionOf(block.shape) + 1;
  const shares = Float64Array.from(rule.points.flatMap(([r, s, t = 0], q) => [r, s, t, rule.weights[q]]));
  const [exact, value, seen] = [new Float64Array(4), new Float64Array(1), new Uint8Array(values.length)];

  function addCell(at: number): void {
    const o = nodes[at];
    const i = nodes[at + 1];
    const j = nodes[at + 2];
    const k = nodes[at + corners - 1];
    // biome-ignore format: vectors read best a line each
    const ox = points[3 * o], oy = points[3 * o + 1], oz = points[3 * o + 2],
      ax = points[3 * i] - ox, ay = points[3 * i + 1] - oy, az = points[3 * i + 2] - oz, a = values[i] - values[o],
      bx = points[3 * j] - ox, by = points[3 * j + 1] - oy, bz = points[3 * j + 2] - oz, b = values[j] - values[o],
      nx = ay * bz - az * by, ny = az * bx - ax * bz, nz = ax * by - ay * bx;
    // A triangle's third edge is its unit normal. The truth's slope along that is left out.
    const isFlat = corners === 3;
    const unit = isFlat ? 1 / Math.sqrt(nx * nx + ny * ny + nz * nz) : 0;
    const cx = isFlat ? unit * nx : points[3 * k] - ox;
    const cy = isFlat ? unit * ny : points[3 * k + 1] - oy;
    const cz = isFlat ? unit * nz : points[3 * k + 2] - oz;
    const c = isFlat ? 0 : values[k] - values[o];
    const determinant = nx * cx + ny * cy + nz * cz;
    if (!(Math.abs(determinant) > 0)) return;
    const gx = (a * (by * cz - bz * cy) + b * (cy * az - cz * ay) + c * nx) / determinant;
    const gy = (a * (bz * cx - bx * cz) + b * (cz * ax - cx * az) + c * ny) / determinant;
    const gz = (a * (bx * cy - by * cx) + b * (cx * ay - cy * ax) + c * nz) / determinant;
    let errorSlopes = 0;
    let exactSlopes = 0;
    for (let q = 0; q < shares.length; q += 4) {
      // biome-ignore format: as above
      const r = shares[q], s = shares[q + 1], t = shares[q + 2], weight = shares[q + 3] * Math.abs(determinant);
      truth.valuesAndGradients(
        exact,
        ox + (r * ax + s * bx + t * cx),
        oy + (r * ay + s * by + t * cy),
        oz + (r * az + s * bz + t * cz),
        time,
      );
      value[0] = values[o] + (r * a + s * b + t * c);
      sums.add(weight, value, 0, exact);
      const across = isFlat ? exact[1] * cx + exact[2] * cy + exact[3] * cz : 0;
      // biome-ignore format: as above
      const ex = exact[1] - across * cx, ey = exact[2] - across * cy, ez = exact[3] - across * cz;
      exactSlopes += weight * (ex * ex + ey * ey + ez * ez);
      errorSlopes += weight * ((gx - ex) * (gx - ex) + (gy - ey) * (gy - ey) + (gz - ez) * (gz - ez));
    }
    sums.addSlopes(1, errorSlopes, exactSlopes);
  }

  /** Nudged towards the mean of the cell's corners. */
  function nudged(data: Float64Array, stride: number, offset: number, at: number, node: number): number {
    let sum = 0;
    for (let k = at; k < at + corners; k++) sum += data[stride * nodes[k] + offset];
    const own = data[stride * node + offset];
    return own + NUDGE * (sum / corners - own);
  }

  for (let at = 0; at < nodes.length; at += corners) {
    addCell(at);
    for (let k = at; k < at + corners; k++) {
      const node = nodes[k];
      if (seen[node]) continue;
      seen[node] = 1;
      truth.values(
        exact,
        nudged(points, 3, 0, at, node),
        nudged(points, 3, 1, at, node),
        nudged(points, 3, 2, at, node),
        time,
      );
      value[0] = nudged(values, 1, 0, at, node);
      sums.add(0, value, 0, exact);
    }
  }
}
