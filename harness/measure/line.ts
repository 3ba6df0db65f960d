// Measures of a broken field on a line, for probes.
import { arrayOf, type Field } from "../../kernels/core/field/field.js";
import { FieldLocator } from "../../kernels/core/field/locate.js";

/**
 * The error as Rhebergen, Bokhove and van der Vegt tabulate it: the mean of the traces at each mesh node against the
 * exact value, as the root of the sum of squares over the number of cells, and the largest. Cells must follow each other along x.
 */
export function nodeErrors(field: Field, name: string, exact: (x: number) => number): { rms: number; max: number } {
  const [{ degree, nodes, rows }] = field.blocks;
  const { data } = arrayOf(field, name);
  const errors = Array.from({ length: rows.length + 1 }, (_, k) => {
    const sides = [nodes[k * (degree + 1) - 1], nodes[k * (degree + 1)]].filter((point) => point !== undefined);
    return sides.reduce((sum, point) => sum + data[point], 0) / sides.length - exact(field.points[3 * sides[0]]);
  });
  return {
    rms: Math.sqrt(errors.reduce((sum, error) => sum + error * error, 0) / rows.length),
    max: errors.reduce((most, error) => Math.max(most, Math.abs(error)), 0),
  };
}

/** The middles of `count` equal parts of an interval. */
export const midpoints = (from: number, to: number, count: number): number[] =>
  Array.from({ length: count }, (_, k) => from + ((k + 0.5) * (to - from)) / count);

/** NaN outside the mesh. */
export function valuesAlong(field: Field, name: string, xs: readonly number[], y = 0): number[] {
  const locator = new FieldLocator(field, name);
  return xs.map((x) => {
    const found = locator.at([x, y, 0]);
    return found && found.outside < 1e-4 ? found.values[0] : NaN;
  });
}

/** Where the values last pass the level, between samples; NaN if they never do. */
export function lastCrossing(xs: readonly number[], values: readonly number[], level: number): number {
  const k = values.findLastIndex((value, i) => i > 0 && value > level !== values[i - 1] > level);
  return xs[k - 1] + ((xs[k] - xs[k - 1]) * (level - values[k - 1])) / (values[k] - values[k - 1]);
}
