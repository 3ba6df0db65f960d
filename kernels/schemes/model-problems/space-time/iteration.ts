// Sec. 5.4: Algorithm 1 applied to the equations of a slab.
import type { Kernel } from "../../../core/formula/compile.js";
import { maxNorm } from "../../../core/linear/dense.js";
import type { Inputs } from "../../../core/solver.js";
import {
  JAMESON_FIVE_STAGE,
  OPTIMISED_FIVE_STAGE,
  PseudoTime,
  type PseudoTimeScheme,
} from "../../../core/time/pseudo-time.js";
import { scalarLaw } from "../../../physics/scalar.js";
import { BLOCK, type Slab } from "./slab.js";
import { Viscosity } from "./viscosity.js";

export const readScheme = (inputs: Inputs): PseudoTimeScheme => ({
  alphas: inputs.pick("coefficients", { optimised: OPTIMISED_FIVE_STAGE, jameson: JAMESON_FIVE_STAGE }),
  pointImplicit: inputs.flag("pointImplicit"),
});

/** The factor of L in a cell. Sec. 5.4 does not say that L is divided by Δx, and its ODE has the wrong sign. */
const SCALINGS = {
  corrected: (width: number): number => 1 / width,
  "printed-scale": (): number => 1,
  "printed-sign": (width: number): number => -1 / width,
};

export class SlabIteration {
  private readonly pseudoTime: PseudoTime;
  private readonly viscosity?: Viscosity;
  private readonly scaling: (width: number) => number;
  private readonly scales: Float64Array;
  private readonly speedOf: Kernel;
  private readonly speed = new Float64Array(1);

  constructor(
    private readonly slab: Slab,
    inputs: Inputs,
  ) {
    const law = scalarLaw(slab.problem.flux, "moving");
    this.speedOf = law.cellKernel([law.quantity("speed")]);
    this.scaling = inputs.pick("pseudoResidual", SCALINGS);
    this.scales = new Float64Array(slab.cells);
    this.pseudoTime = new PseudoTime(readScheme(inputs), (out, u) => this.evaluate(out, u), BLOCK * slab.cells);
    if (inputs.flag("viscosity")) {
      const [C0, C1, C2, beta] = ["C0", "C1", "C2", "beta"].map((name) => inputs.number(name, { min: 0 }));
      this.viscosity = new Viscosity(slab, { C0, C1, C2, beta });
    }
  }

  private evaluate(out: Float64Array, u: Float64Array): void {
    this.slab.residual(out, u);
    this.viscosity?.add(out, u);
    for (let cell = 0; cell < this.slab.cells; cell++) {
      for (let i = BLOCK * cell; i < BLOCK * (cell + 1); i++) out[i] *= this.scales[cell];
    }
  }

  /** Begins with a slab that has just been placed. Like `step`, it returns the residual's largest entry. */
  start(u: Float64Array): number {
    for (let cell = 0; cell < this.slab.cells; cell++) this.scales[cell] = this.scaling(this.slab.widthAt(cell, 1));
    this.viscosity?.measure();
    this.pseudoTime.start(u);
    return maxNorm(this.pseudoTime.residual);
  }

  step(u: Float64Array): number {
    this.pseudoTime.step(u);
    return maxNorm(this.pseudoTime.residual);
  }

  /** One λ = Δτ/Δt for all cells, as the Fourier analysis assumes. */
  setRatio(ratio: number): void {
    this.pseudoTime.ratios.fill(ratio);
  }

  /**
   * Each cell's λ = CFL_Δτ/CFL_Δt. The wave speed is the slab's fastest, since a slow cell need not stay slow during
   * a step. Below CFL_Δt = 1, λ grows no further: a large one damps less, not more.
   */
  setLocalRatios(u: Float64Array, pseudoCfl: number): void {
    const { slab } = this;
    const { ratios } = this.pseudoTime;
    const reach = slab.dt * Math.max(this.fastestAt(u, -1), this.fastestAt(u, 1));
    for (let cell = 0; cell < slab.cells; cell++) {
      const width = slab.widthAt(cell, 1);
      // The viscosity stiffens only the slope's equation, so only that one takes a shorter step.
      const viscous = this.viscosity?.damping[cell] ?? 0;
      ratios[BLOCK * cell] = ratios[BLOCK * cell + 2] = pseudoCfl / Math.max(1, reach / width);
      ratios[BLOCK * cell + 1] = pseudoCfl / Math.max(1, (reach + viscous) / width);
    }
  }

  private fastestAt(u: Float64Array, tau: number): number {
    const { slab, speed, speedOf } = this;
    let fastest = 0;
    for (let node = 0; node <= slab.cells; node++) {
      slab.loadFace(u, node, tau);
      speedOf(speed, slab.left);
      const left = speed[0];
      speedOf(speed, slab.right);
      fastest = Math.max(fastest, left, speed[0]);
    }
    return fastest;
  }

  /** Where the residual is largest, or first not finite. */
  worstCell(): number {
    const { residual } = this.pseudoTime;
    const largest = maxNorm(residual);
    return Math.floor(residual.findIndex((entry) => !Number.isFinite(entry) || Math.abs(entry) >= largest) / BLOCK);
  }
}
