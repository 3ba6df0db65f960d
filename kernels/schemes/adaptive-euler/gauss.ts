// The operator with 2-point Gauss rules, which Section 4 compares the one-point operator with. Periodic meshes only.
import { InputError } from "../../core/errors.js";
import { compileKernel } from "../../core/formula/compile.js";
import { variable } from "../../core/formula/expression.js";
import type { Point } from "../../core/mesh/mesh.js";
import type { State } from "./adaptation.js";
import { BLOCK, cross, lengthOf, PATCH_POINTS, patchNormal, positionAt, upTo, VARIABLES } from "./hexahedron.js";
import type { Osher } from "./osher.js";
import { gaussRule } from "./projection.js";
import { sidePoint } from "./subfaces.js";

type Numbers = ArrayLike<number>;

const LAYOUT = [5, 5, 3].map((length, k) => upTo(length).map((i) => `given${k}_${i}`));

/** Osher's flux of two conserved states and a unit normal; and F·n of one, for a vector of any length. */
export function pointFluxes(osher: Osher): Record<"numerical" | "exact", (...given: Numbers[]) => Float64Array> {
  const [left, right, n] = LAYOUT.map((names) => names.map(variable));
  const [numerical, exact] = [
    compileKernel(osher.solve(osher.gasOf(left), osher.gasOf(right), n).flux, LAYOUT),
    compileKernel(osher.fluxOf(osher.gasOf(left), n), [LAYOUT[0], LAYOUT[2]]),
  ].map((kernel) => (...given: Numbers[]) => {
    const out = new Float64Array(VARIABLES);
    kernel(out, ...given);
    return out;
  });
  return { numerical, exact };
}

export function gaussRates({ grid, u }: State, osher: Osher): Float64Array {
  const { numerical, exact } = pointFluxes(osher);
  const rates = new Float64Array(u.length);
  const variables = upTo(VARIABLES);
  const stateAt = (cell: number, [a, b, c]: readonly number[]): number[] =>
    variables.map((i) => {
      const at = BLOCK * cell + i;
      return u[at] + a * u[at + 5] + b * u[at + 10] + c * u[at + 15];
    });
  const addTo = (cell: number, mode: number, weight: number, flux: Float64Array): void => {
    for (let i = 0; i < VARIABLES; i++) rates[BLOCK * cell + VARIABLES * mode + i] += weight * flux[i];
  };
  for (const { left, right } of grid.subfaces) {
    if (!right) throw new InputError("the Gauss operator needs a periodic mesh");
    const moments = grid.momentsOf(left);
    for (const [a, b] of PATCH_POINTS) {
      const normal = patchNormal(moments, a, b);
      const [area, inLeft, inRight] = [lengthOf(normal), sidePoint(left, a, b), sidePoint(right, a, b)];
      const unit = normal.map((x) => x / area);
      const flux = numerical(stateAt(left.cell, inLeft), stateAt(right.cell, inRight), unit);
      for (const [mode, basis] of [1, ...inLeft].entries()) addTo(left.cell, mode, -area * basis, flux);
      for (const [mode, basis] of [1, ...inRight].entries()) addTo(right.cell, mode, area * basis, flux);
    }
  }
  for (const at of gaussRule(2).points) {
    for (const [cell, mapping] of grid.mappings.entries()) {
      const tangents = upTo(3).map((d): Point => {
        const [ahead, here] = [positionAt(mapping, at.with(d, at[d] + 1)), positionAt(mapping, at)];
        return [ahead[0] - here[0], ahead[1] - here[1], ahead[2] - here[2]];
      });
      const state = stateAt(cell, at);
      for (let d = 0; d < 3; d++)
        addTo(cell, d + 1, 1, exact(state, cross(tangents[(d + 1) % 3], tangents[(d + 2) % 3])));
    }
  }
  grid.solveMass(rates);
  return rates;
}
