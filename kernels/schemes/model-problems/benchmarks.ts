// The hot kernels: the P1 residuals of the space and the space-time schemes, the sparse product of CG, and sparse LU.
import { multiply } from "../../core/linear/sparse.js";
import { SparseLu } from "../../core/linear/sparse-lu.js";
import { pointOf } from "../../core/mesh/mesh.js";
import { Inputs, type Problem, type Workload } from "../../core/solver.js";
import { boundaryNodes, eliminate } from "../../core/space/dirichlet.js";
import { project } from "../../core/space/mass.js";
import { toField } from "../../core/space/to-field.js";
import { RungeKutta } from "../../core/time/runge-kutta.js";
import { INTEGRATORS } from "./explicit.js";
import { readLine } from "./line.js";
import { assemble, poissonSpace } from "./poisson.js";
import { convection } from "./space-dg.js";
import { endField, projectedCoefficients } from "./space-time/fields.js";
import { SlabIteration } from "./space-time/iteration.js";
import { slabOf } from "./space-time/solver.js";

/** One Runge-Kutta step of length `dt` from the initial data. Work is cells times stages. */
export function explicitStep(problem: Problem): Workload {
  const inputs = new Inputs(problem);
  const line = readLine(inputs);
  const { space, rate } = convection(inputs, line);
  const [tableau, dt] = [inputs.pick("integrator", INTEGRATORS), inputs.number("dt", { above: 0 })];
  const stepper = new RungeKutta(tableau, rate, space.size);
  const initial = project(space, inputs.function("u"));
  const u = initial.slice();
  return {
    run() {
      u.set(initial);
      stepper.step(u, 0, dt);
    },
    result: () => ({ fields: [toField(space, { u }, dt)] }),
    work: line.widths.length * tableau.b.length,
  };
}

/** A fixed number of pseudo-time steps on the first slab of a fixed mesh. Work is cells times steps. */
export function pseudoTimeSteps(problem: Problem): Workload {
  const inputs = new Inputs(problem);
  const line = readLine(inputs);
  const slab = slabOf(inputs, line);
  const iteration = new SlabIteration(slab, inputs);
  const [dt, pseudoCfl] = ["dt", "pseudoCfl"].map((name) => inputs.number(name, { above: 0 }));
  const steps = inputs.integer("iterations", { min: 1 });
  slab.previous.set(projectedCoefficients(line.mesh, inputs.function("u")));
  slab.place(0, dt, line.nodes, line.nodes);
  const u = slab.previous.slice();
  return {
    run() {
      u.set(slab.previous);
      iteration.start(u);
      for (let k = 0; k < steps; k++) {
        iteration.setLocalRatios(u, pseudoCfl);
        iteration.step(u);
      }
    },
    result: () => ({ fields: [endField({ time: dt, mesh: line.mesh, u })] }),
    work: slab.cells * steps,
  };
}

/** The stiffness matrix times the nodal values of φ. Work is matrix entries. */
export function stiffnessProduct(problem: Problem): Workload {
  const inputs = new Inputs(problem);
  const space = poissonSpace(inputs);
  const { stiffness } = assemble(space, inputs);
  const phi = inputs.function("phi");
  const [nodal, product] = [new Float64Array(space.size), new Float64Array(space.size)];
  for (const [cell, { nodes }] of space.mesh.cells.entries()) {
    for (const [k, node] of nodes.entries()) nodal[space.unknowns[cell][k]] = phi(...pointOf(space.mesh, node));
  }
  return {
    run: () => multiply(product, stiffness, nodal),
    result: () => ({ series: { nodal, product } }),
    work: stiffness.values.length,
    nodes: space.size,
  };
}

/** Orders, factors and solves Poisson's problem, with φ given on the whole boundary. Work is unknowns. */
export function directSolve(problem: Problem): Workload {
  const inputs = new Inputs(problem);
  const space = poissonSpace(inputs);
  const { stiffness, load } = assemble(space, inputs);
  const phi = inputs.function("phi");
  const nodes = boundaryNodes(space, ["left", "right", "bottom", "top"]);
  const system = eliminate(stiffness, load, new Map(Array.from(nodes, ([unknown, x]) => [unknown, phi(...x)])));
  const solution = new Float64Array(system.load.length);
  return {
    run: () => new SparseLu(system.matrix).solve(solution, system.load),
    result: () => ({ fields: [toField(space, { phi: system.expand(solution) })] }),
    work: solution.length,
  };
}
