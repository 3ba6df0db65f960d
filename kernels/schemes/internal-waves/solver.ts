// van Oers, Maas and Bokhove (2016): Hamiltonian DG for linear stratified flow. The last axis is the paper's z.
import { modalBasis } from "../../core/cells/basis.js";
import { Breakdown, InputError } from "../../core/errors.js";
import type { Field } from "../../core/field/field.js";
import { maxNorm } from "../../core/linear/dense.js";
import { BOX_PATTERNS, boxMesh } from "../../core/mesh/box.js";
import type { Mesh } from "../../core/mesh/mesh.js";
import { type Benchmark, Inputs, type Solver } from "../../core/solver.js";
import { brokenSpace } from "../../core/space/space.js";
import { readBackground } from "./background.js";
import { CoupledStepper } from "./coupled.js";
import { CompressibleStepper, IncompressibleStepper } from "./reduced.js";
import { fieldOf, History, initialState, pressureOf, removeDivergence, sourceOf } from "./states.js";
import { type Step, type Stepper, System } from "./system.js";

function readMesh(inputs: Inputs): Mesh {
  const given = inputs.optionalMesh("mesh");
  if (given && given.dimension < 2) throw new InputError("the mesh must have two or three dimensions");
  if (given) return given;
  const n = inputs.integer("n", { min: 1 });
  const horizontal = Array<number>(inputs.integer("dimensions", { min: 2, max: 3 }) - 1);
  horizontal.fill(inputs.integer("nx", { min: 0 }) || n);
  return boxMesh({
    cells: [...horizontal, n],
    upper: [...horizontal.map(() => inputs.number("length", { above: 0 })), 1],
    periodic: horizontal.map(() => inputs.flag("periodic")),
    pattern: inputs.choice("pattern", BOX_PATTERNS),
    distortion: inputs.number("distortion", { min: 0, max: 0.9 }),
  });
}

export function readSystem(inputs: Inputs): System {
  const [mesh, degree] = [readMesh(inputs), inputs.integer("p", { min: 0, max: 6 })];
  const space = brokenSpace(mesh, ({ shape }) => modalBasis(shape, degree, "P"));
  return new System(space, readBackground(inputs, mesh.dimension), inputs.number("theta", { min: 0, max: 1 }));
}

/** Equal steps, as the matrices are constant. Their number is rounded, so that the run ends on time. */
export function readStep(inputs: Inputs): Step & { count: number } {
  const periods = inputs.number("periods", { above: 0 });
  const count = Math.max(1, Math.round(periods * inputs.number("stepsPerPeriod", { above: 0 })));
  const stage = inputs.pick("stepper", { midpoint: 1 / 2, "backward-euler": 1 });
  return { count, stage, dt: (periods * inputs.number("period", { above: 0 })) / count };
}

function readStepper(inputs: Inputs, system: System, step: Step): Stepper {
  const method = inputs.choice("method", ["direct", "iterative", "coupled"]);
  if (method === "iterative" && !system.isCompressible)
    throw new InputError('the method "iterative" is for the compressible model; take "direct" or "coupled"');
  const iteration = {
    tolerance: inputs.number("tolerance", { above: 0, max: 0.1 }),
    restart: inputs.integer("restart", { min: 1 }),
    maxIterations: inputs.integer("maxIterations", { min: 1 }),
  };
  const isProjected = !system.isCompressible && inputs.flag("project");
  const start = initialState(system, inputs);
  if (isProjected) removeDivergence(system, start);
  if (method === "coupled") return new CoupledStepper(system, step, start, { ...iteration, ilu: inputs.flag("ilu") });
  if (!system.isCompressible) return new IncompressibleStepper(system, step, start, isProjected);
  return new CompressibleStepper(system, step, start, method === "iterative" ? iteration : undefined);
}

const solve: Solver = (problem) => {
  const inputs = new Inputs(problem);
  const { count, ...step } = readStep(inputs);
  const { dt, stage } = step;
  const snapshots = inputs.integer("snapshots", { min: 0 });
  const system = readSystem(inputs);
  const stepper = readStepper(inputs, system, step);
  const source = sourceOf(system, inputs);
  const history = inputs.flag("history") ? new History(system) : undefined;
  const fields: Field[] = [];
  for (let k = 0; k <= count; k++) {
    if (k > 0) stepper.step((k - 1) * dt, source?.((k - 1 + stage) * dt));
    const isShown = k === count || Math.floor((k * snapshots) / count) > Math.floor(((k - 1) * snapshots) / count);
    if (!isShown && !history) continue;
    const state = stepper.state();
    if (!Number.isFinite(maxNorm(state))) throw new Breakdown("the state is not finite", { time: k * dt });
    history?.record(state, k * dt);
    if (isShown) fields.push(fieldOf(system, state, k * dt));
  }
  // The paper labels the multiplier n + 1, but it belongs to the midpoint.
  if (!system.isCompressible) fields.unshift(pressureOf(system, stepper.multiplier(), (count - 1 + stage) * dt));
  return { fields, series: history?.series, values: { iterations: stepper.iterations / count } };
};

export default solve;

export const benchmark: Benchmark = (problem) => {
  const inputs = new Inputs(problem);
  const [system, step] = [readSystem(inputs), readStep(inputs)];
  const stepper = readStepper(inputs, system, step);
  let steps = 0;
  return {
    run: () => stepper.step(steps++ * step.dt),
    result: () => ({ fields: [fieldOf(system, stepper.state(), steps * step.dt)] }),
    work: system.count * system.space.size,
    calls: step.count,
  };
};
