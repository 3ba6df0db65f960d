// Algorithm 1 and its lagged variant for ε = 0, plain Runge-Kutta for ε > 0, and the space-time counterpart.
import { entryOf, setEntry } from "../../core/dg/modal/functions.js";
import { rateOf } from "../../core/dg/modal/steps.js";
import type { Inputs } from "../../core/solver.js";
import { type Rate, RungeKutta, SSP_RK3 } from "../../core/time/runge-kutta.js";
import { type Relaxation, relaxationOf } from "./relaxation.js";
import { River } from "./river.js";

export interface Stepper {
  step(time: number, dt: number): void;
  /** The sediment that the numerical fluxes have carried out of the domain so far. */
  exported(): number;
}

/** dU/dt of space DG, with one more entry for the sediment that leaves. */
function rateWithOutflow({ operator, downslope, u }: River): (out: Float64Array, time: number) => void {
  let outflow = 0;
  const rate = rateOf(operator, (residual) => {
    outflow = operator.outflow(operator.system.variables.length - 1);
    downslope?.addTo(residual, u);
    outflow += downslope?.outflow ?? 0;
  });
  return (out, time) => {
    rate(out, u, time);
    out[u.length] = outflow;
  };
}

/** Starts each flow solve with the change that the same stage of the step before has seen. */
function warmStarted(
  { operator, u, flowBlock }: River,
  relax: Relaxation,
  solvesPerStep: number,
): (time: number) => void {
  const { block } = operator.layout;
  const changes = Array.from({ length: solvesPerStep }, () => new Float64Array(u.length));
  const before = new Float64Array(u.length);
  let solves = 0;
  return (time) => {
    const change = changes[solves++ % solvesPerStep];
    before.set(u);
    for (let at = 0; at < u.length; at += block) for (let i = at; i < at + flowBlock; i++) u[i] += change[i];
    operator.setTime(time);
    relax();
    for (let i = 0; i < u.length; i++) change[i] = u[i] - before[i];
  };
}

/** The bed takes the stages of TVD Runge-Kutta, and the flow is relaxed to a steady state in between. */
function intertwined(river: River, inputs: Inputs): Stepper {
  const { operator, u, flowBlock, limit } = river;
  const { block } = operator.layout;
  const isLagged = inputs.flag("lagged");
  const relax = relaxationOf(river, inputs);
  operator.setTime(0);
  relax();
  const settle = warmStarted(river, relax, isLagged ? 1 : SSP_RK3.b.length);
  const evaluate = rateWithOutflow(river);
  const slow = new Float64Array(u.length + 1);
  slow.set(u);
  const copyBed = (to: Float64Array, from: Float64Array): void => {
    for (let at = 0; at < u.length; at += block) for (let i = at + flowBlock; i < at + block; i++) to[i] = from[i];
  };
  let stage = 0;
  const rate: Rate = (out, _slow, time) => {
    // The first stage's flow was relaxed at the end of the step before.
    if (stage++ > 0 && !isLagged) settle(time);
    evaluate(out, time);
  };
  const adopt = (): void => {
    copyBed(u, slow);
    if (!limit) return;
    limit(u);
    copyBed(slow, u);
  };
  const rungeKutta = new RungeKutta(SSP_RK3, rate, slow.length);
  return {
    step(time, dt) {
      stage = 0;
      rungeKutta.stepLimited(slow, time, dt, adopt);
      settle(time + dt);
    },
    exported: () => slow[u.length],
  };
}

/** With ε > 0, the flow and the bed take the same stages. */
function together(river: River): Stepper {
  const { operator, u, flowBlock, epsilon, limit } = river;
  const { block } = operator.layout;
  const evaluate = rateWithOutflow(river);
  const extended = new Float64Array(u.length + 1);
  const state = extended.subarray(0, u.length);
  state.set(u);
  const rate: Rate = (out, _extended, time) => {
    evaluate(out, time);
    for (let at = 0; at < u.length; at += block) for (let i = at; i < at + flowBlock; i++) out[i] /= epsilon;
  };
  const adopt = (): void => {
    limit?.(state);
    u.set(state);
  };
  const rungeKutta = new RungeKutta(SSP_RK3, rate, extended.length);
  return { step: (time, dt) => rungeKutta.stepLimited(extended, time, dt, adopt), exported: () => extended[u.length] };
}

/** With ε = 0 the initial flow is only a guess. The steady flow of space DG replaces it. */
function startSteady({ operator, u }: River, inputs: Inputs): void {
  const steady = new River(inputs, false);
  steady.operator.setTime(0);
  relaxationOf(steady, inputs)();
  for (const name of operator.system.variables) setEntry(operator, u, name, entryOf(steady.operator, steady.u, name));
}

function bySlabs(river: River, inputs: Inputs): Stepper {
  const { operator, u, epsilon, limit } = river;
  if (epsilon === 0) startSteady(river, inputs);
  const relax = relaxationOf(river, inputs);
  const residual = new Float64Array(u.length);
  let exported = 0;
  return {
    step(time, dt) {
      operator.beginSlab(u, time, dt);
      relax();
      operator.residual(residual, u);
      exported += dt * operator.outflow(operator.system.variables.length - 1);
      limit?.(u);
    },
    exported: () => exported,
  };
}

export function stepperOf(river: River, inputs: Inputs): Stepper {
  if (river.operator.modes.inTime) return bySlabs(river, inputs);
  return river.epsilon > 0 ? together(river) : intertwined(river, inputs);
}
