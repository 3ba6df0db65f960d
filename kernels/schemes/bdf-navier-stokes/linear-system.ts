// (5.43), divided by the step. The mass matrix is the identity.

import type { Assembler } from "../../core/dg/linearised/assembler.js";
import { blockDiagonal } from "../../core/linear/block-diagonal.js";
import { BlockIlu } from "../../core/linear/block-ilu.js";
import { type BlockSparse, blockAt } from "../../core/linear/block-sparse.js";
import { addScaled, euclideanNorm } from "../../core/linear/dense.js";
import { type GmresOutcome, RestartedGmres } from "../../core/linear/restarted-gmres.js";
import type { Inputs } from "../../core/solver.js";

/** Of Sec. 5.4. */
const RESTART = 45;
/** Even a guess that meets the tolerance is improved so much; else (6.1) would take a skipped solve for a steady state. */
const LEAST_GAIN = 0.1;
/** The preconditioner is kept while the step changes by less than this factor... */
const DRIFT = 1.5;
/** ...and until it has cost about as many more iterations as a new one costs, for each row of a block. */
const WASTE = 0.5;

export class LinearSystem {
  private readonly matrix: BlockSparse;
  private readonly approximation: BlockSparse;
  private readonly gmres: RestartedGmres;
  private readonly rest: Float64Array;
  private readonly change: Float64Array;
  private readonly tolerance: number;
  private readonly drop: number;
  private factors?: BlockIlu;
  /** On the diagonal of the matrix now, and when it was factored. */
  private shift = 0;
  private factoredShift = 0;
  private fewest = Infinity;
  private wasted = 0;

  constructor(
    private readonly assembler: Assembler,
    inputs: Inputs,
  ) {
    const { matrix, data } = assembler;
    this.matrix = matrix;
    const isIlu = inputs.choice("preconditioner", ["block-diagonal", "ilu"]) === "ilu";
    this.approximation = isIlu ? matrix : blockDiagonal(matrix.rowCount, matrix.width, () => {});
    this.tolerance = inputs.number("linearTolerance", { min: 0 });
    this.drop = inputs.number("linearDrop", { min: 1e-14, max: LEAST_GAIN });
    [this.rest, this.change] = [data.slice(), data.slice()];
    this.gmres = new RestartedGmres(data.length, assembler.multiply, {
      tolerance: this.drop,
      restart: RESTART,
      maxIterations: inputs.integer("maxIterations", { min: 1 }),
      precondition: (out, x) => this.factors?.solve(out, x),
    });
  }

  /** Solves (α₀/τ + C) w = data − earlier/τ, from the guess in w. `imbalance` is the norm of the guess's residual. */
  solve(w: Float64Array, alpha: number, dt: number, earlier: Float64Array): GmresOutcome & { imbalance: number } {
    const { matrix, assembler, rest, change } = this;
    this.addToDiagonal(alpha / dt - (assembler.hasConstantMatrix ? this.shift : 0));
    this.shift = alpha / dt;
    assembler.multiply(rest, w);
    for (let i = 0; i < rest.length; i++) rest[i] = assembler.data[i] - rest[i] - earlier[i] / dt;
    const imbalance = euclideanNorm(rest);
    if (!Number.isFinite(imbalance)) return { iterations: 0, residual: NaN, converged: false, imbalance };
    const hasDrifted = Math.max(this.shift / this.factoredShift, this.factoredShift / this.shift) > DRIFT;
    if (hasDrifted || this.wasted > WASTE * matrix.width || this.approximation !== matrix) this.factor();
    const goal = Math.min(LEAST_GAIN, Math.max(this.drop, this.tolerance / (dt * imbalance) || 0));
    const outcome = this.gmres.attempt(change.fill(0), rest, goal);
    this.fewest = Math.min(this.fewest, outcome.iterations);
    if (!outcome.converged) this.forget();
    if (!assembler.hasConstantMatrix) this.wasted += outcome.iterations - this.fewest;
    addScaled(w, 1, change);
    return { ...outcome, imbalance };
  }

  /** The next solve makes a new preconditioner. */
  forget(): void {
    this.wasted = Infinity;
  }

  private addToDiagonal(shift: number): void {
    const { rowCount, width, values } = this.matrix;
    for (let row = 0; row < rowCount; row++)
      for (let i = 0, at = blockAt(this.matrix, row, row); i < width; i++, at += width + 1) values[at] += shift;
  }

  private factor(): void {
    const { matrix, approximation } = this;
    const area = matrix.width ** 2;
    for (let row = 0; approximation !== matrix && row < matrix.rowCount; row++) {
      const at = blockAt(matrix, row, row);
      approximation.values.set(matrix.values.subarray(at, at + area), row * area);
    }
    this.factors?.factor();
    this.factors ??= new BlockIlu(approximation);
    [this.factoredShift, this.fewest, this.wasted] = [this.shift, Infinity, 0];
  }
}
