// Where everything lies in the WebAssembly memory of a modal operator. Addresses are in bytes.

import { InputError } from "../../errors.js";
import type { Mesh } from "../../mesh/mesh.js";
import { PAIR } from "../../simd/emit.js";
import { memoryOf } from "../../simd/memory.js";
import type { System } from "../system.js";
import { type Approximation, Element, Modes } from "./element.js";

/** The kernels' constants come first. */
export const CONSTANTS_BYTES = 1 << 16;
const LARGEST_BYTES = 2 ** 31;

/** The cells of one shape, two by two. An odd one out fills both lanes. */
export interface Group {
  readonly element: Element;
  readonly cells: readonly number[];
  readonly pairs: number;
  /** A pair's record: the addresses of its unknowns, then of its coefficients, then its metric terms. */
  readonly records: number;
  readonly recordBytes: number;
  /** `[pair][level][side point][entry of the state]`. The face pass replaces each trace by what leaves there. */
  readonly traces: number;
  readonly traceBytes: number;
}

export class Layout {
  readonly modes: Modes;
  readonly groups: readonly Group[];
  /** For each cell: its group, and its number in it. */
  readonly groupOf: readonly Group[];
  readonly rankOf: Int32Array;
  /** Unknowns in a cell, and numbers that its coefficients take. */
  readonly block: number;
  readonly coefficientBlock: number;
  /** Time levels at which the geometry differs. */
  readonly geometryLevels: number;
  /** Pairs at a cell's point: the weight, ∂ξ/∂x, and on a moving mesh its velocity. */
  readonly metricPairs: number;
  /** A record of two face points: the addresses of both sides' traces, the weight, the normal, the grid speed. */
  readonly faceRecordBytes: number;
  readonly pointsPerFace: number;
  readonly facePoints: number;
  readonly at: Readonly<Record<"perTime" | "unknowns" | "residual" | "coefficients" | "faces" | "ghosts", number>>;
  readonly memory: WebAssembly.Memory;
  readonly numbers: Float64Array;
  readonly addresses: Int32Array;

  constructor(
    readonly system: System,
    readonly mesh: Mesh,
    approximation: Approximation,
    readonly moves: boolean,
  ) {
    const { dimension, state, variables } = system;
    if (mesh.dimension !== dimension)
      throw new InputError(`the mesh has ${mesh.dimension} dimension(s), and the equations have ${dimension}`);
    const shapes = [...new Set(mesh.cells.map(({ shape }) => shape))];
    const elements = shapes.map((shape) => new Element(shape, approximation));
    this.modes = new Modes(approximation, Math.max(...elements.map(({ basis }) => basis.size)));
    const levels = this.modes.levels.length;
    if (moves && levels < 2) throw new InputError("a moving mesh needs a basis that varies in time");
    this.block = variables.length * this.modes.list.length;
    this.coefficientBlock = (state.length - variables.length) * this.modes.list.length;
    this.geometryLevels = moves ? levels : 1;
    this.metricPairs = 1 + dimension ** 2 + (moves ? dimension : 0);
    this.faceRecordBytes = PAIR * (2 + dimension + Number(moves));
    this.pointsPerFace = elements[0].pointsOn(
      mesh.faces.find(({ left }) => left.cell === 0)?.left ?? mesh.faces[0].left,
    ).length;
    this.facePoints = mesh.faces.length * levels * this.pointsPerFace;

    let end = CONSTANTS_BYTES;
    const take = (bytes: number): number => {
      const start = end;
      end += PAIR * Math.ceil(bytes / PAIR);
      return start;
    };
    const ghosts = mesh.faces.filter(({ right }) => !right).length * levels * this.pointsPerFace;
    this.at = {
      perTime: take(PAIR),
      unknowns: take(8 * this.block * mesh.cells.length),
      residual: take(8 * this.block * mesh.cells.length),
      coefficients: take(8 * this.coefficientBlock * mesh.cells.length),
      faces: take(this.faceRecordBytes * Math.ceil(this.facePoints / 2)),
      ghosts: take(PAIR * state.length * ghosts),
    };
    this.rankOf = new Int32Array(mesh.cells.length);
    this.groups = elements.map((element) => {
      const cells = [...mesh.cells.keys()].filter((cell) => mesh.cells[cell].shape === element.shape);
      for (const [rank, cell] of cells.entries()) this.rankOf[cell] = rank;
      const pairs = Math.ceil(cells.length / 2);
      // After the levels come the weights at the top of the slab.
      const recordBytes = PAIR * (1 + element.rule.weights.length * (this.geometryLevels * this.metricPairs + 1));
      const traceBytes = PAIR * levels * element.sidePoints.length * state.length;
      return {
        element,
        cells,
        pairs,
        recordBytes,
        traceBytes,
        records: take(pairs * recordBytes),
        traces: take(pairs * traceBytes),
      };
    });
    this.groupOf = mesh.cells.map(({ shape }) => this.groups[shapes.indexOf(shape)]);
    if (end > LARGEST_BYTES)
      throw new InputError(`${mesh.cells.length} cells need more than 2 GB; take a coarser mesh`);
    this.memory = memoryOf(end);
    this.numbers = new Float64Array(this.memory.buffer);
    this.addresses = new Int32Array(this.memory.buffer);
  }

  /** Within a pair's record. The level after the last holds one weight for each point. */
  metricOffset({ element }: Group, level: number, q: number): number {
    const before = level * element.rule.weights.length * this.metricPairs;
    return PAIR * (1 + before + q * (level === this.geometryLevels ? 1 : this.metricPairs));
  }

  /** Within a pair's traces. */
  traceOffset({ element }: Group, level: number, point: number): number {
    return PAIR * (level * element.sidePoints.length + point) * this.system.state.length;
  }

  /** The address of a cell's lane in data that starts at `start` and takes `bytes` for each pair. */
  laneOf(cell: number, start: number, bytes: number): number {
    return start + (this.rankOf[cell] >> 1) * bytes + 8 * (this.rankOf[cell] & 1);
  }
}
