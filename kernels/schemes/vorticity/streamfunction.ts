// Sec. 5.1: continuous Galerkin for ψ, L(ψ, w) = F(w). The matrix is factored once.
import { InputError } from "../../core/errors.js";
import { addScaled, dot } from "../../core/linear/dense.js";
import { dissect } from "../../core/linear/dissection.js";
import { multiply, SparseBuilder, type SparseMatrix } from "../../core/linear/sparse.js";
import { SparseLu } from "../../core/linear/sparse-lu.js";
import { eliminate } from "../../core/space/dirichlet.js";
import { largestBasis } from "../../core/space/mass.js";
import { WeightedValues } from "../../core/space/weighted-values.js";
import type { Coefficients } from "./coefficients.js";
import type { Spaces } from "./spaces.js";
import type { WallData } from "./walls.js";

export class Streamfunction {
  /** L of (19). */
  private readonly matrix: SparseMatrix;
  private readonly factors: SparseLu;
  /** The part of (20) that does not depend on ξ. */
  private readonly fixedLoad: Float64Array;
  private readonly load: Float64Array;
  /** The same entries, without that of a pinned wall. */
  private readonly freeLoad: Float64Array;

  /** A pinned wall must have the last unknown. */
  constructor(
    private readonly spaces: Spaces,
    { A, B, D, rule }: Coefficients,
    private readonly walls: WallData,
  ) {
    const { continuous: space } = spaces;
    const values = new WeightedValues(space, rule);
    const builder = new SparseBuilder(space.size);
    const [stiffness, mass] = [0, 1].map(() => new Float64Array(largestBasis(space) ** 2));
    this.fixedLoad = new Float64Array(space.size);
    let hasB = false;
    for (let cell = 0; cell < space.bases.length; cell++) {
      values.load(cell);
      values.weigh(A);
      values.stiffness(stiffness);
      values.weigh(B);
      if (values.volume > 0) {
        hasB = true;
        values.mass(mass);
        addScaled(stiffness, 1, mass);
      }
      builder.addBlock(values.unknowns, values.unknowns, stiffness);
      values.weigh(D);
      values.addLoad(this.fixedLoad, one);
    }
    for (const [unknown, circulation] of walls.circulations) this.fixedLoad[unknown] += circulation;
    const isPinned = walls.pinnedValue !== undefined;
    if (!hasB && !isPinned) throw new InputError('B = 0 leaves a constant in psi free: name a wall as "pinned"');
    if (hasB && isPinned) throw new InputError('B is not 0, so the circulations fix psi: "pinned" must be empty');

    this.matrix = builder.build();
    this.load = new Float64Array(space.size);
    this.freeLoad = this.load.subarray(0, space.size - Number(isPinned));
    const without = (unknowns: number[]): SparseMatrix =>
      eliminate(this.matrix, this.load, new Map(unknowns.map((unknown) => [unknown, 0]))).matrix;
    // A wall's unknown touches every cell along it, which would spoil the dissection. So the walls go last.
    const interior = dissect(without(spaces.walls.map(({ unknown }) => unknown)));
    const pieces = [...interior, { unknowns: [...walls.circulations.keys()], children: 1 }];
    this.factors = new SparseLu(isPinned ? without([space.size - 1]) : this.matrix, pieces);
  }

  /** Writes ψ of (22), from the moments (ξ/A, v) of the vorticity. */
  solve(psi: Float64Array, moments: Float64Array): void {
    const { load } = this;
    const { joined } = this.spaces;
    const { pinnedValue } = this.walls;
    load.set(this.fixedLoad);
    for (let i = 0; i < moments.length; i++) load[joined[i]] -= moments[i];
    this.factors.solve(psi, this.freeLoad);
    if (pinnedValue === undefined) return;
    // With B = 0, L does not see a constant.
    psi[psi.length - 1] = 0;
    for (let i = 0; i < psi.length; i++) psi[i] += pinnedValue;
  }

  /** (39). */
  energy(psi: Float64Array): number {
    multiply(this.load, this.matrix, psi);
    return dot(psi, this.load) / 2;
  }
}

const one = (): number => 1;
