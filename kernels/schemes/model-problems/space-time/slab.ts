// The equations (5.2.6)-(5.2.7) of one space-time slab. In each cell u = U₀ + U₁ ξ + U₂ (τ - 1), where ξ and τ are
// the reference coordinates of space and time: the order of Sec. 5.5.
import type { Kernel, PointFunction } from "../../../core/formula/compile.js";
import { godunov, type ScalarFlux, scalarLaw } from "../../../physics/scalar.js";
import { GAUSS_POINT } from "../line.js";
import type { Outside } from "../scalar-problem.js";

export const BLOCK = 3;

export interface SlabProblem {
  readonly cells: number;
  readonly flux: ScalarFlux;
  /** Without it the ends are periodic. */
  readonly outside?: Outside;
  readonly source?: PointFunction;
}

const FORWARD = new Float64Array([1]);

export class Slab {
  readonly cells: number;
  time = 0;
  dt = 0;
  /** The nodes at t_n and at t_{n+1}, and their speeds. */
  readonly before: Float64Array;
  readonly after: Float64Array;
  readonly speeds: Float64Array;
  /** The coefficients in the slab before. */
  readonly previous: Float64Array;
  /** The source's integrals against the basis. */
  readonly load: Float64Array;
  /** For each node, ∫ H dt and ∫ (τ - 1) H dt along its path. */
  private readonly crossing: Float64Array;
  private readonly cellFlux: Kernel;
  private readonly faceFlux: Kernel;
  /** u and the grid speed on the two sides of a face, as `loadFace` leaves them. */
  readonly left = new Float64Array(2);
  readonly right = new Float64Array(2);
  private readonly flux = new Float64Array(1);

  constructor(readonly problem: SlabProblem) {
    const { cells, flux } = problem;
    const law = scalarLaw(flux, "moving");
    this.cells = cells;
    this.cellFlux = law.cellKernel(law.flux[0]);
    this.faceFlux = law.faceKernel(law.numericalFlux(godunov(flux)));
    this.before = new Float64Array(cells + 1);
    this.after = new Float64Array(cells + 1);
    this.speeds = new Float64Array(cells + 1);
    this.previous = new Float64Array(BLOCK * cells);
    this.load = new Float64Array(BLOCK * cells);
    this.crossing = new Float64Array(2 * (cells + 1));
  }

  /** The nodes move at constant speeds from `before` to `after`, (5.1.7). */
  place(time: number, dt: number, before: ArrayLike<number>, after: ArrayLike<number>): void {
    this.time = time;
    this.dt = dt;
    this.before.set(before);
    this.after.set(after);
    for (let node = 0; node <= this.cells; node++) this.speeds[node] = (after[node] - before[node]) / dt;
    if (this.problem.source) this.integrateSource(this.problem.source);
  }

  nodeAt(node: number, tau: number): number {
    return ((1 - tau) * this.before[node] + (1 + tau) * this.after[node]) / 2;
  }

  widthAt(cell: number, tau: number): number {
    return this.nodeAt(cell + 1, tau) - this.nodeAt(cell, tau);
  }

  private integrateSource(source: PointFunction): void {
    const { load, dt } = this;
    load.fill(0);
    for (let cell = 0; cell < this.cells; cell++) {
      for (let q = 0; q < 4; q++) {
        const xi = q & 1 ? GAUSS_POINT : -GAUSS_POINT;
        const tau = q & 2 ? GAUSS_POINT : -GAUSS_POINT;
        const width = this.widthAt(cell, tau);
        const x = this.nodeAt(cell, tau) + (width * (1 + xi)) / 2;
        const weighted = ((width * dt) / 4) * source(x, 0, 0, this.time + (dt * (1 + tau)) / 2);
        load[BLOCK * cell] += weighted;
        load[BLOCK * cell + 1] += weighted * xi;
        load[BLOCK * cell + 2] += weighted * (tau - 1);
      }
    }
  }

  loadFace(u: Float64Array, node: number, tau: number): void {
    const { left, right, cells } = this;
    const { outside } = this.problem;
    const l = BLOCK * (node === 0 ? cells - 1 : node - 1);
    const r = node === cells ? 0 : BLOCK * node;
    left[0] = u[l] + u[l + 1] + u[l + 2] * (tau - 1);
    right[0] = u[r] - u[r + 1] + u[r + 2] * (tau - 1);
    left[1] = right[1] = this.speeds[node];
    if (r !== 0 || !outside) return;
    const time = this.time + (this.dt * (1 + tau)) / 2;
    if (node === 0) left[0] = outside(right[0], this.nodeAt(node, tau), time, left[1]);
    else right[0] = outside(left[0], this.nodeAt(node, tau), time, left[1]);
  }

  private integrateFaces(u: Float64Array): void {
    const { crossing, flux, left, right, faceFlux } = this;
    const weight = this.dt / 2;
    for (let node = 0; node <= this.cells; node++) {
      this.loadFace(u, node, -GAUSS_POINT);
      faceFlux(flux, left, right, FORWARD);
      const early = flux[0];
      this.loadFace(u, node, GAUSS_POINT);
      faceFlux(flux, left, right, FORWARD);
      crossing[2 * node] = weight * (early + flux[0]);
      crossing[2 * node + 1] = weight * ((-GAUSS_POINT - 1) * early + (GAUSS_POINT - 1) * flux[0]);
    }
  }

  /** Writes L of (5.4.1), without the stabilisation. The terms in u alone are integrated by hand. */
  residual(out: Float64Array, u: Float64Array): void {
    this.integrateFaces(u);
    const { before, after, speeds, previous, load, crossing, flux, cellFlux, left: state } = this;
    for (let cell = 0, i = 0; cell < this.cells; cell++, i += BLOCK) {
      let interior = 0;
      for (let q = 0; q < 4; q++) {
        const xi = q & 1 ? GAUSS_POINT : -GAUSS_POINT;
        const tau = q & 2 ? GAUSS_POINT : -GAUSS_POINT;
        state[0] = u[i] + u[i + 1] * xi + u[i + 2] * (tau - 1);
        state[1] = ((1 - xi) * speeds[cell] + (1 + xi) * speeds[cell + 1]) / 2;
        cellFlux(flux, state);
        interior += flux[0];
      }
      const old = before[cell + 1] - before[cell];
      const now = after[cell + 1] - after[cell];
      const inflow = crossing[2 * cell];
      const outflow = crossing[2 * cell + 2];
      out[i] = now * u[i] - old * previous[i] + outflow - inflow - load[i];
      out[i + 1] =
        (now * u[i + 1] - old * previous[i + 1]) / 3 + outflow + inflow - (this.dt / 2) * interior - load[i + 1];
      const inTime = 2 * old * previous[i] - (old + now) * u[i] + (2 / 3) * (2 * old + now) * u[i + 2];
      out[i + 2] = inTime + crossing[2 * cell + 3] - crossing[2 * cell + 1] - load[i + 2];
    }
  }
}
