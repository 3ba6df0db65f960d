// What the planted solvers share. They are written as users write theirs, and use none of Plumbline's kernels.
import type { Field } from "../../kernels/core/field/field.js";
import type { Problem } from "../../kernels/core/solver.js";

/** The parameter `fault` names the mistakes to make, joined by +. */
export const faultsOf =
  ({ parameters }: Problem) =>
  (name: string): boolean =>
    String(parameters.fault).split("+").includes(name);

/** Values at bare points. */
export function pointField(
  points: readonly (readonly number[])[],
  arrays: Readonly<Record<string, Float64Array>>,
): Field {
  const all = Int32Array.from(points.keys());
  return {
    points: Float64Array.from(points.flatMap(([x, y = 0]) => [x, y, 0])),
    blocks: [{ shape: "vertex", degree: 1, nodes: all, rows: all }],
    arrays: Object.fromEntries(
      Object.entries(arrays).map(([name, data]) => [name, { location: "point", components: 1, data }]),
    ),
  };
}

/** The nodes of the unit square, x running fastest. */
export const nodesOfSquare = (n: number): number[][] =>
  Array.from({ length: (n + 1) ** 2 }, (_, k) => [(k % (n + 1)) / n, Math.floor(k / (n + 1)) / n]);

/** Gaussian elimination within a band, without pivots. `rows[k]` maps a column to its entry. */
export function solveBanded(
  rows: readonly ReadonlyMap<number, number>[],
  right: Float64Array,
  band: number,
): Float64Array {
  const [size, width, x] = [rows.length, 2 * band + 1, right.slice()];
  const a = new Float64Array(size * width);
  for (const [k, row] of rows.entries()) for (const [column, entry] of row) a[k * width + column - k + band] = entry;
  for (let k = 0; k < size; k++) {
    for (let i = k + 1; i <= Math.min(size - 1, k + band); i++) {
      const factor = a[i * width + k - i + band] / a[k * width + band];
      for (let j = 0; j <= band && factor !== 0; j++)
        a[i * width + k + j - i + band] -= factor * a[k * width + j + band];
      x[i] -= factor * x[k];
    }
  }
  for (let k = size - 1; k >= 0; k--) {
    for (let j = 1; j <= band && k + j < size; j++) x[k] -= a[k * width + j + band] * x[k + j];
    x[k] /= a[k * width + band];
  }
  return x;
}
