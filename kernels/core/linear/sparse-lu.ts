// A sparse direct solver: the multifrontal method of Duff and Reid, with pivoting, on a nested dissection.
import { Breakdown } from "../errors.js";
import { seededRandom } from "../random.js";
import { addScaled, maxNorm } from "./dense.js";
import { dissect, type Piece } from "./dissection.js";
import { eliminate, type Front, type FrontFactors, rowProduct } from "./front.js";
import { residual, type SparseMatrix, transposeSparse } from "./sparse.js";

/** Beyond this condition number no digit of the solution is left. */
const SINGULAR = 1e15;

/** What a factored front leaves to its parent: the Schur complement, with any postponed pivots first. */
interface Remainder extends Omit<Front, "entries"> {
  /** Where its entries start in the stack. */
  readonly start: number;
}

export class SparseLu {
  private readonly factors: FrontFactors[] = [];
  private readonly work: Float64Array;
  private readonly local: Float64Array;

  /** Throws a Breakdown if the matrix is singular. Pass `pieces` to reuse the ordering of an equal pattern. */
  constructor(
    private readonly matrix: SparseMatrix,
    pieces: readonly Piece[] = dissect(matrix),
  ) {
    if (!Number.isFinite(maxNorm(matrix.values))) throw new Breakdown("the matrix holds an entry that is not finite");
    const assembler = new FrontAssembler(matrix);
    const stack: Remainder[] = [];
    for (const { unknowns, children } of pieces) {
      const taken = stack.splice(stack.length - children);
      const front = assembler.assemble(unknowns, taken);
      const factors = eliminate(front);
      this.factors.push(factors);
      const below = stack.at(-1);
      stack.push(assembler.keep(front, factors.pivots, below ? below.start + below.rows.length ** 2 : 0));
    }
    const [{ columns }] = stack;
    if (columns.length > 0) throw new Breakdown("the matrix is singular", { place: `unknown ${columns[0]}` });
    this.work = new Float64Array(matrix.rowCount);
    this.local = new Float64Array(this.factors.reduce((most, { pivots }) => Math.max(most, pivots), 0));
    this.refuseHiddenSingularity();
  }

  /** Writes the solution of A x = b. */
  solve(x: Float64Array, b: Float64Array): void {
    const { work, local, factors } = this;
    work.set(b);
    for (const { rows, pivots, stride, lower } of factors) {
      for (let i = 0; i < rows.length; i++) {
        work[rows[i]] -= rowProduct(lower, i * stride, local, 0, Math.min(i, pivots));
        if (i < pivots) local[i] = work[rows[i]];
      }
    }
    for (let f = factors.length - 1; f >= 0; f--) {
      const { rows, columns, pivots, stride, upper } = factors[f];
      for (let k = 0; k < pivots; k++) local[k] = work[rows[k]];
      for (let j = columns.length - 1; j >= 0; j--) {
        if (j < pivots) x[columns[j]] = local[j] / upper[j * stride + j];
        const value = x[columns[j]];
        for (let k = Math.min(j, pivots) - 1; k >= 0; k--) local[k] -= upper[j * stride + k] * value;
      }
    }
  }

  /** Round-off can turn a zero pivot into a tiny one. Two steps of inverse iteration bring out the null vector. */
  private refuseHiddenSingularity(): void {
    const { rowCount, starts, values } = this.matrix;
    const rowSizes = new Float64Array(rowCount);
    for (let row = 0; row < rowCount; row++)
      for (let k = starts[row]; k < starts[row + 1]; k++) rowSizes[row] += Math.abs(values[k]);
    const x = new Float64Array(rowCount).map(seededRandom(1));
    for (let step = 0; step < 2; step++) {
      const scale = 1 / maxNorm(x);
      this.solve(
        x,
        x.map((entry, row) => entry * scale * rowSizes[row]),
      );
    }
    if (maxNorm(x) > SINGULAR) throw new Breakdown("the matrix is singular to working precision");
  }
}

/** Factors and solves, with one step of refinement to win back what threshold pivoting loses. */
export function solveSparse(matrix: SparseMatrix, b: Float64Array): Float64Array {
  const lu = new SparseLu(matrix);
  const x = new Float64Array(b.length);
  const correction = new Float64Array(b.length);
  lu.solve(x, b);
  residual(correction, matrix, x, b);
  lu.solve(correction, correction);
  addScaled(x, 1, correction);
  return x;
}

class FrontAssembler {
  private readonly transpose: SparseMatrix;
  /** The front in which each unknown's entries of the matrix were assembled, and the last one that listed it. */
  private readonly home: Int32Array;
  private readonly listedIn: Int32Array;
  private readonly rowPlace: Int32Array;
  private readonly columnPlace: Int32Array;
  private current = 0;
  /** Reused from front to front: fresh memory costs more than the arithmetic of a small one. */
  private entries: Float64Array = new Float64Array(0);
  private stack: Float64Array = new Float64Array(0);

  constructor(private readonly matrix: SparseMatrix) {
    this.transpose = transposeSparse(matrix);
    [this.home, this.listedIn, this.rowPlace, this.columnPlace] = [0, 1, 2, 3].map(
      () => new Int32Array(matrix.rowCount),
    );
  }

  assemble(own: readonly number[], children: readonly Remainder[]): Front {
    const { matrix, transpose, home, rowPlace, columnPlace } = this;
    const current = ++this.current;
    for (const unknown of own) home[unknown] = current;
    const later = this.laterUnknowns(own, children);
    const list = (kind: "rows" | "columns"): Int32Array =>
      Int32Array.from(own.concat(...children.map((child) => Array.from(child[kind].subarray(0, child.ready))), later));
    const [rows, columns] = [list("rows"), list("columns")];
    const size = rows.length;
    for (let i = 0; i < size; i++) rowPlace[rows[i]] = columnPlace[columns[i]] = i;

    if (this.entries.length < size * size) this.entries = new Float64Array(2 * size * size);
    const entries = this.entries.fill(0, 0, size * size);
    for (let i = 0; i < own.length; i++) {
      for (let k = matrix.starts[own[i]]; k < matrix.starts[own[i] + 1]; k++) {
        const column = matrix.columns[k];
        if (home[column] === 0 || home[column] === current) entries[i * size + columnPlace[column]] = matrix.values[k];
      }
      for (let k = transpose.starts[own[i]]; k < transpose.starts[own[i] + 1]; k++) {
        const row = transpose.columns[k];
        if (home[row] === 0) entries[rowPlace[row] * size + i] = transpose.values[k];
      }
    }
    const { stack } = this;
    for (const child of children) {
      const places = child.columns.map((column) => columnPlace[column]);
      for (let i = 0, from = child.start; i < places.length; i++) {
        const start = rowPlace[child.rows[i]] * size;
        for (let j = 0; j < places.length; j++) entries[start + places[j]] += stack[from++];
      }
    }
    return { rows, columns, entries, ready: size - later.length };
  }

  /** Moves what is left after the first `pivots` unknowns to the stack, from `start` on. */
  keep({ rows, columns, entries, ready }: Front, pivots: number, start: number): Remainder {
    const size = rows.length;
    const end = start + (size - pivots) ** 2;
    if (this.stack.length < end) {
      const larger = new Float64Array(2 * end);
      larger.set(this.stack.subarray(0, start));
      this.stack = larger;
    }
    const { stack } = this;
    for (let i = pivots, to = start; i < size; i++)
      for (let j = pivots; j < size; j++) stack[to++] = entries[i * size + j];
    return { rows: rows.subarray(pivots), columns: columns.subarray(pivots), ready: ready - pivots, start };
  }

  /** The unknowns of later pieces that this one is coupled to, directly or through its children. */
  private laterUnknowns(own: readonly number[], children: readonly Remainder[]): number[] {
    const later: number[] = [];
    const note = (list: Int32Array, from: number, to: number): void => {
      for (let k = from; k < to; k++) {
        if (this.home[list[k]] !== 0 || this.listedIn[list[k]] === this.current) continue;
        this.listedIn[list[k]] = this.current;
        later.push(list[k]);
      }
    };
    for (const { rows, ready } of children) note(rows, ready, rows.length);
    for (const { starts, columns } of [this.matrix, this.transpose])
      for (const i of own) note(columns, starts[i], starts[i + 1]);
    return later;
  }
}
