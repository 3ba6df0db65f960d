// The linear stability analysis that Sec. 4.1.1 mentions after (4.1.29), and does not carry out.
import { InputError } from "../../core/errors.js";
import { largestGain, rungeKuttaGain, stabilityLimit, symbolSpectrum } from "../../core/fourier/von-neumann.js";
import { Inputs, type Problem, type Solution } from "../../core/solver.js";
import { INTEGRATORS } from "./explicit.js";
import { ldgSystem } from "./ldg.js";
import { lineOf } from "./line.js";

/** The central LDG flux reaches two cells to each side. */
const CELLS = 5;

/** The longest stable step on cells of width 1: the CFL number if a = 1 and κ = 0, or κ Δt/h² if a = 0 and κ = 1. */
export default function stepLimit({ parameters }: Problem): Solution {
  const inputs = new Inputs({ parameters, functions: {} });
  if (inputs.number("b") !== 0) throw new InputError('Fourier analysis needs a linear flux: "b" must be 0');
  const { rate } = ldgSystem(inputs, lineOf({ cells: CELLS, length: CELLS, boundary: "periodic" }));
  const operator = { cells: CELLS, blockSize: 2, apply: (out: Float64Array, u: Float64Array): void => rate(out, u, 0) };
  const spectrum = symbolSpectrum(operator, inputs.integer("angles", { min: 2 }));
  const gain = rungeKuttaGain(inputs.pick("integrator", INTEGRATORS));
  return { values: { limit: stabilityLimit((dt) => largestGain(spectrum, dt, gain)) } };
}
