import type { Improver } from "../../core/multigrid/cycle.js";
import { type Benchmark, Inputs, type Solution } from "../../core/solver.js";
import { toField } from "../../core/space/to-field.js";
import { prepareCycleSpectrum } from "./analysis.js";
import { finestGrid, type Grid, readSmoothing, relaxationOn } from "./method.js";
import { cycleOn, readData } from "./solver.js";

/** Each call starts afresh and improves `cycles` times. The work is unknowns times that. */
const repeating =
  (improverOn: (inputs: Inputs, grid: Grid) => Improver): Benchmark =>
  (problem) => {
    const inputs = new Inputs(problem);
    const grid = finestGrid(inputs, readData(inputs));
    const improve = improverOn(inputs, grid);
    const [start, times] = [inputs.number("start"), inputs.integer("cycles", { min: 1 })];
    const u = new Float64Array(grid.space.size);
    return {
      work: times * u.length,
      run() {
        u.fill(start);
        for (let k = 0; k < times; k++) improve(u, grid.load);
      },
      result: () => ({ fields: [toField(grid.space, { u })] }),
    };
  };

export const sweeps: Benchmark = repeating((inputs, grid) => {
  const [relaxation, smoothing] = [relaxationOn(inputs, grid), readSmoothing(inputs)];
  return (x, b) => relaxation.smooth(x, b, smoothing);
});

export const cycles: Benchmark = repeating(cycleOn);

/** The symbols of a cycle with their eigenvalues and singular values. The work is frequencies. */
export const symbols: Benchmark = (problem) => {
  const inputs = new Inputs(problem);
  const analyse = prepareCycleSpectrum(inputs);
  let series: Solution["series"];
  return {
    work: inputs.integer("frequencies") + 1,
    run() {
      series = analyse();
    },
    result: () => ({ series }),
  };
};
