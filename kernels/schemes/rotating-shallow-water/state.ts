// The continuous bed and the initial water, as Proposition 3 needs them.
import { tabulate } from "../../core/cells/basis.js";
import { lattice } from "../../core/cells/shape.js";
import { setEntry } from "../../core/dg/modal/functions.js";
import type { ModalOperator } from "../../core/dg/modal/operator.js";
import type { PointFunction } from "../../core/formula/compile.js";
import { addScaled, invertDense } from "../../core/linear/dense.js";
import { cornersOf, pointOf } from "../../core/mesh/mesh.js";
import type { Inputs } from "../../core/solver.js";
import { project } from "../../core/space/mass.js";

/** (39)-(40): the function that meets the bed at the vertices of the present mesh. */
export function interpolateBed({ layout, geometry: { space } }: ModalOperator, bed: PointFunction): Float64Array {
  const result = new Float64Array(space.size);
  for (const { element, cells } of layout.groups) {
    const { size, values: inverse } = tabulate(element.basis, lattice(element.shape, 1));
    invertDense(inverse, size);
    for (const cell of cells) {
      for (const [k, corner] of cornersOf(space.mesh.cells[cell]).entries()) {
        const height = bed(...pointOf(space.mesh, corner), 0);
        for (let i = 0; i < size; i++) result[space.unknowns[cell][i]] += inverse[i * size + k] * height;
      }
    }
  }
  return result;
}

/** Under a moving mesh, the bed goes linearly from one interpolant to the next. */
export function setMovingBed(operator: ModalOperator, before: Float64Array, after: Float64Array): void {
  const { list } = operator.modes;
  for (const [cell, unknowns] of operator.geometry.space.unknowns.entries()) {
    for (let m = 0; m < list.length; m++) {
      const { space, time } = list[m];
      if (space < unknowns.length)
        operator.coefficients[cell * list.length + m] =
          (after[unknowns[space]] + (1 - 2 * time) * before[unknowns[space]]) / 2;
    }
  }
}

/** (41). Where the projection of a step could make the depth negative, the surface starts flat. */
export function initialState(operator: ModalOperator, inputs: Inputs, bed?: Float64Array): Float64Array {
  const { space } = operator.geometry;
  const level = inputs.number("level");
  const [h, hu, hv] = ["eta", "hu", "hv"].map((name) => {
    const given = inputs.optionalFunction(`initial_${name}`) ?? inputs.function(name);
    return project(space, (x, y) => given(x, y, 0, 0));
  });
  for (const unknowns of space.unknowns) {
    const [mean, slopes] = [unknowns[0], unknowns.subarray(1)];
    h[mean] += level;
    if (slopes.reduce((sum, i) => sum + Math.abs(h[i]), 0) > (h[mean] - (bed?.[mean] ?? 0)) / 2)
      for (const i of slopes) h[i] = 0;
  }
  const u = new Float64Array(operator.size);
  if (bed) addScaled(h, -1, bed);
  for (const [name, entry] of Object.entries({ h, hu, hv, ...(bed && { b: bed }) })) setEntry(operator, u, name, entry);
  return u;
}
