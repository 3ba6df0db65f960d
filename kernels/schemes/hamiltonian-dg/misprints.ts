// The splitting with one of its misprints each, for the controls that show them failing.
import { type Integrator, kickOf, kineticFlow } from "./splitting.js";

const printed =
  (sign: number, integratesTurned: boolean): Integrator =>
  (system, dt, source) => {
    const { drift, turn } = kineticFlow(system, dt / 2);
    const kick = kickOf(system, sign * dt, source);
    const lastHalf = integratesTurned ? [turn, drift] : [drift, turn];
    return (state, time, steps) => {
      for (let k = 0; k < steps; k++) {
        drift(state);
        turn(state);
        kick(state, time + (k + 0.5) * dt);
        for (const part of lastHalf) part(state);
      }
    };
  };

export const MISPRINTS = {
  /** (4.6d) subtracts τ L2 η. */
  "printed-kick": printed(-1, false),
  /** (4.6f) integrates from the new velocity, not from the kicked one. */
  "printed-integral": printed(1, true),
};
