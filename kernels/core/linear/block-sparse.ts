// Matrices of equal dense blocks, as a DG operator has: one block for each cell and each of its neighbours.
import { each } from "../simd/text.js";

/** Block row i has the blocks from `starts[i]` up to `starts[i + 1]`, by rising block column. */
export interface BlockSparse {
  /** Counted in blocks. */
  readonly rowCount: number;
  readonly columnCount: number;
  /** Of one block. */
  readonly height: number;
  readonly width: number;
  readonly starts: Int32Array;
  readonly columns: Int32Array;
  /** Block after block, each row by row: `values[(k * height + i) * width + j]`. */
  readonly values: Float64Array;
}

/** Zeros, with a block in each row at the listed columns. These may come in any order, and repeat. */
export function blockPattern(
  rows: readonly (readonly number[])[],
  height: number,
  width = height,
  columnCount = rows.length,
): BlockSparse {
  const sorted = rows.map((row) => [...new Set(row)].sort((a, b) => a - b));
  const starts = new Int32Array(rows.length + 1);
  for (const [row, { length }] of sorted.entries()) starts[row + 1] = starts[row] + length;
  const columns = Int32Array.from(sorted.flat());
  const values = new Float64Array(columns.length * height * width);
  return { rowCount: rows.length, columnCount, height, width, starts, columns, values };
}

/** Where the block starts in `values`, or -1 if the pattern has none there. */
export function blockAt({ height, width, starts, columns }: BlockSparse, row: number, column: number): number {
  for (let k = starts[row]; k < starts[row + 1]; k++) if (columns[k] === column) return k * height * width;
  return -1;
}

export function transposeBlocks(a: BlockSparse): BlockSparse {
  const { rowCount, height, width, starts, columns, values } = a;
  const rows = Array.from({ length: a.columnCount }, (): number[] => []);
  for (let row = 0; row < rowCount; row++)
    for (let k = starts[row]; k < starts[row + 1]; k++) rows[columns[k]].push(row);
  const transpose = blockPattern(rows, width, height, rowCount);
  for (let row = 0; row < rowCount; row++) {
    for (let k = starts[row]; k < starts[row + 1]; k++) {
      const to = blockAt(transpose, columns[k], row);
      for (let i = 0; i < height; i++)
        for (let j = 0; j < width; j++) transpose.values[to + j * height + i] = values[(k * height + i) * width + j];
    }
  }
  return transpose;
}

type Kernel = (out: Float64Array, a: BlockSparse, x: Float64Array, scale: number, base?: Float64Array) => void;

const kernels = new Map<string, Kernel>();

/** Straight-line code for one shape of block keeps the sums in registers. Its text holds nothing but indices. */
function kernelFor(height: number, width: number): Kernel {
  const key = `${height} ${width}`;
  if (!kernels.has(key)) {
    const text = `const { rowCount, starts, columns, values } = a;
      for (let row = 0; row < rowCount; row++) {
        ${each(height, (i) => `let s${i} = 0;`)}
        for (let k = starts[row], end = starts[row + 1]; k < end; k++) {
          const from = columns[k] * ${width}, at = k * ${height * width};
          ${each(width, (j) => `const x${j} = x[from + ${j} | 0];`)}
          ${each(height, (i) => `s${i} += ${each(width, (j) => `values[at + ${i * width + j} | 0] * x${j}`, " + ")};`)}
        }
        const to = row * ${height};
        if (base === undefined) { ${each(height, (i) => `out[to + ${i} | 0] = scale * s${i};`)} }
        else { ${each(height, (i) => `out[to + ${i} | 0] = base[to + ${i} | 0] + scale * s${i};`)} }
      }`;
    kernels.set(key, new Function("out", "a", "x", "scale", "base", text) as Kernel);
  }
  return kernels.get(key) as Kernel;
}

/** out = base + scale · A x. `base` may be `out`; x may be `out` only if A is block diagonal. */
export function multiplyBlocks(
  out: Float64Array,
  a: BlockSparse,
  x: Float64Array,
  scale = 1,
  base?: Float64Array,
): void {
  kernelFor(a.height, a.width)(out, a, x, scale, base);
}
