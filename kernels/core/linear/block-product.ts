// The product with a block-sparse matrix that stays the same. On a uniform mesh its rows repeat, and each kind of
// row becomes straight-line code that holds its entries as constants and leaves out the zeros.

import { type BlockSparse, multiplyBlocks } from "./block-sparse.js";
import { maxNorm } from "./dense.js";

/** out = base + scale · A x. `base` may be `out`; x may be `out` only if A is block diagonal. */
export type Product = (out: Float64Array, x: Float64Array, scale?: number, base?: Float64Array) => void;

/** Entries that differ by this share of the largest one differ only by the round-off of the mesh's points. */
const ROUND_OFF = 2e-13;
/** With more kinds of row than this, or with few rows, compiling costs more than it saves. */
const [MOST_KINDS, FEWEST_ROWS] = [20, 200];

export function productWith(a: BlockSparse): Product {
  const noise = ROUND_OFF * maxNorm(a.values);
  const kinds = a.rowCount < FEWEST_ROWS ? undefined : equalRows(a, noise);
  if (!kinds) return (out, x, scale, base) => multiplyBlocks(out, a, x, scale, base);
  const parts = kinds.map((rows) => compileRows(a, rows, noise));
  return (out, x, scale = 1, base = undefined) => {
    for (const part of parts) part(out, x, scale, base);
  };
}

/** The rows, in groups with equal blocks. */
function equalRows({ rowCount, height, width, starts, values }: BlockSparse, noise: number): number[][] | undefined {
  const area = height * width;
  const areEqual = (row: number, other: number): boolean => {
    const count = starts[row + 1] - starts[row];
    if (count !== starts[other + 1] - starts[other]) return false;
    for (let i = 0; i < count * area; i++)
      if (!(Math.abs(values[starts[row] * area + i] - values[starts[other] * area + i]) <= noise)) return false;
    return true;
  };
  const kinds: number[][] = [];
  for (let row = 0; row < rowCount; row++) {
    const kind = kinds.find((rows) => areEqual(row, rows[0]));
    if (kind) kind.push(row);
    else if (kinds.push([row]) > MOST_KINDS) return undefined;
  }
  return kinds;
}

/** The text holds nothing but indices and the matrix's numbers. */
function compileRows({ height, width, starts, columns, values }: BlockSparse, rows: number[], noise: number): Product {
  const first = starts[rows[0]];
  const count = starts[rows[0] + 1] - first;
  // For each row: where it writes, then where each of its blocks reads.
  const places = Int32Array.from(
    rows.flatMap((row) => [row * height, ...columns.slice(starts[row], starts[row + 1]).map((c) => c * width)]),
  );
  const loads = new Set<string>();
  const sums = Array.from({ length: height }, (_, i) => {
    const terms: string[] = [];
    for (let k = 0; k < count; k++) {
      for (let j = 0; j < width; j++) {
        const entry = values[((first + k) * height + i) * width + j];
        if (Math.abs(entry) <= noise) continue;
        loads.add(`const from${k} = places[p + ${k + 1} | 0];`).add(`const x${k}_${j} = x[from${k} + ${j} | 0];`);
        terms.push(`${entry} * x${k}_${j}`);
      }
    }
    return `const s${i} = scale * (${terms.join(" + ") || 0});`;
  });
  const text = `return (out, x, scale, base) => {
    for (let p = 0; p < ${places.length}; p += ${count + 1}) {
      ${[...loads, ...sums].join("\n")}
      const to = places[p];
      if (base === undefined) { ${sums.map((_, i) => `out[to + ${i} | 0] = s${i};`).join("\n")} }
      else { ${sums.map((_, i) => `out[to + ${i} | 0] = base[to + ${i} | 0] + s${i};`).join("\n")} }
    }
  }`;
  return new Function("places", text)(places) as Product;
}
