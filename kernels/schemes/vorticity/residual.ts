// R_K of (32), as formulas of one cell's unknowns. In reference coordinates (s, t), U dΩ and U·n dΓ hold no metric
// terms: U becomes (-ψ_t, ψ_s). So the same formulas serve every cell, straight or curved.
import { type Basis, lagrangeBasis } from "../../core/cells/basis.js";
import type { NodalElement } from "../../core/cells/nodal-element.js";
import { quadrature } from "../../core/cells/quadrature.js";
import { lattice, type Shape, type Side, sidesOf, total } from "../../core/cells/shape.js";
import { add, call, type Expr, mul, neg, number, sub, sum, ZERO } from "../../core/formula/expression.js";

/** α of (29c) at each point of a face, from U_n at those points. Every flux of (29) has that form. */
export type Dissipation = (normalVelocities: readonly Expr[]) => Expr[];

const magnitude = (value: Expr): Expr => call("abs", value);

export const FLUXES: Readonly<Record<string, Dissipation>> = {
  central: (velocities) => velocities.map(() => ZERO),
  upwind: (velocities) => velocities.map(magnitude),
  "lax-friedrichs": (velocities) => {
    const fastest = velocities.map(magnitude).reduce((a, b) => call("max", a, b));
    return velocities.map(() => fastest);
  },
};

export interface CellUnknowns {
  readonly xi: readonly Expr[];
  readonly psi: readonly Expr[];
  /** For each side, the neighbour's ξ at its nodes. */
  readonly outside: readonly (readonly Expr[])[];
}

/** Entries this small are zeros that round-off has disturbed. */
const NOISE = 1e-14;

const combine = (factors: readonly number[], terms: readonly Expr[]): Expr =>
  sum(terms.flatMap((term, k) => (Math.abs(factors[k]) < NOISE ? [] : [mul(number(factors[k]), term)])));

/** R_K(ξ, ψ, v) for each function v of the element. Products of three are integrated exactly, as Lemma 8 needs. */
export function cellResidual(element: NodalElement, dissipation: Dissipation, unknowns: CellUnknowns): Expr[] {
  const { shape, degree } = element.basis;
  const residual = volumeTerms(element.basis, unknowns);
  for (const [k, side] of sidesOf(shape).entries()) {
    const nodes = element.along(side.corners);
    const [inside, psi] = [unknowns.xi, unknowns.psi].map((values) => nodes.map((i) => values[i]));
    const trace = { inside, psi, outside: unknowns.outside[k], sense: senseOf(shape, side) };
    for (const [m, outflow] of sideTerms(degree, dissipation, trace).entries())
      residual[nodes[m]] = sub(residual[nodes[m]], outflow);
  }
  return residual;
}

/** (ξ ∇⊥ψ, ∇v_i) = Σ_l G_il ψ_l, where G_il = ∫ ξ ∇⊥v_l · ∇v_i is antisymmetric. That is Lemma 5 within a cell. */
function volumeTerms(basis: Basis, { xi, psi }: CellUnknowns): Expr[] {
  const { points, weights } = quadrature(basis.shape, 3 * basis.degree);
  const jets = points.map((point) => basis.evaluate(point));
  const terms = xi.map((): Expr[] => []);
  for (let i = 0; i < basis.size; i++) {
    for (let l = 0; l < i; l++) {
      const bracket = jets.map((v, q) => weights[q] * (v[l][1] * v[i][2] - v[l][2] * v[i][1]));
      const entry = combine(
        xi.map((_, j) => total(jets.map((v, q) => bracket[q] * v[j][0]))),
        xi,
      );
      terms[i].push(mul(entry, psi[l]));
      terms[l].push(neg(mul(entry, psi[i])));
    }
  }
  return terms.map((row) => sum(row));
}

/** U·n = -dψ/dτ: +1 if the side's corners run clockwise round the cell, else -1. */
function senseOf(shape: Shape, { corners, normal }: Side): number {
  const [from, to] = corners.map((corner) => lattice(shape, 1)[corner]);
  return Math.sign((to[0] - from[0]) * normal[1] - (to[1] - from[1]) * normal[0]);
}

interface Trace extends Readonly<Record<"inside" | "outside" | "psi", readonly Expr[]>> {
  readonly sense: number;
}

/** ∫ v f̂ dΓ for the functions of one side. Both cells of a face find the same U_n, since ψ is continuous. */
function sideTerms(degree: number, dissipation: Dissipation, { inside, outside, psi, sense }: Trace): Expr[] {
  const { points, weights } = quadrature("line", 3 * degree);
  const jets = points.map((point) => lagrangeBasis("line", degree).evaluate(point));
  // Differences make U_n exactly 0 on a wall.
  const rises = psi.map((value, m) => (m === 0 ? ZERO : sub(value, psi[0])));
  const velocities = jets.map((v) =>
    combine(
      v.map(([, slope]) => sense * slope),
      rises,
    ),
  );
  const alphas = dissipation(velocities);
  const [sums, jumps] = [add, sub].map((join) => outside.map((value, m) => join(value, inside[m])));
  const fluxes = jets.map((v, q) => {
    const halves = v.map(([value]) => value / 2);
    return sub(mul(velocities[q], combine(halves, sums)), mul(alphas[q], combine(halves, jumps)));
  });
  return inside.map((_, m) =>
    combine(
      jets.map((v, q) => weights[q] * v[m][0]),
      fluxes,
    ),
  );
}
