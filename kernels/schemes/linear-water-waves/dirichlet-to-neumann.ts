// From the surface potential and the walls' motion to the vertical velocity at the surface: Appendix A.3.
import { addScaled } from "../../core/linear/dense.js";
import { multiply, transposeSparse } from "../../core/linear/sparse.js";
import { SparseLu } from "../../core/linear/sparse-lu.js";
import type { Inputs } from "../../core/solver.js";
import type { LaplaceProblem } from "./laplace.js";
import { recoveredVelocity } from "./recovery.js";
import type { Spaces } from "./spaces.js";
import { fluxVelocity, liftedVelocity, type Velocity } from "./velocity.js";

/** Beyond this, a patch's polynomials are too close to dependent in double precision. */
const HIGHEST_RECOVERY_DEGREE = 12;

export function velocityOf(inputs: Inputs, spaces: Spaces): Velocity {
  const p = spaces.degree;
  return inputs.pick<() => Velocity>("velocity", {
    recovered: () =>
      recoveredVelocity(spaces, {
        patch: inputs.integer("patch", { min: 1 }),
        family: inputs.choice("patchFamily", ["Q", "P"]),
        degree: Math.round(p * inputs.number("degreeRatio", { min: 1, max: HIGHEST_RECOVERY_DEGREE / p })),
      }),
    lifted: () => liftedVelocity(spaces, inputs.pick("surfaceLifting", { corrected: 1, printed: 1 / 2 })),
    flux: () => fluxVelocity(spaces, inputs.number("eta")),
  })();
}

/** Its argument is the data vector of `LaplaceProblem`. */
export class DirichletToNeumann {
  private readonly factors: SparseLu;
  private readonly rightSide: Float64Array;
  private readonly phi: Float64Array;
  private readonly direct: Float64Array;
  /** N of (A.9), row by row, with further columns for the walls. */
  private dense?: Float64Array;

  constructor(
    private readonly laplace: LaplaceProblem,
    private readonly velocity: Velocity,
  ) {
    this.factors = new SparseLu(laplace.matrix);
    this.rightSide = new Float64Array(laplace.matrix.rowCount);
    this.phi = new Float64Array(laplace.matrix.rowCount);
    this.direct = new Float64Array(velocity.fromWater.rowCount);
  }

  /** (A.7). The next call overwrites the result. */
  potential(data: Float64Array): Float64Array {
    multiply(this.rightSide, this.laplace.load, data);
    this.factors.solve(this.phi, this.rightSide);
    return this.phi;
  }

  /** (A.8): one Laplace solve, or one product once N is formed. */
  apply(w: Float64Array, data: Float64Array): void {
    const { dense, direct } = this;
    const { fromWater, fromSurface } = this.velocity;
    if (dense) {
      for (let i = 0, at = 0; i < w.length; i++) {
        let sum = 0;
        for (let j = 0; j < data.length; j++) sum += dense[at++] * data[j];
        w[i] = sum;
      }
      return;
    }
    multiply(w, fromWater, this.potential(data));
    if (!fromSurface) return;
    multiply(direct, fromSurface, data);
    addScaled(w, 1, direct);
  }

  /** A is symmetric, so one solve gives a whole row, and the walls' columns cost nothing more. */
  formMatrix(): void {
    const { rightSide, phi } = this;
    const { fromWater, fromSurface } = this.velocity;
    const gather = transposeSparse(this.laplace.load);
    const width = gather.rowCount;
    const dense = new Float64Array(fromWater.rowCount * width);
    for (let i = 0; i < fromWater.rowCount; i++) {
      rightSide.fill(0);
      for (let k = fromWater.starts[i]; k < fromWater.starts[i + 1]; k++)
        rightSide[fromWater.columns[k]] = fromWater.values[k];
      this.factors.solve(phi, rightSide);
      multiply(dense.subarray(i * width), gather, phi);
      if (!fromSurface) continue;
      for (let k = fromSurface.starts[i]; k < fromSurface.starts[i + 1]; k++)
        dense[i * width + fromSurface.columns[k]] += fromSurface.values[k];
    }
    this.dense = dense;
  }
}
