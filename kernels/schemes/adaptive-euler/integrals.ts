// The integrals of (5) as formulas, with one flux evaluation a subface (8) and one a cell (12).
import { add, call, type Expr, mul, neg, number, sub, sum, ZERO } from "../../core/formula/expression.js";
import { AREAS, CENTRE, CENTROID, HALF, INVERSE, MEAN, MOMENTS, TWISTS } from "./grid.js";
import { MODES } from "./hexahedron.js";
import { dotOf, type Gas, type Osher, type Vector } from "./osher.js";

export const CONDITIONS = ["interior", "wall", "outlet", "far"] as const;
export type Condition = (typeof CONDITIONS)[number];

/** A side's row in the grid, and its cell's coefficients: the constant, across, along a, along b. */
export interface SideData {
  readonly row: Vector;
  readonly modes: readonly Vector[];
}

const combined = (vectors: readonly Vector[], weights: Vector): Vector =>
  vectors[0].map((entry, i) => add(entry, sum(weights.map((weight, m) => mul(weight, vectors[m + 1][i])))));

/** (9) and (10) */
const faceMean = ({ row, modes }: SideData): Vector => combined(modes, [row[0], row[MEAN], row[MEAN + 1]]);

/** From the integrals of the flux into a cell times 1, a and b, those times its basis, in the order of `modes`. */
function shareOf({ row }: SideData, [total, ...along]: readonly Vector[]): Vector {
  const tangential = along.flatMap((moment, k) =>
    moment.map((entry, i) => add(mul(row[CENTRE + k], total[i]), mul(row[HALF + k], entry))),
  );
  return [...total, ...total.map((entry) => mul(row[0], entry)), ...tangential];
}

/**
 * For each side: its share of the cell's residual, then the area times the speed of the fastest wave that enters.
 * On a wall, the pressure follows. `other` is the second side, or the conserved variables outside.
 */
export function faceFormulas(
  osher: Osher,
  condition: Condition,
  row: Vector,
  own: SideData,
  other: SideData | Vector,
): Vector {
  const normal = row.slice(0, 3);
  const areas = row.slice(AREAS, AREAS + 3);
  const twists = areas.map((_, k) => row.slice(TWISTS + 3 * k, TWISTS + 3 * k + 3));
  const left = osher.gasOf(faceMean(own));
  if (condition === "wall") {
    // Nothing crosses a wall, however twisted.
    const { p, c } = osher.atWall(left, normal);
    const pushes = areas.map((area, k) => normal.map((n, d) => neg(mul(p, add(mul(area, n), twists[k][d])))));
    const moments = pushes.map((push) => [ZERO, ...push, ZERO]);
    const speed = call("max", c, sub(left.c, dotOf(left.v, normal)));
    return [...shareOf(own, moments), mul(areas[0], speed), p];
  }
  const beyond = osher.gasOf(Array.isArray(other) ? other : faceMean(other));
  const right: Gas = condition === "outlet" ? osher.atOutlet(left, normal, beyond.p) : beyond;
  const { flux, speeds } = osher.solve(left, right, normal);
  // (8) is H ∫φ dS, plus the mean of the two sides' F times the twist ∫φ n dS - n̄ ∫φ dS.
  const moments = areas.map((area, k) => {
    const [a, b] = [left, right].map((gas) => osher.fluxOf(gas, twists[k]));
    return flux.map((entry, i) => add(mul(area, entry), mul(number(0.5), add(a[i], b[i]))));
  });
  const leaving = moments.map((moment) => moment.map(neg));
  const first = [...shareOf(own, leaving), mul(areas[0], speeds[0])];
  return Array.isArray(other) ? first : [...first, ...shareOf(other, moments), mul(areas[0], speeds[1])];
}

/** (6), (12) and (13): the rates of a cell's coefficients times `scale`, given the rest of its residual. */
export function cellFormulas(osher: Osher, row: Vector, modes: Vector[], rest: Vector[], scale: Expr): Vector {
  const mean = osher.gasOf(combined(modes, row.slice(CENTROID, CENTROID + 3)));
  const residual = rest.map((part, m) => {
    if (m === 0) return part;
    const flux = osher.fluxOf(mean, row.slice(MOMENTS + 3 * (m - 1), MOMENTS + 3 * m));
    return part.map((entry, i) => add(entry, flux[i]));
  });
  const inverse = (n: number, m: number): Expr => mul(scale, row[INVERSE + MODES * Math.min(n, m) + Math.max(n, m)]);
  return residual.flatMap((part, n) => part.map((_, i) => sum(residual.map((of, m) => mul(inverse(n, m), of[i])))));
}
