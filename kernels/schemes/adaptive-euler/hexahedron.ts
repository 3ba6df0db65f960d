// The closed-form metrics of a trilinear hexahedron on [-1, 1]³ (Appendix).
import type { Point } from "../../core/mesh/mesh.js";

/** The basis is 1, ξ, η, ζ (3). A cell holds the five conserved variables of each function in turn. */
export const [MODES, VARIABLES] = [4, 5];
export const BLOCK = MODES * VARIABLES;

/** The coefficients of 1, ξ, η, ζ, ξη, ξζ, ηζ and ξηζ in the mapping (29). */
export type Mapping = readonly Point[];

export const upTo = (length: number): number[] => Array.from({ length }, (_, k) => k);

const minus = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const inner = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const lengthOf = (a: Point): number => Math.sqrt(inner(a, a));
export const cross = (a: Point, b: Point, scale = 1): Point => [
  scale * (a[1] * b[2] - a[2] * b[1]),
  scale * (a[2] * b[0] - a[0] * b[2]),
  scale * (a[0] * b[1] - a[1] * b[0]),
];

export function combine(points: readonly Point[], weights: readonly number[]): Point {
  let x = 0;
  let y = 0;
  let z = 0;
  for (let k = 0; k < weights.length; k++) {
    x += weights[k] * points[k][0];
    y += weights[k] * points[k][1];
    z += weights[k] * points[k][2];
  }
  return [x, y, z];
}

const monomials = ([a, b, c]: readonly number[]): number[] => [1, a, b, c, a * b, a * c, b * c, a * b * c];

/** Vertex n has the bits of n as its coordinates, the lowest first. */
export const CORNERS = Array.from({ length: 8 }, (_, n) => [0, 1, 2].map((d) => 2 * ((n >> d) & 1) - 1));
const MATRIX_A = CORNERS.map((_, row) => CORNERS.map((corner) => monomials(corner)[row] / 8));

/** (30) */
export const mappingOf = (vertices: readonly Point[]): Mapping => MATRIX_A.map((row) => combine(vertices, row));
export const positionAt = (mapping: Mapping, at: readonly number[]): Point => combine(mapping, monomials(at));

/** The distance between the centres of the two faces across an axis. */
export const extentOf = (mapping: Mapping, axis: number): number => 2 * lengthOf(mapping[axis + 1]);

const digits = (text: string): number[] => Array.from(text, Number);

/** (32): the powers of ξ, η and ζ, then the determinants (33) that add up to their coefficient. */
const JACOBIAN = (
  "000 234,100 236 254,200 256,010 237 534,110 238 257 536,210 258,020 537,120 538,001 274 634,101 284 276 654," +
  "201 286,011 574 637 834,111 765 765,211 586,021 837,121 857,002 674,102 684,012 874,112 876"
)
  .split(",")
  .map((term) => term.split(" ").map(digits))
  .map(([powers, ...determinants]) => ({ powers, determinants }));

function jacobianCoefficients(x: Mapping): number[] {
  return JACOBIAN.map(({ determinants }) => {
    let sum = 0;
    for (const of of determinants) sum += inner(x[of[0] - 1], cross(x[of[1] - 1], x[of[2] - 1]));
    return sum;
  });
}

/** (31) at fixed points, for any mapping. */
export function jacobiansAt(points: readonly (readonly number[])[]): (mapping: Mapping) => number[] {
  const rows = points.map((at) => JACOBIAN.map(({ powers }) => powers.reduce((all, p, d) => all * at[d] ** p, 1)));
  return (mapping) => weigh(rows, jacobianCoefficients(mapping));
}

function weigh(rows: readonly (readonly number[])[], values: readonly number[]): number[] {
  return rows.map((row) => {
    let sum = 0;
    for (let k = 0; k < row.length; k++) sum += row[k] * values[k];
    return sum;
  });
}

const integralOfPower = (power: number): number => (power % 2 === 0 ? 2 / (power + 1) : 0);
const MASS_WEIGHTS = Array.from({ length: MODES * MODES }, (_, entry) => {
  const extra = (d: number): number => Number(entry % MODES === d + 1) + Number(Math.floor(entry / MODES) === d + 1);
  return JACOBIAN.map(({ powers }) => powers.reduce((all, p, d) => all * integralOfPower(p + extra(d)), 1));
});

/** (34), row by row. */
export const massMatrix = (mapping: Mapping): number[] => weigh(MASS_WEIGHTS, jacobianCoefficients(mapping));

/** A.3: the integrals of S¹, S² and S³, in the coefficients of (29). */
export const volumeMoments = ([, a, b, c, ab, ac, bc]: Mapping): Point[] =>
  [
    [cross(b, c), cross(ab, ac)],
    [cross(c, a), cross(bc, ab)],
    [cross(a, b), cross(ac, bc)],
  ].map((terms) => combine(terms, [8, 8 / 3]));

/**
 * (35)-(46): the integrals of n, a n and b n over a bilinear patch in (a, b), with n along x_a × x_b.
 * A subface is such a patch too, so these replace A.2.1, which holds for parallelograms only.
 */
export const patchMoments = ([x00, x10, x01, x11]: readonly Point[]): Point[] => [
  cross(minus(x00, x11), minus(x10, x01), 1 / 2),
  cross(minus(x01, x11), minus(x10, x00), 1 / 6),
  cross(minus(x00, x01), minus(x11, x10), 1 / 6),
];

/** The area element of a patch is affine in (a, b), so its moments determine it. */
export const patchNormal = (moments: readonly Point[], a: number, b: number): Point =>
  combine(moments, [1 / 4, (3 * a) / 4, (3 * b) / 4]);

/** The 2 × 2 Gauss points, whose weights are 1. */
export const PATCH_POINTS = CORNERS.slice(0, 4).map(([a, b]) => [a / Math.sqrt(3), b / Math.sqrt(3)]);

/** A 4 × 4 matrix times a cell's coefficients. */
export function timesModes(matrix: ArrayLike<number>, u: Float64Array): Float64Array {
  const product = new Float64Array(BLOCK);
  for (let n = 0; n < MODES; n++)
    for (let m = 0; m < MODES; m++)
      for (let i = 0; i < VARIABLES; i++) product[VARIABLES * n + i] += matrix[MODES * n + m] * u[VARIABLES * m + i];
  return product;
}
