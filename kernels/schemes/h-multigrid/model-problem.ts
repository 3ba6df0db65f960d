// Section 4.4: multigrid for u_t + a u_x = d u_xx + f on (0, 1).
import { fieldOf, projectState } from "../../core/dg/modal/functions.js";
import { timeMap } from "../../core/field/time-map.js";
import { boxMesh } from "../../core/mesh/box.js";
import { coarsenings } from "../../core/mesh/nested-meshes.js";
import { seededRandom } from "../../core/random.js";
import { Inputs, type Problem, type Solution } from "../../core/solver.js";
import { directSolver } from "./direct.js";
import { shishkinMeshes } from "./grids.js";
import { readStepRule } from "./local-steps.js";
import { Multigrid, readLevels, readShape } from "./multigrid.js";
import { scalarEquations } from "./scalar.js";
import { solveSlabs } from "./slabs.js";

function start(inputs: Inputs): Multigrid {
  const [n, levels] = [inputs.integer("n", { min: 2 }), readLevels(inputs)];
  const grid = inputs.choice("grid", ["shishkin", "bounded", "periodic"]);
  const [a, d] = [inputs.number("a"), inputs.number("d", grid === "shishkin" ? { above: 0 } : { min: 0 })];
  const box = { periodic: [grid === "periodic"], distortion: inputs.number("distortion", { min: 0, max: 0.9 }) };
  const nested =
    grid === "shishkin"
      ? shishkinMeshes(n, a, d, levels)
      : coarsenings([n], levels, (cells) => boxMesh({ ...box, cells }));
  const [eta, data] = [inputs.number("eta", { above: 0 }), inputs.function("u")];
  const equations = scalarEquations({ a, d, eta, data, source: inputs.optionalFunction("f") });
  const multigrid = new Multigrid(equations, nested, readStepRule(inputs), readShape(inputs));
  const { operator, u } = multigrid.fine;
  u.set(projectState(operator, { u: inputs.optionalFunction("initial") ?? data }));
  return multigrid;
}

/** The array `history` is u over the x-t plane. */
export default function solve(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const multigrid = start(inputs);
  const { operator, u, steps } = multigrid.fine;
  const snapshots = [fieldOf(operator, u, 0)];
  const histories = solveSlabs(inputs, multigrid, (time) => snapshots.push(fieldOf(operator, u, time)));
  return {
    fields: [timeMap(snapshots, "u", "history"), ...snapshots],
    series: { ...histories, viscous: steps.viscous },
  };
}

/** Random coarse coefficients, their prolongation, and its restriction. */
export function roundTrip(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  inputs.integer("levels", { min: 2 });
  const { levels, transfers } = start(inputs);
  const [fine, coarse] = levels;
  const random = seededRandom(1);
  const before = coarse.u.map(() => 2 * random() - 1);
  transfers[0].addProlonged(fine.u.fill(0), before);
  transfers[0].restrictSolution(coarse.u, fine.u);
  const { arrays, ...mesh } = fieldOf(coarse.operator, before);
  return {
    fields: [{ ...mesh, arrays: { coarse: arrays.u } }, fieldOf(fine.operator, fine.u)],
    series: { before, after: coarse.u },
  };
}

/** The first slab, solved directly, before and after a cycle. */
export function fixedPoint(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const multigrid = start(inputs);
  const { fine } = multigrid;
  multigrid.beginSlab(0, inputs.number("dt", { above: 0 }));
  const solveDirectly = directSolver(fine);
  fine.evaluate();
  // The second pass removes the first one's round-off.
  solveDirectly();
  solveDirectly();
  const before = fine.u.slice();
  multigrid.cycle();
  return { series: { before, after: fine.u } };
}
