// Between a slab's coefficients and the core's spaces.
import { lagrangeBasis, modalBasis } from "../../../core/cells/basis.js";
import type { Field } from "../../../core/field/field.js";
import type { PointFunction } from "../../../core/formula/compile.js";
import { boxMesh } from "../../../core/mesh/box.js";
import type { Mesh } from "../../../core/mesh/mesh.js";
import { project } from "../../../core/space/mass.js";
import { brokenSpace, type Space } from "../../../core/space/space.js";
import { toField } from "../../../core/space/to-field.js";
import { BLOCK } from "./slab.js";

/** The solution in the slab that ends at this time, and the nodes there. */
export interface Level {
  readonly time: number;
  readonly mesh: Mesh;
  readonly u: Float64Array;
}

const meanAndSlope = (mesh: Mesh): Space => brokenSpace(mesh, () => modalBasis("line", 1, "P"));

export function projectedCoefficients(mesh: Mesh, initial: PointFunction): Float64Array {
  const modes = project(meanAndSlope(mesh), initial);
  const u = new Float64Array(BLOCK * mesh.cells.length);
  for (let cell = 0; cell < mesh.cells.length; cell++) u.set(modes.subarray(2 * cell, 2 * cell + 2), BLOCK * cell);
  return u;
}

/** At the slab's end, τ = 1, only the mean and the slope are left. */
export const endField = ({ time, mesh, u }: Level): Field =>
  toField(meanAndSlope(mesh), { u: u.filter((_, i) => i % BLOCK < 2) }, time);

/** All slabs as quadrilaterals of the x-t plane, with the array `slabs`. The first level is the initial one. */
export function spaceTimeField(levels: readonly Level[]): Field {
  const cells = levels[0].mesh.cells.length;
  const points = Float64Array.from(
    levels.flatMap(({ time, mesh }) => Array.from(mesh.points, (x, k) => (k % 3 === 1 ? time : x))),
  );
  const mesh = { ...boxMesh({ cells: [cells, levels.length - 1] }), points };
  const corners = levels.slice(1).flatMap(({ u }) =>
    Array.from({ length: cells }, (_, cell) => {
      const [mean, slope, change] = u.subarray(BLOCK * cell);
      return [mean - slope - 2 * change, mean + slope - 2 * change, mean - slope, mean + slope];
    }).flat(),
  );
  return toField(
    brokenSpace(mesh, () => lagrangeBasis("quadrilateral", 1)),
    { slabs: Float64Array.from(corners) },
  );
}
