// The cubic basis (7), its two block partitions (2.2), and the prolongation of section 4.
import { productBasis } from "../../core/cells/basis.js";
import { SparseBuilder, type SparseMatrix } from "../../core/linear/sparse.js";
import { pointOf } from "../../core/mesh/mesh.js";
import type { Partition } from "../../core/multigrid/block-relaxation.js";
import type { Space } from "../../core/space/space.js";

export const PER_CELL = 4;

/** φ₀ to φ₃ of (7), with their slopes. */
const PHI: readonly ((t: number) => [number, number])[] = [
  (t) => [1 - t, -1],
  (t) => [t, 1],
  (t) => [t * (1 - t) ** 2, (1 - t) * (1 - 3 * t)],
  (t) => [t ** 2 * (1 - t), t * (2 - 3 * t)],
];

/** In the order (c₀, c₂, c₃, c₁): the first two belong to the cell's left end, the last two to its right end. */
export const CUBICS = productBasis("line", 3, [[0], [2], [3], [1]], (i, t) => PHI[i](t));

export const PARTITIONS: Readonly<Record<string, (space: Space) => Partition>> = {
  cell: ({ unknowns }) => unknowns.map((own) => [...own]),
  /** The coefficients on both sides of each vertex. */
  point: ({ unknowns }) =>
    Array.from({ length: unknowns.length + 1 }, (_, vertex) => [
      ...(unknowns[vertex - 1]?.subarray(2) ?? []),
      ...(unknowns[vertex]?.subarray(0, 2) ?? []),
    ]),
};

/** For each basis function, the coefficients of its piece between two reference points. */
function pieces(from: number, to: number): number[][] {
  const atEnd = CUBICS.evaluate([to]);
  return CUBICS.evaluate([from]).map(([left, leftSlope], j) => {
    const [right, rightSlope] = atEnd[j];
    const rise = right - left;
    return [left, (to - from) * leftSlope - rise, rise - (to - from) * rightSlope, right];
  });
}

/** P: a coarse cubic as the same function on the cell's two children, which need not be equally wide. */
export function prolongation(fine: Space, coarse: Space): SparseMatrix {
  const builder = new SparseBuilder(fine.size, coarse.size);
  for (const [parent, columns] of coarse.unknowns.entries()) {
    const [left, middle, right] = [0, 1, 2].map((k) => pointOf(fine.mesh, 2 * parent + k)[0]);
    const split = (middle - left) / (right - left);
    for (const [child, piece] of [pieces(0, split), pieces(split, 1)].entries()) {
      const rows = fine.unknowns[2 * parent + child];
      for (const [j, coefficients] of piece.entries())
        for (const [i, value] of coefficients.entries()) if (value !== 0) builder.add(rows[i], columns[j], value);
    }
  }
  return builder.build();
}
