// Algorithms 1 to 3, as they run. Every count of smoothing steps is 1.
import type { SparseMatrix } from "../../core/linear/sparse.js";
import { transposeSparse } from "../../core/linear/sparse.js";
import { scaled, toBlocks } from "../../core/linear/sparse-algebra.js";
import { exactSolver, type Improver, multigridCycle } from "../../core/multigrid/cycle.js";
import { assembleOperator, coarsened, type Grid, modesOf } from "./discretisation.js";
import { type Method, SITE } from "./method.js";
import { lineSmoother } from "./smoother.js";
import { degreeTransfer, meshTransfer, type Transfer, transposedMatrix } from "./transfers.js";

const inOrder =
  (steps: readonly Improver[]): Improver =>
  (v, f) => {
    for (const step of steps) step(v, f);
  };

export class Cycle {
  private readonly matrices = new Map<string, SparseMatrix>();

  constructor(
    private readonly finest: Grid,
    private readonly method: Method,
  ) {}

  matrixOf(grid: Grid): SparseMatrix {
    const key = `${grid.cells} ${grid.degree}`;
    if (!this.matrices.has(key)) this.matrices.set(key, assembleOperator(grid));
    return this.matrices.get(key) as SparseMatrix;
  }

  /** Algorithm 1. */
  overDegrees(grid = this.finest): Improver {
    if (grid.degree === 1) return this.overMeshes(grid);
    const smoothers =
      this.method.variant === "hp-MGS" ? [this.overMeshes(grid)] : [0, 1].map((axis) => this.sweep(grid, axis));
    return this.around(grid, smoothers, degreeTransfer(grid), this.overDegrees({ ...grid, degree: grid.degree - 1 }));
  }

  sweep(grid: Grid, axis: number): Improver {
    return lineSmoother(
      toBlocks(this.matrixOf(grid), modesOf(grid).length),
      grid,
      axis,
      this.method.coefficientsAt(grid.degree),
    );
  }

  /** Algorithm 2. */
  private overMeshes(grid: Grid): Improver {
    if (this.isCoarsest(grid, 0)) return this.solverOf(grid);
    const smoothers = [0, 1].map((axis) =>
      this.method.variant === "hp-multigrid" ? this.sweep(grid, axis) : this.alongAxis(grid, axis),
    );
    return this.around(grid, smoothers, meshTransfer(grid, [2, 2]), this.overMeshes(coarsened(grid, [2, 2])));
  }

  /** Algorithm 3. */
  private alongAxis(grid: Grid, axis: number): Improver {
    const sweep = this.sweep(grid, axis);
    if (this.isCoarsest(grid, axis)) return sweep;
    const ratios = [1, 1].with(axis, 2);
    return this.around(grid, [sweep], meshTransfer(grid, ratios), this.alongAxis(coarsened(grid, ratios), axis));
  }

  private isCoarsest({ cells }: Grid, axis: number): boolean {
    return cells[axis] * SITE === this.finest.cells[axis];
  }

  /** The smoothers, the coarse correction, and the smoothers in reverse. */
  private around(grid: Grid, smoothers: readonly Improver[], transfer: Transfer, coarser: Improver): Improver {
    const transposed = transposedMatrix(grid, transfer);
    const level = {
      matrix: this.matrixOf(grid),
      smooth: inOrder([]),
      restriction: scaled(transfer.weight, transposed),
      prolongation: transposeSparse(transposed),
    };
    return inOrder([
      ...smoothers,
      multigridCycle([level], coarser, { pre: 0, post: 0, visits: 1 }),
      ...smoothers.toReversed(),
    ]);
  }

  /** A steady periodic problem leaves a constant free. Adding to one diagonal entry sets the first mean to 0. */
  private solverOf(grid: Grid): Improver {
    const matrix = this.matrixOf(grid);
    const values = matrix.values.slice();
    if (grid.periodic && !grid.inTime) values[matrix.columns.indexOf(0)] *= 2;
    return exactSolver({ ...matrix, values });
  }
}
