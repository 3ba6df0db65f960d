// The parts of the scheme at one state, for probes to hold against each other.
import { addScaled } from "../../core/linear/dense.js";
import { entriesAsSeries, SparseBuilder } from "../../core/linear/sparse.js";
import { seededRandom } from "../../core/random.js";
import { Inputs, type Problem, type Solution } from "../../core/solver.js";
import { startAt } from "./variants.js";

/** E, and the Schur complement S, found column by column. For a tank with fixed walls. */
export function operators(problem: Problem): Solution {
  const { system } = startAt(new Inputs(problem), 0);
  const { width } = system.grid;
  const schur = new SparseBuilder(width);
  const [unit, column] = [new Float64Array(width), new Float64Array(width)];
  for (let j = 0; j < width; j++) {
    system.setPotential(unit.fill(0).fill(1, j, j + 1));
    system.heightRate(column);
    for (const [i, entry] of column.entries()) schur.add(i, j, entry);
  }
  return { series: { ...entriesAsSeries("E", system.surface.mass), ...entriesAsSeries("S", schur.build()) } };
}

/**
 * At the time `end`: the equations of motion, and H and E at `delta` to either side. The sides lie along a random
 * direction in a, along the same in E b_s, and in t.
 */
export function neighbourhood(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const [time, delta] = [inputs.number("end"), inputs.number("delta", { above: 0 })];
  const { system, a, b } = startAt(inputs, time);
  const [surface, edgeRate] = [system.surface, system.forcing.piston?.outflow ?? 0];
  const random = seededRandom(inputs.integer("seed"));
  const direction = a.map(() => 2 * random() - 1);
  const [heightRate, momentumRate, potentialDirection] = [a.slice(), a.slice(), direction.slice()];
  system.heightRate(heightRate);
  surface.divide(heightRate);
  system.momentumRate(momentumRate);
  surface.divide(potentialDirection);

  const shifted = (v: Float64Array, distance: number, along: Float64Array): Float64Array => {
    const moved = v.slice();
    addScaled(moved, distance, along);
    return moved;
  };
  const valueAt = (heights: Float64Array, potential: Float64Array): number => {
    system.setHeights(heights);
    system.setPotential(potential);
    return system.value();
  };
  const sides = [-delta, delta];
  const alongHeights = sides.map((side) => valueAt(shifted(a, side, direction), b));
  const alongMomentum = sides.map((side) => valueAt(a, shifted(b, side, potentialDirection)));
  const [before, after] = sides.map((side) => {
    system.setTime(time + side);
    return system.surface.mass;
  });
  const matrices = Object.entries({ E: surface.mass, D: surface.drift, before, after });
  return {
    series: Object.assign(
      { a, direction, heightRate, momentumRate, alongHeights, alongMomentum },
      ...matrices.map(([name, matrix]) => entriesAsSeries(name, matrix)),
    ),
    values: { edgeRate },
  };
}
