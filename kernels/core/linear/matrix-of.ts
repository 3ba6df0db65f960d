import { SparseBuilder, type SparseMatrix } from "./sparse.js";

/** The matrix of a small linear map, from its answer to each unit vector. `out` starts as zeros. */
export function matrixOf(
  rowCount: number,
  columnCount: number,
  apply: (out: Float64Array, unit: Float64Array) => void,
): SparseMatrix {
  const builder = new SparseBuilder(rowCount, columnCount);
  const [out, unit] = [new Float64Array(rowCount), new Float64Array(columnCount)];
  for (let column = 0; column < columnCount; column++) {
    unit.fill(0)[column] = 1;
    apply(out.fill(0), unit);
    for (const [row, entry] of out.entries()) if (entry !== 0) builder.add(row, column, entry);
  }
  return builder.build();
}
