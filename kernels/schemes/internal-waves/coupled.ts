// The step as the paper solves it, P X^(n+1) = Q X^n of (63), by GMRES with ILU (Sec. 4.5).

import { BlockIlu } from "../../core/linear/block-ilu.js";
import { type GmresOptions, RestartedGmres } from "../../core/linear/restarted-gmres.js";
import { multiply, type SparseMatrix, transposeSparse } from "../../core/linear/sparse.js";
import {
  addProduct,
  applied,
  cellOrder,
  identity,
  product,
  scaled,
  stack,
  sum,
  toBlocks,
} from "../../core/linear/sparse-algebra.js";
import type { Step, Stepper, System } from "./system.js";

/** X holds the state and any multiplier, with the unknowns of each cell together. */
interface StepMatrices {
  readonly next: SparseMatrix;
  /** From a state, and from a source, to the right-hand side. */
  readonly current: SparseMatrix;
  readonly forcing: SparseMatrix;
  /** From X to the state, and to λ. */
  readonly state: SparseMatrix;
  readonly multiplier: SparseMatrix;
}

export function stepMatrices(system: System, { dt, stage }: Step): StepMatrices {
  const { space, isCompressible, count, one } = system;
  const [size, total] = [count * space.size, (space.mesh.dimension + 2) * space.size];
  const rowsOfIdentity = (first: number, length: number): SparseMatrix => {
    const unit = identity(length);
    return { ...unit, columnCount: total, columns: unit.columns.map((k) => first + k) };
  };
  const [ofState, ofLast] = [rowsOfIdentity(0, size), rowsOfIdentity(total - space.size, space.size)];
  const order = cellOrder(total, space.bases.length, space.bases[0].size);
  const back = transposeSparse(order);
  const [bracket, hamiltonian] = [system.bracket(), system.hamiltonian()];
  const rate = product(ofState, bracket, transposeSparse(ofState), hamiltonian);
  const [implicit, explicit] = [-stage, 1 - stage].map((share) => sum(identity(size), scaled(share * dt, rate)));
  const state = product(ofState, back);
  if (isCompressible) {
    const [next, current] = [product(order, implicit, back), product(order, explicit)];
    return { next, current, forcing: scaled(dt, order), state, multiplier: product(system.lightness, ofLast, back) };
  }

  // The multiplier's row and column are scaled by the mesh size, which keeps the Laplacian's entries near 1 as in Table 1.
  const h =
    (one.reduce((volume, entry) => volume + entry * entry, 0) / space.bases.length) ** (1 / space.mesh.dimension);
  const divergence = scaled(h, product(ofLast, bracket, transposeSparse(ofState)));
  const [gradient, constraint] = [transposeSparse(divergence), product(divergence, hamiltonian)];
  const drive = product(constraint, rate);
  // The last row is the third equation of (57) and (60).
  const next = stack([
    [implicit, scaled(dt, gradient)],
    [scaled(stage, drive), scaled(-1, product(constraint, gradient))],
  ]);
  return {
    next: product(order, next, back),
    current: product(order, stack([[explicit], [scaled(stage - 1, drive)]])),
    forcing: product(order, stack([[identity(size, dt)], [scaled(-1, constraint)]])),
    state,
    multiplier: scaled(h, product(ofLast, back)),
  };
}

/** One block for each pair of cells that the matrix couples. */
export const cellIlu = ({ space }: System, matrix: SparseMatrix): BlockIlu =>
  new BlockIlu(toBlocks(matrix, matrix.rowCount / space.bases.length));

export class CoupledStepper implements Stepper {
  iterations = 0;
  private readonly matrices: StepMatrices;
  private readonly gmres: RestartedGmres;
  private readonly unknowns: Float64Array;
  private readonly load: Float64Array;
  private readonly latest: Float64Array;

  constructor(system: System, step: Step, start: Float64Array, iteration: GmresOptions & { ilu: boolean }) {
    this.matrices = stepMatrices(system, step);
    const { next, state } = this.matrices;
    const precondition = iteration.ilu ? cellIlu(system, next).solve : undefined;
    this.gmres = new RestartedGmres(next.rowCount, (out, x) => multiply(out, next, x), { ...iteration, precondition });
    this.latest = start.slice();
    this.unknowns = applied(transposeSparse(state), start);
    this.load = new Float64Array(next.rowCount);
  }

  step(time: number, source?: Float64Array): void {
    const { matrices, load, unknowns, latest } = this;
    multiply(load, matrices.current, latest);
    if (source) addProduct(load, 1, matrices.forcing, source);
    this.iterations += this.gmres.solve(unknowns, load, { time, place: "the coupled system" });
    multiply(latest, matrices.state, unknowns);
  }

  state(): Float64Array {
    return this.latest.slice();
  }

  multiplier(): Float64Array {
    return applied(this.matrices.multiplier, this.unknowns);
  }
}
