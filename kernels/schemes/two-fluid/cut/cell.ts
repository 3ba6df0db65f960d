// A background cell of a slab, cut by the level set (Section 3.3). It is the unit square or cube, with time last.
import { total } from "../../../core/cells/shape.js";
import { type Coordinates, type Cubature, Moments, type Surface, surfaceOf } from "./cubature.js";
import { middleOf, nodesOf, ruleOf, VERTICES } from "./rules.js";

export interface Child {
  readonly corners: readonly Coordinates[];
  readonly fluid: number;
}

/** All children of one fluid. */
export interface Piece {
  readonly volume: Cubature;
  /** Its part of each side, by 2 axis + (0 or 1). In space, that leaves out the middle of an ambiguous side. */
  readonly sides: readonly (Cubature | undefined)[];
  /** The bounding box. */
  readonly low: Coordinates;
  readonly high: Coordinates;
}

export interface CutCell {
  readonly type: number;
  readonly children: readonly Child[];
  /** By fluid. */
  readonly pieces: readonly (Piece | undefined)[];
  /** The middle of each ambiguous side in space. The cell beyond may give it to the other fluid. */
  readonly middles: readonly ({ readonly fluid: number; readonly rule: Cubature } | undefined)[];
  /** Its normals point out of fluid 0. */
  readonly interface: readonly Surface[];
  /** The facets at the end of the slab. */
  readonly top: readonly Child[];
}

/** The multilinear function with these values at the vertices. */
const interpolate = (psi: readonly number[], point: Coordinates): number =>
  total(
    VERTICES[point.length].map((bits, k) => bits.reduce((f, bit, d) => f * (bit ? point[d] : 1 - point[d]), psi[k])),
  );

function boxOf(children: readonly Child[]): Pick<Piece, "low" | "high"> {
  const corners = children.flatMap((child) => child.corners);
  const extreme = (pick: typeof Math.min): number[] => corners[0].map((_, d) => pick(...corners.map((at) => at[d])));
  return { low: extreme(Math.min), high: extreme(Math.max) };
}

/** For the level set at the vertices, which must not be 0. */
export function cutCell(psi: readonly number[]): CutCell {
  const axes = Math.log2(psi.length);
  const rule = ruleOf(psi.map((value) => Number(value > 0)));
  const nodes = nodesOf(psi);
  const place = (numbers: readonly number[]): Coordinates[] => numbers.map((node) => nodes[node]);
  const children = rule.children.map(({ corners, fluid, decidedAt }) => ({
    corners: place(corners),
    fluid: fluid ?? Number(interpolate(psi, middleOf(place(decidedAt))) > 0),
  }));
  const sides = [0, 1].map(() => Array.from({ length: 2 * axes }, (_, side) => new Moments(axes, side >> 1)));
  const middles: CutCell["middles"][number][] = [];
  const surfaces: Surface[] = [];
  const top: Child[] = [];
  for (const { corners: numbers, child, neighbour, side } of rule.facets) {
    const { fluid } = children[child];
    if (neighbour !== undefined && children[neighbour].fluid === fluid) continue;
    const corners = place(numbers);
    if (neighbour !== undefined) surfaces.push(surfaceOf(corners.map((_, k) => corners[k ^ fluid])));
    else if (side >> 1 < axes - 1 && rule.children[child].fluid === undefined)
      middles[side] = { fluid, rule: new Moments(axes, side >> 1).add(corners).cubature() };
    else sides[fluid][side].add(corners);
    if (side === 2 * axes - 1) top.push({ corners, fluid });
  }
  const pieces = [0, 1].map((fluid): Piece | undefined => {
    const own = children.filter((child) => child.fluid === fluid);
    if (own.length === 0) return undefined;
    return {
      volume: own.reduce((moments, { corners }) => moments.add(corners), new Moments(axes)).cubature(),
      sides: sides[fluid].map((moments) => (moments.size > 0 ? moments.cubature() : undefined)),
      ...boxOf(own),
    };
  });
  return { type: rule.type, children, pieces, middles, interface: surfaces, top };
}

const WHOLE = [2, 3].map((axes) => [-1, 1].map((sign) => cutCell(Array(2 ** axes).fill(sign))));

/** A cell that holds one fluid. */
export const wholeCell = (axes: number, fluid: number): CutCell => WHOLE[axes - 2][fluid];
