// The matrix P of the pseudo-time iteration (27).
import type { Terms } from "../../core/dg/modal/steps.js";
import { number, substitute } from "../../core/formula/expression.js";
import { inverseOf } from "../../core/formula/inverse.js";
import { inner } from "../../core/formula/matrices.js";
import { gatherLoops } from "../../core/simd/gather-loops.js";
import type { EulerSystem } from "./variables.js";

/** Multiplies each cell's residual by the inverse of P at its mean state. A variable has `modes` unknowns in a cell. */
export function preconditionerOf(system: EulerSystem, cells: number, modes: number): Terms {
  const { variables, medium } = system;
  const count = variables.length;
  const block = count * modes;
  const P = medium.fluid.incompressible ? system.a0.with(0, number(medium.delta)) : system.a0;
  const start = (cell: number): number => cell * block;
  const { arrays, runs } = gatherLoops<"u" | "given" | "changed">(
    { u: cells * block, given: cells * block, changed: cells * block },
    [
      {
        items: Array.from({ length: cells }, (_, cell) => cell),
        output: ["changed", start],
        formulas(gather) {
          const [u, given] = [gather("u", start, block), gather("given", start, block)];
          const mean = Object.fromEntries(variables.map((name, v) => [name, u[v * modes]]));
          const inverse = inverseOf(
            P.map((entry) => substitute(entry, mean)),
            count,
          );
          return given.map((_, at) => {
            const [row, mode] = [Math.floor(at / modes), at % modes];
            return inner(
              inverse.slice(row * count, (row + 1) * count),
              variables.map((_, v) => given[v * modes + mode]),
            );
          });
        },
      },
    ],
  );
  return (out, u) => {
    arrays.u.set(u);
    arrays.given.set(out);
    runs[0]();
    out.set(arrays.changed);
  };
}
