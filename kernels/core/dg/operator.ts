// The DG operator that solvers use: generated WebAssembly on pairs of cells. plain-operator.ts is its reference.

import { InputError } from "../errors.js";
import { assemble } from "../simd/assemble.js";
import { PAIR } from "../simd/emit.js";
import { PAGE } from "../simd/memory.js";
import { Team } from "../simd/team.js";
import type { Space } from "../space/space.js";
import { isTwoRegister, stageTimes, type Tableau } from "../time/runge-kutta.js";
import { type ConservationOperator, type ConservationProblem, newBoundaryPoint, spaceOf } from "./conservation.js";
import {
  type Addresses,
  countFacePairs,
  type Ghosts,
  ghostBytes,
  kindOf,
  laneOf,
  quadraturePositions,
  writeCells,
  writeFaces,
  writeOrder,
} from "./tuned/geometry.js";
import { generateKernels, KERNELS } from "./tuned/kernels.js";
import { COEFFICIENTS, CONSTANTS_AT, Layout, REGIONS } from "./tuned/layout.js";

const [TRACES, FACES, CELLS] = KERNELS.keys();
const [MOST_PAGES, CACHE_LINE] = [32768, 128];

/** A stage of a method that needs only two registers: its time and its weights, as shares of the step. */
export interface Stage {
  readonly time: number;
  readonly toStage: number;
  readonly toSolution: number;
}

export function stagesOf(tableau: Tableau): Stage[] {
  if (!isTwoRegister(tableau)) throw new InputError("this Runge-Kutta method needs more than two registers");
  return stageTimes(tableau).map((time, s) => ({
    time,
    toStage: tableau.a[s + 1]?.[s] ?? tableau.b[s],
    toSolution: tableau.b[s],
  }));
}

/** Either call `rate` from any stepper, or `load` a state and `advance` it in place, which saves the copies. */
export class TunedOperator implements ConservationOperator {
  readonly space: Space;
  /** The size of its WebAssembly memory. */
  readonly bytes: number;
  private readonly layout: Layout;
  private readonly addresses: Addresses;
  private readonly memory: Float64Array;
  private readonly team: Team;
  private readonly batches: number;
  /** Those that touch no boundary, which come first in the kernels' order. */
  private readonly innerBatches: number;
  private readonly pairs: { readonly interior: number; readonly boundary: number };
  private readonly ghosts: Ghosts;
  private readonly positions?: Float64Array;
  private readonly point = newBoundaryPoint();
  private readonly state: Float64Array;

  /** With more than one thread, call `dispose` at the end. */
  constructor(
    private readonly problem: ConservationProblem,
    threads = 1,
  ) {
    const { mesh } = problem;
    this.space = spaceOf(problem);
    this.layout = new Layout(problem, kindOf(mesh));
    this.batches = Math.ceil(mesh.cells.length / 2);
    this.pairs = countFacePairs(mesh, this.layout);
    const { layout, pairs } = this;
    const { text, constants, scratchBytes } = generateKernels(problem, layout, threads > 1);

    let end = CONSTANTS_AT + constants.length * PAIR;
    const reserve = (bytes: number): number => {
      const start = Math.ceil(end / CACHE_LINE) * CACHE_LINE;
      end = start + bytes;
      return start;
    };
    const regions = REGIONS.map((name) => [
      name,
      reserve(layout.recordBytes[name] * (name === "facePoints" ? pairs.interior + pairs.boundary : this.batches)),
    ]);
    this.addresses = { ...Object.fromEntries(regions), ghosts: reserve(ghostBytes(pairs.boundary, layout)) };
    const scratch = Array.from({ length: threads }, () => reserve(scratchBytes));
    const pages = Math.ceil(end / PAGE);
    if (pages > MOST_PAGES)
      throw new InputError(`the mesh needs ${(end / 2 ** 30).toFixed(1)} GiB, and one operator holds at most 2`);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: threads > 1 });
    this.bytes = pages * PAGE;
    this.memory = new Float64Array(memory.buffer);
    for (const [k, value] of constants.entries()) this.setPair(CONSTANTS_AT + k * PAIR, value);

    writeCells(this.memory, mesh, layout, this.addresses.geometry);
    this.innerBatches = writeOrder(new Uint32Array(memory.buffer, this.addresses.order, this.batches), mesh);
    this.ghosts = writeFaces(memory.buffer, mesh, layout, this.addresses);
    this.positions = problem.forcing && quadraturePositions(mesh, layout);
    this.state = new Float64Array(layout.entries);
    this.team = new Team({ module: assemble(text), env: { memory, ...this.addresses }, kernels: KERNELS, scratch });
  }

  /** Replaces whatever was loaded. */
  readonly rate = (out: Float64Array, u: Float64Array, time: number): void => {
    this.load(u);
    this.evaluate(time, 0, 1, 0);
    this.copy(out, this.addresses.stage, false);
    out.fill(0, this.layout.variables * this.space.size);
  };

  load(u: Float64Array): void {
    const { solution, stage } = this.addresses;
    this.copy(u, solution, true);
    this.memory.copyWithin(stage / 8, solution / 8, (solution + this.batches * this.layout.recordBytes.solution) / 8);
    this.team.run(TRACES, 0, this.batches);
  }

  /** One stage of the step from `time` to `time + dt`. */
  advance(stage: Stage, time: number, dt: number): void {
    this.evaluate(time + stage.time * dt, 1, stage.toStage * dt, stage.toSolution * dt);
  }

  store(u: Float64Array): void {
    this.copy(u, this.addresses.solution, false);
  }

  dispose(): void {
    this.team.dismiss();
  }

  private evaluate(time: number, keep: number, toStage: number, toSolution: number): void {
    const { team, pairs } = this;
    this.setPair(COEFFICIENTS.keep, keep);
    this.setPair(COEFFICIENTS.toStage, toStage);
    this.setPair(COEFFICIENTS.toSolution, toSolution);
    this.point.time = time;
    // Sources and boundary data are JavaScript, which only this thread can run. The others work where it is not needed.
    team.run(FACES, 0, pairs.interior, this.writeForcing);
    team.run(CELLS, 0, this.innerBatches, this.closeBoundary);
    team.run(CELLS, this.innerBatches, this.batches - this.innerBatches);
  }

  private setPair(address: number, value: number): void {
    this.memory[address / 8] = this.memory[address / 8 + 1] = value;
  }

  /** Between a state vector and a register. */
  private copy(u: Float64Array, register: number, inward: boolean): void {
    const { memory } = this;
    const { entries, cellNodes, recordBytes } = this.layout;
    const { size, mesh } = this.space;
    for (let cell = 0; cell < mesh.cells.length; cell++) {
      let at = laneOf(register, recordBytes.solution, cell);
      for (let entry = 0; entry < entries; entry++) {
        for (let i = entry * size + cell * cellNodes, end = i + cellNodes; i < end; i++, at += 2) {
          if (inward) memory[at] = u[i];
          else u[i] = memory[at];
        }
      }
    }
  }

  /** The states outside the boundary, and the fluxes through it. */
  private readonly closeBoundary = (): void => {
    const { memory, state, point, pairs } = this;
    const { boundaries, geometry, slots } = this.ghosts;
    const stride = this.layout.traceEntry >> 3;
    for (let k = 0; k < boundaries.length; k++) {
      const inside = slots[2 * k];
      const outside = slots[2 * k + 1];
      point.boundary = boundaries[k];
      for (let d = 0; d < 3; d++) {
        point.x[d] = geometry[6 * k + d];
        point.normal[d] = geometry[6 * k + 3 + d];
      }
      for (let entry = 0; entry < state.length; entry++) state[entry] = memory[inside + entry * stride];
      this.problem.ghostState?.(state, point);
      for (let entry = 0; entry < state.length; entry++) memory[outside + entry * stride] = state[entry];
    }
    this.team.runAlone(FACES, pairs.interior, pairs.boundary);
  };

  private readonly writeForcing = (): void => {
    const { time } = this.point;
    const { forcing } = this.problem;
    const { memory, positions: x } = this;
    if (!forcing || !x) return;
    const { cellPoints, recordBytes } = this.layout;
    for (let cell = 0; cell < this.space.mesh.cells.length; cell++) {
      let at = laneOf(this.addresses.forcing, recordBytes.forcing, cell);
      for (const f of forcing) {
        for (let k = 3 * cell * cellPoints, end = k + 3 * cellPoints; k < end; k += 3, at += 2)
          memory[at] = f(x[k], x[k + 1], x[k + 2], time);
      }
    }
  };
}

export const conservationOperator = (problem: ConservationProblem): ConservationOperator => new TunedOperator(problem);
