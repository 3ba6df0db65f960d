// The matrices of the stability analysis, Sec. 6. A random mesh has no Fourier symbol, so they are kept whole.
import { Breakdown } from "../../core/errors.js";
import { largestGain, rungeKuttaGain, stabilityLimit } from "../../core/fourier/von-neumann.js";
import { complexMatrix } from "../../core/linear/complex.js";
import { eigenvalues } from "../../core/linear/complex-eigenvalues.js";
import { entriesAsSeries } from "../../core/linear/sparse.js";
import { Inputs, type Problem, type Solution } from "../../core/solver.js";
import { toField } from "../../core/space/to-field.js";
import { CLASSICAL_RK4 } from "../../core/time/runge-kutta.js";
import { tankOf } from "../../physics/water-waves/tank.js";
import { FreeSurface } from "./free-surface.js";
import { evolve } from "./solver.js";

/** Round-off splits the defective eigenvalue 0 by up to this much, and would pass for growth. */
const ZERO_MODE = 1e-3;
/** A growth rate below this is round-off. */
const NEUTRAL = 1e-8;

/** P of (6.2), row by row, from the very code that is marched. What the forcing adds is taken off. */
function systemMatrix({ size, rate }: FreeSurface): Float64Array {
  const [unit, forcing, column] = [0, 1, 2].map(() => new Float64Array(size));
  const matrix = new Float64Array(size * size);
  rate(forcing, unit, 0);
  for (let j = 0; j < size; j++) {
    unit.fill(0)[j] = 1;
    rate(column, unit, 0);
    for (let i = 0; i < size; i++) matrix[i * size + j] = column[i] - forcing[i];
  }
  return matrix;
}

/** `systems` holds P for `seeds` meshes, from `seed` upward, and `nodes` the x of the surface's unknowns. */
export function systemMatrices(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const tank = tankOf(inputs);
  const systems = Array.from(
    { length: inputs.integer("seeds", { min: 1 }) },
    (_, k) => new FreeSurface(inputs, { ...tank, seed: (tank.seed ?? 0) + k }),
  );
  const nodes = toField(systems[0].spaces.surface, {}).points.filter((_, k) => k % 3 === 0);
  return { series: { nodes, systems: systems.flatMap((system) => [...systemMatrix(system)]) } };
}

/** A of (A.5), and the velocity that a surface potential of 1 gives. */
export function laplaceMatrix(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const system = new FreeSurface(inputs, tankOf(inputs));
  const velocityOfConstant = system.velocity(new Float64Array(system.size).fill(1), 0);
  return { series: { ...entriesAsSeries("laplace", system.laplace.matrix), velocityOfConstant } };
}

/** Takes `stepCount` steps of `limitShare` times the longest step for which (6.3b) is stable. */
export function nearStepLimit(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const system = new FreeSurface(inputs, tankOf(inputs));
  const { re, im } = eigenvalues(complexMatrix(system.size, systemMatrix(system)));
  const moves = (_: number, k: number): boolean => Math.hypot(re[k], im[k]) >= ZERO_MODE;
  const [spectrum, gain] = [{ re: re.filter(moves), im: im.filter(moves) }, rungeKuttaGain(CLASSICAL_RK4)];
  const step = inputs.number("limitShare", { above: 0 }) * stabilityLimit((dt) => largestGain(spectrum, dt, gain));
  if (spectrum.re.some((rate) => rate > NEUTRAL))
    throw new Breakdown('a mode grows, so that there is no step limit: raise "mu"');
  const { fields, values } = evolve(inputs, system, step, step * inputs.integer("stepCount", { min: 1 }));
  return { fields, values: { ...values, step } };
}
