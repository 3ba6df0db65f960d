// Sec. 5.5: the slab's matrices for advection and the stability of Algorithm 1, all taken from the real residual.

import {
  type BlockOperator,
  blockOf,
  type Gain,
  largestGain,
  neutralCurve,
  stabilityLimit,
  symbolSpectrum,
} from "../../../core/fourier/von-neumann.js";
import type { Spectrum } from "../../../core/linear/complex-eigenvalues.js";
import { seededRandom } from "../../../core/random.js";
import { Inputs, type Problem, type Solution } from "../../../core/solver.js";
import { pseudoTimeGain } from "../../../core/time/pseudo-time.js";
import { readScheme, SlabIteration } from "./iteration.js";
import { BLOCK, Slab } from "./slab.js";

/** A cell and its two neighbours. */
const STENCIL = 3;
/** The stability domains of the five-stage schemes lie within it, and a grid this fine draws them. */
const [PLOT_RADIUS, PLOT_LINES] = [12, 240];
/** Beyond this growth or decay, more steps tell nothing. */
const DECIDED = 1e30;

const operatorOf = (slab: Slab): BlockOperator => ({
  cells: slab.cells,
  blockSize: BLOCK,
  apply: (out, u) => slab.residual(out, u),
});

/** 𝒜, ℬ and 𝒞, row by row, of the element that moves from (left0, right0) to (left1, right1). */
export function slabMatrices(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const slab = new Slab({ cells: STENCIL, flux: { a: inputs.number("a"), b: 0 } });
  const nodesAt = (level: number): number[] => {
    const left = inputs.number(`left${level}`);
    const right = inputs.number(`right${level}`, { above: left });
    return [left - 1, left, right, right + 1];
  };
  slab.place(0, inputs.number("dt", { above: 0 }), nodesAt(0), nodesAt(1));
  const present = operatorOf(slab);
  const past: BlockOperator = {
    ...present,
    apply(out, previous) {
      slab.previous.set(previous);
      slab.residual(out, new Float64Array(previous.length));
    },
  };
  const negated = (block: Float64Array): Float64Array => block.map((entry) => -entry);
  return { series: { A: blockOf(present, 1, 1), B: negated(blockOf(present, 1, 0)), C: negated(blockOf(past, 1, 1)) } };
}

/** Periodic advection with a = 1 at the CFL number `cfl`, on a uniform mesh that moves at `gridSpeed`. */
function uniformSlab(inputs: Inputs, cells: number, width: number): Slab {
  const slab = new Slab({ cells, flux: { a: 1, b: 0 } });
  const dt = inputs.number("cfl", { above: 0 }) * width;
  const nodes = Array.from({ length: cells + 1 }, (_, k) => k * width);
  const shift = inputs.number("gridSpeed") * dt;
  slab.place(
    0,
    dt,
    nodes,
    nodes.map((x) => x + shift),
  );
  return slab;
}

interface Analysis {
  /** Of P(θ). */
  readonly spectrum: Spectrum;
  gainFor(ratio: number): Gain;
  amplification(pseudoCfl: number): number;
}

function analyse(inputs: Inputs): Analysis {
  const spectrum = symbolSpectrum(operatorOf(uniformSlab(inputs, STENCIL, 1)), inputs.integer("angles", { min: 2 }));
  const [scheme, cfl] = [readScheme(inputs), inputs.number("cfl")];
  const gainFor =
    (ratio: number): Gain =>
    (x, y) =>
      pseudoTimeGain(scheme, ratio, x, y);
  return {
    spectrum,
    gainFor,
    amplification: (pseudoCfl) => largestGain(spectrum, -pseudoCfl / cfl, gainFor(pseudoCfl / cfl)),
  };
}

/** The largest stable CFL_Δτ. */
export const pseudoTimeLimit = (problem: Problem): Solution => ({
  values: { limit: stabilityLimit(analyse(new Inputs(problem)).amplification) },
});

/** Figs. 5.7 and 5.8 at `pseudoCfl`: the loci z_m(θ), the curve |G| = 1, and the largest |G| on the loci. */
export function loci(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const { spectrum, gainFor, amplification } = analyse(inputs);
  const pseudoCfl = inputs.number("pseudoCfl", { above: 0 });
  const ratio = pseudoCfl / inputs.number("cfl");
  const curve = neutralCurve(gainFor(ratio), PLOT_RADIUS, PLOT_LINES);
  const [lociRe, lociIm] = [spectrum.re, spectrum.im].map((part) => part.map((entry) => -ratio * entry));
  return {
    series: { lociRe, lociIm, curveRe: curve.re, curveIm: curve.im },
    values: { amplification: amplification(pseudoCfl) },
  };
}

/** The real iteration from a random start, with a pseudo-time step that is `share` of the analysed limit. */
export function iterateNearLimit(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const cells = inputs.integer("n", { min: 2 });
  const iteration = new SlabIteration(
    uniformSlab(inputs, cells, inputs.number("length", { above: 0 }) / cells),
    inputs,
  );
  const pseudoCfl = inputs.number("share", { above: 0 }) * stabilityLimit(analyse(inputs).amplification);
  iteration.setRatio(pseudoCfl / inputs.number("cfl"));
  const random = seededRandom(inputs.integer("seed"));
  const u = Float64Array.from({ length: BLOCK * cells }, () => 2 * random() - 1);
  const residuals = [iteration.start(u)];
  for (let left = inputs.integer("iterations", { min: 1 }); left > 0; left--) {
    const residual = iteration.step(u);
    residuals.push(residual);
    if (!(residual < DECIDED * residuals[0] && residual > residuals[0] / DECIDED)) break;
  }
  return { series: { residuals }, values: { pseudoStep: pseudoCfl } };
}
