import { InputError } from "../../errors.js";
import type { ModalOperator } from "./operator.js";

const minmod = (a: number, b: number): number => (a * b <= 0 ? 0 : Math.abs(a) < Math.abs(b) ? a : b);

export interface Limited {
  readonly variable: string;
  /** Another variable that is added before limiting and taken off after, as a bed is to give the surface. */
  readonly plus?: string;
}

/**
 * On a line: the coefficient of ξ ∈ [-1, 1] is held against the whole differences of the means. Where it changes, the
 * higher modes go. With `marks`, only cells whose mark is above 1 are limited.
 */
export function minmodLimiter(
  { system, layout, modes }: ModalOperator,
  limited: readonly Limited[],
): (u: Float64Array, marks?: Float64Array) => void {
  const { mesh, block } = layout;
  if (mesh.dimension !== 1 || modes.spatial < 2) throw new InputError("the minmod limiter is for slopes on a line");
  const count = modes.list.length;
  // For each cell, its neighbours at ξ = -1 and at ξ = 1.
  const beside = new Int32Array(2 * mesh.cells.length).fill(-1);
  for (const { left, right } of mesh.faces) {
    if (right) [beside[2 * left.cell + left.side], beside[2 * right.cell + right.side]] = [right.cell, left.cell];
  }
  const startOf = (name?: string): number => (name === undefined ? -1 : count * system.variables.indexOf(name));
  const starts = limited.map(({ variable, plus }) => [startOf(variable), startOf(plus)]);
  const cells = mesh.cells.length;
  const means = new Float64Array(cells);
  return (u, marks) => {
    for (const [own, plus] of starts) {
      for (let cell = 0, at = 0; cell < cells; cell++, at += block)
        means[cell] = u[at + own] + (plus < 0 ? 0 : u[at + plus]);
      for (let cell = 0, at = 0; cell < cells; cell++, at += block) {
        if (marks && !(marks[cell] > 1)) continue;
        const given = u[at + own + 1] + (plus < 0 ? 0 : u[at + plus + 1]);
        let slope = given;
        if (beside[2 * cell] >= 0) slope = minmod(slope, means[cell] - means[beside[2 * cell]]);
        if (beside[2 * cell + 1] >= 0) slope = minmod(slope, means[beside[2 * cell + 1]] - means[cell]);
        if (slope === given) continue;
        for (let m = 1; m < modes.spatial; m++)
          u[at + own + m] = (m === 1 ? slope : 0) - (plus < 0 ? 0 : u[at + plus + m]);
      }
    }
  };
}
