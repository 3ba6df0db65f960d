// The WENO-type slope limiter of Sec. 4.1.1.
import type { Inputs } from "../../core/solver.js";
import { type Line, meanOf, setCell, slopeOf } from "./line.js";

const EPSILON = 1e-12;

export interface Limiter {
  readonly gamma: number;
  /** Of oscillation, from ∂P/∂x. */
  readonly indicator: (gradient: number) => number;
}

/** The notes print the gradient with its sign, which gives negative weights. */
const INDICATORS = { absolute: Math.abs, printed: (gradient: number): number => gradient };

export const readLimiter = (inputs: Inputs): Limiter => ({
  gamma: inputs.number("gamma", { above: 0 }),
  indicator: inputs.pick("indicator", INDICATORS),
});

/**
 * Blends each cell's own gradient with those of the lines (4.1.30) to its neighbours' means. All three pass through
 * the cell's mean, which therefore stays. A cell at a boundary has one line fewer.
 */
export function slopeLimiter({ widths, boundary }: Line, { gamma, indicator }: Limiter): (u: Float64Array) => void {
  const cells = widths.length;
  const gradients = new Float64Array(3);
  return (u) => {
    for (let cell = 0; cell < cells; cell++) {
      const mean = meanOf(u, cell);
      let count = 0;
      gradients[count++] = (2 * slopeOf(u, cell)) / widths[cell];
      for (let side = -1; side <= 1; side += 2) {
        const other = (cell + side + cells) % cells;
        if (other !== cell + side && boundary !== "periodic") continue;
        gradients[count++] = (2 * side * (meanOf(u, other) - mean)) / (widths[cell] + widths[other]);
      }
      // Weights are taken relative to the largest, so that no γ overflows them.
      let least = Infinity;
      for (let i = 0; i < count; i++) least = Math.min(least, EPSILON + Math.abs(gradients[i]));
      let blend = 0;
      let total = 0;
      for (let i = 0; i < count; i++) {
        const weight = (least / (EPSILON + indicator(gradients[i]))) ** gamma;
        blend += weight * gradients[i];
        total += weight;
      }
      setCell(u, cell, mean, ((blend / total) * widths[cell]) / 2);
    }
  };
}
