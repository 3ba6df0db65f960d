// The equations (2) of a slab on one mesh, and their relaxation by Algorithms 1 and 2.
import { type Ghost, ModalOperator } from "../../core/dg/modal/operator.js";
import type { Diffusion } from "../../core/dg/modal/viscous-kernels.js";
import { LINEAR_IN_SPACE_TIME, type ViscousBoundary, ViscousTerms } from "../../core/dg/modal/viscous-terms.js";
import type { MovingFlux } from "../../core/dg/ncp.js";
import type { System } from "../../core/dg/system.js";
import type { PointFunction } from "../../core/formula/compile.js";
import { euclideanNorm } from "../../core/linear/dense.js";
import type { Mesh } from "../../core/mesh/mesh.js";
import type { FasLevel } from "../../core/multigrid/fas.js";
import { OPTIMISED_FIVE_STAGE } from "../../core/time/pseudo-time.js";
import { LocalSteps, type StepRule, type Transport } from "./local-steps.js";

const EXI = OPTIMISED_FIVE_STAGE;
/** Its four stages run beside the last four of EXI. */
const EXV = [0, 0.0178571, 0.0568106, 0.174513, 1];

export interface Boundary extends ViscousBoundary {
  /** For the inviscid flux. */
  readonly ghost: Ghost;
}

export interface Equations {
  readonly system: System;
  readonly flux: MovingFlux;
  readonly diffusion: Diffusion;
  readonly transport: Transport;
  readonly sources?: readonly (PointFunction | undefined)[];
  boundary(name: string): Boundary;
}

export class Level implements FasLevel {
  readonly operator: ModalOperator;
  readonly viscous: ViscousTerms;
  readonly steps: LocalSteps;
  readonly u: Float64Array;
  readonly forcing: Float64Array;
  /** The weak form over Δt, less the forcing. */
  readonly residual: Float64Array;
  /** Runge-Kutta steps so far. */
  relaxations = 0;
  private readonly scaled: Float64Array;
  private readonly first: Float64Array;
  /** Of each ξ over each cell. */
  private readonly means: Float64Array;

  constructor({ system, flux, diffusion, transport, sources, boundary }: Equations, mesh: Mesh, rule: StepRule) {
    const operator = new ModalOperator({
      ...LINEAR_IN_SPACE_TIME,
      system,
      flux,
      mesh,
      forcing: sources,
      boundary: (name) => boundary(name).ghost,
    });
    this.operator = operator;
    this.viscous = new ViscousTerms(operator, diffusion, boundary);
    this.steps = new LocalSteps(operator, transport, diffusion.eta, rule);
    const vectors = Array.from({ length: 5 }, () => new Float64Array(operator.size));
    [this.u, this.forcing, this.residual, this.scaled, this.first] = vectors;
    const { geometry, layout } = operator;
    this.means = new Float64Array(mesh.cells.length * mesh.dimension).map((_, k) => {
      const [cell, i] = [Math.floor(k / mesh.dimension), 1 + (k % mesh.dimension)];
      const { rule, inside } = layout.groupOf[cell].element;
      const moment = rule.weights.reduce(
        (sum, _, q) => sum + geometry.weightAt(cell, 0, q) * inside.values[q * inside.size + i],
        0,
      );
      return moment / geometry.volumes[cell];
    });
  }

  evaluate(): void {
    const { u, residual, forcing } = this;
    this.operator.residual(residual, u);
    const viscous = this.viscous.integrals(u);
    for (let i = 0; i < u.length; i++) residual[i] += viscous[i] - forcing[i];
  }

  /**
   * L of (5), over the cell's size; no mass matrix is inverted. The paper's basis is ξ less its mean over the cell,
   * so the residual is taken to that basis, and the change that it asks for is taken back.
   */
  scaledResidual(): Float64Array {
    const { residual, scaled, means, operator } = this;
    const { volumes } = operator.geometry;
    const { dimension } = operator.system;
    const { block } = operator.layout;
    for (let cell = 0, at = 0; cell < volumes.length; cell++) {
      const scale = operator.dt / volumes[cell];
      for (const end = at + block; at < end; at += dimension + 2) {
        const ofMean = residual[at];
        let constant = ofMean;
        for (let d = 0; d < dimension; d++) {
          const mean = means[cell * dimension + d];
          const ofSlope = residual[at + 1 + d] - mean * ofMean;
          scaled[at + 1 + d] = scale * ofSlope;
          constant -= mean * ofSlope;
        }
        scaled[at] = scale * constant;
        scaled[at + dimension + 1] = scale * residual[at + dimension + 1];
      }
    }
    return scaled;
  }

  get norm(): number {
    return euclideanNorm(this.scaledResidual());
  }

  relax(count: number): void {
    if (count > 0) this.steps.update(this.u);
    for (let step = 0; step < count; step++) {
      this.first.set(this.u);
      for (let stage = 0; stage < EXI.length; stage++) {
        this.advance(stage);
        this.evaluate();
      }
    }
    this.relaxations += count;
  }

  /** EXI is (1 + α λ) V_s = V_0 + α λ (V_{s-1} - L), with Melson's correction; EXV is V_s = V_0 - α λ L. */
  private advance(stage: number): void {
    const { u, first } = this;
    const { ratios, viscous } = this.steps;
    const { block } = this.operator.layout;
    const scaled = this.scaledResidual();
    for (let cell = 0, i = 0; cell < ratios.length; cell++) {
      const melson = 1 - viscous[cell];
      const step = (viscous[cell] ? EXV : EXI)[stage] * ratios[cell];
      const weight = step / (1 + melson * step);
      for (const end = i + block; i < end; i++) u[i] = first[i] + weight * (melson * (u[i] - first[i]) - scaled[i]);
    }
  }
}
