// Sections 2.3 and 4: the symmetry that entropy variables bring, and the spectra of the linearised slab.
import { SlabSolver } from "../../core/dg/modal/slab-solver.js";
import type { Kernel } from "../../core/formula/compile.js";
import {
  largestGain,
  neutralCurve,
  rungeKuttaGain,
  stabilityLimit,
  symbolSpectrum,
} from "../../core/fourier/von-neumann.js";
import { boxMesh } from "../../core/mesh/box.js";
import { seededRandom } from "../../core/random.js";
import { Inputs, type Problem, type Solution } from "../../core/solver.js";
import { OPTIMISED_FIVE_STAGE, pseudoTimeGain } from "../../core/time/pseudo-time.js";
import { CLASSICAL_RK4 } from "../../core/time/runge-kutta.js";
import { mediumOf, setUp } from "./setup.js";
import { EulerSystem } from "./variables.js";

const DIFFERENCE = 1e-5;
/** A stencil that reaches one cell each way needs three. */
const CELLS = 3;

/** (f(u + h w) - f(u - h w))/2h. */
function slopeAlong(f: Kernel, size: number, u: Float64Array, w: ArrayLike<number>): Float64Array {
  const [ahead, behind] = [1, -1].map((sign) => {
    const out = new Float64Array(size);
    f(
      out,
      u.map((entry, i) => entry + sign * DIFFERENCE * w[i]),
    );
    return out;
  });
  return ahead.map((entry, i) => (entry - behind[i]) / (2 * DIFFERENCE));
}

/** At random states: (29), the Jacobians of U and of each flux by differences, and U taken to V and back. */
export function symmetrisation(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const medium = mediumOf(inputs, 2);
  const system = new EulerSystem(medium, "entropy");
  const random = seededRandom(inputs.integer("seed"));
  const at = (kernel: Kernel, state: Float64Array, size = 4): Float64Array => {
    const out = new Float64Array(size);
    kernel(out, state);
    return out;
  };
  const primitive = new EulerSystem(medium, "pressure");
  const centre = ["p", "u", "v", "T"].map((name) => inputs.function(`given_${name}`)(0, 0, 0, 0));
  const states = Array.from({ length: inputs.integer("n", { min: 1 }) }, () =>
    Float64Array.from(centre, (entry) => entry * (0.8 + 0.4 * random())),
  );
  const toV = primitive.conversionTo("entropy");
  const over = (list: readonly Float64Array[], f: (state: Float64Array) => Float64Array): number[] =>
    list.flatMap((state) => [...f(state)]);
  const V = states.map((state) => at(toV, state));
  const byDifferences = (kernel: Kernel): number[] =>
    over(V, (state) => {
      const columns = [0, 1, 2, 3].map((j) => slopeAlong(kernel, 4, state, [0, 0, 0, 0].with(j, 1)));
      return Float64Array.from({ length: 16 }, (_, k) => columns[k % 4][k >> 2]);
    });
  const [toU, a0] = [system.conversionTo("conserved"), system.cellKernel(system.a0)];
  const series = {
    a0: over(V, (state) => at(a0, state, 16)),
    dU: byDifferences(toU),
    dF: [0, 1].flatMap((axis) => byDifferences(system.cellKernel(system.flux.map((row) => row[axis])))),
  };
  if (medium.fluid.incompressible) return { series };
  const [fromY, fromU] = [
    primitive.conversionTo("conserved"),
    new EulerSystem(medium, "conserved").conversionTo("entropy"),
  ];
  const U = states.map((state) => at(fromY, state));
  return { series: { ...series, U: over(U, (state) => state), back: over(U, (state) => at(toU, at(fromU, state))) } };
}

/** The spectrum of -P⁻¹ ∂L/∂V over the cell's volume on n x n cells, and the largest stable pseudo-time CFL numbers. */
export function spectrum(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const mesh = boxMesh({ cells: [CELLS, CELLS], periodic: [true, true] });
  const { operator, u } = setUp(inputs, { mesh });
  const { system, layout, modes } = operator;
  // The CFL numbers are built on this speed. The paper prints |v|.
  const speeds = { wave: "abs(v[0]) + sqrt(soundSquared)", flow: "norm(v)" };
  const speed = new Float64Array(1);
  const mean = Float64Array.from(system.variables, (_, v) => u[v * modes.list.length]);
  system.cellKernel([system.quantity(inputs.pick("cflSpeed", speeds))])(speed, mean);
  const cfl = inputs.number("cfl", { above: 0 });
  operator.beginSlab(u, 0, cfl / (CELLS * speed[0]));
  const precondition = inputs.flag("preconditioned") ? operator.precondition.bind(operator) : undefined;
  const slab = new SlabSolver(operator, { cfl, tolerance: 0, maxIterations: 0, precondition });
  const residual: Kernel = (out, state) => slab.scaledResidual(out, state as Float64Array);
  const apply = (out: Float64Array, w: Float64Array): void =>
    out.set(slopeAlong(residual, u.length, u, w).map((entry) => -entry));
  const n = inputs.integer("n", { min: 1 });
  const found = symbolSpectrum({ cells: mesh.cells.length, blockSize: layout.block, apply }, n, 2);

  // Below (28), λ is printed upside down.
  const ratioAt = (pseudoCfl: number): number => (inputs.flag("printedRatio") ? cfl / pseudoCfl : pseudoCfl / cfl);
  const fiveStage =
    (ratio: number) =>
    (x: number, y: number): number =>
      pseudoTimeGain({ alphas: OPTIMISED_FIVE_STAGE, pointImplicit: true }, ratio, x, y);
  const gainAt = (pseudoCfl: number): number => largestGain(found, ratioAt(pseudoCfl), fiveStage(ratioAt(pseudoCfl)));
  const pseudoCfl = inputs.number("pseudoCfl", { above: 0 });
  const ratio = ratioAt(pseudoCfl);
  const edge = neutralCurve(fiveStage(ratio), 20, 400);
  return {
    series: { ...found, edgeRe: edge.re.map((x) => x / ratio), edgeIm: edge.im.map((y) => y / ratio) },
    values: {
      limit: stabilityLimit(gainAt),
      gain: gainAt(pseudoCfl),
      classicalGain: largestGain(found, ratio, rungeKuttaGain(CLASSICAL_RK4)),
    },
  };
}
