// Space DG with TVD Runge-Kutta (Section 5), and space-time DG with the pseudo-time iteration (14).
import type { ModalOperator } from "../../core/dg/modal/operator.js";
import { extrapolate, SlabSolver } from "../../core/dg/modal/slab-solver.js";
import type { Terms } from "../../core/dg/modal/steps.js";
import { InputError } from "../../core/errors.js";
import { Newton, neighbourhoods } from "../../core/linear/newton.js";
import type { Inputs } from "../../core/solver.js";
import { OPTIMISED_FIVE_STAGE } from "../../core/time/pseudo-time.js";
import { type Rate, RungeKutta, SSP_RK3 } from "../../core/time/runge-kutta.js";
import type { Flow } from "./flow.js";
import { Moments } from "./moments.js";

/** Algorithm 1 has a first coefficient of its own. */
const ALGORITHM_1 = { alphas: OPTIMISED_FIVE_STAGE.with(0, 0.0797151), pointImplicit: true };
const NEWTON_STEPS = 200;

export type Step = (time: number, dt: number) => void;

/** The detector looks at the first stage of a step; its cells are limited after all three. */
function spaceStep(flow: Flow): Step {
  const { operator, u, marked } = flow;
  const moments = new Moments(operator);
  const state = new Float64Array(u.length);
  for (let cell = 0; cell < operator.layout.mesh.cells.length; cell++) moments.integrate(state, u, cell);
  // `settle` keeps u in step with the moments.
  const rate: Rate = (out, _state, time) => {
    operator.setTime(time);
    operator.residual(out, u);
    for (let i = 0; i < out.length; i++) out[i] = -out[i];
  };
  let isFirstStage = true;
  const settle = (): void => {
    moments.recover(u, state);
    if (isFirstStage) flow.detect();
    isFirstStage = false;
    if (flow.limit()) for (const cell of marked) moments.integrate(state, u, cell);
    flow.switchStresses();
  };
  const rungeKutta = new RungeKutta(SSP_RK3, rate, u.length);
  return (time, dt) => {
    isFirstStage = true;
    rungeKutta.stepLimited(state, time, dt, settle);
  };
}

/** The inverse of ∂U/∂V in (14), at each cell's middle. */
function primitiveChange({ system: { dimension }, layout: { block }, modes }: ModalOperator): Terms {
  const count = modes.list.length;
  return (out, u) => {
    for (let at = 0; at < u.length; at += block) {
      const alpha = u[at + count];
      const perDepth = 1 / u[at];
      const perSolid = perDepth / alpha;
      const perFluid = perDepth / (1 - alpha);
      for (let i = at; i < at + count; i++) {
        const fluid = out[i];
        const solid = out[i + count];
        out[i] = fluid + solid;
        out[i + count] = (solid - alpha * out[i]) * perDepth;
        for (let v = 2 * count; v < (2 + dimension) * count; v += count) {
          const w = v + dimension * count;
          out[i + v] = (out[i + v] - u[at + v] * solid) * perSolid;
          out[i + w] = (out[i + w] - u[at + w] * fluid) * perFluid;
        }
      }
    }
  };
}

/**
 * Switches and limiter keep the iteration from converging, so they act between slabs. With `limitedSteps` the limiter
 * follows every stage instead, and a slab ends after that many steps.
 */
function slabStep(flow: Flow, inputs: Inputs): Step {
  const { operator, u } = flow;
  const [cfl, tolerance] = ["pseudoCfl", "tolerance"].map((name) => inputs.number(name, { above: 0 }));
  const limitedSteps = inputs.has("limitedSteps") ? inputs.integer("limitedSteps", { min: 0 }) : 0;
  const solver = new SlabSolver(operator, {
    cfl,
    tolerance,
    maxIterations: inputs.integer("maxIterations", { min: 1 }),
    scheme: ALGORITHM_1,
    precondition: primitiveChange(operator),
    limit: limitedSteps > 0 ? () => flow.limit() : undefined,
  });
  const { mesh, block } = operator.layout;
  const newton =
    inputs.choice("iteration", ["pseudo-time", "newton"]) === "newton" &&
    new Newton((out, v) => solver.scaledResidual(out, v), neighbourhoods(mesh), block, {
      tolerance,
      maxIterations: NEWTON_STEPS,
      linear: "lu",
    });
  if (newton && limitedSteps > 0) throw new InputError('limitedSteps needs the iteration "pseudo-time"');
  const previous = inputs.flag("timeFaces") ? new Float64Array(u.length) : undefined;
  const iterate = (): void => {
    extrapolate(operator, u);
    if (limitedSteps === 0) solver.solve(u);
    for (let step = 0; step < limitedSteps; step++) {
      flow.detect(previous);
      if (step === 0) solver.start(u);
      solver.step(u, step);
    }
  };
  return (time, dt) => {
    previous?.set(u);
    operator.beginSlab(u, time, dt);
    if (newton) newton.solve(u, { time });
    else iterate();
    flow.detect(previous);
    flow.limit();
    operator.requireAdmissible(u);
    flow.switchStresses();
  };
}

export const stepOf = (flow: Flow, inputs: Inputs): Step =>
  flow.operator.modes.inTime ? slabStep(flow, inputs) : spaceStep(flow);
