// The transfers of Section 3.2. A coarse function is linear in a child's coordinates too, so its L2 projection (7)
// is the function itself. Both levels have the same Δt, and the mode in time is copied (Remark 1).
import { Matrix, solve } from "ml-matrix";
import type { Basis } from "../../core/cells/basis.js";
import { lattice } from "../../core/cells/shape.js";
import type { ModalOperator } from "../../core/dg/modal/operator.js";
import type { Child } from "../../core/mesh/nested-meshes.js";
import type { FasTransfer } from "../../core/multigrid/fas.js";
import { CellValues } from "../../core/space/values.js";

/** A spatial block, and after it the entry of the mode in time. */
function withTime(spatial: Matrix, entry: number): Matrix {
  const { rows } = spatial;
  return Matrix.zeros(rows + 1, rows + 1)
    .setSubMatrix(spatial, 0, 0)
    .set(rows, rows, entry);
}

function embedding(basis: Basis, corners: Child["corners"]): Matrix {
  const valuesAt = (points: Child["corners"]): Matrix =>
    new Matrix(points.map((point) => basis.evaluate(point).map(([value]) => value)));
  const [own, parent] = [valuesAt(lattice(basis.shape, 1)), valuesAt(corners)];
  return withTime(solve(own, parent), 1);
}

const packed = (blocks: readonly Matrix[]): Float64Array =>
  Float64Array.from(blocks.flatMap((block) => block.to1DArray()));

export class Transfer implements FasTransfer {
  private readonly own: Int32Array;
  private readonly parents: Int32Array;
  /** A block for each fine cell: of P, of Pᵀ, and of the left inverse (Pᵀ M P)⁻¹ Pᵀ M. */
  private readonly prolongation: Float64Array;
  private readonly transposed: Float64Array;
  private readonly leftInverse: Float64Array;

  constructor(
    private readonly fine: ModalOperator,
    children: readonly Child[],
  ) {
    const { space } = fine.geometry;
    this.own = Int32Array.from(children.keys());
    this.parents = Int32Array.from(children, ({ parent }) => parent);
    const known = new Map<Child["corners"], Matrix>();
    const blocks = children.map(({ corners }, cell) => {
      if (!known.has(corners)) known.set(corners, embedding(space.bases[cell], corners));
      return known.get(corners) as Matrix;
    });
    const values = new CellValues(space);
    const masses: Matrix[] = [];
    const moments = blocks.map((block, cell) => {
      values.load(cell);
      const mass = new Float64Array(values.size ** 2);
      values.mass(mass);
      const moment = block
        .transpose()
        .mmul(withTime(Matrix.from1DArray(values.size, values.size, mass), values.volume));
      const { parent } = children[cell];
      masses[parent] = moment.mmul(block).add(masses[parent] ?? 0);
      return moment;
    });
    this.prolongation = packed(blocks);
    this.transposed = packed(blocks.map((block) => block.transpose()));
    this.leftInverse = packed(moments.map((moment, cell) => solve(masses[children[cell].parent], moment)));
  }

  restrictSolution(coarse: Float64Array, fine: Float64Array): void {
    this.add(coarse.fill(0), this.parents, this.leftInverse, fine, this.own);
  }

  /** Of residuals that are not yet divided by the cell's size. For those that are, it is Pᵀ/2 on a uniform line. */
  restrictResidual(coarse: Float64Array, fine: Float64Array): void {
    this.add(coarse.fill(0), this.parents, this.transposed, fine, this.own);
  }

  addProlonged(fine: Float64Array, coarse: Float64Array): void {
    this.add(fine, this.own, this.prolongation, coarse, this.parents);
  }

  private add(out: Float64Array, to: Int32Array, blocks: Float64Array, given: Float64Array, from: Int32Array): void {
    const { block } = this.fine.layout;
    const modes = this.fine.modes.list.length;
    for (let cell = 0; cell < to.length; cell++) {
      for (let start = 0; start < block; start += modes) {
        const source = from[cell] * block + start;
        for (let i = 0, at = cell * modes * modes; i < modes; i++) {
          let sum = 0;
          for (let j = 0; j < modes; j++) sum += blocks[at++] * given[source + j];
          out[to[cell] * block + start + i] += sum;
        }
      }
    }
  }
}
