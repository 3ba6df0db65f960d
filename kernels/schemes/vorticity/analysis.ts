// Runs that show the scheme's structure and take no time step.
import { plainOperator } from "../../core/dg/plain-operator.js";
import { largestGain, rungeKuttaGain, stabilityLimit, symbolSpectrum } from "../../core/fourier/von-neumann.js";
import { addScaled } from "../../core/linear/dense.js";
import { boxMesh } from "../../core/mesh/box.js";
import { seededRandom } from "../../core/random.js";
import { Inputs, type Problem, type Solution } from "../../core/solver.js";
import { toField } from "../../core/space/to-field.js";
import { SSP_RK3 } from "../../core/time/runge-kutta.js";
import { godunov, scalarLaw } from "../../physics/scalar.js";
import { VorticitySystem } from "./system.js";

/** A cell and its two neighbours. */
const CELLS = 3;
const ANGLES = 240;
const ADVECTION = { a: 1, b: 0 };

/** Table 1: the longest stable RK3 step for u_t + u_x = 0 on cells of width 1. */
export function stepLimit(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const degree = inputs.integer("k", { min: 0, max: 8 });
  const { rate } = plainOperator({
    mesh: boxMesh({ cells: [CELLS], upper: [CELLS], periodic: [true] }),
    degree,
    law: scalarLaw(ADVECTION),
    numericalFlux: inputs.pick("flux", { central: { flux: "(F_l + F_r)/2" }, upwind: godunov(ADVECTION) }),
  });
  const spectrum = symbolSpectrum({ cells: CELLS, blockSize: degree + 1, apply: (out, u) => rate(out, u, 0) }, ANGLES);
  const gain = rungeKuttaGain(SSP_RK3);
  return { values: { limit: stabilityLimit((dt) => largestGain(spectrum, dt, gain)) } };
}

/** A vorticity with random nodal values in [-1, 1], its streamfunction, and their rates `xiRate` and `psiRate`. */
export function randomRates(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const system = new VorticitySystem(inputs);
  const { broken } = system.spaces;
  const random = seededRandom(inputs.integer("seed"));
  const xi = new Float64Array(broken.size).map(() => 2 * random() - 1);
  const moments = system.project((values, q) => values.valueOf(xi, q));
  const rates = new Float64Array(broken.size);
  system.rate(rates, moments, 0);
  // ψ is affine in ξ, and D and the circulations do not change.
  const [psi, psiRate, atRest] = [moments, rates, new Float64Array(broken.size)].map((m) =>
    system.embed(system.psi(m)),
  );
  addScaled(psiRate, -1, atRest);
  return { fields: [toField(broken, { xi, psi, xiRate: system.xi(rates), psiRate }, 0)] };
}
