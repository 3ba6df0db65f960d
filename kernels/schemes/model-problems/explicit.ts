// The time loop (4.1.31) of the three space DG solvers.
import { type ConservationOperator, stateGuard } from "../../core/dg/conservation.js";
import type { Law } from "../../core/dg/law.js";
import type { Field } from "../../core/field/field.js";
import type { Inputs, Solution } from "../../core/solver.js";
import { toField } from "../../core/space/to-field.js";
import { march } from "../../core/time/march.js";
import { RungeKutta, SSP_RK2, SSP_RK3, type Tableau } from "../../core/time/runge-kutta.js";
import { type Line, writeTraces } from "./line.js";
import { PRINTED_PREDICTOR_CORRECTOR } from "./misprints.js";

/** (4.1.27) and (4.1.28). Once corrected, the predictor-corrector (4.2.19) is the first of these. */
export const INTEGRATORS: Readonly<Record<string, Tableau>> = {
  rk2: SSP_RK2,
  rk3: SSP_RK3,
  "predictor-corrector": SSP_RK2,
  "printed-predictor-corrector": PRINTED_PREDICTOR_CORRECTOR,
};

export interface SemiDiscrete extends ConservationOperator {
  readonly line: Line;
  /** It defines `speed`, that of its fastest wave. */
  readonly law: Law;
  readonly diffusivity?: number;
  limit?(u: Float64Array): void;
  /** The arrays of a snapshot. */
  arrays(u: Float64Array, time: number): Record<string, Float64Array>;
}

/** (4.1.29) from the traces, unless `speed` fixes the wave speed; never above `dt` or the diffusive limit. */
function stepRule(
  inputs: Inputs,
  { line, law, space, diffusivity = 0 }: SemiDiscrete,
): (traces: Float64Array) => number {
  const h = line.widths.reduce((a, b) => Math.min(a, b));
  const [cfl, fixedSpeed] = [inputs.number("cfl", { above: 0 }), inputs.number("speed", { min: 0 })];
  const diffusive = diffusivity > 0 ? (inputs.number("diffusionNumber", { above: 0 }) * h * h) / diffusivity : Infinity;
  const longest = Math.min(inputs.number("dt", { above: 0 }), diffusive);
  const speedOf = law.cellKernel([law.quantity("speed")]);
  const [state, speed] = [new Float64Array(law.state.length), new Float64Array(1)];
  return (traces) => {
    let fastest = fixedSpeed;
    for (let i = 0; fixedSpeed === 0 && i < space.size; i++) {
      for (let v = 0; v < state.length; v++) state[v] = traces[v * space.size + i];
      speedOf(speed, state);
      fastest = Math.max(fastest, speed[0]);
    }
    return Math.min(longest, (cfl * h) / fastest);
  };
}

/** Advances u in place to the time `end`. */
export function evolve(inputs: Inputs, system: SemiDiscrete, u: Float64Array): Solution {
  const { space, law, rate, limit, arrays } = system;
  const guard = stateGuard(space, law);
  const traces = new Float64Array(u.length);
  // A linear function has its extremes at the ends, and that is where the numerical flux reads it.
  function inspect(state: Float64Array, time: number): void {
    writeTraces(traces, state);
    guard(traces, time);
  }
  function guardedRate(out: Float64Array, stage: Float64Array, time: number): void {
    inspect(stage, time);
    rate(out, stage, time);
  }
  const stepper = new RungeKutta(
    inputs.pick("integrator", INTEGRATORS),
    law.positive.length > 0 ? guardedRate : rate,
    u.length,
  );
  const stepSize = stepRule(inputs, system);
  const fields: Field[] = [];
  inspect(u, 0);
  const steps = march({
    end: inputs.number("end", { min: 0 }),
    snapshots: inputs.integer("snapshots", { min: 1 }),
    stepSize: () => stepSize(traces),
    step(time, dt) {
      stepper.step(u, time, dt);
      limit?.(u);
      inspect(u, time + dt);
    },
    record: (time) => void fields.push(toField(space, arrays(u, time), time)),
  });
  return { fields, values: { steps } };
}
