// The symplectic splitting (4.6) of H = H_v + H_η into two flows that are known exactly.

import { exponential, timesDiagonal } from "../../core/linear/block-diagonal.js";
import { productWith } from "../../core/linear/block-product.js";
import { addScaled, maxNorm } from "../../core/linear/dense.js";
import type { Source, State } from "./state.js";
import type { System } from "./system.js";

/** Takes a number of equal steps from `time`, in place. */
export type Advance = (state: State, time: number, steps: number) => void;
export type Integrator = (system: System, dt: number, source?: Source) => Advance;

interface KineticFlow {
  /** (4.6a-b): η gains L3 times the integral in time of the velocity as it turns. */
  drift(state: State): void;
  /** (4.6c): the velocity turns. */
  turn(state: State): void;
}

/** The flow of H_v over τ. For constant f and B, each cell's exponential is the rotation by fτ that (4.6) prints. */
export function kineticFlow({ L1, L3 }: System, tau: number): KineticFlow {
  if (maxNorm(L1.values) === 0) {
    const divergence = productWith(L3);
    return { drift: ({ eta, velocity }) => divergence(eta, velocity, tau, eta), turn: () => undefined };
  }
  const { flow, integral } = exponential(L1, tau);
  const [gain, rotation] = [productWith(timesDiagonal(L3, integral)), productWith(flow)];
  return {
    drift: ({ eta, velocity }) => gain(eta, velocity, 1, eta),
    turn: ({ velocity }) => rotation(velocity, velocity),
  };
}

/** The flow of H_η over τ: (4.6d) with the sign of (4.5). Sources act here, by the midpoint rule. */
export function kickOf({ L2 }: System, tau: number, source?: Source): (state: State, middle: number) => void {
  const pressure = productWith(L2);
  return ({ velocity, eta }, middle) => {
    const push = source?.(middle);
    if (push) addScaled(eta, tau / 2, push.eta);
    pressure(velocity, eta, tau, velocity);
    if (push) {
      addScaled(velocity, tau, push.velocity);
      addScaled(eta, tau / 2, push.eta);
    }
  };
}

export const splitting: Integrator = (system, dt, source) => {
  const [half, whole] = [kineticFlow(system, dt / 2), kineticFlow(system, dt)];
  const kick = kickOf(system, dt, source);
  return (state, time, steps) => {
    half.drift(state);
    half.turn(state);
    for (let k = 1; k <= steps; k++) {
      kick(state, time + (k - 0.5) * dt);
      // The flow is exact, so the half steps that end one step and begin the next make a whole one.
      const flow = k < steps ? whole : half;
      flow.drift(state);
      flow.turn(state);
    }
  };
};
