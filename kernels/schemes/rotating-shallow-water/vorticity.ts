import { entryOf } from "../../core/dg/modal/functions.js";
import type { ModalOperator } from "../../core/dg/modal/operator.js";
import type { MappedBasis } from "../../core/space/mapped-basis.js";
import { CellValues, FaceValues } from "../../core/space/values.js";
import { VARIABLES } from "./equations.js";

/**
 * (f + v_x - u_y)/h in each cell, at the top of the slab. The vorticity is the circulation of the mean of both traces,
 * so that shear between cells counts, and h PV sums to the circulation around any set of cells.
 */
export function potentialVorticity(operator: ModalOperator, u: Float64Array, f: number): Float64Array {
  const { space } = operator.geometry;
  const [h, hu, hv] = VARIABLES.map((name) => entryOf(operator, u, name));
  const [inside, onFace] = [new CellValues(space), new FaceValues(space)];
  const alongFace = (side: MappedBasis, q: number): number =>
    (side.valueOf(hv, q) * onFace.normals[3 * q] - side.valueOf(hu, q) * onFace.normals[3 * q + 1]) /
    side.valueOf(h, q);
  const circulations = new Float64Array(space.mesh.cells.length);
  for (const face of space.mesh.faces) {
    onFace.load(face);
    let sum = 0;
    for (const side of onFace.sides)
      for (let q = 0; q < onFace.count; q++) sum += (onFace.weights[q] * alongFace(side, q)) / onFace.sides.length;
    circulations[face.left.cell] += sum;
    if (face.right) circulations[face.right.cell] -= sum;
  }
  return circulations.map((circulation, cell) => {
    inside.load(cell);
    let water = 0;
    for (let q = 0; q < inside.count; q++) water += inside.weights[q] * inside.valueOf(h, q);
    return (circulation + f * inside.volume) / water;
  });
}
