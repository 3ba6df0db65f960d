// Ghost states that any system may use.
import type { PointFunction } from "../../formula/compile.js";
import type { Ghost } from "./operator.js";

/** One function for each entry of the state. An entry without one keeps its inner value. */
export const givenState =
  (data: readonly (PointFunction | undefined)[]): Ghost =>
  (ghost, _inner, { x, time }) => {
    for (let c = 0; c < data.length; c++) ghost[c] = data[c]?.(x[0], x[1], x[2], time) ?? ghost[c];
  };

/** A slip wall at rest: reverses the normal part of the vectors whose components start at these entries. */
export const mirror =
  (dimension: number, ...starts: readonly number[]): Ghost =>
  (ghost, inner, { normal }) => {
    for (const start of starts) {
      let along = 0;
      for (let axis = 0; axis < dimension; axis++) along += inner[start + axis] * normal[axis];
      for (let axis = 0; axis < dimension; axis++) ghost[start + axis] -= 2 * along * normal[axis];
    }
  };
