// Tomar and van der Vegt (2007), Comput. Methods Appl. Mech. Engrg. 196: Runge-Kutta DG for linear gravity waves.
import { lagrangeBasis } from "../../core/cells/basis.js";
import type { Field } from "../../core/field/field.js";
import { boxMesh } from "../../core/mesh/box.js";
import { moveMesh } from "../../core/mesh/mesh.js";
import { Inputs, type Problem, type Solution, type Workload } from "../../core/solver.js";
import { brokenSpace } from "../../core/space/space.js";
import { toField } from "../../core/space/to-field.js";
import { march } from "../../core/time/march.js";
import { CLASSICAL_RK4, RungeKutta } from "../../core/time/runge-kutta.js";
import { tankOf } from "../../physics/water-waves/tank.js";
import { FreeSurface } from "./free-surface.js";
import type { Spaces } from "./spaces.js";

export default function solve(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const [dt, end] = [inputs.number("dt", { above: 0 }), inputs.number("end", { min: 0 })];
  return evolve(inputs, new FreeSurface(inputs, tankOf(inputs)), dt, end);
}

/** Snapshots of `zeta` and `w` on the surface, `phi` in the water at the end, and on request the x-t map `history`. */
export function evolve(inputs: Inputs, system: FreeSurface, dt: number, end: number): Solution {
  const { spaces } = system;
  const state = system.initialState();
  const stepper = new RungeKutta(CLASSICAL_RK4, system.rate, system.size);
  const fields: Field[] = [];
  const heights: Float64Array[] = [];
  const steps = march({
    end,
    snapshots: inputs.integer("snapshots", { min: 1 }),
    stepSize: () => dt,
    step(time, length) {
      stepper.step(state, time, length);
      system.refuseBlowUp(state, time + length);
    },
    record(time) {
      fields.push(surfaceField(system, state, time));
      heights.push(state.slice(spaces.surface.size));
    },
  });
  if (inputs.flag("keepHistory") && end > 0) fields.push(historyField(spaces, heights, end));
  fields.push(toField(spaces.water, { phi: system.potential(state, end) }, end));
  return { fields, values: { steps } };
}

function surfaceField(system: FreeSurface, state: Float64Array, time: number): Field {
  const { surface } = system.spaces;
  return toField(surface, { zeta: state.subarray(surface.size), w: system.velocity(state, time) }, time);
}

/** ζ with t along y, linear between the snapshots. */
function historyField({ ends, degree }: Spaces, heights: readonly Float64Array[], end: number): Field {
  const [columns, size] = [ends.length - 1, degree + 1];
  const box = boxMesh({ cells: [columns, heights.length - 1] });
  const mesh = moveMesh(box, (s, r) => [ends[Math.round(s * columns)], r * end]);
  const space = brokenSpace(mesh, () => lagrangeBasis("quadrilateral", degree));
  const history = new Float64Array(space.size).map((_, unknown) => {
    const cell = Math.floor(unknown / size ** 2);
    const [row, node] = [Math.floor(cell / columns), (cell % columns) * size + (unknown % size)];
    const later = (Math.floor(unknown / size) % size) / degree;
    return (1 - later) * heights[row][node] + later * heights[row + 1][node];
  });
  return toField(space, { history }, end);
}

/** One step from the initial data, with the matrix already factored. Work is stages times unknowns of the surface. */
export function benchmark(problem: Problem): Workload {
  const inputs = new Inputs(problem);
  const dt = inputs.number("dt", { above: 0 });
  const system = new FreeSurface(inputs, tankOf(inputs));
  const stepper = new RungeKutta(CLASSICAL_RK4, system.rate, system.size);
  const initial = system.initialState();
  const state = initial.slice();
  return {
    work: CLASSICAL_RK4.b.length * system.size,
    run() {
      state.set(initial);
      stepper.step(state, 0, dt);
    },
    result: () => ({ fields: [surfaceField(system, state, dt)] }),
  };
}
