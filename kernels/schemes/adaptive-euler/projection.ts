// L2 projections: of given functions, and between a box and its parts.
import { quadrature } from "../../core/cells/quadrature.js";
import type { PointFunction } from "../../core/formula/compile.js";
import { invertDense } from "../../core/linear/dense.js";
import type { Mesh } from "../../core/mesh/mesh.js";
import type { Grid } from "./grid.js";
import { BLOCK, CORNERS, jacobiansAt, MODES, massMatrix, positionAt, timesModes, VARIABLES } from "./hexahedron.js";
import { type Leaf, leafMapping } from "./leaves.js";

interface CubeRule {
  readonly points: readonly (readonly number[])[];
  readonly weights: readonly number[];
}

export function gaussRule(count: number): CubeRule {
  const { points, weights } = quadrature("hexahedron", 2 * count - 1);
  return { points: points.map((point) => point.map((x) => 2 * x - 1)), weights: weights.map((weight) => 8 * weight) };
}

/** Every other point of the 2 × 2 × 2 rule: still of degree 2, which is enough for a source. */
export const FOUR_POINTS: CubeRule = {
  points: CORNERS.filter(([a, b, c]) => a * b * c > 0).map((corner) => corner.map((x) => x / Math.sqrt(3))),
  weights: [2, 2, 2, 2],
};

/** Gives the moments of one function for each variable against the basis, at a time. */
export function momentsOf(
  { mappings, size }: Grid,
  functions: readonly PointFunction[],
  { points, weights }: CubeRule,
): (out: Float64Array, time: number) => void {
  const jacobiansOf = jacobiansAt(points);
  const samples = new Float64Array(4 * points.length * size);
  for (const [cell, mapping] of mappings.entries()) {
    for (const [q, jacobian] of jacobiansOf(mapping).entries()) {
      const at = 4 * (points.length * cell + q);
      samples.set(positionAt(mapping, points[q]), at);
      samples[at + 3] = weights[q] * jacobian;
    }
  }
  return (out, time) => {
    out.fill(0);
    for (let cell = 0, at = 0; cell < size; cell++) {
      for (let q = 0; q < points.length; q++, at += 4) {
        for (let i = 0; i < VARIABLES; i++) {
          const value = samples[at + 3] * functions[i](samples[at], samples[at + 1], samples[at + 2], time);
          out[BLOCK * cell + i] += value;
          for (let d = 0; d < 3; d++) out[BLOCK * cell + VARIABLES * (d + 1) + i] += value * points[q][d];
        }
      }
    }
  };
}

export function project(grid: Grid, functions: readonly PointFunction[]): Float64Array {
  const u = new Float64Array(BLOCK * grid.size);
  momentsOf(grid, functions, gaussRule(3))(u, 0);
  grid.solveMass(u);
  return u;
}

/** A cell's polynomial on its lower (-1) or upper (1) half, where it is still in the basis. */
export function onHalf(u: Float64Array, axis: number, side: number): Float64Array {
  const part = u.slice();
  for (let i = 0, slope = VARIABLES * (axis + 1); i < VARIABLES; i++, slope++) {
    part[slope] /= 2;
    part[i] += side * part[slope];
  }
  return part;
}

/** From the lower and the upper half onto their parent. */
export function onParent(
  mesh: Mesh,
  parent: Leaf,
  parts: readonly { readonly leaf: Leaf; readonly u: Float64Array }[],
  axis: number,
): Float64Array {
  const moments = new Float64Array(BLOCK);
  for (const [k, { leaf, u }] of parts.entries()) {
    const own = timesModes(massMatrix(leafMapping(mesh, leaf)), u);
    for (let i = 0, slope = VARIABLES * (axis + 1); i < VARIABLES; i++, slope++)
      own[slope] = (own[slope] + (2 * k - 1) * own[i]) / 2;
    for (let i = 0; i < BLOCK; i++) moments[i] += own[i];
  }
  const inverse = Float64Array.from(massMatrix(leafMapping(mesh, parent)));
  invertDense(inverse, MODES);
  return timesModes(inverse, moments);
}
