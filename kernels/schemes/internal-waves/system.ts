// The semi-discrete equations (41), (51) and (55), in a basis that is orthonormal in each cell, so that M = I.
// With S = R - P in the compressible model and S = R in the others, all three read
//   U' = Kᵀ B S - Cᵀ λ,   S' = -K v,   v = T U,
// and either P' = C v with λ = T P, or C v = 0.
import { type SparseMatrix, transposeSparse } from "../../core/linear/sparse.js";
import {
  alongDiagonal,
  applied,
  identity,
  invertByCell,
  product,
  scaled,
  stack,
  sum,
} from "../../core/linear/sparse-algebra.js";
import { orthonormalFunctions } from "../../core/space/orthonormal.js";
import type { Space } from "../../core/space/space.js";
import type { Background } from "./background.js";
import { weightedDivergence, weightedMasses } from "./elements.js";

/** A state is one vector: the components of U, then S, then P if the fluid is compressible. */
export class System {
  readonly isCompressible: boolean;
  /** The number of functions in a state. */
  readonly count: number;
  /** From our coefficients to those of the space's own basis, and back. */
  readonly toModal: SparseMatrix;
  readonly fromModal: SparseMatrix;
  /** T and B of (37), for one function, and T for the whole velocity. */
  readonly lightness: SparseMatrix;
  readonly compliance: SparseMatrix;
  readonly velocity: SparseMatrix;
  /** N of (35). */
  readonly density: SparseMatrix;
  /** C: DIV, plus N w if the fluid is compressible. The gradient is its transpose. */
  readonly divergence: SparseMatrix;
  readonly gradient: SparseMatrix;
  /** K: Ň w, plus N w if the fluid is compressible. By (3), the weight is -rho0 N² either way. */
  readonly lifting: SparseMatrix;
  readonly buoyancy: SparseMatrix;
  /** DIV v against the space's own basis, as the paper measures it. */
  readonly modalDivergence: SparseMatrix;
  /** The coefficients of the function 1. */
  readonly one: Float64Array;

  constructor(
    readonly space: Space,
    background: Background,
    theta: number,
  ) {
    const { isCompressible, up, density, stability } = background;
    const [mass, ...weighted] = weightedMasses(space, [
      () => 1,
      (x, y, z) => 1 / density(x, y, z),
      (x, y, z) => 1 / stability(x, y, z),
      density,
      (x, y, z) => -stability(x, y, z),
    ]);
    const functions = orthonormalFunctions(space, mass);
    this.toModal = transposeSparse(functions);
    this.fromModal = product(functions, mass);
    const [lightness, compliance, rho0, slope] = weighted.map((matrix) => product(functions, matrix, this.toModal));
    const along = (direction: readonly number[], weight: SparseMatrix): SparseMatrix =>
      product(weight, stack([direction.map((share) => identity(space.size, share))]));

    this.isCompressible = isCompressible;
    this.count = up.length + (isCompressible ? 2 : 1);
    this.lightness = lightness;
    this.compliance = compliance;
    this.density = rho0;
    this.velocity = alongDiagonal(up.map(() => lightness));
    this.modalDivergence = product(
      weightedDivergence(space, background, theta),
      alongDiagonal(up.map(() => this.toModal)),
    );
    const div = product(functions, this.modalDivergence);
    this.divergence = isCompressible ? sum(div, along(up, rho0)) : div;
    this.gradient = transposeSparse(this.divergence);
    this.lifting = along(up, slope);
    this.buoyancy = transposeSparse(this.lifting);
    const { size } = space.bases[0];
    this.one = applied(
      this.fromModal,
      new Float64Array(space.size).map((_, k) => Number(k % size === 0)),
    );
  }

  /** Views of U, S and P; the last is empty if the fluid is incompressible. */
  parts(state: Float64Array): [momentum: Float64Array, entropy: Float64Array, pressure: Float64Array] {
    const [end, { size }] = [this.velocity.rowCount, this.space];
    return [state.subarray(0, end), state.subarray(end, end + size), state.subarray(end + size)];
  }

  invert(local: SparseMatrix): SparseMatrix {
    return invertByCell(local, this.space.bases.length, this.space.bases[0].size);
  }

  /** The matrix of the quadratic form (40), (50). */
  hamiltonian(): SparseMatrix {
    return alongDiagonal([this.velocity, this.compliance, ...(this.isCompressible ? [this.lightness] : [])]);
  }

  /** The structure matrix of the bracket (38), with a last row and column for P or for the constraint. */
  bracket(): SparseMatrix {
    return stack([
      [undefined, this.buoyancy, scaled(-1, this.gradient)],
      [scaled(-1, this.lifting), undefined, undefined],
      [this.divergence, undefined, undefined],
    ]);
  }
}

export interface Step {
  readonly dt: number;
  /** Where in the step the right-hand side is taken: 1/2 for the midpoint rule, 1 for backward Euler. */
  readonly stage: number;
}

export interface Stepper {
  /** `source` is laid out as a state, and belongs to the time of the stage. */
  step(time: number, source?: Float64Array): void;
  state(): Float64Array;
  /** λ at the last stage. */
  multiplier(): Float64Array;
  /** Of GMRES, in all steps so far. */
  readonly iterations: number;
}
