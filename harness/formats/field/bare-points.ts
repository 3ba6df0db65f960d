import type { Field, FieldArray } from "../../../kernels/core/field/field.js";
import { limited } from "./limits.js";

/** Points without cells, as a block of vertices. */
export function barePoints(
  points: Float64Array,
  arrays: Iterable<readonly [string, FieldArray]>,
  time?: number,
): Field {
  const nodes = new Int32Array(limited("points", points.length / 3));
  for (let k = 0; k < nodes.length; k++) nodes[k] = k;
  const blocks = [{ shape: "vertex", degree: 1, nodes, rows: nodes } as const];
  return { points, blocks, arrays: Object.fromEntries(arrays), ...(time !== undefined && { time }) };
}

/** The columns side by side, row after row; only the given rows, if any. A missing column is 0. */
export function interleaved(
  columns: readonly (ArrayLike<number> | undefined)[],
  rows?: ArrayLike<number>,
): Float64Array {
  const [first] = columns;
  if (columns.length === 1 && !rows && first instanceof Float64Array) return first;
  const count = (rows ?? columns.find(Boolean))?.length ?? 0;
  const data = new Float64Array(limited("values in an array", count * columns.length));
  columns.forEach((column, c) => {
    for (let k = 0; column && k < count; k++) data[k * columns.length + c] = column[rows ? rows[k] : k];
  });
  return data;
}
