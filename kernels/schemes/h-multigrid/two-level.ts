// The two-level method of Section 4.2 on a uniform periodic mesh: one pre-relaxation, and an exact coarse solve.
import { euclideanNorm } from "../../core/linear/dense.js";
import { boxMesh } from "../../core/mesh/box.js";
import { coarsenings } from "../../core/mesh/nested-meshes.js";
import { fasCycle } from "../../core/multigrid/fas.js";
import { seededRandom } from "../../core/random.js";
import { Inputs, type Problem, type Solution } from "../../core/solver.js";
import { directSolver } from "./direct.js";
import { Multigrid } from "./multigrid.js";
import { scalarEquations } from "./scalar.js";

export const MODES = 3;
export const TWO_LEVEL_SHAPE = { pre: 1, post: 0, visits: 1 };

/** With h = Δt = 1, so that a is the Courant number (9) and a/d the cell Reynolds number (10). */
export function uniformModel(inputs: Inputs, n: number): Multigrid {
  const [sigma, reynolds, lambda, eta] = ["sigma", "Re", "lambda", "eta"].map((name) =>
    inputs.number(name, { above: 0 }),
  );
  const isViscous = inputs.pick("smoother", { EXI: false, EXV: true });
  const multigrid = new Multigrid(
    scalarEquations({ a: sigma, d: sigma / reynolds, eta }),
    coarsenings([n], 2, (cells) => boxMesh({ cells, upper: [n], periodic: [true] })),
    { isViscous: () => isViscous, step: () => lambda },
    TWO_LEVEL_SHAPE,
  );
  multigrid.beginSlab(0, 1);
  return multigrid;
}

/** The coarse level has all of its unknowns, or every third: the means. */
export const coarseStride = (inputs: Inputs): number => inputs.pick("coarse", { linear: 1, constant: MODES });

/** Keeps the waves of a periodic vector whose numbers pass the test, which must not tell k from n - k. */
function waveFilter(n: number, keeps: (wave: number) => boolean): (u: Float64Array) => void {
  const waves = Array.from({ length: n }, (_, k) => k).filter(keeps);
  const kernel = new Float64Array(n).map(
    (_, j) => waves.reduce((sum, k) => sum + Math.cos((2 * Math.PI * k * j) / n), 0) / n,
  );
  const given = new Float64Array(n * MODES);
  return (u) => {
    given.set(u);
    u.fill(0);
    for (let j = 0; j < n; j++)
      for (let i = 0, shift = j * MODES; i < u.length; i++)
        u[i] += kernel[j] * given[i < shift ? i - shift + u.length : i - shift];
  };
}

/**
 * Runs the smoother or the cycle on a random error, and gives the growth of its norm over each `batch` steps. On
 * 4 (frequencies - 1) cells the odd waves are those that the analysis samples, if `frequencies` is even.
 */
export function decay(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const intervals = inputs.integer("frequencies", { min: 2 }) - 1;
  const n = 4 * intervals;
  const { levels, transfers, fine } = uniformModel(inputs, n);
  const part = inputs.choice("part", ["cycle", "smoother", "high"]);
  const step =
    part === "cycle"
      ? fasCycle(levels, transfers, TWO_LEVEL_SHAPE, directSolver(levels[1], coarseStride(inputs)))
      : (): void => fine.relax(1);
  const filter = waveFilter(n, (k) => (part === "high" ? Math.abs(k - n / 2) <= n / 4 : (k + intervals) % 2 === 0));
  const [batch, random] = [inputs.integer("batch", { min: 1 }), seededRandom(1)];
  fine.u.set(fine.u.map(() => 2 * random() - 1));
  const gains = Array.from({ length: inputs.integer("batches", { min: 2 }) }, () => {
    // Round-off would bring the other waves back.
    filter(fine.u);
    const norm = euclideanNorm(fine.u);
    fine.u.set(fine.u.map((entry) => entry / norm));
    fine.evaluate();
    for (let k = 0; k < batch; k++) step();
    return euclideanNorm(fine.u);
  });
  return { series: { gains } };
}
