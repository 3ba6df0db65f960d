// Shakib, Hughes and Johan (1991): space-time Galerkin/least-squares for the compressible Navier-Stokes equations.
import type { Field } from "../../core/field/field.js";
import { type Benchmark, Inputs, type Problem, type Solution } from "../../core/solver.js";
import { Corrector } from "./corrector.js";
import { fieldOf } from "./fields.js";
import { Slab } from "./slab.js";
import { STEPPINGS } from "./stepping.js";
import { Wall } from "./wall.js";

export default function solve(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const stepping = inputs.pick("stepping", STEPPINGS);
  const slab = new Slab(problem);
  const corrector = new Corrector(slab, inputs);
  const wall = inputs.text("wall") === "" ? undefined : new Wall(slab, inputs.text("wall"));
  const isTransient = stepping === STEPPINGS.transient;
  const fields: Field[] = [];
  const [time, residuals, forces]: [number[], number[], number[][]] = [[], [], []];
  stepping(slab, corrector, inputs, {
    step(residual) {
      time.push(slab.time + slab.dt);
      residuals.push(residual);
      if (wall && isTransient) forces.push(wall.force());
    },
    snapshot(at) {
      const reaction = new Float64Array(slab.end.length);
      if (slab.dt > 0) slab.residual(reaction);
      fields.push(fieldOf(slab, at, { reaction }));
    },
  });
  if (wall && !isTransient) forces.push(wall.force());
  const onWall = wall &&
    slab.dt > 0 && { ...wall.profiles(), forceX: forces.map(([x]) => x), forceY: forces.map(([, y]) => y) };
  return {
    fields,
    series: { time, residuals, ...onWall },
    values: { slabs: time.length, iterations: corrector.system.iterations },
  };
}

/** One residual and one matrix. The result holds the residual, and the sum of the entries of the matrix. */
export const assemblyBenchmark: Benchmark = (problem) => {
  const slab = new Slab(problem);
  const residual = new Float64Array(slab.end.length);
  slab.rates.fill(1);
  slab.begin(0, 1);
  return {
    work: slab.elements.mesh.cells.length,
    run() {
      slab.residual(residual);
      slab.assemble();
    },
    result: () => ({ series: { residual }, values: { matrixSum: slab.matrix.values.reduce((a, b) => a + b) } }),
  };
};
