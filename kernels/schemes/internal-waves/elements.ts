// The integrals (30)-(39), in the modal basis of the space.
import { total } from "../../core/cells/shape.js";
import { maxNorm } from "../../core/linear/dense.js";
import { SparseBuilder, type SparseMatrix } from "../../core/linear/sparse.js";
import { addDense } from "../../core/linear/sparse-algebra.js";
import type { MappedBasis } from "../../core/space/mapped-basis.js";
import type { Space } from "../../core/space/space.js";
import { CellValues, FaceValues, ruleWithSurplus } from "../../core/space/values.js";
import type { Background, Coefficient } from "./background.js";

/** The weights are no polynomials. One rule serves all integrals, so that the terms of the mass balance cancel. */
const RULE = ruleWithSurplus(4);

const valueAt = (f: Coefficient, { x }: MappedBasis, q: number): number => f(x[3 * q], x[3 * q + 1], x[3 * q + 2]);

/** block += factor · (the basis of `test` at point q) ⊗ (that of `trial`). */
function addOuter(block: Float64Array, factor: number, test: MappedBasis, trial: MappedBasis, q: number): void {
  const { size, values } = trial;
  if (factor === 0) return;
  for (let i = 0; i < size; i++) {
    const weighted = factor * test.values[q * size + i];
    for (let j = 0; j < size; j++) block[i * size + j] += weighted * values[q * size + j];
  }
}

/** (35), (37): a mass matrix for each weight. */
export function weightedMasses(space: Space, weights: readonly Coefficient[]): SparseMatrix[] {
  const values = new CellValues(space, RULE);
  const builders = weights.map(() => new SparseBuilder(space.size));
  const block = new Float64Array(space.bases[0].size ** 2);
  for (let cell = 0; cell < space.bases.length; cell++) {
    values.load(cell);
    for (let k = 0; k < weights.length; k++) {
      block.fill(0);
      for (let q = 0; q < values.count; q++)
        addOuter(block, values.weights[q] * valueAt(weights[k], values, q), values, values, q);
      addDense(builders[k], [values.unknowns[0], values.unknowns[0]], block);
    }
  }
  return builders.map((builder) => builder.build());
}

/** DIV of (39), which approximates -rho0 div v. Its columns are the components of v, one after another. */
export function weightedDivergence(space: Space, background: Background, theta: number): SparseMatrix {
  const { dimension } = space.mesh;
  const builder = new SparseBuilder(space.size, dimension * space.size);
  const area = space.bases[0].size ** 2;
  const all = new Float64Array(dimension * area);
  const blocks = background.up.map((_, axis) => all.subarray(axis * area, (axis + 1) * area));
  const flush = (test: MappedBasis, trial: MappedBasis): void => {
    const scale = maxNorm(all);
    for (let axis = 0; axis < dimension; axis++)
      addDense(builder, [test.unknowns[0], axis * space.size + trial.unknowns[0]], blocks[axis], scale);
    all.fill(0);
  };

  const values = new CellValues(space, RULE);
  for (let cell = 0; cell < space.bases.length; cell++) {
    values.load(cell);
    addVolumeTerm(blocks, values, background);
    flush(values, values);
  }

  const face = new FaceValues(space, RULE);
  const shares = [1 - theta, theta];
  for (const definition of space.mesh.faces) {
    // (26), (27): nothing passes through a wall.
    if (!definition.right) continue;
    face.load(definition);
    for (const test of face.sides) {
      for (const trial of face.sides) {
        const share = (test === face.left ? -1 : 1) * shares[trial === face.left ? 0 : 1];
        for (let q = 0; q < face.count; q++) {
          const weight = share * face.weights[q] * valueAt(background.density, test, q);
          for (let axis = 0; axis < dimension; axis++)
            addOuter(blocks[axis], weight * face.normals[3 * q + axis], test, trial, q);
        }
        flush(test, trial);
      }
    }
  }
  return builder.build();
}

/** E of (34): the integral of grad(rho0 φ_i) φ_j. */
function addVolumeTerm(blocks: Float64Array[], cell: CellValues, { density, densitySlope, up }: Background): void {
  const { size, dimension, values, gradients } = cell;
  for (let q = 0; q < cell.count; q++) {
    const rho0 = cell.weights[q] * valueAt(density, cell, q);
    const slope = cell.weights[q] * valueAt(densitySlope, cell, q);
    for (let axis = 0; axis < dimension; axis++) {
      const block = blocks[axis];
      for (let i = 0; i < size; i++) {
        const gradient = rho0 * gradients[(q * size + i) * dimension + axis] + slope * up[axis] * values[q * size + i];
        for (let j = 0; j < size; j++) block[i * size + j] += gradient * values[q * size + j];
      }
    }
  }
}

/** For sources that change at every step: from values at the points, given as x, y, z, to the integrals of f φ_i. */
export function loadMatrix(space: Space): { points: Float64Array; loads: SparseMatrix } {
  const cell = new CellValues(space, RULE);
  const points: number[] = [];
  const count = total(space.bases.map(({ shape, degree }) => RULE(shape, degree).points.length));
  const builder = new SparseBuilder(space.size, count);
  for (let k = 0; k < space.bases.length; k++) {
    cell.load(k);
    for (let q = 0; q < cell.count; q++) {
      for (let i = 0; i < cell.size; i++)
        builder.add(cell.unknowns[i], points.length / 3, cell.weights[q] * cell.values[q * cell.size + i]);
      points.push(cell.x[3 * q], cell.x[3 * q + 1], cell.x[3 * q + 2]);
    }
  }
  return { points: Float64Array.from(points), loads: builder.build() };
}
