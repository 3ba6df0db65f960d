import { div, type Expr, mul, ONE, sub, ZERO } from "./expression.js";

/** Of a small matrix of formulas, row by row. It cannot pivot, so the leading minors must not vanish. */
export function inverseOf(matrix: readonly Expr[], size: number): Expr[] {
  let rows = Array.from({ length: size }, (_, i) => [
    ...matrix.slice(i * size, (i + 1) * size),
    ...Array.from({ length: size }, (_, j) => (i === j ? ONE : ZERO)),
  ]);
  for (let k = 0; k < size; k++) {
    const reciprocal = div(ONE, rows[k][k]);
    const pivot = rows[k].map((entry) => mul(entry, reciprocal));
    rows = rows.map((row, i) => (i === k ? pivot : row.map((entry, j) => sub(entry, mul(row[k], pivot[j])))));
  }
  return rows.flatMap((row) => row.slice(size));
}
