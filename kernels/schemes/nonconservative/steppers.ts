// Space DG with TVD Runge-Kutta, and space-time DG with Algorithm 1; through time, or to a steady state.
import { minmodLimiter } from "../../core/dg/modal/minmod.js";
import { SlabSolver } from "../../core/dg/modal/slab-solver.js";
import { CrossingRates, rateOf } from "../../core/dg/modal/steps.js";
import { Breakdown, InputError, isBreakdown } from "../../core/errors.js";
import { Newton, neighbourhoods } from "../../core/linear/newton.js";
import type { Inputs } from "../../core/solver.js";
import { RungeKutta, SSP_RK3 } from "../../core/time/runge-kutta.js";
import type { Discretisation } from "./discretisation.js";

/** The length of the one slab of a steady case. */
const ENDLESS = 1e21;
const WET_SHARE = 0.9;
const [NEWTON_STEPS, IMPLICIT_CFL] = [200, 3];

export interface Stepper {
  step(time: number, dt: number): void;
  /** One step towards the steady state. Returns its length in time. */
  relax(): number;
}

type Limit = (u: Float64Array) => void;

function spaceStepper(discretisation: Discretisation, inputs: Inputs, limit: Limit): Stepper {
  const { operator, u } = discretisation;
  if (operator.system.stored.some((entry, v) => entry !== operator.system.conserved[v]))
    throw new InputError("space DG needs epsilon = 1 here; the scheme river-bed steps the other cases");
  const rungeKutta = new RungeKutta(SSP_RK3, rateOf(operator), u.length);
  const crossing = new CrossingRates(operator);
  const cfl = inputs.number("cfl", { above: 0 });
  const step = (time: number, dt: number): void => rungeKutta.stepLimited(u, time, dt, limit);
  return {
    step,
    relax() {
      const dt = cfl / crossing.measure(u);
      step(0, dt);
      return dt;
    },
  };
}

/** From a rough guess Newton's method may stall. It then starts again, damped as by implicit pseudo-time steps. */
function byNewton({ operator, u }: Discretisation, solver: SlabSolver, tolerance: number): () => number {
  const { mesh, block } = operator.layout;
  const options = { tolerance, maxIterations: NEWTON_STEPS, linear: "lu" } as const;
  const dampedBy = (damping: number): Newton =>
    new Newton((out, v) => solver.scaledResidual(out, v), neighbourhoods(mesh), block, { ...options, damping });
  const plain = dampedBy(0);
  return () => {
    const guess = u.slice();
    try {
      return plain.solve(u);
    } catch (error) {
      if (!isBreakdown(error)) throw error;
      u.set(guess);
      return dampedBy((operator.dt * new CrossingRates(operator).measure(u)) / IMPLICIT_CFL).solve(u, {
        time: operator.time,
      });
    }
  };
}

function slabStepper(discretisation: Discretisation, inputs: Inputs, limit: Limit): Stepper {
  const { operator, u } = discretisation;
  const [cfl, tolerance] = ["pseudoCfl", "tolerance"].map((name) => inputs.number(name, { above: 0 }));
  const solver = new SlabSolver(operator, {
    cfl,
    tolerance,
    maxIterations: inputs.integer("maxIterations", { min: 1 }),
    limit: inputs.flag("steady") || inputs.flag("limiter") ? limit : undefined,
  });
  const iterate = inputs.pick("iteration", { "pseudo-time": () => () => solver.solve(u), newton: byNewton })(
    discretisation,
    solver,
    tolerance,
  );
  return {
    step(time, dt) {
      operator.beginSlab(u, time, dt, discretisation.pointsAt(time + dt));
      iterate();
      limit(u);
    },
    relax() {
      if (operator.dt !== ENDLESS) {
        operator.beginSlab(u, 0, ENDLESS);
        solver.start(u);
      }
      solver.step(u, 0);
      return solver.pseudoTime.ratios[0] * ENDLESS;
    },
  };
}

/**
 * On the way to a steady state the depth may touch 0, as it does behind the bump of test 4. This shrinks such a cell's
 * fluctuations about their means, the bed's excepted. It leaves a smooth state alone.
 */
function keepWet({ operator: { system, modes, layout } }: Discretisation): Limit {
  const count = modes.list.length;
  const [depth, bed] = ["h", "b"].map((name) => count * system.variables.indexOf(name));
  return (u) => {
    for (let at = 0; at < u.length && depth >= 0; at += layout.block) {
      let reach = 0;
      for (let m = 1; m < count; m++) reach += Math.abs(u[at + depth + m]);
      if (reach <= WET_SHARE * u[at + depth]) continue;
      const share = (WET_SHARE * u[at + depth]) / reach;
      for (let i = 0; i < layout.block; i++) if (i % count > 0 && i - (i % count) !== bed) u[at + i] *= share;
    }
  };
}

export function stepperOf(discretisation: Discretisation, inputs: Inputs): Stepper {
  const { operator, model } = discretisation;
  const limits = [
    ...(inputs.flag("limiter") ? [minmodLimiter(operator, model.limited)] : []),
    ...(inputs.flag("steady") ? [keepWet(discretisation)] : []),
  ];
  return (operator.modes.inTime ? slabStepper : spaceStepper)(discretisation, inputs, (u) => {
    for (const limit of limits) limit(u);
  });
}

/** Until u changes more slowly than the tolerance, which is the residual except where a limiter holds it up. */
export function relaxToSteadyState(discretisation: Discretisation, inputs: Inputs): number {
  const { u } = discretisation;
  const stepper = stepperOf(discretisation, inputs);
  const [tolerance, most] = [inputs.number("tolerance", { above: 0 }), inputs.integer("maxIterations", { min: 1 })];
  const before = new Float64Array(u.length);
  for (let iteration = 1; ; iteration++) {
    before.set(u);
    const dt = stepper.relax();
    let change = 0;
    for (let i = 0; i < u.length; i++) change = Math.max(change, Math.abs(u[i] - before[i]));
    if (change <= tolerance * dt) return iteration;
    if (iteration === most)
      throw new Breakdown(
        `the search for a steady state stalls at a rate of ${(change / dt).toExponential(1)} after ${most} steps`,
      );
  }
}
