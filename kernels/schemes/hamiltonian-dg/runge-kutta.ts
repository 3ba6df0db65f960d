// The TVD Runge-Kutta method (4.2) on the system (4.5).

import { productWith } from "../../core/linear/block-product.js";
import { addScaled, maxNorm } from "../../core/linear/dense.js";
import { RungeKutta, SSP_RK3 } from "../../core/time/runge-kutta.js";
import type { Integrator } from "./splitting.js";
import { type State, stateIn } from "./state.js";
import type { System } from "./system.js";

/** out = base + scale · L x, where L is the whole right side of (4.5). */
type RightSide = (out: State, x: State, scale?: number, base?: State) => void;

export function rightSideOf(system: System): RightSide {
  const [L2, L3] = [productWith(system.L2), productWith(system.L3)];
  const L1 = maxNorm(system.L1.values) === 0 ? undefined : productWith(system.L1);
  return (out, x, scale, base) => {
    L2(out.velocity, x.eta, scale, base?.velocity);
    L1?.(out.velocity, x.velocity, scale, out.velocity);
    L3(out.eta, x.velocity, scale, base?.eta);
  };
}

export const rungeKutta: Integrator = (system, dt, source) => {
  const apply = rightSideOf(system);
  const size = 3 * system.L3.rowCount * system.L3.height;
  if (source) {
    const rate = (out: Float64Array, u: Float64Array, time: number): void => {
      apply(stateIn(out), stateIn(u));
      addScaled(out, 1, source(time).all);
    };
    const stepper = new RungeKutta(SSP_RK3, rate, size);
    return (state, time, steps) => {
      for (let k = 0; k < steps; k++) stepper.step(state.all, time + k * dt, dt);
    };
  }
  // Without sources (4.2) is the cubic Taylor polynomial of exp(dt L). Horner's form of it needs no sums of vectors.
  const [first, second] = [0, 1].map(() => stateIn(new Float64Array(size)));
  return (state, _time, steps) => {
    for (let k = 0; k < steps; k++) {
      apply(first, state, dt / 3, state);
      apply(second, first, dt / 2, state);
      apply(state, second, dt, state);
    }
  };
};
