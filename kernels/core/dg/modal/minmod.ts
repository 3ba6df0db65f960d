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
  return (u, marks) => {
    for (const [own, plus] of starts) {
      const offset = (cell: number, m: number): number => (plus < 0 ? 0 : u[cell * block + plus + m]);
      const sum = (cell: number, m: number): number => u[cell * block + own + m] + offset(cell, m);
      for (let cell = 0; cell < mesh.cells.length; cell++) {
        if (marks && !(marks[cell] > 1)) continue;
        let slope = sum(cell, 1);
        if (beside[2 * cell] >= 0) slope = minmod(slope, sum(cell, 0) - sum(beside[2 * cell], 0));
        if (beside[2 * cell + 1] >= 0) slope = minmod(slope, sum(beside[2 * cell + 1], 0) - sum(cell, 0));
        if (slope === sum(cell, 1)) continue;
        for (let m = 1; m < modes.spatial; m++) u[cell * block + own + m] = (m === 1 ? slope : 0) - offset(cell, m);
      }
    }
  };
}
