// Brink, Izsák and van der Vegt (2017): Hamiltonian finite elements for nonlinear potential-flow water waves.
import type { Field } from "../../core/field/field.js";
import { Inputs, type Problem, type Solution, type Workload } from "../../core/solver.js";
import { photographer } from "./fields.js";
import { startAt } from "./variants.js";

const stepOf = (inputs: Inputs): number => inputs.number("end", { above: 0 }) / inputs.integer("steps", { min: 1 });

/** With `reverse`, as many steps of -dt follow, and the last snapshot is at t = 0 again. */
export default function solve(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const [dt, steps] = [stepOf(inputs), inputs.integer("steps")];
  const snapshots = Math.min(steps, inputs.integer("snapshots", { min: 1 }));
  const stepper = startAt(inputs, 0);
  const { system } = stepper;
  const photograph = photographer(system);
  const fields: Field[] = photograph(0);
  const [time, energy] = [[0], [system.energy()]];
  // A symplectic method needs equal steps, so a snapshot waits for the end of the step in which it falls.
  const due = (count: number): number => Math.floor((count * snapshots) / steps);
  for (let count = 1; count <= steps; count++) {
    stepper.step(dt);
    stepper.settle();
    time.push(count * dt);
    energy.push(system.energy());
    if (due(count) > due(count - 1)) fields.push(...photograph(count * dt));
  }
  if (inputs.flag("reverse")) {
    for (let count = 0; count < steps; count++) stepper.step(-dt);
    stepper.settle();
    fields.push(...photograph(0));
  }
  return { fields, series: { time, energy }, values: { newtonIterations: stepper.newtonIterations } };
}

/** The hot kernel, one Newton residual on a new surface: move the mesh, assemble, factor, solve, differentiate. */
export function newSurface(problem: Problem): Workload {
  const stepper = startAt(new Inputs(problem), 0);
  const { system, a } = stepper;
  const [heights, rate] = [a.slice(), a.slice()];
  return {
    run() {
      // Two surfaces in turn, since the factor of an unchanged one is kept.
      for (const share of [0.5, 1]) {
        for (let i = 0; i < a.length; i++) a[i] = share * heights[i];
        stepper.settle();
        system.momentumRate(rate);
      }
    },
    result: () => ({ fields: photographer(system)(0) }),
    work: 2 * system.grid.size,
    nodes: system.grid.size,
  };
}

/** The first step of the run. */
export function wholeStep(problem: Problem): Workload {
  const inputs = new Inputs(problem);
  const [dt, stepper] = [stepOf(inputs), startAt(inputs, 0)];
  const { system } = stepper;
  const [a, b] = [stepper.a.slice(), stepper.b.slice()];
  return {
    run() {
      system.setTime(0);
      stepper.a.set(a);
      stepper.b.set(b);
      stepper.step(dt);
    },
    result() {
      stepper.settle();
      return { fields: photographer(system)(dt) };
    },
    work: system.grid.size,
    nodes: system.grid.size,
  };
}
