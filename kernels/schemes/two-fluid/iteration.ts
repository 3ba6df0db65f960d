// Solves a slab's flow by the five-stage pseudo-time iteration of Algorithm 2, with a step of each element's own.
import { OPTIMISED_FIVE_STAGE, PseudoTime } from "../../core/time/pseudo-time.js";
import { breakdownIn, type Flow, guess, knownTerms, type Medium } from "./flow.js";
import type { Operator, Slab } from "./operator.js";

/** An iteration that fails starts again with half the step, so many times. */
const RETRIES = 2;

export interface IterationOptions {
  /** For a whole cell, λ = cfl / (1 + 2 Σ (|u| + a) Δt/h). */
  readonly cfl: number;
  /** For the scaled residual, relative to the element's pressure, speed of sound and density. */
  readonly tolerance: number;
  readonly maxIterations: number;
}

export class FlowIteration {
  /** Pseudo-time steps so far, and the largest residual that a slab has ended with. */
  steps = 0;
  largestResidual = 0;

  constructor(
    private readonly operator: Operator,
    private readonly media: readonly Medium[],
    private readonly options: IterationOptions,
  ) {}

  solve(slab: Slab, previous: Flow, earlierPass?: Flow): Flow {
    const { operator, media, options } = this;
    operator.begin(slab);
    const { u } = operator;
    const known = knownTerms(slab, previous, media);
    const scheme = { alphas: OPTIMISED_FIVE_STAGE, pointImplicit: true };
    const pseudoTime = new PseudoTime(scheme, (out) => operator.residual(out, known), u.length);
    for (let attempt = 0; ; attempt++) {
      guess(u, slab, earlierPass ?? previous, media, earlierPass !== undefined);
      pseudoTime.start(u);
      let worst = this.measure(slab, pseudoTime, options.cfl / 2 ** attempt);
      for (let k = 0; k < options.maxIterations && worst.size > options.tolerance && worst.size < Infinity; k++) {
        pseudoTime.step(u);
        this.steps++;
        worst = this.measure(slab, pseudoTime, options.cfl / 2 ** attempt);
      }
      if (worst.size <= options.tolerance) {
        this.largestResidual = Math.max(this.largestResidual, worst.size);
        return { ...slab, u: u.slice() };
      }
      if (attempt < RETRIES) continue;
      const fate = worst.size < Infinity ? `stalls at a residual of ${worst.size.toExponential(1)}` : "diverges";
      throw breakdownIn(slab, worst.element, `the pseudo-time iteration ${fate}`);
    }
  }

  /** The largest |u| + a among the elements' means. */
  fastest({ mesh, u }: Flow): number {
    const [mean, thermal] = [new Float64Array(mesh.modes), new Float64Array(2)];
    return mesh.elements.reduce((most, { fluid }, element) => {
      for (let v = 0; v < mean.length; v++) mean[v] = u[element * mesh.block + v * mesh.modes];
      this.media[fluid].thermal(thermal, mean);
      return Math.max(most, Math.hypot(...mean.subarray(1, mesh.modes - 1)) + Math.sqrt(thermal[1]));
    }, 0);
  }

  /** Sizes the next step, and finds the element with the largest residual. */
  private measure(
    { mesh, dt }: Slab,
    { ratios, residual }: PseudoTime,
    cfl: number,
  ): { size: number; element: number } {
    const { u, stiffness, contacts } = this.operator;
    const { elements, block, modes } = mesh;
    const { dimension, axes, widths } = mesh.grid;
    const [mean, thermal, sounds] = [modes, 2, elements.length].map((length) => new Float64Array(length));
    const worst = { size: 0, element: 0 };
    for (let element = 0; element < elements.length; element++) {
      for (let v = 0; v < modes; v++) mean[v] = u[element * block + v * modes];
      this.media[elements[element].fluid].thermal(thermal, mean);
      sounds[element] = Math.sqrt(thermal[1]);
      let size = 0;
      for (let v = 0, at = element * block; v < modes; v++) {
        let sum = Math.abs(residual[at++]);
        for (let m = 1; m < modes; m++) sum += 0.5 * Math.abs(residual[at++]);
        size = Math.max(size, sum / Math.abs(v === 0 ? mean[0] : v <= dimension ? sounds[element] : thermal[0]));
      }
      if (size <= worst.size || worst.size === Infinity) continue;
      worst.size = Number.isNaN(size) ? Infinity : size;
      worst.element = element;
    }
    // The waves of (56) are those of the faster side.
    const waves = sounds.slice();
    for (const [left, right] of contacts) {
      waves[left] = Math.max(waves[left], sounds[right]);
      waves[right] = Math.max(waves[right], sounds[left]);
    }
    const ofWholeFace = axes + 3;
    for (let element = 0; element < elements.length; element++) {
      const isWhole = !elements[element].inverse;
      let rate = isWhole ? 1 : stiffness[element * axes + dimension] / ofWholeFace;
      for (let axis = 0; axis < dimension; axis++) {
        const courant = ((Math.abs(u[element * block + (1 + axis) * modes]) + waves[element]) * dt) / widths[axis];
        rate += courant * (isWhole ? 2 : stiffness[element * axes + axis] / ofWholeFace);
      }
      for (let at = element * block, ratio = cfl / rate; at < (element + 1) * block; at++) ratios[at] = ratio;
    }
    return worst;
  }
}
