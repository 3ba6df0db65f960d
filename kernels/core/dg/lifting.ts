// The local lifting r_e of a face's jump: ∫ r_e([u]) · τ = -∫_e [u] · {τ} for every τ of the broken space.
// It is found by one solve with the mass matrix in each cell at the face (Sudirham et al. 2003, Sec. 3).
import { atLeast, EMPTY } from "../space/mapped-basis.js";
import type { InverseMass } from "../space/mass.js";
import type { FaceJumps } from "./face-jumps.js";

/**
 * One face's lifting in one of its cells, as matrices. Row `axis * size + i` belongs to the cell's vector basis
 * function τ = φ_i e_axis; the columns are those of `FaceJumps`, the data's included.
 */
export class Lifting {
  cell = -1;
  rows = 0;
  width = 0;
  /** ∫_e [φ_j] · {τ}. */
  moments = EMPTY;
  /** The coefficients of r_e([φ_j]). */
  coefficients = EMPTY;

  load(jumps: FaceJumps, side: number, inverseMass: InverseMass): void {
    const { count, weights, normals, sides } = jumps.face;
    const { cell, size, dimension, values } = sides[side];
    const width = jumps.size + 1;
    this.cell = cell;
    this.rows = dimension * size;
    this.width = width;
    this.moments = atLeast(this.moments, this.rows * width).fill(0);
    this.coefficients = atLeast(this.coefficients, this.rows * width).fill(0);
    const { moments, coefficients } = this;
    const inverse = inverseMass.blocks[cell];
    for (let axis = 0; axis < dimension; axis++) {
      const start = axis * size * width;
      for (let q = 0; q < count; q++) {
        for (let i = 0; i < size; i++) {
          const test = weights[q] * jumps.shares[2 * q + side] * values[q * size + i] * normals[3 * q + axis];
          for (let j = 0; j < width; j++) moments[start + i * width + j] += test * jumps.jumps[q * width + j];
        }
      }
      for (let i = 0; i < size; i++) {
        for (let k = 0; k < size; k++) {
          for (let j = 0; j < width; j++)
            coefficients[start + i * width + j] -= inverse[i * size + k] * moments[start + k * width + j];
        }
      }
    }
  }

  /** Adds the lifting of u's jump, with the data's, to a vector function that is stored component after component. */
  addTo(r: Float64Array, jumps: FaceJumps, u: Float64Array): void {
    const { space } = jumps.face.left;
    const unknowns = space.unknowns[this.cell];
    for (let row = 0; row < this.rows; row++) {
      let sum = this.coefficients[row * this.width + jumps.size];
      for (let j = 0; j < jumps.size; j++) sum += this.coefficients[row * this.width + j] * u[jumps.unknowns[j]];
      r[Math.floor(row / unknowns.length) * space.size + unknowns[row % unknowns.length]] += sum;
    }
  }
}

/**
 * Adds -factor ∫_e [v] · {r([u])} to a block with a row for each v at `test`'s face e and a column for each u at
 * `trial`'s face. Both liftings lie in one cell, so by e's own definition this is also factor ∫ r_e([v]) · r([u]).
 */
export function addLiftingProduct(block: Float64Array, factor: number, test: Lifting, trial: Lifting): void {
  const { width, coefficients } = trial;
  for (let row = 0; row < test.rows; row++) {
    for (let i = 0; i < test.width - 1; i++) {
      const moment = factor * test.moments[row * test.width + i];
      for (let j = 0; j < width; j++) block[i * width + j] -= moment * coefficients[row * width + j];
    }
  }
}
