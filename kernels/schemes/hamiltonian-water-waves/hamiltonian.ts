// The Hamiltonian (23) of the pair (a, E b_s), its gradients (18), and their linearisations for Newton's method.
import { Breakdown } from "../../core/errors.js";
import { addScaled, dot } from "../../core/linear/dense.js";
import { multiply, type SparseMatrix } from "../../core/linear/sparse.js";
import type { Inputs } from "../../core/solver.js";
import { Elements } from "./elements.js";
import { type Forcing, forcingOf } from "./forcing.js";
import { type Grid, gridOf } from "./grid.js";
import { Laplace } from "./laplace.js";
import { MeshMotion } from "./mesh-motion.js";
import { Surface } from "./surface.js";

/** It stands at one state, which `setTime`, `setHeights` and `setPotential` change, in that order. */
export class Hamiltonian {
  readonly grid: Grid;
  readonly forcing: Forcing;
  readonly elements: Elements;
  readonly laplace: Laplace;
  time = Number.NaN;
  surface!: Surface;
  /** The mesh: x for each point, and y for each node. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The surface's height above still water, and the potential at every node, which starts with b_s. */
  readonly a: Float64Array;
  readonly b: Float64Array;
  /** Φ_R. */
  readonly load: Float64Array;

  private readonly motion: MeshMotion;
  private readonly bSurface: Float64Array;
  /** G, and the loads of the two sources. */
  private readonly slope: Float64Array;
  private readonly kinematic: Float64Array;
  private readonly dynamic: Float64Array;
  private readonly product: Float64Array;
  private readonly lift: Float64Array;
  private readonly nodal: Float64Array;
  private readonly change: Float64Array;
  private isFactored = false;

  constructor(inputs: Inputs) {
    const grid = gridOf(inputs);
    const vectors = (count: number, size: number): Float64Array[] =>
      Array.from({ length: count }, () => new Float64Array(size));
    this.grid = grid;
    this.forcing = forcingOf(inputs, grid);
    this.motion = new MeshMotion(grid, inputs);
    this.elements = new Elements(grid);
    this.laplace = new Laplace(this.elements.stiffness, grid, (node) => node < grid.width);
    this.x = this.motion.x.slice();
    [this.y, this.b, this.load, this.lift, this.nodal, this.change] = vectors(6, grid.size);
    [this.a, this.slope, this.kinematic, this.dynamic, this.product] = vectors(5, grid.width);
    this.bSurface = this.b.subarray(0, grid.width);
  }

  setTime(time: number): void {
    const { piston, gx, kinematic, dynamic } = this.forcing;
    const { x, motion } = this;
    if (piston || Number.isNaN(this.time)) {
      const velocity = piston?.velocity(time) ?? 0;
      x.set(motion.x);
      addScaled(x, piston?.position(time) ?? 0, motion.sway);
      if (!(x[0] < this.grid.tank.length))
        throw new Breakdown("the piston has reached the far wall", { time, place: `the tank at x = ${x[0]}` });
      this.surface = new Surface(this.grid, x, (point) => velocity * motion.sway[point]);
      this.surface.addLoad(this.slope.fill(0), (place) => gx * place);
      piston?.setTime(time);
      this.isFactored = false;
    }
    if (kinematic) this.surface.addLoad(this.kinematic.fill(0), (place) => kinematic(place, time));
    if (dynamic) this.surface.addLoad(this.dynamic.fill(0), (place) => dynamic(place, time));
    this.time = time;
  }

  /** Moves the mesh and factors Φ_22, unless that is done already. */
  setHeights(a: Float64Array): void {
    const { y, load, elements } = this;
    if (this.isFactored && a.every((height, i) => height === this.a[i])) return;
    this.a.set(a);
    this.motion.lift(y, a);
    addScaled(y, 1, this.motion.y);
    elements.place(this.x, y, this.time);
    elements.assemble();
    this.laplace.factor();
    this.forcing.piston?.addLoad(load.fill(0), y);
    this.isFactored = true;
  }

  setPotential(bSurface: Float64Array): void {
    this.b.set(bSurface);
    this.laplace.complete(this.b, this.load);
  }

  /** Kinetic and potential, less that of still water. */
  energy(): number {
    const { a, b, product } = this;
    this.laplace.surfaceFlux(product, b, this.load);
    const kinetic = (dot(product, b) + dot(this.load, b)) / 2;
    multiply(product, this.surface.mass, a);
    return kinetic + (this.forcing.g * dot(product, a)) / 2 + dot(this.slope, a);
  }

  /** (23), in which the terms with Φ_22⁻¹ add up to bᵀΦb/2 - Φ_R·b. */
  value(): number {
    const energy = this.energy();
    multiply(this.product, this.surface.drift, this.a);
    return energy - dot(this.load, this.b) - dot(this.product, this.b);
  }

  /** E da/dt, by (18a). */
  heightRate(out: Float64Array): void {
    this.laplace.surfaceFlux(out, this.b, this.load);
    this.addProduct(out, -1, this.surface.drift, this.a);
    addScaled(out, 1, this.kinematic);
  }

  /** The change of `heightRate` with a: (33), with the rows of u_i and b_i eliminated. */
  heightRateChange(out: Float64Array, da: Float64Array): void {
    const { lift, nodal, change } = this;
    this.motion.lift(lift, da);
    this.elements.addStiffnessChange(nodal.fill(0), -1, this.b, lift);
    this.forcing.piston?.addLoad(nodal, lift);
    this.laplace.complete(change.fill(0), nodal);
    this.laplace.surfaceFlux(out, change, nodal);
    this.addProduct(out, -1, this.surface.drift, da);
  }

  /** d(E b_s)/dt, by (18b) and (24). */
  momentumRate(out: Float64Array): void {
    this.flowForce(out, 0.5, this.b);
    this.addProduct(out, 1, this.surface.driftTransposed, this.bSurface);
    this.addProduct(out, -this.forcing.g, this.surface.mass, this.a);
    addScaled(out, -1, this.slope);
    addScaled(out, 1, this.dynamic);
  }

  /** The change of `momentumRate` with b_s: (35), with the rows of b_i and d eliminated. */
  momentumRateChange(out: Float64Array, db: Float64Array): void {
    this.change.set(db);
    this.laplace.complete(this.change, this.nodal.fill(0));
    this.flowForce(out, 1, this.change);
    this.addProduct(out, 1, this.surface.driftTransposed, db);
  }

  /** Writes ∂_a (Φ_R·v - share vᵀΦb), with v and b held fixed. */
  private flowForce(out: Float64Array, share: number, v: Float64Array): void {
    const { nodal } = this;
    this.addCellForce(nodal.fill(0), -share, v);
    // ∂_a Φ_R is E_R - B ∂x/∂a: at a fixed point, a basis function changes by -∇φ_i · ∂x/∂a.
    this.addWallForce(nodal, -1, v);
    this.gather(out, nodal);
    out[0] += (this.forcing.piston?.outflow ?? 0) * v[0];
  }

  protected addCellForce(out: Float64Array, factor: number, v: Float64Array): void {
    this.elements.addShapeForce(out, factor, this.b, v);
  }

  protected addWallForce(out: Float64Array, factor: number, v: Float64Array): void {
    this.forcing.piston?.addSlip(out, factor, v);
  }

  protected gather(out: Float64Array, nodal: Float64Array): void {
    this.motion.gather(out, nodal);
  }

  private addProduct(out: Float64Array, factor: number, matrix: SparseMatrix, v: Float64Array): void {
    multiply(this.product, matrix, v);
    addScaled(out, factor, this.product);
  }
}
