// Newton's method for equations in equal blocks, each of which depends on itself and its neighbours.

import { Breakdown, isBreakdown, type Whereabouts } from "../errors.js";
import type { Mesh } from "../mesh/mesh.js";
import type { Residual } from "../time/pseudo-time.js";
import { BlockIlu } from "./block-ilu.js";
import { type BlockSparse, blockAt, blockPattern, multiplyBlocks } from "./block-sparse.js";
import { addScaled, euclideanNorm, maxNorm } from "./dense.js";
import type { LinearMap } from "./gmres.js";
import { RestartedGmres } from "./restarted-gmres.js";
import { SparseBuilder } from "./sparse.js";
import { SparseLu } from "./sparse-lu.js";

const DIFFERENCE = 1e-7;
/** A Jacobian is kept as long as each step takes the residual below this share. */
const GOOD_PROGRESS = 0.3;
const [HALVINGS, INNER_TOLERANCE, INNER_ITERATIONS] = [8, 1e-3, 300];

/** Each cell, and those that share a face with it. */
export function neighbourhoods({ cells, faces }: Mesh): number[][] {
  const around = cells.map((_, cell) => [cell]);
  for (const { left, right } of faces) {
    if (!right) continue;
    around[left.cell].push(right.cell);
    around[right.cell].push(left.cell);
  }
  return around;
}

/** Groups of blocks of which no two touch the same equations (Curtis, Powell and Reid). */
function coloursOf(around: readonly (readonly number[])[]): number[][] {
  const colourOf = new Int32Array(around.length).fill(-1);
  const groups: number[][] = [];
  for (const [block, near] of around.entries()) {
    const taken = near.flatMap((other) => around[other].map((second) => colourOf[second]));
    do colourOf[block]++;
    while (taken.includes(colourOf[block]));
    groups[colourOf[block]] ??= [];
    groups[colourOf[block]].push(block);
  }
  return groups;
}

export interface NewtonOptions {
  /** For the residual's largest entry. */
  readonly tolerance: number;
  readonly maxIterations: number;
  /** `ilu` is GMRES with block ILU, which is exact along a line; `lu` suits many solves with one Jacobian in 2D. */
  readonly linear: "lu" | "ilu";
  /** Added to the Jacobian's diagonal, as by an implicit pseudo-time step. It shrinks with the residual. */
  readonly damping?: number;
  /** The step of the differences, for unknowns of size 1. */
  readonly difference?: number;
}

export class Newton {
  /** By finite differences, as of the last `differentiate`. */
  readonly jacobian: BlockSparse;
  private readonly colours: number[][];
  private readonly value: Float64Array;
  private readonly other: Float64Array;
  private readonly trial: Float64Array;
  private readonly change: Float64Array;
  private iterative?: { readonly ilu: BlockIlu; readonly gmres: RestartedGmres };
  private inverse?: LinearMap;

  constructor(
    private readonly residual: Residual,
    private readonly around: readonly (readonly number[])[],
    private readonly block: number,
    private readonly options: NewtonOptions,
  ) {
    this.jacobian = blockPattern(around, block);
    this.colours = coloursOf(around);
    [this.value, this.other, this.trial, this.change] = [0, 1, 2, 3].map(() => new Float64Array(around.length * block));
  }

  /** Improves the guess in u, with the last call's Jacobian while that serves. Returns the number of steps. */
  solve(u: Float64Array, where?: Whereabouts): number {
    const { value, options } = this;
    this.residual(value, u);
    const first = euclideanNorm(value);
    let iteration = 0;
    for (; !(maxNorm(value) <= options.tolerance); iteration++) {
      const before = euclideanNorm(value);
      const isFresh = !this.inverse;
      this.inverse ??= this.invert(u, ((options.damping ?? 0) * before) / first);
      this.inverse(this.change, value);
      const moved = this.search(u, isFresh ? HALVINGS : 0, isFresh && options.damping ? 2 * before : before);
      if ((isFresh && !moved) || iteration === options.maxIterations)
        throw new Breakdown(`Newton's method stalls at a residual of ${maxNorm(value).toExponential(1)}`, where);
      if (euclideanNorm(value) > GOOD_PROGRESS * before) this.inverse = undefined;
    }
    return iteration;
  }

  differentiate(u: Float64Array): void {
    const { jacobian, trial, other, change: base, block, around } = this;
    const { difference = DIFFERENCE } = this.options;
    this.residual(base, u);
    trial.set(u);
    for (const group of this.colours) {
      for (let j = 0; j < block; j++) {
        for (const own of group) trial[own * block + j] += difference * (1 + Math.abs(u[own * block + j]));
        this.residual(other, trial);
        for (const own of group) {
          const step = trial[own * block + j] - u[own * block + j];
          trial[own * block + j] = u[own * block + j];
          for (const row of around[own]) {
            const at = blockAt(jacobian, row, own) + j;
            for (let i = 0; i < block; i++)
              jacobian.values[at + i * block] = (other[row * block + i] - base[row * block + i]) / step;
          }
        }
      }
    }
  }

  /** Takes the change, halved until the residual is below `bound`. */
  private search(u: Float64Array, halvings: number, bound: number): boolean {
    const { trial, other } = this;
    for (let k = 0; k <= halvings; k++) {
      trial.set(u);
      addScaled(trial, -(2 ** -k), this.change);
      try {
        this.residual(other, trial);
      } catch (error) {
        if (isBreakdown(error)) continue;
        throw error;
      }
      if (!(euclideanNorm(other) < bound)) continue;
      u.set(trial);
      this.value.set(other);
      return true;
    }
    return false;
  }

  private invert(u: Float64Array, shift: number): LinearMap {
    const { jacobian, block } = this;
    const { rowCount, starts, columns, values } = jacobian;
    this.differentiate(u);
    for (let row = 0; row < rowCount; row++)
      for (let i = 0, at = blockAt(jacobian, row, row); i < block; i++) values[at + i * (block + 1)] += shift;
    if (this.options.linear === "lu") {
      const builder = new SparseBuilder(u.length);
      const unknownsOf = (own: number): number[] => Array.from({ length: block }, (_, i) => own * block + i);
      for (let row = 0; row < rowCount; row++)
        for (let k = starts[row]; k < starts[row + 1]; k++)
          builder.addBlock(unknownsOf(row), unknownsOf(columns[k]), values.subarray(k * block * block));
      const lu = new SparseLu(builder.build());
      return (x, b) => lu.solve(x, b);
    }
    if (this.iterative) this.iterative.ilu.factor();
    else {
      const ilu = new BlockIlu(jacobian);
      const options = { tolerance: INNER_TOLERANCE, maxIterations: INNER_ITERATIONS, precondition: ilu.solve };
      this.iterative = {
        ilu,
        gmres: new RestartedGmres(u.length, (out, x) => multiplyBlocks(out, jacobian, x), options),
      };
    }
    const { gmres } = this.iterative;
    return (x, b) => void gmres.attempt(x.fill(0), b);
  }
}
