// The term -div(T grad b) with T = κ |u|^β, in the primal form of Sections 3.4 and 3.5.
import { type Approximation, ruleOf } from "../../core/dg/modal/element.js";
import type { ModalOperator } from "../../core/dg/modal/operator.js";
import type { Kernel } from "../../core/formula/compile.js";
import { type CellTable, cellTables, type SideTable, sideTables } from "./downslope-tables.js";

/** The term's eigenvalues stay below 30 η T/Δx², and those of a wave of speed S reach 6 S/Δx. */
const STIFFNESS = 5;

export interface DownslopeOptions {
  readonly kappa: number;
  readonly eta: number;
  /** No sediment slides through a wall. */
  isWall(boundary: string): boolean;
}

export class Downslope {
  /** The rate at which sediment slid out of the domain, in the last `addTo`. */
  outflow = 0;
  private readonly cells: readonly CellTable[];
  private readonly faces: readonly { readonly first: number; readonly sides: readonly SideTable[] }[];
  private readonly diffusivity: Kernel;
  private readonly eta: number;
  private readonly state: Float64Array;
  private readonly found = new Float64Array(1);
  /** {Θ} · n of (3.30), at the points of one face. */
  private readonly theta: Float64Array;

  constructor(
    private readonly operator: ModalOperator,
    approximation: Approximation,
    { kappa, eta, isWall }: DownslopeOptions,
  ) {
    const { system, geometry } = operator;
    const { space, faces } = geometry;
    this.cells = cellTables(space, ruleOf(approximation));
    this.faces = sideTables(space, ruleOf(approximation), this.cells).flatMap((sides, f) => {
      const { boundary } = space.mesh.faces[f];
      return boundary !== undefined && isWall(boundary) ? [] : [{ first: f * faces.perFace, sides }];
    });
    this.diffusivity = system.cellKernel([system.quantity(`${kappa}*mobility*norm(velocity)`)]);
    this.eta = eta;
    this.state = new Float64Array(system.state.length);
    this.theta = new Float64Array(faces.perFace);
  }

  /** The diffusive terms of (3.32). */
  addTo(out: Float64Array, u: Float64Array): void {
    for (let cell = 0; cell < this.cells.length; cell++) this.addCell(out, u, cell);
    this.operator.loadTraces(u);
    this.outflow = 0;
    for (const { first, sides } of this.faces) {
      this.lift(out, u, first, sides);
      this.addFlux(out, first, sides);
    }
  }

  /** The crossing rate of a wave that would bound the step as much. */
  rate(u: Float64Array): number {
    const { widths } = this.operator.geometry;
    let largest = 0;
    for (let cell = 0; cell < widths.length; cell++)
      for (let q = 0; q < this.cells[cell].weights.length; q++)
        largest = Math.max(largest, this.diffusivityIn(u, cell, q) / widths[cell] ** 2);
    return STIFFNESS * this.eta * largest;
  }

  private bedAt(cell: number): number {
    return (cell + 1) * this.operator.layout.block - this.operator.modes.spatial;
  }

  private diffusivityIn(u: Float64Array, cell: number, q: number): number {
    const { state, found, operator } = this;
    const { size, values } = this.cells[cell];
    for (let c = 0, at = cell * operator.layout.block; c < state.length; c++, at += operator.modes.spatial) {
      let sum = 0;
      for (let i = 0; i < size; i++) sum += values[q * size + i] * u[at + i];
      state[c] = sum;
    }
    this.diffusivity(found, state);
    return found[0];
  }

  /** ∫ ∇V · T ∇b. */
  private addCell(out: Float64Array, u: Float64Array, cell: number): void {
    const { size, weights, gradients } = this.cells[cell];
    const { dimension } = this.operator.system;
    const bed = this.bedAt(cell);
    for (let q = 0; q < weights.length; q++) {
      const weight = weights[q] * this.diffusivityIn(u, cell, q);
      for (let axis = 0, at = q * size * dimension; axis < dimension; axis++, at++) {
        let slope = 0;
        for (let i = 0; i < size; i++) slope += gradients[at + i * dimension] * u[bed + i];
        for (let i = 0; i < size; i++) out[bed + i] += weight * slope * gradients[at + i * dimension];
      }
    }
  }

  /** Adds the face's share of -∫ ∇V · R, since the global lifting (3.24) is the sum of the local ones, and sets `theta`. */
  private lift(out: Float64Array, u: Float64Array, first: number, sides: readonly SideTable[]): void {
    const { theta, state, found, eta } = this;
    const { numbers } = this.operator.layout;
    const { left, right, weights } = this.operator.geometry.faces;
    const [share, last] = [1 / sides.length, 2 * (state.length - 1)];
    for (let q = 0; q < theta.length; q++) theta[q] = 0;
    for (let s = 0; s < sides.length; s++) {
      const { cell, size, slopes, liftedInCell, liftedOnFace } = sides[s];
      const bed = this.bedAt(cell);
      for (let q = 0, k = first; q < theta.length; q++, k++) {
        for (let c = 0, trace = s === 0 ? left[k] : right[k]; c < state.length; c++) state[c] = numbers[trace + 2 * c];
        this.diffusivity(found, state);
        const load = weights[k] * share * found[0] * (numbers[left[k] + last] - numbers[right[k] + last]);
        for (let i = 0; i < size; i++) {
          theta[q] += share * found[0] * slopes[q * size + i] * u[bed + i];
          out[bed + i] -= load * liftedInCell[q * size + i];
        }
        for (let p = 0; p < theta.length; p++) theta[p] -= eta * share * load * liftedOnFace[q * theta.length + p];
      }
    }
  }

  /** -∫ [V] · {Θ}. */
  private addFlux(out: Float64Array, first: number, sides: readonly SideTable[]): void {
    const { theta } = this;
    const { weights } = this.operator.geometry.faces;
    for (let s = 0; s < sides.length; s++) {
      const { cell, size, values } = sides[s];
      const bed = this.bedAt(cell);
      for (let q = 0; q < theta.length; q++) {
        const leaving = (2 * s - 1) * weights[first + q] * theta[q];
        for (let i = 0; i < size; i++) out[bed + i] += leaving * values[q * size + i];
        if (sides.length === 1) this.outflow += leaving;
      }
    }
  }
}
