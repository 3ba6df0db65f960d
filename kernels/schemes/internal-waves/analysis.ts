// The scheme's matrices, for probes.
import { entriesAsSeries, multiply, SparseBuilder } from "../../core/linear/sparse.js";
import { Inputs, type Solver } from "../../core/solver.js";
import { cellIlu, stepMatrices } from "./coupled.js";
import { readStep, readSystem } from "./solver.js";

export const bracket: Solver = (problem) => ({
  series: entriesAsSeries("bracket", readSystem(new Inputs(problem)).bracket()),
});

/** P of (63), times the inverse of its incomplete factors if `ilu` is set. */
export const stepMatrix: Solver = (problem) => {
  const inputs = new Inputs(problem);
  const system = readSystem(inputs);
  const { next } = stepMatrices(system, readStep(inputs));
  if (!inputs.flag("ilu")) return { series: entriesAsSeries("step", next) };
  const ilu = cellIlu(system, next);
  const builder = new SparseBuilder(next.rowCount);
  const [unit, column] = [0, 1].map(() => new Float64Array(next.rowCount));
  for (let j = 0; j < unit.length; j++) {
    ilu.solve(unit, unit.fill(0).fill(1, j, j + 1));
    multiply(column, next, unit);
    for (let i = 0; i < column.length; i++) builder.add(i, j, column[i]);
  }
  return { series: entriesAsSeries("step", builder.build()) };
};
