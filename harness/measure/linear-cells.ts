// Very large meshes are mostly of linear simplices. There a scalar's comparison needs no tables, and fits in locals.
import type { Rule } from "../../kernels/core/cells/quadrature.js";
import { dimensionOf } from "../../kernels/core/cells/shape.js";
import type { CellBlock, Field } from "../../kernels/core/field/field.js";
import type { PointBatch } from "../../kernels/core/formula/compile.js";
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

function oneByOne(truth: Truth): PointBatch {
  const own = new Float64Array(4);
  return (out, points, t) => {
    for (let k = 0; 3 * k < points.length; k++) {
      truth.valuesAndGradients(own, points[3 * k], points[3 * k + 1], points[3 * k + 2], t);
      out.set(own, 4 * k);
    }
  };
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
  const [exact, value, seen] = [new Float64Array(shares.length), new Float64Array(1), new Uint8Array(values.length)];
  const [places, evaluate] = [new Float64Array(3 * rule.points.length), truth.batch?.() ?? oneByOne(truth)];
  // The volume; for the error, then for the truth, the integrals of size and square and the largest size; their slopes.
  const totals = new Float64Array(9);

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
    // biome-ignore format: as above
    let volume = 0, errors = 0, errorSquares = 0, errorPeak = totals[3], errorSlopes = 0,
      exacts = 0, exactSquares = 0, exactPeak = totals[6], exactSlopes = 0;
    for (let q = 0, p = 0; q < shares.length; q += 4, p += 3) {
      // biome-ignore format: as above
      const r = shares[q], s = shares[q + 1], t = shares[q + 2];
      places[p] = ox + (r * ax + s * bx + t * cx);
      places[p + 1] = oy + (r * ay + s * by + t * cy);
      places[p + 2] = oz + (r * az + s * bz + t * cz);
    }
    evaluate(exact, places, time);
    for (let q = 0; q < shares.length; q += 4) {
      const weight = shares[q + 3];
      const error = Math.abs(values[o] + (shares[q] * a + shares[q + 1] * b + shares[q + 2] * c) - exact[q]);
      const size = Math.abs(exact[q]);
      volume += weight;
      errors += weight * error;
      errorSquares += weight * error * error;
      exacts += weight * size;
      exactSquares += weight * size * size;
      if (error > errorPeak) errorPeak = error;
      if (size > exactPeak) exactPeak = size;
      const across = isFlat ? exact[q + 1] * cx + exact[q + 2] * cy + exact[q + 3] * cz : 0;
      // biome-ignore format: as above
      const ex = exact[q + 1] - across * cx, ey = exact[q + 2] - across * cy, ez = exact[q + 3] - across * cz;
      exactSlopes += weight * (ex * ex + ey * ey + ez * ez);
      errorSlopes += weight * ((gx - ex) * (gx - ex) + (gy - ey) * (gy - ey) + (gz - ez) * (gz - ez));
    }
    const stretch = Math.abs(determinant);
    totals[0] += stretch * volume;
    totals[1] += stretch * errors;
    totals[2] += stretch * errorSquares;
    totals[3] = errorPeak;
    totals[4] += stretch * exacts;
    totals[5] += stretch * exactSquares;
    totals[6] = exactPeak;
    totals[7] += stretch * errorSlopes;
    totals[8] += stretch * exactSlopes;
  }

  /** Nudged towards the mean of the cell's corners. */
  function nudged(data: Float64Array, stride: number, offset: number, at: number, node: number): number {
    let sum = 0;
    for (let k = at; k < at + corners; k++) sum += data[stride * nodes[k] + offset];
    const own = data[stride * node + offset];
    return own + NUDGE * (sum / corners - own);
  }

  function addCorner(at: number, node: number): void {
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

  for (let at = 0; at < nodes.length; at += corners) {
    addCell(at);
    for (let k = at; k < at + corners; k++) if (!seen[nodes[k]]) addCorner(at, nodes[k]);
  }
  // A comparison passes over NaN, and the integrals do not.
  for (const start of [1, 4]) if (Number.isNaN(totals[start])) totals[start + 2] = Number.NaN;
  sums.addSums(totals[0], totals.subarray(1), totals.subarray(4));
  sums.addSlopes(1, totals[7], totals[8]);
}
