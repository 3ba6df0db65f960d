// Sums, products and blocks of sparse matrices, for setting up. Entries that are only round-off are left out.

import { type BlockSparse, blockAt, blockPattern } from "./block-sparse.js";
import { invertDense, maxNorm } from "./dense.js";
import { multiply, rowsOf, SparseBuilder, type SparseMatrix } from "./sparse.js";

/** Below this share of its neighbours, an entry is a zero that round-off has spoilt. */
const NEGLIGIBLE = 4e-15;

export const identity = (size: number, value = 1): SparseMatrix => ({
  rowCount: size,
  columnCount: size,
  starts: new Int32Array(size + 1).map((_, i) => i),
  columns: new Int32Array(size).map((_, i) => i),
  values: new Float64Array(size).fill(value),
});

export const scaled = (factor: number, a: SparseMatrix): SparseMatrix => ({
  ...a,
  values: a.values.map((value) => factor * value),
});

/** Adds a dense square block at (row, column), without the entries that are negligible beside `scale`. */
export function addDense(
  builder: SparseBuilder,
  [row, column]: readonly [number, number],
  block: Float64Array,
  scale = maxNorm(block),
): void {
  const size = Math.sqrt(block.length);
  for (let i = 0, k = 0; i < size; i++) {
    for (let j = 0; j < size; j++, k++)
      if (Math.abs(block[k]) > NEGLIGIBLE * scale) builder.add(row + i, column + j, block[k]);
  }
}

function addMatrix(builder: SparseBuilder, a: SparseMatrix, top = 0, left = 0): void {
  for (let row = 0; row < a.rowCount; row++)
    for (let k = a.starts[row]; k < a.starts[row + 1]; k++) builder.add(top + row, left + a.columns[k], a.values[k]);
}

export function sum(...terms: SparseMatrix[]): SparseMatrix {
  const builder = new SparseBuilder(terms[0].rowCount, terms[0].columnCount);
  for (const term of terms) addMatrix(builder, term);
  return builder.build();
}

/** Gustavson's method, row by row. */
function times(a: SparseMatrix, b: SparseMatrix): SparseMatrix {
  const builder = new SparseBuilder(a.rowCount, b.columnCount);
  const sums = new Float64Array(b.columnCount);
  const seenIn = new Int32Array(b.columnCount).fill(-1);
  const found = new Int32Array(b.columnCount);
  for (let row = 0; row < a.rowCount; row++) {
    let count = 0;
    for (let k = a.starts[row]; k < a.starts[row + 1]; k++) {
      for (let l = b.starts[a.columns[k]], end = b.starts[a.columns[k] + 1]; l < end; l++) {
        const column = b.columns[l];
        if (seenIn[column] !== row) {
          seenIn[column] = row;
          sums[column] = 0;
          found[count++] = column;
        }
        sums[column] += a.values[k] * b.values[l];
      }
    }
    let largest = 0;
    for (let k = 0; k < count; k++) largest = Math.max(largest, Math.abs(sums[found[k]]));
    for (let k = 0; k < count; k++)
      if (Math.abs(sums[found[k]]) > NEGLIGIBLE * largest) builder.add(row, found[k], sums[found[k]]);
  }
  return builder.build();
}

export const product = (...factors: SparseMatrix[]): SparseMatrix => factors.reduce((a, b) => times(a, b));

type Grid = readonly (readonly (SparseMatrix | undefined)[])[];

/** A matrix of matrices; a gap is zero. Each row and column of the grid needs one entry, which gives its size. */
export function stack(grid: Grid): SparseMatrix {
  const [tops, lefts] = [[0], [0]];
  for (const [i, row] of grid.entries()) tops.push(tops[i] + (row.find(Boolean) as SparseMatrix).rowCount);
  for (const j of grid[0].keys())
    lefts.push(lefts[j] + (grid.map((row) => row[j]).find(Boolean) as SparseMatrix).columnCount);
  const builder = new SparseBuilder(tops[grid.length], lefts[grid[0].length]);
  for (const [i, row] of grid.entries())
    for (const [j, entry] of row.entries()) if (entry) addMatrix(builder, entry, tops[i], lefts[j]);
  return builder.build();
}

export const alongDiagonal = (blocks: readonly SparseMatrix[]): SparseMatrix =>
  stack(blocks.map((block, i) => blocks.map((_, j) => (i === j ? block : undefined))));

/** Takes a vector of several functions, one after another, to the order in which each cell's unknowns are together. */
export function cellOrder(size: number, cells: number, perCell: number): SparseMatrix {
  const width = size / cells;
  const columns = new Int32Array(size).map(
    (_, k) => (Math.floor((k % width) / perCell) * cells + Math.floor(k / width)) * perCell + (k % perCell),
  );
  return { ...identity(size), columns };
}

export function toBlocks(a: SparseMatrix, size: number): BlockSparse {
  const blockOf = (index: number): number => Math.floor(index / size);
  const pattern = Array.from({ length: a.rowCount / size }, (_, row) => [
    row,
    ...new Set(a.columns.subarray(a.starts[row * size], a.starts[(row + 1) * size]).map(blockOf)),
  ]);
  const blocks = blockPattern(pattern, size);
  for (const [k, row] of rowsOf(a).entries()) {
    const at = blockAt(blocks, blockOf(row), blockOf(a.columns[k]));
    blocks.values[at + (row % size) * size + (a.columns[k] % size)] = a.values[k];
  }
  return blocks;
}

/** The inverse of a matrix that couples only unknowns of one cell, for one or more functions of a broken space. */
export function invertByCell(a: SparseMatrix, cells: number, perCell: number): SparseMatrix {
  const unknowns = cellOrder(a.rowCount, cells, perCell).columns;
  const size = a.rowCount / cells;
  const places = new Int32Array(a.rowCount);
  for (let k = 0; k < unknowns.length; k++) places[unknowns[k]] = k % size;
  const builder = new SparseBuilder(a.rowCount);
  const block = new Float64Array(size * size);
  for (let first = 0; first < unknowns.length; first += size) {
    block.fill(0);
    for (let i = 0; i < size; i++) {
      const row = unknowns[first + i];
      for (let k = a.starts[row]; k < a.starts[row + 1]; k++) block[i * size + places[a.columns[k]]] = a.values[k];
    }
    invertDense(block, size);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++)
        if (block[i * size + j] !== 0) builder.add(unknowns[first + i], unknowns[first + j], block[i * size + j]);
    }
  }
  return builder.build();
}

/** A x, in a new vector. */
export function applied(a: SparseMatrix, x: Float64Array): Float64Array {
  const out = new Float64Array(a.rowCount);
  multiply(out, a, x);
  return out;
}

/** out += factor · A x. */
export function addProduct(out: Float64Array, factor: number, a: SparseMatrix, x: Float64Array): void {
  const { rowCount, starts, columns, values } = a;
  for (let row = 0, k = 0; row < rowCount; row++) {
    let total = 0;
    for (const end = starts[row + 1]; k < end; k++) total += values[k] * x[columns[k]];
    out[row] += factor * total;
  }
}
