import { invertDense } from "../linear/dense.js";
import { SparseBuilder, type SparseMatrix } from "../linear/sparse.js";
import type { Space } from "./space.js";
import { CellValues, type RuleChoice, ruleWithSurplus } from "./values.js";

/** The inverse of a broken space's mass matrix, which is block diagonal. */
export class InverseMass {
  /** For each cell, its block row by row. */
  readonly blocks: readonly Float64Array[];
  readonly volumes: Float64Array;
  private readonly scratch: Float64Array;

  constructor(
    private readonly space: Space,
    rule?: RuleChoice,
  ) {
    const values = new CellValues(space, rule);
    const storage = new Float64Array(space.bases.reduce((length, { size }) => length + size * size, 0));
    this.volumes = new Float64Array(space.bases.length);
    this.scratch = new Float64Array(largestBasis(space));
    let end = 0;
    this.blocks = space.bases.map(({ size }, cell) => {
      end += size * size;
      const block = storage.subarray(end - size * size, end);
      values.load(cell);
      values.mass(block);
      invertDense(block, size);
      this.volumes[cell] = values.volume;
      return block;
    });
  }

  /** Multiplies in place the vector that starts at `offset`. */
  apply(vector: Float64Array, offset = 0): void {
    for (let cell = 0; cell < this.blocks.length; cell++) {
      const unknowns = this.space.unknowns[cell];
      multiplyInPlace(vector, offset + unknowns[0], this.blocks[cell], unknowns.length, this.scratch);
    }
  }
}

export function massMatrix(space: Space): SparseMatrix {
  const values = new CellValues(space);
  const builder = new SparseBuilder(space.size);
  const block = new Float64Array(largestBasis(space) ** 2);
  for (let cell = 0; cell < space.bases.length; cell++) {
    values.load(cell);
    values.mass(block);
    builder.addBlock(values.unknowns, values.unknowns, block);
  }
  return builder.build();
}

export const largestBasis = (space: Space): number => space.bases.reduce((most, { size }) => Math.max(most, size), 0);

/** Data need not be a polynomial, so it gets more points than the operators do. */
export const DATA_RULE: RuleChoice = ruleWithSurplus(6);

/** The L2 projections onto a broken space, one function after another in one vector. */
export function project(space: Space, ...functions: ((x: number, y: number, z: number) => number)[]): Float64Array {
  const values = new CellValues(space, DATA_RULE);
  const coefficients = new Float64Array(functions.length * space.size);
  const parts = functions.map((_, k) => coefficients.subarray(k * space.size, (k + 1) * space.size));
  const [inverse, scratch] = [new Float64Array(largestBasis(space) ** 2), new Float64Array(largestBasis(space))];
  for (let cell = 0; cell < space.bases.length; cell++) {
    values.load(cell);
    values.mass(inverse);
    invertDense(inverse, values.size);
    for (let k = 0; k < parts.length; k++) {
      values.addLoad(parts[k], functions[k]);
      multiplyInPlace(parts[k], values.unknowns[0], inverse, values.size, scratch);
    }
  }
  return coefficients;
}

function multiplyInPlace(
  vector: Float64Array,
  start: number,
  block: Float64Array,
  size: number,
  scratch: Float64Array,
): void {
  for (let i = 0; i < size; i++) scratch[i] = vector[start + i];
  for (let i = 0; i < size; i++) {
    let sum = 0;
    for (let j = 0; j < size; j++) sum += block[i * size + j] * scratch[j];
    vector[start + i] = sum;
  }
}
