// Van der Vegt and Xu (2007), J. Comput. Phys. 224, 17-39: space-time DG for nonlinear water waves, with g = 1.
import { Inputs, type Problem, type Solution, type Workload } from "../../core/solver.js";
import { march } from "../../core/time/march.js";
import { Waves } from "./waves.js";

/** Returns zeta and surfacePhi at the end of every slab, phi at the snapshots, and the surface values in the x-t plane. */
export default function solve(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const waves = new Waves(inputs);
  const fields = [waves.elevation(0)];
  const steps = march({
    end: inputs.number("end"),
    snapshots: inputs.integer("snapshots"),
    stepSize: () => waves.discretisation.levels.dt,
    step(time, dt) {
      waves.step(time);
      fields.push(waves.elevation(time + dt));
    },
    record(time) {
      if (time > 0) fields.push(waves.potential(time));
    },
  });
  return { fields: [waves.history(), ...fields], values: { steps, ...waves.stepper.counts } };
}

/** One slab a call: the mesh generator, the geometry, and Newton's method with its linear solves. */
export function benchmark(problem: Problem): Workload {
  const inputs = new Inputs(problem);
  const waves = new Waves(inputs);
  const { dt } = waves.discretisation.levels;
  let slabs = 0;
  return {
    work: waves.stepper.state.all.length,
    calls: Math.round(inputs.number("end") / dt),
    run: () => waves.step(dt * slabs++),
    result: () => ({ fields: [waves.elevation(dt * slabs)] }),
  };
}
