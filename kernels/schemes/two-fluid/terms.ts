// The terms of the weak form (30) as formulas, in grid coordinates: ∂U/∂τ + Σ (Δt/h) ∂F/∂ξ = Δt S.
// Whole cells have their geometry built in; all other terms read theirs, in the order in which operator.ts writes it.
import { GRID_SPEED } from "../../core/dg/ncp.js";
import { add, type Expr, mul, neg, number, ONE, sub, substitute, sum, ZERO } from "../../core/formula/expression.js";
import type { Reader, Term } from "./batch.js";
import { type Piece, wholeCell } from "./cut/cell.js";
import type { Cubature } from "./cut/cubature.js";
import { bulkFlux, type Fluid, interfaceFlux } from "./fluids.js";
import { CELL_VARIANCE } from "./slab-mesh.js";

const ROUND_OFF = 1e-7;

const listOf = <T>(length: number, entry: (k: number) => T): T[] => Array.from({ length }, (_, k) => entry(k));
const wholePiece = ({ dimension }: Fluid): Piece => wholeCell(dimension + 1, 0).pieces[0] as Piece;
const named = (names: readonly string[], values: readonly Expr[]): Record<string, Expr> =>
  Object.fromEntries(names.map((name, k) => [name, values[k]]));

/** The values of the basis at a point. */
type Basis = readonly Expr[];

const readBasis = (read: Reader, { dimension }: Fluid): Basis => [ONE, ...listOf(dimension + 1, read.next)];

const wholeBases = (rule?: Cubature): Basis[] =>
  (rule as Cubature).points.map((point) => [
    ONE,
    ...point.map((x) => (Math.abs(x - 0.5) < ROUND_OFF ? ZERO : number(Number((x - 0.5).toPrecision(14))))),
  ]);

const stateOf = (read: Reader, side: number, { system }: Fluid, basis: Basis): Expr[] =>
  system.variables.map((_, v) => sum(basis.map((phi, m) => mul(phi, read.unknown(side, v * basis.length + m)))));

/** Σ over the points of values × basis, as a block. */
const tested = (bases: readonly Basis[], values: readonly (readonly Expr[])[]): Expr[] =>
  values[0].flatMap((_, v) => bases[0].map((_, m) => sum(bases.map((basis, q) => mul(basis[m], values[q][v])))));

const added = (read: Reader, side: number, block: readonly Expr[]): Expr[] =>
  block.map((entry, i) => add(read.residual(side, i), entry));

/** The volume of a piece, and its top, where the flux is upwind in time. */
export const pieceTerm =
  (fluid: Fluid, isWhole: boolean): Term =>
  (read) => {
    const { system, dimension } = fluid;
    const { volume, sides } = wholePiece(fluid);
    const [inside, top] = [volume, sides.at(-1) as Cubature].map((rule) => {
      const weight = isWhole ? number(1 / rule.points.length) : read.next();
      const bases = isWhole ? wholeBases(rule) : rule.points.map(() => readBasis(read, fluid));
      return { weight, bases, states: bases.map((basis) => named(system.state, stateOf(read, 0, fluid, basis))) };
    });
    const integral = (formula: Expr): Expr =>
      mul(inside.weight, sum(inside.states.map((state) => substitute(formula, state))));
    const against = system.conserved.flatMap((stored, v) => [
      ZERO,
      ...listOf(dimension, (axis) => mul(read.courant(axis), integral(system.flux[v][axis]))),
      integral(stored),
    ]);
    const leaving = tested(
      top.bases,
      top.states.map((state) => system.conserved.map((stored) => substitute(stored, state))),
    );
    return [
      added(
        read,
        0,
        leaving.map((entry, i) => sub(mul(top.weight, entry), against[i])),
      ),
    ];
  };

interface FacePoint {
  readonly bases: readonly Basis[];
  readonly states: readonly (readonly Expr[])[];
  readonly normal: readonly Expr[];
  readonly speed: Expr;
  readonly weight: Expr;
}

/** `fluxes` has an entry for each side that holds an element. */
function faceBlocks(read: Reader, fluids: readonly Fluid[], fluxes: readonly Expr[][], points: FacePoint[]): Expr[][] {
  const given = points.map(({ states, normal, speed }) => ({
    ...named(fluids[0].system.faceLayout[0], states[0]),
    ...named(fluids[1].system.faceLayout[1], states[1]),
    ...named(fluids[0].system.faceLayout[2], normal),
    [GRID_SPEED]: speed,
  }));
  return fluxes.map((flux, side) => {
    const values = points.map(({ weight }, q) => flux.map((entry) => mul(weight, substitute(entry, given[q]))));
    const bases = points.map((point) => point.bases[side]);
    return added(read, side, side === 0 ? tested(bases, values) : tested(bases, values).map(neg));
  });
}

/** Between two whole cells. */
export const wholeFaceTerm =
  (fluid: Fluid, axis: number): Term =>
  (read) => {
    const [left, right] = [1, 0].map((end) => wholeBases(wholePiece(fluid).sides[2 * axis + end]));
    const points = left.map((basis, q) => ({
      bases: [basis, right[q]],
      states: [stateOf(read, 0, fluid, basis), stateOf(read, 1, fluid, right[q])],
      normal: listOf(fluid.dimension, (d) => (d === axis ? ONE : ZERO)),
      speed: ZERO,
      weight: mul(number(1 / left.length), read.courant(axis)),
    }));
    const flux = bulkFlux(fluid);
    return faceBlocks(read, [fluid, fluid], [flux, flux], points);
  };

/** `beyond` gives the basis, if any, and the state on the far side of a point. */
function readPoints(
  read: Reader,
  fluid: Fluid,
  beyond: (state: readonly Expr[], normal: readonly Expr[]) => [Basis, Expr[]],
): FacePoint[] {
  return listOf(2 * fluid.dimension, () => {
    const [weight, speed, normal] = [read.next(), read.next(), listOf(fluid.dimension, read.next)];
    const basis = readBasis(read, fluid);
    const state = stateOf(read, 0, fluid, basis);
    const [farBasis, farState] = beyond(state, normal);
    return { bases: [basis, farBasis], states: [state, farState], normal, speed, weight };
  });
}

function sharedFace(read: Reader, fluids: readonly Fluid[], fluxes: readonly Expr[][]): Expr[][] {
  const points = readPoints(read, fluids[0], () => {
    const basis = readBasis(read, fluids[1]);
    return [basis, stateOf(read, 1, fluids[1], basis)];
  });
  return faceBlocks(read, fluids, fluxes, points);
}

export const faceTerm =
  (fluid: Fluid): Term =>
  (read) =>
    sharedFace(read, [fluid, fluid], Array(2).fill(bulkFlux(fluid)));

export const interfaceTerm =
  (fluids: readonly Fluid[], isTwoSided: boolean): Term =>
  (read) =>
    sharedFace(read, fluids, interfaceFlux(fluids, isTwoSided));

/** The mirror state (61), or a given one. */
export const boundaryTerm =
  (fluid: Fluid, isWall: boolean): Term =>
  (read) => {
    const points = readPoints(read, fluid, (state, normal) => {
      if (!isWall) return [[], state.map(read.next)];
      const twice = mul(number(2), sum(normal.map((n, axis) => mul(n, state[1 + axis]))));
      return [[], state.map((entry, v) => sub(entry, mul(twice, normal[v - 1] ?? ZERO)))];
    });
    return faceBlocks(read, [fluid, fluid], [bulkFlux(fluid)], points);
  };

/** M⁻¹ of Algorithm 2, and then ∂V/∂U at the element's mean, since the unknowns are primitive. */
export const scalingTerm =
  (fluid: Fluid, isWhole: boolean): Term =>
  (read) => {
    const { system, dimension } = fluid;
    const modes = dimension + 2;
    const ofWhole = (i: number, j: number): Expr => number(i !== j ? 0 : i === 0 ? 1 : 1 / CELL_VARIANCE);
    const inverse = listOf(modes, (i) => listOf(modes, (j) => (isWhole ? ofWhole(i, j) : read.next())));
    const mean = named(
      system.state,
      system.state.map((_, v) => read.unknown(0, v * modes)),
    );
    const byMode = inverse.map((row) =>
      fluid.toPrimitive(
        system.state.map((_, v) => sum(row.map((entry, j) => mul(entry, read.residual(0, v * modes + j))))),
      ),
    );
    return [system.state.flatMap((_, v) => byMode.map((change) => substitute(change[v], mean)))];
  };
