// Section 3.1: L2 projection onto a cell's children, and padding by one degree.
import { modalBasis } from "../../core/cells/basis.js";
import { gauss } from "../../core/cells/quadrature.js";
import { total, tuples } from "../../core/cells/shape.js";
import type { Stencil } from "../../core/fourier/stencil.js";
import { SparseBuilder, type SparseMatrix } from "../../core/linear/sparse.js";
import { type Grid, modesOf } from "./discretisation.js";

export interface Transfer {
  /** Fine cells in a coarse one, along each axis. */
  readonly ratios: readonly number[];
  /** Pᵀ, from a coarse cell to its children. */
  readonly transposed: Stencil;
  /** R = weight · Pᵀ. */
  readonly weight: number;
}

/** The coefficient of P_i, in the given one of `ratio` parts, of P_j. */
function share(i: number, j: number, part: number, ratio: number): number {
  const { nodes, weights } = gauss(Math.max(i, j) + 1);
  const legendre = (k: number, x: number): number => modalBasis("line", k, "P").evaluate([x])[k][0];
  return i > j
    ? 0
    : (2 * i + 1) * total(nodes.map((x, q) => weights[q] * legendre(i, x) * legendre(j, (x + part) / ratio)));
}

export function meshTransfer(grid: Grid, ratios: readonly number[]): Transfer {
  const modes = modesOf(grid);
  const entry = (coarse: number[], fine: number[], offset: number[]): number =>
    coarse.reduce(
      (product, j, axis) =>
        product * (ratios[axis] > 1 ? share(fine[axis], j, offset[axis], 2) : Number(fine[axis] === j)),
      1,
    );
  const terms = tuples(ratios).map((offset) => ({
    offset,
    block: Float64Array.from(modes.flatMap((coarse) => modes.map((fine) => entry(coarse, fine, offset)))),
  }));
  return {
    ratios,
    transposed: { rowCount: modes.length, columnCount: modes.length, terms },
    weight: 1 / (ratios[0] * ratios[1]),
  };
}

export function degreeTransfer(grid: Grid): Transfer {
  const [columnCount, rowCount] = [0, 1].map((less) => modesOf({ ...grid, degree: grid.degree - less }).length);
  const block = new Float64Array(rowCount * columnCount).map((_, k) => Number(k % (columnCount + 1) === 0));
  return { ratios: [1, 1], transposed: { rowCount, columnCount, terms: [{ offset: [0, 0], block }] }, weight: 1 };
}

/** Pᵀ on the whole of a fine grid. */
export function transposedMatrix(
  { cells }: Grid,
  { ratios, transposed: { rowCount, columnCount, terms } }: Transfer,
): SparseMatrix {
  const coarse = tuples(cells.map((count, axis) => count / ratios[axis]));
  const builder = new SparseBuilder(coarse.length * rowCount, cells[0] * cells[1] * columnCount);
  for (const [c, [i, j]] of coarse.entries()) {
    for (const { offset, block } of terms) {
      const child = i * ratios[0] + offset[0] + (j * ratios[1] + offset[1]) * cells[0];
      for (let k = 0; k < block.length; k++)
        if (block[k] !== 0)
          builder.add(c * rowCount + Math.floor(k / columnCount), child * columnCount + (k % columnCount), block[k]);
    }
  }
  return builder.build();
}
