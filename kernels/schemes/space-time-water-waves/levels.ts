// The polynomials of degree p in time, (5.1) and (5.2), held by their values at the p + 1 Gauss points of a slab: its
// levels. That rule also takes the integrals over time, so the space-time mass matrix of the lifting (3.5) and B_h (4.17)
// fall into one block for each level, on the mesh of that moment. Levels meet only on the surface.
import { cardinal } from "../../core/cells/polynomials.js";
import { gauss } from "../../core/cells/quadrature.js";
import { addScaled } from "../../core/linear/dense.js";

export class Levels {
  readonly count: number;
  /** In [0, 1]. */
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
  /** Each level's share in the values at t_n⁺ and t_(n+1)⁻. */
  readonly start: readonly number[];
  readonly end: readonly number[];
  /** u_t at level m is Σ_l rate[m][l] u_l. */
  readonly rate: readonly (readonly number[])[];
  /** The jump term (u⁺ - u⁻) v⁺ adds lift[m] (u⁺ - u⁻) to u_t at level m. */
  readonly lift: readonly number[];

  constructor(
    degree: number,
    readonly dt: number,
  ) {
    this.count = degree + 1;
    const { nodes, weights } = gauss(this.count);
    this.nodes = nodes;
    this.weights = weights;
    this.start = this.sharesAt(0);
    this.end = this.sharesAt(1);
    this.rate = nodes.map((node) => nodes.map((_, l) => cardinal(nodes, l, node)[1] / dt));
    this.lift = this.start.map((share, m) => share / (weights[m] * dt));
  }

  sharesAt(fraction: number): number[] {
    return this.nodes.map((_, l) => cardinal(this.nodes, l, fraction)[0]);
  }
}

/** out = Σ_l shares[l] parts[l]. */
export function blend(out: Float64Array, shares: readonly number[], parts: readonly Float64Array[]): Float64Array {
  out.fill(0);
  for (let l = 0; l < parts.length; l++) addScaled(out, shares[l], parts[l]);
  return out;
}

export const vectors = (count: number, length: number): Float64Array[] =>
  Array.from({ length: count }, () => new Float64Array(length));
