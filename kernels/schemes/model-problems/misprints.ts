// Formulas as the notes print them, kept so that controls can show them failing.
import type { FluxStatement, Law } from "../../core/dg/law.js";
import { InputError } from "../../core/errors.js";
import type { CellValues } from "../../core/space/values.js";
import type { Rate, Tableau } from "../../core/time/runge-kutta.js";
import type { ScalarFlux } from "../../physics/scalar.js";
import { addToCell, type Line, writeTraces } from "./line.js";

/** (3.1.15) maps reference gradients with J^-T, where the J of (2.2.7) needs J^-1. */
export function transposeJacobian({ count, size, gradients, inverse, determinants }: CellValues): void {
  for (let q = 0; q < count; q++) {
    const [a, b, c, d] = [inverse[9 * q], inverse[9 * q + 1], inverse[9 * q + 3], inverse[9 * q + 4]];
    for (let at = 2 * q * size; at < 2 * (q + 1) * size; at += 2) {
      const first = (d * gradients[at] - c * gradients[at + 1]) * determinants[q];
      const second = (a * gradients[at + 1] - b * gradients[at]) * determinants[q];
      gradients[at] = a * first + b * second;
      gradients[at + 1] = c * first + d * second;
    }
  }
}

/** The five cases of (4.1.22). None holds for a rarefaction with a zero state, and there the flux is NaN. */
export function printedGodunov({ a, b }: ScalarFlux): FluxStatement {
  if (a !== 0 || b !== 1) throw new InputError("the printed flux is that of Burgers' equation: a = 0 and b = 1");
  return {
    define: {
      minus: "n[0] > 0 ? u_l : u_r",
      plus: "n[0] > 0 ? u_r : u_l",
      shock: "minus + plus > 0 ? minus : plus",
      fan: "minus > 0 ? minus : minus < 0 && plus > 0 ? 0 : plus < 0 ? plus : sqrt(-1 - plus^2)",
    },
    flux: ["n[0]*(minus > plus ? shock : fan)^2/2"],
  };
}

/** (4.2.19) counts Δt R(U^n) both in U* and beside it, so that it advances by 3/2 Δt R. */
export const PRINTED_PREDICTOR_CORRECTOR: Tableau = { a: [[], [1]], b: [1, 1 / 2] };

/** (4.2.14), (4.2.16) and (4.2.17) give the flux at a cell's right face that cell's own trace on both sides. */
export function withLeftTraceTwice(rate: Rate, { widths, boundary }: Line, law: Law, statement: FluxStatement): Rate {
  const size = 2 * widths.length;
  const flux = law.faceKernel(law.numericalFlux(statement));
  const traces = new Float64Array(law.state.length * size);
  const [own, next, proper, printed] = [0, 1, 2, 3].map(() => new Float64Array(law.state.length));
  const normal = [1];
  return (out, u, time) => {
    rate(out, u, time);
    writeTraces(traces, u);
    for (let cell = 0; cell < widths.length - (boundary === "periodic" ? 0 : 1); cell++) {
      for (let v = 0; v < own.length; v++) {
        own[v] = traces[v * size + 2 * cell + 1];
        next[v] = traces[v * size + ((2 * cell + 2) % size)];
      }
      flux(proper, own, next, normal);
      flux(printed, own, own, normal);
      for (let v = 0; v < law.variables.length; v++) {
        const change = (proper[v] - printed[v]) / widths[cell];
        addToCell(out, v * widths.length + cell, change, 3 * change);
      }
    }
  };
}
