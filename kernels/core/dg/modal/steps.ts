// Step sizes for a modal operator, and its rate for Runge-Kutta methods.
import type { Kernel } from "../../formula/compile.js";
import { maxNorm } from "../../linear/dense.js";
import { InverseMass } from "../../space/mass.js";
import type { Rate } from "../../time/runge-kutta.js";
import type { ModalOperator } from "./operator.js";

/** Adds further integrals to an operator's residual, such as a dissipation. */
export type Terms = (out: Float64Array, u: Float64Array) => void;

/** How often in a unit of time the fastest wave crosses each cell. */
export class CrossingRates {
  readonly rates: Float64Array;
  private readonly speeds: Float64Array;
  private readonly speedOf: Kernel;
  /** Picks mode 0. */
  private readonly first: Float64Array;
  private readonly state: Float64Array;
  private readonly speed = new Float64Array(1);

  constructor(private readonly operator: ModalOperator) {
    const { system, layout, modes } = operator;
    [this.rates, this.speeds] = [0, 1].map(() => new Float64Array(layout.mesh.cells.length));
    this.speedOf = system.cellKernel([system.speed]);
    this.first = Float64Array.from(modes.list, (_, m) => Number(m === 0));
    this.state = new Float64Array(system.state.length);
  }

  /** From the mean states of each cell and its neighbours. Returns the largest rate. */
  measure(u: Float64Array): number {
    const { operator, rates, speeds, state, speed } = this;
    const { widths, gridSpeeds } = operator.geometry;
    for (let cell = 0; cell < rates.length; cell++) {
      operator.stateAt(state, u, cell, this.first, 0);
      this.speedOf(speed, state);
      rates[cell] = speeds[cell] = speed[0];
    }
    for (const { left, right } of operator.layout.mesh.faces) {
      if (!right) continue;
      rates[left.cell] = Math.max(rates[left.cell], speeds[right.cell]);
      rates[right.cell] = Math.max(rates[right.cell], speeds[left.cell]);
    }
    for (let cell = 0; cell < rates.length; cell++) rates[cell] = (rates[cell] + gridSpeeds[cell]) / widths[cell];
    const largest = maxNorm(rates);
    if (Number.isNaN(largest)) operator.requireAdmissible(u);
    return largest;
  }
}

/** du/dt = -M⁻¹ R of space DG, for unknowns that are the stored quantities themselves. */
export function rateOf(operator: ModalOperator, terms?: Terms): Rate {
  const { blocks } = new InverseMass(operator.geometry.space);
  const { bases } = operator.geometry.space;
  const [stride, variables] = [operator.modes.list.length, operator.system.variables.length];
  const residual = new Float64Array(operator.size);
  return (out, u, time) => {
    operator.setTime(time);
    operator.residual(residual, u);
    terms?.(residual, u);
    for (let cell = 0, at = 0; cell < blocks.length; cell++) {
      const inverse = blocks[cell];
      const { size } = bases[cell];
      for (let v = 0; v < variables; v++, at += stride) {
        for (let i = 0; i < stride; i++) {
          let sum = 0;
          if (i < size) for (let j = 0; j < size; j++) sum -= inverse[i * size + j] * residual[at + j];
          out[at + i] = sum;
        }
      }
    }
  };
}
