// An error as a short list of numbers that can be compared from mesh to mesh: its integrals against sines.
// These vanish on the boundary, so it matters little whether a file has points there.
import { tuples } from "../../kernels/core/cells/shape.js";
import type { ErrorSamples } from "./error-samples.js";

export interface MomentBasis {
  readonly low: readonly number[];
  readonly high: readonly number[];
  /** The number of sines along x, y and z; 1 for an axis along which nothing varies. */
  readonly counts: readonly number[];
}

/** `volume` is that which the samples stand for. Finer waves count for more, as there the errors of different faults differ most. */
export function momentsOf(
  { points, weights, errors, components }: ErrorSamples,
  { low, high, counts }: MomentBasis,
  volume: number,
): number[] {
  const [nx, ny, nz] = counts;
  const sums = new Float64Array(components * nx * ny * nz);
  const waves = counts.map((count) => new Float64Array(count).fill(1));
  const [sx, sy, sz] = waves;
  for (let k = 0; k < weights.length; k++) {
    for (let d = 0; d < 3; d++) {
      if (counts[d] === 1) continue;
      const angle = Math.PI * Math.min(1, Math.max(0, (points[3 * k + d] - low[d]) / (high[d] - low[d])));
      const [sines, twice] = [waves[d], 2 * Math.cos(angle)];
      sines[0] = Math.sin(angle);
      for (let m = 1; m < sines.length; m++) sines[m] = twice * sines[m - 1] - (m > 1 ? sines[m - 2] : 0);
    }
    for (let c = 0, at = 0; c < components; c++) {
      const mass = weights[k] * errors[k * components + c];
      for (let l = 0; l < nz; l++)
        for (let j = 0; j < ny; j++)
          for (let i = 0, outer = mass * sz[l] * sy[j]; i < nx; i++) sums[at++] += outer * sx[i];
    }
  }
  const factors = tuples(counts).map((wave) => volume * Math.sqrt(1 + Math.hypot(...wave)));
  return Array.from(sums, (sum, k) => sum * factors[k % factors.length]);
}
