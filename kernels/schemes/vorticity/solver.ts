// Bernsen, Bokhove and van der Vegt (2006), J. Comput. Phys. 211: generalised 2D vorticity dynamics, with DG for the
// vorticity and continuous elements for the streamfunction.
import type { Field } from "../../core/field/field.js";
import { Inputs, type Problem, type Solution, type Workload } from "../../core/solver.js";
import { march } from "../../core/time/march.js";
import { RungeKutta, SSP_RK3 } from "../../core/time/runge-kutta.js";
import { ThetaMethod } from "../../core/time/theta-method.js";
import { stepRule } from "./step-size.js";
import { VorticitySystem } from "./system.js";

/** Without a source the enstrophy cannot grow (Theorem 9), so this many times the first means an unstable step. */
const BLOW_UP = 2;

function initialState(inputs: Inputs, system: VorticitySystem): Float64Array {
  const xi = inputs.function("xi0");
  const moments = system.project(({ x }, q) => xi(x[3 * q], x[3 * q + 1], 0, 0));
  system.refuseBlowUp(moments, Infinity, 0);
  return moments;
}

/** Sec. 5.3.1, or (34) of Sec. 5.3.2. */
function stepperOf(inputs: Inputs, { rate, spaces }: VorticitySystem): RungeKutta | ThetaMethod {
  const { size } = spaces.broken;
  if (inputs.choice("integrator", ["rk3", "theta"]) === "rk3") return new RungeKutta(SSP_RK3, rate, size);
  const theta = inputs.number("theta", { min: 0, max: 1 });
  return new ThetaMethod({ theta, tolerance: inputs.number("newtonTolerance", { above: 0, max: 1e-3 }) }, rate, size);
}

/** Snapshots of `xi` and `psi`, with the monitors `energy` and `enstrophy` at their times. */
export default function solve(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const system = new VorticitySystem(inputs);
  const moments = initialState(inputs, system);
  const stepper = stepperOf(inputs, system);
  const limit = system.source ? Infinity : BLOW_UP * system.enstrophy(moments);
  const fields: Field[] = [];
  const series = { time: [] as number[], energy: [] as number[], enstrophy: [] as number[] };
  const stepsTaken = march({
    end: inputs.number("end", { min: 0 }),
    snapshots: inputs.integer("snapshots", { min: 1 }),
    stepSize: stepRule(inputs, system, moments),
    step(time, dt) {
      stepper.step(moments, time, dt);
      system.refuseBlowUp(moments, limit, time + dt);
    },
    record(time) {
      fields.push(system.field(moments, time));
      series.time.push(time);
      series.energy.push(system.energy(moments));
      series.enstrophy.push(system.enstrophy(moments));
    },
  });
  return { fields, series, values: { stepsTaken, cells: system.spaces.mesh.cells.length } };
}

/** One step from the initial data, with the matrix already factored. Work is stages times unknowns of ξ. */
export function benchmark(problem: Problem): Workload {
  const inputs = new Inputs(problem);
  const system = new VorticitySystem(inputs);
  const initial = initialState(inputs, system);
  const moments = initial.slice();
  const stepper = new RungeKutta(SSP_RK3, system.rate, moments.length);
  const dt = stepRule(inputs, system, moments)();
  return {
    work: SSP_RK3.b.length * moments.length,
    run() {
      moments.set(initial);
      stepper.step(moments, 0, dt);
    },
    result: () => ({ fields: [system.field(moments, dt)] }),
  };
}
