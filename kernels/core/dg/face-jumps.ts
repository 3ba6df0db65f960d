import type { PointFunction } from "../formula/compile.js";
import type { Face } from "../mesh/mesh.js";
import { atLeast, EMPTY } from "../space/mapped-basis.js";
import { largestBasis } from "../space/mass.js";
import type { Space } from "../space/space.js";
import { FaceValues, type RuleChoice } from "../space/values.js";

/**
 * Jumps and averages of the basis functions on one face at a time: the left cell's, then the right one's.
 * One more column follows them. It stands for the Dirichlet data, as a function of coefficient 1 with jump -g n,
 * so that whatever is computed for [u] comes out for (u - g) n on the boundary.
 */
export class FaceJumps {
  readonly face: FaceValues;
  /** Number of basis functions; the data's column has this index. */
  size = 0;
  readonly unknowns: Int32Array;
  /** [φ_j] · n as `jumps[q * (size + 1) + j]`, and {∇φ_j} · n likewise. */
  jumps = EMPTY;
  fluxes = EMPTY;
  /** Each side's weight in the average, as `shares[2 * q + side]`. */
  shares = EMPTY;

  /** `tilt` is LDG's β: the average becomes {σ} + β [σ]. */
  constructor(
    space: Space,
    rule?: RuleChoice,
    private readonly tilt: readonly number[] = [],
  ) {
    this.face = new FaceValues(space, rule);
    this.unknowns = new Int32Array(2 * largestBasis(space));
  }

  load(face: Face, dirichlet: PointFunction): void {
    this.face.load(face);
    const { count, normals, sides, left, right } = this.face;
    const { dimension, x } = left;
    this.size = left.size + (face.right ? right.size : 0);
    this.unknowns.set(left.unknowns);
    if (face.right) this.unknowns.set(right.unknowns, left.size);
    const width = this.size + 1;
    this.jumps = atLeast(this.jumps, count * width);
    this.fluxes = atLeast(this.fluxes, count * width);
    this.shares = atLeast(this.shares, 2 * count);
    for (let q = 0; q < count; q++) {
      let lean = 0;
      for (let d = 0; d < this.tilt.length; d++) lean += this.tilt[d] * normals[3 * q + d];
      this.shares[2 * q] = face.right ? 0.5 + lean : 1;
      this.shares[2 * q + 1] = 0.5 - lean;
      let at = q * width;
      for (let s = 0; s < sides.length; s++) {
        const { size, values, gradients } = sides[s];
        for (let i = 0; i < size; i++, at++) {
          let slope = 0;
          for (let d = 0; d < dimension; d++) slope += gradients[(q * size + i) * dimension + d] * normals[3 * q + d];
          this.jumps[at] = s === 0 ? values[q * size + i] : -values[q * size + i];
          this.fluxes[at] = this.shares[2 * q + s] * slope;
        }
      }
      this.jumps[at] = face.right ? 0 : -dirichlet(x[3 * q], x[3 * q + 1], x[3 * q + 2]);
      this.fluxes[at] = 0;
    }
  }
}
