// The algorithm of Sec. 5: Newton's method on a frozen mesh, inside an iteration that moves the mesh to the surface.
import { Breakdown } from "../../core/errors.js";
import { addScaled, maxNorm } from "../../core/linear/dense.js";
import { Gmres } from "../../core/linear/gmres.js";
import { type Discretisation, type SlabVector, type Stepper, slabVector, type Traces } from "./discretisation.js";
import type { SlabEquations } from "./equations.js";
import { blend, vectors } from "./levels.js";
import { SlabMesh } from "./slab-mesh.js";
import { StillSlab } from "./still-slab.js";
import { removeMean } from "./zero-mean.js";

const MOST_MESHES = 60;
const MOST_NEWTON_STEPS = 20;
const MOST_KRYLOV_STEPS = 40;
/** The mesh moves again anyway, so Newton's method need only remove all but this share of its first error. */
const ENOUGH = 0.05;

export class NonlinearStepper implements Stepper {
  readonly state: SlabVector;
  readonly traces: readonly Float64Array[];
  readonly counts = { meshes: 0, newtonSteps: 0, krylovSteps: 0 };
  private readonly mesh: SlabMesh;
  /** The linear slab, factored once, is the preconditioner. */
  private readonly still: StillSlab;
  private readonly gmres: Gmres;
  private readonly previous: SlabVector;
  private readonly defect: SlabVector;
  private readonly estimate: SlabVector;

  constructor(
    private readonly discretisation: Discretisation,
    private readonly equations: SlabEquations,
    zeta: Float64Array,
  ) {
    [this.state, this.previous, this.defect, this.estimate] = Array.from({ length: 4 }, () =>
      slabVector(discretisation),
    );
    this.traces = vectors(discretisation.levels.count, discretisation.surface.size);
    this.gmres = new Gmres(this.state.all.length, MOST_KRYLOV_STEPS);
    this.still = new StillSlab(discretisation);
    this.mesh = new SlabMesh(discretisation, zeta);
    for (const level of this.state.zeta) level.set(zeta);
  }

  step(time: number, before: Traces): void {
    const { state, equations } = this;
    const { surface, levels } = this.discretisation;
    this.mesh.advance();
    this.extrapolate();
    this.settle(time, before);
    removeMean(
      state,
      levels,
      equations.laplacians.map(({ masses }) => masses),
    );
    for (const [m, trace] of this.traces.entries())
      for (let k = 0; k < surface.size; k++) trace[k] = surface.trace(state.phi[m], k);
  }

  complete(): void {
    this.mesh.placeAt(1);
  }

  /** The first guess continues the last slab's polynomials. The paper holds the mesh still instead, and ends at the same solution. */
  private extrapolate(): void {
    const { state, previous } = this;
    const { levels } = this.discretisation;
    previous.all.set(state.all);
    for (const [m, node] of levels.nodes.entries()) {
      blend(state.phi[m], levels.sharesAt(1 + node), previous.phi);
      blend(state.zeta[m], levels.sharesAt(1 + node), previous.zeta);
    }
  }

  private settle(time: number, before: Traces): void {
    const { state, previous, mesh } = this;
    for (let meshes = 0; meshes < MOST_MESHES; meshes++) {
      this.counts.meshes++;
      mesh.follow(state.zeta);
      this.equations.freeze(mesh, time);
      previous.all.set(state.all);
      this.newton(before);
      addScaled(previous.all, -1, state.all);
      if (maxNorm(previous.all) <= this.discretisation.tolerance) return;
    }
    throw this.stall("the mesh iteration", previous);
  }

  private newton(before: Traces): void {
    const { state, defect, estimate, equations, still, discretisation } = this;
    const preconditioned = (out: Float64Array, change: Float64Array): void => {
      equations.jacobian(defect, slabVector(discretisation, change));
      still.solve(slabVector(discretisation, out), defect);
    };
    for (let step = 0, goal = discretisation.tolerance; step < MOST_NEWTON_STEPS; step++) {
      equations.residual(defect, state, before);
      for (let i = 0; i < defect.all.length; i++) defect.all[i] *= -1;
      still.solve(estimate, defect);
      const size = maxNorm(estimate.all);
      if (!Number.isFinite(size)) break;
      if (step === 0) goal = Math.max(goal, ENOUGH * size);
      if (size <= goal) {
        // The preconditioner has the exact balance of volume, so this last correction leaves none of its error.
        addScaled(state.all, 1, estimate.all);
        return;
      }
      this.counts.newtonSteps++;
      this.counts.krylovSteps += this.gmres.solve(estimate.all, preconditioned, estimate.all, goal / (2 * size));
      addScaled(state.all, 1, estimate.all);
    }
    throw this.stall("Newton's method", estimate);
  }

  private stall(iteration: string, { zeta }: SlabVector): Breakdown {
    const last = zeta[zeta.length - 1].map(Math.abs);
    const x = this.discretisation.surface.x[Math.max(0, last.indexOf(maxNorm(last)))];
    return new Breakdown(`${iteration} does not converge`, { place: `the column at x = ${Number(x.toPrecision(4))}` });
  }
}
