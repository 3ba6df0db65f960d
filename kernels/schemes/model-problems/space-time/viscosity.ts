// The stabilisation operator of Sec. 5.3. It acts in the spatial direction only, with h₀ = Δt and h₁ = Δx.
import { jacobian } from "../../../core/dg/law.js";
import type { Kernel } from "../../../core/formula/compile.js";
import { scalarLaw } from "../../../physics/scalar.js";
import { BLOCK, type Slab } from "./slab.js";

export interface ViscosityConstants {
  readonly C0: number;
  readonly C1: number;
  readonly C2: number;
  readonly beta: number;
}

export class Viscosity {
  /** d₁₁ of Sec. 5.5 for each cell, as of the last `add`. */
  readonly damping: Float64Array;
  /** For each cell: h_K, C₂ h_K^(2-β) and C₁ h_K^(3/2). */
  private readonly scales: Float64Array;
  private readonly jumps: Float64Array;
  private readonly fluxAndSpeed: Kernel;
  private readonly out = new Float64Array(2);
  private readonly state = new Float64Array(1);

  constructor(
    private readonly slab: Slab,
    private readonly constants: ViscosityConstants,
  ) {
    const law = scalarLaw(slab.problem.flux);
    this.fluxAndSpeed = law.cellKernel([...law.flux[0], ...jacobian(law.flux[0], law.variables)]);
    this.damping = new Float64Array(slab.cells);
    this.scales = new Float64Array(3 * slab.cells);
    this.jumps = new Float64Array(slab.cells + 1);
  }

  /** Call it whenever the slab has been placed anew. */
  measure(): void {
    const { slab, scales } = this;
    const { C1, C2, beta } = this.constants;
    for (let cell = 0; cell < slab.cells; cell++) {
      const h = Math.hypot(slab.dt, slab.widthAt(cell, 0));
      scales[3 * cell] = h;
      scales[3 * cell + 1] = C2 * h ** (2 - beta);
      scales[3 * cell + 2] = C1 * h ** 1.5;
    }
  }

  /** Adds the term to the slope's equation. */
  add(residual: Float64Array, u: Float64Array): void {
    const { slab, scales, jumps, fluxAndSpeed, out, state } = this;
    const { dt, speeds, previous, load } = slab;
    for (let node = 0; node <= slab.cells; node++) {
      slab.loadFace(u, node, 0);
      fluxAndSpeed(out, slab.left);
      const left = out[0];
      fluxAndSpeed(out, slab.right);
      jumps[node] = Math.abs(out[0] - left);
    }
    for (let cell = 0, i = 0; cell < slab.cells; cell++, i += BLOCK) {
      const dx = slab.widthAt(cell, 0);
      state[0] = u[i] - u[i + 2];
      fluxAndSpeed(out, state);
      // (5.3.3). At the centre, u_t = 2 U₂/Δt - s u_x. A source belongs to the residual too.
      const drift = out[1] - (speeds[cell] + speeds[cell + 1]) / 2;
      const quasiLinear = (2 * u[i + 2]) / dt + (2 * drift * u[i + 1]) / dx - load[i] / (dx * dt);
      const jumpInTime = Math.abs(u[i] - 2 * u[i + 2] - previous[i]);
      const R =
        Math.abs(quasiLinear) + (this.constants.C0 * jumpInTime + jumps[cell] + jumps[cell + 1]) / scales[3 * cell];
      const viscosity = Math.max(scales[3 * cell + 1] * R, scales[3 * cell + 2]);
      // 4 |K|/h₁², with |K| = Δt Δx.
      this.damping[cell] = (4 * dt * viscosity) / dx;
      residual[i + 1] += this.damping[cell] * u[i + 1];
    }
  }
}
