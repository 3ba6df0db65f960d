// Not in the paper: a speed for the interface that owes nothing to the level set, to tell its errors from the flow's.
import { InputError } from "../../core/errors.js";
import { compileKernel } from "../../core/formula/compile.js";
import type { Flow } from "./flow.js";
import { type Fluid, faceFlux } from "./fluids.js";

/** On a line: the mean of S_M (55) over the slab's interface, along x. */
export function contactSpeed(fluids: readonly Fluid[]): (flow: Flow) => number {
  if (fluids[0].dimension > 1) throw new InputError('the carrier "contact" is for a line, with ny = 0');
  const layout = [fluids[0].system.faceLayout[0], ...fluids[1].system.faceLayout.slice(1)];
  const kernel = compileKernel(faceFlux(fluids, 0, "contact*n"), layout);
  const [left, right, speed] = [3, 3, 1].map((length) => new Float64Array(length));
  return ({ mesh, u }) => {
    let [sum, duration] = [0, 0];
    for (const [cell, cut] of mesh.cells.entries()) {
      for (const { points, normals } of cut.interface) {
        for (const [q, [along]] of normals.entries()) {
          mesh.stateAt(left, u, mesh.elementOf[2 * cell], cell, points[q]);
          mesh.stateAt(right, u, mesh.elementOf[2 * cell + 1], cell, points[q]);
          kernel(speed, left, right, [along < 0 ? -1 : 1]);
          sum += Math.abs(along) * speed[0];
          duration += Math.abs(along);
        }
      }
    }
    return duration > 0 ? sum / duration : 0;
  };
}
