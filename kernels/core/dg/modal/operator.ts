// Modal DG for a `System`, in space alone or on a space-time slab over a mesh that may move.
import { Breakdown } from "../../errors.js";
import type { Kernel, PointFunction } from "../../formula/compile.js";
import { describeCell, type Mesh } from "../../mesh/mesh.js";
import { assemble } from "../../simd/assemble.js";
import type { MovingFlux } from "../ncp.js";
import type { System } from "../system.js";
import type { Approximation, Modes } from "./element.js";
import { type BoundaryPoint, fillSpareLane, Geometry } from "./geometry.js";
import { moduleOf, type Passes } from "./kernels.js";
import { Layout } from "./layout.js";

/** Changes `ghost`, which starts as a copy of `inner`, into the state outside. */
export type Ghost = (ghost: Float64Array, inner: Float64Array, at: BoundaryPoint) => void;

export interface ModalProblem extends Approximation {
  readonly system: System;
  readonly flux: MovingFlux;
  readonly mesh: Mesh;
  readonly moves?: boolean;
  /** Asked once for each name of a boundary. */
  boundary?(name: string): Ghost;
  /** A given source for each equation. */
  readonly forcing?: readonly (PointFunction | undefined)[];
}

/** A vector holds `u[(cell * variables + v) * modes + m]`. */
export class ModalOperator {
  readonly system: System;
  readonly layout: Layout;
  readonly modes: Modes;
  readonly geometry: Geometry;
  readonly size: number;
  /** The system's coefficients, laid out as a vector is; of a cellwise one only mode 0 counts. The caller fills it. */
  readonly coefficients: Float64Array;
  /** What does not depend on u: the forcing, and the slab before. */
  readonly load: Float64Array;
  time = 0;
  /** 0 for space DG. */
  dt = 0;
  private readonly passes: Passes;
  private readonly ghosts: readonly Ghost[];
  private readonly inner: Float64Array;
  private readonly outer: Float64Array;
  private readonly stored: Kernel;
  private readonly positive: Kernel;

  constructor(private readonly problem: ModalProblem) {
    const { system, flux, mesh, moves = false } = problem;
    const layout = new Layout(system, mesh, problem, moves);
    this.system = system;
    this.layout = layout;
    this.modes = layout.modes;
    this.geometry = new Geometry(layout, problem);
    this.size = layout.block * mesh.cells.length;
    this.coefficients = this.view(layout.at.coefficients, layout.coefficientBlock * mesh.cells.length);
    this.load = new Float64Array(this.size);
    [this.inner, this.outer] = [0, 1].map(() => new Float64Array(system.state.length));
    this.stored = system.cellKernel(system.stored);
    this.positive = system.cellKernel(system.positive.map(([, quantity]) => quantity));
    const names = new Set(this.geometry.boundary.map(({ name }) => name));
    if (names.size > 0 && !problem.boundary) throw new RangeError("the mesh has boundaries, and there are no ghosts");
    const ghostOf = new Map(Array.from(names, (name) => [name, problem.boundary?.(name) as Ghost]));
    this.ghosts = this.geometry.boundary.map(({ name }) => ghostOf.get(name) as Ghost);

    const text = moduleOf(layout, flux);
    for (const [k, constant] of text.constants.entries()) layout.numbers.fill(constant, 2 * k, 2 * k + 2);
    const imports = { env: { memory: layout.memory }, Math } as unknown as WebAssembly.Imports;
    this.passes = new WebAssembly.Instance(assemble(text.text([], false)), imports).exports as unknown as Passes;
  }

  /** For space DG: the time of the boundary data and the forcing. */
  setTime(time: number): void {
    this.load.fill(0);
    this.place(time, 0);
  }

  /** Starts the slab that follows the one whose solution is `previous`. The mesh ends at `points`. */
  beginSlab(previous: Float64Array, time: number, dt: number, points?: Float64Array): void {
    const { layout, geometry, modes } = this;
    this.load.fill(0);
    const state = this.inner;
    for (const { element, cells } of layout.groups) {
      const [top, bottom] = [1, 0].map((tau) => modes.valuesAt(element.inside, tau));
      for (const cell of cells) {
        for (let q = 0; q < element.rule.weights.length; q++) {
          this.stateAt(state, previous, cell, top, q);
          this.stored(this.outer, state);
          this.addLoad(cell, bottom, q, geometry.weightAt(cell, layout.geometryLevels, q) / dt, this.outer);
        }
      }
    }
    if (points && !layout.moves) throw new RangeError("the operator was made for a fixed mesh");
    try {
      if (layout.moves) geometry.move(points ?? geometry.space.mesh.points, dt);
    } catch (error) {
      throw error instanceof Breakdown ? new Breakdown(error.message, { time: time + dt }) : error;
    }
    this.view(layout.at.perTime, 2).fill(1 / dt);
    this.place(time, dt);
  }

  /**
   * The weak form against each basis function: M du/dt = -out for space DG, and on a slab the whole form over Δt.
   * Throws a Breakdown if it is not finite.
   */
  residual(out: Float64Array, u: Float64Array): void {
    const { layout, load } = this;
    const { numbers } = layout;
    this.loadTraces(u);
    this.passes.faces(Math.ceil(layout.facePoints / 2));
    for (const { cells, pairs, traces, traceBytes } of layout.groups)
      if (cells.length % 2 === 1) fillSpareLane(numbers, traces + (pairs - 1) * traceBytes, traceBytes);
    this.passes.cells();
    let sum = 0;
    for (let i = 0, from = layout.at.residual / 8; i < out.length; i++) {
      out[i] = numbers[from + i] - load[i];
      sum += out[i];
    }
    if (Number.isFinite(sum)) return;
    this.requireAdmissible(u);
    const cell = Math.floor(
      Math.max(
        0,
        out.findIndex((entry) => !Number.isFinite(entry)),
      ) / layout.block,
    );
    throw this.breakdown("the solution is no longer finite", cell);
  }

  /** Leaves both sides' states in `layout.numbers`, at the places that `geometry.faces` gives. */
  loadTraces(u: Float64Array): void {
    const { inner, outer, ghosts } = this;
    const { numbers, at } = this.layout;
    const { boundary, faces } = this.geometry;
    numbers.set(u, at.unknowns / 8);
    this.passes.traces();
    for (let k = 0; k < boundary.length; k++) {
      const { index, point } = boundary[k];
      for (let c = 0; c < inner.length; c++) outer[c] = inner[c] = numbers[faces.left[index] + 2 * c];
      ghosts[k](outer, inner, point);
      for (let c = 0; c < inner.length; c++) numbers[faces.right[index] + 2 * c] = outer[c];
    }
  }

  /** The rate at which an equation's quantity left the domain, in the last `residual`. */
  outflow(v: number, name?: string): number {
    const { boundary, faces } = this.geometry;
    let sum = 0;
    for (const { index, level, name: own } of boundary)
      if (name === undefined || own === name)
        sum += this.modes.weights[level] * this.layout.numbers[faces.left[index] + 2 * v];
    return sum;
  }

  /** The variables and coefficients at point q of a table from `modes.valuesAt`. */
  stateAt(state: Float64Array, u: Float64Array, cell: number, table: Float64Array, q: number): void {
    for (let c = 0; c < state.length; c++) state[c] = this.entryAt(c, u, cell, table, q);
  }

  /** Entry c of `stateAt` alone. */
  entryAt(c: number, u: Float64Array, cell: number, table: Float64Array, q: number): number {
    const { block, coefficientBlock } = this.layout;
    const count = this.modes.list.length;
    const from = c * count < block ? u : this.coefficients;
    const start = c * count + (c * count < block ? cell * block : cell * coefficientBlock - block);
    let sum = 0;
    for (let m = 0; m < count; m++) sum += table[q * count + m] * from[start + m];
    return sum;
  }

  /** Throws a Breakdown if a quantity that must be positive is not, at any quadrature point. */
  requireAdmissible(u: Float64Array): void {
    const { inner: state, modes, system } = this;
    const found = new Float64Array(system.positive.length);
    for (const { element, cells } of this.layout.groups) {
      for (const table of modes.levels.flatMap((tau) =>
        [element.onSides, element.inside].map((at) => modes.valuesAt(at, tau)),
      )) {
        for (const cell of cells) {
          for (let q = 0; q < table.length / modes.list.length; q++) {
            this.stateAt(state, u, cell, table, q);
            this.positive(found, state);
            for (let k = 0; k < found.length; k++)
              if (found[k] <= 0)
                throw this.breakdown(`the ${system.positive[k][0]} is ${found[k].toPrecision(3)}`, cell);
          }
        }
      }
    }
  }

  breakdown(cause: string, cell: number): Breakdown {
    return new Breakdown(cause, { time: this.time, place: describeCell(this.geometry.space.mesh, cell) });
  }

  private place(time: number, dt: number): void {
    const { modes, layout, geometry, outer: values } = this;
    const { forcing = [] } = this.problem;
    [this.time, this.dt] = [time, dt];
    for (const { level, point } of geometry.boundary) point.time = time + modes.levels[level] * dt;
    if (!forcing.some(Boolean)) return;
    const { positions, cellPoints } = geometry;
    for (const [level, tau] of modes.levels.entries()) {
      const own = layout.moves ? level : 0;
      for (const { element, cells } of layout.groups) {
        const table = modes.valuesAt(element.inside, tau);
        for (const cell of cells) {
          for (let q = 0; q < element.rule.weights.length; q++) {
            const at = 3 * ((own * layout.mesh.cells.length + cell) * cellPoints + q);
            for (let v = 0; v < values.length; v++)
              values[v] = forcing[v]?.(positions[at], positions[at + 1], positions[at + 2], time + tau * dt) ?? 0;
            this.addLoad(cell, table, q, modes.weights[level] * geometry.weightAt(cell, own, q), values);
          }
        }
      }
    }
  }

  private addLoad(cell: number, table: Float64Array, q: number, weight: number, values: Float64Array): void {
    const count = this.modes.list.length;
    for (let v = 0, at = cell * this.layout.block; v < this.system.variables.length; v++)
      for (let m = 0; m < count; m++) this.load[at++] += weight * values[v] * table[q * count + m];
  }

  private view(address: number, length: number): Float64Array {
    return this.layout.numbers.subarray(address / 8, address / 8 + length);
  }
}
