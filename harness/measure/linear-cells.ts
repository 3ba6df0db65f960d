// Very large meshes are mostly of linear simplices. There a scalar's comparison needs no tables, and fits in locals.
import type { Rule } from "../../kernels/core/cells/quadrature.js";
import { dimensionOf } from "../../kernels/core/cells/shape.js";
import type { CellBlock, Field } from "../../kernels/core/field/field.js";
import type { PointBatch, PointVector } from "../../kernels/core/formula/compile.js";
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

function oneByOne(evaluate: PointVector): PointBatch {
  const own = new Float64Array(4);
  return (out, points, t) => {
    for (let k = 0; 3 * k < points.length; k++) {
      evaluate(own, points[3 * k], points[3 * k + 1], points[3 * k + 2], t);
      out.set(own, 4 * k);
    }
  };
}

/** Cells in a batch: few enough that their samples stay in the cache. */
const BATCH = 64;
/** Numbers kept of a cell: its stretch, the field's gradient, and a triangle's unit normal. */
const FRAME = 7;

/** A batch of cells goes through three short loops, each of which the engine can keep in registers. */
class Batch {
  /** The volume; for the error, then for the truth, the integrals of size and square and the largest size; their slopes. */
  readonly totals = new Float64Array(9);
  /** For each point of the rule, its three reference coordinates. */
  private readonly shares: Float64Array;
  private readonly weights: Float64Array;
  private readonly frames = new Float64Array(FRAME * BATCH);
  private readonly places: Float64Array;
  private readonly found: Float64Array;
  private readonly exact: Float64Array;
  private readonly evaluate: PointBatch;
  private readonly evaluateCorners: PointBatch;

  constructor(
    private readonly comparison: LinearComparison,
    private readonly corners: number,
  ) {
    const { rule, truth } = comparison;
    this.shares = Float64Array.from(rule.points.flatMap(([r, s, t = 0]) => [r, s, t]));
    this.weights = Float64Array.from(rule.weights);
    [this.found, this.places, this.exact] = [1, 3, 4].map(
      (size) => new Float64Array(size * BATCH * Math.max(corners, rule.points.length)),
    );
    const batch = truth.batch?.();
    this.evaluate = batch ?? oneByOne(truth.valuesAndGradients);
    // A gradient by differences would step off the mesh there.
    this.evaluateCorners = batch ?? oneByOne(truth.values);
  }

  /** Of the cells whose nodes stand from `start` to `end`. */
  add(start: number, end: number): void {
    const cells = this.sample(start, end);
    const places = this.places.subarray(0, cells * this.shares.length);
    this.evaluate(this.exact, places, this.comparison.time);
    this.integrate(cells);
  }

  /** Returns the number of cells that have a volume. The others are left out. */
  private sample(start: number, end: number): number {
    const { corners, shares, frames, places, found } = this;
    const { values } = this.comparison;
    const { points } = this.comparison.field;
    const { nodes } = this.comparison.block;
    let cells = 0;
    for (let at = start, n = 0, p = 0; at < end; at += corners) {
      // biome-ignore format: vectors read best a line each
      const o = nodes[at], i = nodes[at + 1], j = nodes[at + 2],
        ox = points[3 * o], oy = points[3 * o + 1], oz = points[3 * o + 2], own = values[o],
        ax = points[3 * i] - ox, ay = points[3 * i + 1] - oy, az = points[3 * i + 2] - oz, a = values[i] - own,
        bx = points[3 * j] - ox, by = points[3 * j + 1] - oy, bz = points[3 * j + 2] - oz, b = values[j] - own,
        nx = ay * bz - az * by, ny = az * bx - ax * bz, nz = ax * by - ay * bx;
      // A triangle's third edge is its unit normal. The truth's slope along that is left out.
      const isFlat = corners === 3;
      const k = nodes[at + corners - 1];
      const unit = isFlat ? 1 / Math.sqrt(nx * nx + ny * ny + nz * nz) : 0;
      const cx = isFlat ? unit * nx : points[3 * k] - ox;
      const cy = isFlat ? unit * ny : points[3 * k + 1] - oy;
      const cz = isFlat ? unit * nz : points[3 * k + 2] - oz;
      const c = isFlat ? 0 : values[k] - own;
      const determinant = nx * cx + ny * cy + nz * cz;
      if (!(Math.abs(determinant) > 0)) continue;
      const frame = FRAME * cells++;
      frames[frame] = Math.abs(determinant);
      frames[frame + 1] = (a * (by * cz - bz * cy) + b * (cy * az - cz * ay) + c * nx) / determinant;
      frames[frame + 2] = (a * (bz * cx - bx * cz) + b * (cz * ax - cx * az) + c * ny) / determinant;
      frames[frame + 3] = (a * (bx * cy - by * cx) + b * (cx * ay - cy * ax) + c * nz) / determinant;
      frames[frame + 4] = unit * nx;
      frames[frame + 5] = unit * ny;
      frames[frame + 6] = unit * nz;
      for (let q = 0; q < shares.length; q += 3, p += 3) {
        // biome-ignore format: as above
        const r = shares[q], s = shares[q + 1], t = shares[q + 2];
        places[p] = ox + (r * ax + s * bx + t * cx);
        places[p + 1] = oy + (r * ay + s * by + t * cy);
        places[p + 2] = oz + (r * az + s * bz + t * cz);
        found[n++] = own + (r * a + s * b + t * c);
      }
    }
    return cells;
  }

  private integrate(cells: number): void {
    const { weights, frames, found, exact, totals } = this;
    // biome-ignore format: as above
    let volume = 0, errors = 0, errorSquares = 0, errorPeak = totals[3], errorSlopes = 0,
      exacts = 0, exactSquares = 0, exactPeak = totals[6], exactSlopes = 0;
    for (let frame = 0, n = 0, e = 0; frame < FRAME * cells; frame += FRAME) {
      // biome-ignore format: as above
      const stretch = frames[frame],
        gx = frames[frame + 1], gy = frames[frame + 2], gz = frames[frame + 3],
        nx = frames[frame + 4], ny = frames[frame + 5], nz = frames[frame + 6];
      for (let q = 0; q < weights.length; q++, e += 4) {
        const weight = stretch * weights[q];
        const error = Math.abs(found[n++] - exact[e]);
        const size = Math.abs(exact[e]);
        volume += weight;
        errors += weight * error;
        errorSquares += weight * error * error;
        exacts += weight * size;
        exactSquares += weight * size * size;
        if (error > errorPeak) errorPeak = error;
        if (size > exactPeak) exactPeak = size;
        const across = exact[e + 1] * nx + exact[e + 2] * ny + exact[e + 3] * nz;
        // biome-ignore format: as above
        const ex = exact[e + 1] - across * nx, ey = exact[e + 2] - across * ny, ez = exact[e + 3] - across * nz;
        exactSlopes += weight * (ex * ex + ey * ey + ez * ez);
        errorSlopes += weight * ((gx - ex) * (gx - ex) + (gy - ey) * (gy - ey) + (gz - ez) * (gz - ez));
      }
    }
    totals[0] += volume;
    totals[1] += errors;
    totals[2] += errorSquares;
    totals[3] = errorPeak;
    totals[4] += exacts;
    totals[5] += exactSquares;
    totals[6] = exactPeak;
    totals[7] += errorSlopes;
    totals[8] += exactSlopes;
  }

  /** Takes the corners that are not yet `seen` into the largest sizes, each nudged towards the middle of its cell. */
  addCorners(start: number, end: number, seen: Uint8Array): void {
    const { corners, places, found, exact, totals } = this;
    const { values, time } = this.comparison;
    const { points } = this.comparison.field;
    const { nodes } = this.comparison.block;
    const share = NUDGE / corners;
    let count = 0;
    for (let at = start; at < end; at += corners) {
      for (let k = at; k < at + corners; k++) {
        const node = nodes[k];
        if (seen[node]) continue;
        seen[node] = 1;
        // biome-ignore format: as above
        const x = points[3 * node], y = points[3 * node + 1], z = points[3 * node + 2], own = values[node];
        // biome-ignore format: as above
        let dx = 0, dy = 0, dz = 0, change = 0;
        for (let other = at; other < at + corners; other++) {
          const i = nodes[other];
          dx += points[3 * i] - x;
          dy += points[3 * i + 1] - y;
          dz += points[3 * i + 2] - z;
          change += values[i] - own;
        }
        places[3 * count] = x + share * dx;
        places[3 * count + 1] = y + share * dy;
        places[3 * count + 2] = z + share * dz;
        found[count++] = own + share * change;
      }
    }
    this.evaluateCorners(exact, places.subarray(0, 3 * count), time);
    for (let n = 0; n < count; n++) {
      totals[3] = Math.max(totals[3], Math.abs(found[n] - exact[4 * n]));
      totals[6] = Math.max(totals[6], Math.abs(exact[4 * n]));
    }
  }
}

/** Adds the errors of values and gradients on a block of linear triangles or tetrahedra, and each corner's once. */
export function compareLinearCells(sums: NormSums, comparison: LinearComparison): void {
  const { shape, nodes } = comparison.block;
  const corners = dimensionOf(shape) + 1;
  const [batch, seen] = [new Batch(comparison, corners), new Uint8Array(comparison.values.length)];
  for (let start = 0; start < nodes.length; start += BATCH * corners) {
    const end = Math.min(start + BATCH * corners, nodes.length);
    batch.add(start, end);
    batch.addCorners(start, end, seen);
  }
  const { totals } = batch;
  // A comparison passes over NaN, and the integrals do not.
  for (const start of [1, 4]) if (Number.isNaN(totals[start])) totals[start + 2] = Number.NaN;
  sums.addSums(totals[0], totals.subarray(1), totals.subarray(4));
  sums.addSlopes(1, totals[7], totals[8]);
}
