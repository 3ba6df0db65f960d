/** Compressed rows: row i has the entries from `starts[i]` up to `starts[i + 1]`, in no particular order. */
export interface SparseMatrix {
  readonly rowCount: number;
  readonly columnCount: number;
  readonly starts: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

/** Collects entries in any order; those in one place add up. */
export class SparseBuilder {
  private count = 0;
  private rows: Int32Array = new Int32Array(1024);
  private columns: Int32Array = new Int32Array(1024);
  private values: Float64Array = new Float64Array(1024);

  constructor(
    private readonly rowCount: number,
    private readonly columnCount = rowCount,
  ) {}

  add(row: number, column: number, value: number): void {
    if (this.count === this.values.length) this.grow();
    this.rows[this.count] = row;
    this.columns[this.count] = column;
    this.values[this.count++] = value;
  }

  /** `block` is stored row by row. */
  addBlock(rows: ArrayLike<number>, columns: ArrayLike<number>, block: Float64Array): void {
    for (let i = 0; i < rows.length; i++) {
      for (let j = 0; j < columns.length; j++) this.add(rows[i], columns[j], block[i * columns.length + j]);
    }
  }

  private grow(): void {
    const moved = <T extends Int32Array | Float64Array>(old: T, larger: T): T => {
      larger.set(old);
      return larger;
    };
    this.rows = moved(this.rows, new Int32Array(2 * this.count));
    this.columns = moved(this.columns, new Int32Array(2 * this.count));
    this.values = moved(this.values, new Float64Array(2 * this.count));
  }

  build(): SparseMatrix {
    const { rowCount, columnCount } = this;
    const { starts, columns, values } = groupByRow(
      rowCount,
      this.rows.subarray(0, this.count),
      this.columns,
      this.values,
    );
    const placeOf = new Int32Array(columnCount).fill(-1);
    let kept = 0;
    for (let row = 0, k = 0; row < rowCount; row++) {
      const end = starts[row + 1];
      starts[row] = kept;
      for (; k < end; k++) {
        const column = columns[k];
        if (placeOf[column] >= starts[row]) values[placeOf[column]] += values[k];
        else {
          placeOf[column] = kept;
          columns[kept] = column;
          values[kept++] = values[k];
        }
      }
    }
    starts[rowCount] = kept;
    return { rowCount, columnCount, starts, columns: columns.slice(0, kept), values: values.slice(0, kept) };
  }
}

/** A counting sort of entries by their row. */
function groupByRow(
  rowCount: number,
  rows: Int32Array,
  givenColumns: Int32Array,
  givenValues: Float64Array,
): Pick<SparseMatrix, "starts" | "columns" | "values"> {
  const starts = new Int32Array(rowCount + 1);
  for (let k = 0; k < rows.length; k++) starts[rows[k] + 1]++;
  for (let row = 0; row < rowCount; row++) starts[row + 1] += starts[row];
  const next = starts.slice();
  const columns = new Int32Array(rows.length);
  const values = new Float64Array(rows.length);
  for (let k = 0; k < rows.length; k++) {
    const place = next[rows[k]]++;
    columns[place] = givenColumns[k];
    values[place] = givenValues[k];
  }
  return { starts, columns, values };
}

/** The row of each stored entry. */
export function rowsOf({ rowCount, starts, values }: SparseMatrix): Int32Array {
  const rows = new Int32Array(values.length);
  for (let row = 0; row < rowCount; row++) rows.fill(row, starts[row], starts[row + 1]);
  return rows;
}

export const transposeSparse = (a: SparseMatrix): SparseMatrix => ({
  rowCount: a.columnCount,
  columnCount: a.rowCount,
  ...groupByRow(a.columnCount, a.columns, rowsOf(a), a.values),
});

/** out = A x. */
export function multiply(
  out: Float64Array,
  { rowCount, starts, columns, values }: SparseMatrix,
  x: Float64Array,
): void {
  for (let row = 0; row < rowCount; row++) {
    let sum = 0;
    for (let k = starts[row]; k < starts[row + 1]; k++) sum += values[k] * x[columns[k]];
    out[row] = sum;
  }
}

/** out = b - A x. */
export function residual(out: Float64Array, a: SparseMatrix, x: Float64Array, b: Float64Array): void {
  multiply(out, a, x);
  for (let row = 0; row < a.rowCount; row++) out[row] = b[row] - out[row];
}

/** The entries as three lists, for a solver to hand to a probe. */
export const entriesAsSeries = (name: string, a: SparseMatrix): Record<string, ArrayLike<number>> => ({
  [`${name}Rows`]: rowsOf(a),
  [`${name}Columns`]: a.columns,
  [`${name}Values`]: a.values,
});
