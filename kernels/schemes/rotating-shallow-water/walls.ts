// The ghost states of Sec. 5.
import type { Ghost, ModalOperator } from "../../core/dg/modal/operator.js";
import { CellValues } from "../../core/space/values.js";
import { midpointRule } from "./roughness.js";

/** The paper's open boundary: the inner trace. */
export const openToTrace: Ghost = () => {};

/** The cell's mean surface and discharge. Unlike the trace, they hold the slope back while a bore leaves. */
export const openToMean =
  (operatorOf: () => ModalOperator): Ghost =>
  (ghost, inner, { cell }) => {
    const { layout, modes, coefficients } = operatorOf();
    for (let v = 0; v < 3; v++)
      ghost[v] = layout.numbers[layout.at.unknowns / 8 + cell * layout.block + v * modes.list.length];
    if (coefficients.length > 0) ghost[0] += coefficients[cell * layout.coefficientBlock] - inner[3];
  };

/** (65), seen from the wall. It lets no water through, also where the wall moves. */
export const slipWall: Ghost = (ghost, inner, { normal, gridSpeed }) => {
  const through = inner[1] * normal[0] + inner[2] * normal[1] - inner[0] * gridSpeed;
  ghost[1] -= 2 * through * normal[0];
  ghost[2] -= 2 * through * normal[1];
};

/** (68): (h, hu, hv) reflected in the space-time normal. That changes h, so a moving wall leaks. */
export const reflectingWall: Ghost = (ghost, inner, { normal, gridSpeed }) => {
  const through = (inner[1] * normal[0] + inner[2] * normal[1] - inner[0] * gridSpeed) / (1 + gridSpeed ** 2);
  ghost[0] += 2 * through * gridSpeed;
  ghost[1] -= 2 * through * normal[0];
  ghost[2] -= 2 * through * normal[1];
};

/** (66), on a fixed mesh, with the surface's slope at the middle of the cell. The operator need not exist yet. */
export function rotatingWall(g: number, f: number, operatorOf: () => ModalOperator): Ghost {
  if (f === 0) return slipWall;
  const gradients: Float64Array[] = [];
  const gradientsIn = (cell: number): Float64Array => {
    const middle = new CellValues(operatorOf().geometry.space, midpointRule);
    middle.load(cell);
    return middle.gradients.slice(0, 2 * middle.size);
  };
  return (ghost, inner, { cell, normal }) => {
    const { layout, coefficients } = operatorOf();
    gradients[cell] ??= gradientsIn(cell);
    const own = gradients[cell];
    const [depth, bed] = [layout.at.unknowns / 8 + cell * layout.block, cell * layout.coefficientBlock];
    let slope = 0;
    for (let i = 1; i < own.length / 2; i++) {
      const surface = layout.numbers[depth + i] + (coefficients.length > 0 ? coefficients[bed + i] : 0);
      slope += surface * (own[2 * i] * normal[0] + own[2 * i + 1] * normal[1]);
    }
    const along = (2 * g * inner[0] * slope) / f;
    ghost[1] = -inner[1] - along * normal[1];
    ghost[2] = -inner[2] + along * normal[0];
  };
}
