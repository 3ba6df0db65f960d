// The equations (4.18) and (4.19) of a slab on a frozen mesh, and their Jacobian (5.8)-(5.10).
// Each is divided by its level's quadrature weight, and (4.19) by that of its point on the surface too.

import { MovingLaplacian } from "../../core/dg/moving-laplacian.js";
import { addScaled } from "../../core/linear/dense.js";
import { MappedBasis } from "../../core/space/mapped-basis.js";
import { type Discretisation, type SlabVector, slabVector, type Traces } from "./discretisation.js";
import type { Forcing } from "./forcing.js";
import { blend, vectors } from "./levels.js";
import type { SlabMesh } from "./slab-mesh.js";

/** The measure of ζ's jump in (4.18), per dx, from ζ_t and ζ_x. Only the first conserves the volume. */
export const JUMP_WEIGHTS = {
  corrected: (): number => 1,
  printed: (rise: number, slope: number): number => Math.hypot(1, slope) / Math.hypot(1, slope, rise),
};

/** One vector on the surface for each level. */
type OnSurface = readonly Float64Array[];

export class SlabEquations {
  readonly laplacians: readonly MovingLaplacian[];
  private readonly load: SlabVector;
  private readonly mapped: MappedBasis;
  /** At each level and surface point, ∇ of the basis functions of the cell below. */
  private readonly gradients: readonly Float64Array[];
  /** The mesh's surface: y, y_x and y_t. */
  private readonly heights: OnSurface;
  private readonly slopes: OnSurface;
  private readonly rises: OnSurface;
  /** What multiplies the jumps of φ and ζ. */
  private readonly phiLifts: OnSurface;
  private readonly zetaLifts: OnSurface;
  /** ∇φ of the last residual, about which the Jacobian is taken. */
  private readonly u: OnSurface;
  private readonly w: OnSurface;
  private readonly traces: OnSurface;
  private readonly scratch: readonly Float64Array[];

  constructor(
    private readonly discretisation: Discretisation,
    private readonly forcing: Forcing,
    private readonly jumpWeight: (rise: number, slope: number) => number,
  ) {
    const { water, surface, levels, penalty } = discretisation;
    this.laplacians = levels.nodes.map(() => new MovingLaplacian(water, penalty));
    this.load = slabVector(discretisation);
    this.mapped = new MappedBasis(water);
    this.gradients = vectors(levels.count, 2 * surface.size * water.bases[0].size);
    [this.heights, this.slopes, this.rises, this.phiLifts, this.zetaLifts, this.u, this.w, this.traces] = Array.from(
      { length: 8 },
      () => vectors(levels.count, surface.size),
    );
    this.scratch = vectors(3, surface.size);
  }

  /** Reads the mesh of the slab that starts at this time. */
  freeze(mesh: SlabMesh, time: number): void {
    const { levels, surface } = this.discretisation;
    for (const [m, node] of levels.nodes.entries()) {
      mesh.placeAt(node);
      this.laplacians[m].load();
      this.forcing.write(this.load, m, time);
      this.readSurface(m);
    }
    for (const [m, rise] of this.rises.entries()) blend(rise, levels.rate[m], this.heights);
    const firstSlope = blend(this.scratch[0], levels.start, this.slopes);
    const firstRise = blend(this.scratch[1], levels.start, this.rises);
    for (const [m, lift] of levels.lift.entries()) {
      for (let k = 0; k < surface.size; k++) {
        // (4.19) takes its jump over the curve at t_n, and the rest over the surface in space-time.
        const area = Math.sqrt(1 + this.slopes[m][k] ** 2 + this.rises[m][k] ** 2);
        this.phiLifts[m][k] = (lift * Math.sqrt(1 + firstSlope[k] ** 2)) / area;
        this.zetaLifts[m][k] = lift * this.jumpWeight(firstRise[k], firstSlope[k]);
      }
    }
  }

  private readSurface(m: number): void {
    const { mapped } = this;
    const { surface, tank } = this.discretisation;
    for (let i = 0; i < tank.cells[0]; i++) {
      mapped.loadAt(surface.firstCell + i, surface.points);
      const { count, gradients, inverse, x } = mapped;
      this.gradients[m].set(gradients, i * gradients.length);
      for (let q = 0; q < count; q++) {
        this.heights[m][i * count + q] = x[3 * q + 1];
        this.slopes[m][i * count + q] = -inverse[9 * q + 3] / inverse[9 * q + 4];
      }
    }
  }

  residual(out: SlabVector, state: SlabVector, before: Traces): void {
    this.evaluate(out, state, before);
    addScaled(out.all, -1, this.load.all);
  }

  /** The Jacobian at the state of the last residual, times `change`. */
  jacobian(out: SlabVector, change: SlabVector): void {
    this.evaluate(out, change);
  }

  /** All terms are linear but |∇φ|²/2, so one loop serves both: only a residual has the slab before. */
  private evaluate(out: SlabVector, { phi, zeta }: SlabVector, before?: Traces): void {
    const { surface, levels, water, kinematicSign } = this.discretisation;
    const { size } = water.bases[0];
    for (const [m, trace] of this.traces.entries())
      for (let k = 0; k < surface.size; k++) trace[k] = surface.trace(phi[m], k);
    const phiJump = blend(this.scratch[0], levels.start, this.traces);
    const zetaJump = blend(this.scratch[1], levels.start, zeta);
    if (before) {
      addScaled(phiJump, -1, before.phi);
      addScaled(zetaJump, -1, before.zeta);
    }
    for (const [m, gradients] of this.gradients.entries()) {
      this.laplacians[m].apply(out.phi[m], phi[m]);
      const zetaRate = blend(this.scratch[2], levels.rate[m], zeta);
      const phiRate = blend(out.zeta[m], levels.rate[m], this.traces);
      for (let k = 0; k < surface.size; k++) {
        // (4.18), where ds/|∇(ζ - z)| is dx dt.
        surface.addTested(out.phi[m], k, kinematicSign * (zetaRate[k] + this.zetaLifts[m][k] * zetaJump[k]));

        // (4.19), with the broken gradient of Remark 4.2.
        let u = 0;
        let w = 0;
        for (let i = 0, first = surface.cellStart(k); i < size; i++) {
          u += gradients[2 * (k * size + i)] * phi[m][first + i];
          w += gradients[2 * (k * size + i) + 1] * phi[m][first + i];
        }
        if (before) {
          this.u[m][k] = u;
          this.w[m][k] = w;
        }
        const kinetic = (before ? 0.5 : 1) * (this.u[m][k] * u + this.w[m][k] * w);
        const atFixedPlace = phiRate[k] - this.rises[m][k] * w;
        // Water added at the surface takes its potential. Without this term, a kinematic source makes the problem ill-posed.
        const added = this.forcing.rain[m][k] * w;
        out.zeta[m][k] = atFixedPlace + kinetic + added + zeta[m][k] + this.phiLifts[m][k] * phiJump[k];
      }
    }
  }
}
