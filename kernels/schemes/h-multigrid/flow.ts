// Klaij, van Raalte, van der Ven and van der Vegt (2007): h-multigrid for the compressible Navier-Stokes equations.
import { projectState } from "../../core/dg/modal/functions.js";
import { givenState } from "../../core/dg/modal/ghosts.js";
import { InputError } from "../../core/errors.js";
import type { PointFunction } from "../../core/formula/compile.js";
import { boxMesh } from "../../core/mesh/box.js";
import { coarsenings, type NestedMeshes, refinements } from "../../core/mesh/nested-meshes.js";
import { Inputs, type Problem, type Solution, type Workload } from "../../core/solver.js";
import { flowField } from "./flow-field.js";
import { farField, gasEquations, symmetryPlane, wall } from "./gas.js";
import { cylinderMeshes, wingMeshes } from "./grids.js";
import type { Boundary } from "./level.js";
import { readStepRule } from "./local-steps.js";
import { Multigrid, readLevels, readShape } from "./multigrid.js";
import { solveSlabs } from "./slabs.js";

const boxOf =
  (dimension: number) =>
  (inputs: Inputs, levels: number): NestedMeshes => {
    const periodic = Array<boolean>(dimension).fill(inputs.flag("periodic"));
    const distortion = inputs.number("distortion", { min: 0, max: 0.9 });
    const cells = periodic.map(() => inputs.integer("n", { min: 1 }));
    return coarsenings(cells, levels, (own) => boxMesh({ cells: own, periodic, distortion }));
  };

const DOMAINS = { square: boxOf(2), cube: boxOf(3), cylinder: cylinderMeshes, wing: wingMeshes };

/** A boundary's name is its kind. Any name that starts otherwise takes the state that the suite gives. */
function boundaryOf(name: string, dimension: number, data: readonly PointFunction[]): Boundary {
  const ghost = givenState(data);
  if (name.startsWith("wall")) return wall(dimension);
  if (name.startsWith("symmetry")) return symmetryPlane(dimension);
  return name.startsWith("far") ? farField(ghost) : { ghost, state: ghost };
}

function start(inputs: Inputs): Multigrid {
  const [levels, own] = [readLevels(inputs), inputs.optionalMesh("mesh")];
  const nested = own ? refinements(own, levels) : inputs.pick("domain", DOMAINS)(inputs, levels);
  const { dimension } = nested.meshes[0];
  if (dimension < 2) throw new InputError("a flow needs a mesh in two or three dimensions");
  const gas = {
    gamma: inputs.number("gamma", { above: 1 }),
    prandtl: inputs.number("prandtl", { above: 0 }),
    mu: inputs.number("mu", { min: 0 }),
    // It cancels in the heat flux.
    cv: 1,
  };
  const equations = gasEquations(dimension, gas, inputs.number("eta", { above: 0 }));
  const { variables } = equations.system;
  const data = variables.map((name) => inputs.function(name));
  const sources = variables.map((name) => inputs.optionalFunction(`${name}Source`));
  const boundary = (name: string): Boundary => boundaryOf(name, dimension, data);
  const multigrid = new Multigrid({ ...equations, sources, boundary }, nested, readStepRule(inputs), readShape(inputs));
  const { operator, u } = multigrid.fine;
  const initial = variables.map((name, v) => [name, inputs.optionalFunction(`${name}Initial`) ?? data[v]]);
  u.set(projectState(operator, Object.fromEntries(initial)));
  operator.requireAdmissible(u);
  return multigrid;
}

/** The forces are those on the boundaries named `wall…`, averaged over each slab. */
export default function solve(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const multigrid = start(inputs);
  const { operator, viscous, u } = multigrid.fine;
  const walls = [...new Set(operator.geometry.boundary.map(({ name }) => name))].filter((name) =>
    name.startsWith("wall"),
  );
  const force = (v: number): number =>
    walls.reduce((sum, name) => sum + operator.outflow(v, name) + viscous.outflow(v, name), 0);
  const series: Record<"time" | "forceX" | "forceY", number[]> = { time: [], forceX: [], forceY: [] };
  const histories = solveSlabs(inputs, multigrid, (time) => {
    series.time.push(time);
    series.forceX.push(force(1));
    series.forceY.push(force(2));
  });
  return {
    fields: [flowField(operator, u, series.time.at(-1))],
    series: { ...series, ...histories, viscous: multigrid.fine.steps.viscous },
  };
}

/** One call is one cycle of the first slab, from its first guess, with the residual that it starts from. */
export function cycleBenchmark(problem: Problem): Workload {
  const inputs = new Inputs(problem);
  const multigrid = start(inputs);
  const { fine } = multigrid;
  multigrid.beginSlab(0, inputs.number("dt", { above: 0 }));
  const [guess, residuals] = [fine.u.slice(), [NaN, NaN]];
  return {
    run() {
      fine.u.set(guess);
      fine.evaluate();
      residuals[0] = fine.norm;
      multigrid.cycle();
      residuals[1] = fine.norm;
    },
    work: guess.length,
    result: () => ({ series: { residuals } }),
  };
}

/** One call is one residual of the first slab, on the fine grid. */
export function residualBenchmark(problem: Problem): Workload {
  const inputs = new Inputs(problem);
  const multigrid = start(inputs);
  const { fine } = multigrid;
  multigrid.beginSlab(0, inputs.number("dt", { above: 0 }));
  return {
    run: () => fine.evaluate(),
    work: fine.u.length,
    result: () => ({ series: { residual: fine.scaledResidual() } }),
  };
}
