// The WebAssembly memory of the viscous terms: where everything lies, and the metric terms. Addresses are in bytes.

import { InputError } from "../../errors.js";
import { invertDense } from "../../linear/dense.js";
import { PAIR } from "../../simd/emit.js";
import { memoryOf } from "../../simd/memory.js";
import { CellValues, FaceValues } from "../../space/values.js";
import { type Approximation, type Element, ruleOf } from "./element.js";
import { CONSTANTS_BYTES } from "./layout.js";
import type { ModalOperator } from "./operator.js";

const LARGEST_BYTES = 2 ** 31;
/** The two Gauss points in time. */
export const LEVELS = 2;

/** Offsets in the record of two cells. It starts with the addresses of their unknowns. */
export class PairRecord {
  readonly bytes: number;
  /** From a side point's traces to its fluxes; both are `[level][variable]`. */
  readonly toFlux: number;
  /** Of each side point: the address of the traces across the face, and its own traces. */
  readonly across: number[];
  readonly traces: number[];
  /** Of each side point: 1 on a boundary, the outward normal times the weight, and ∂ξ/∂x. */
  readonly onBoundary: number[];
  readonly normals: number[];
  readonly sideInverses: number[];
  /** Of each side point: M⁻¹ φ, then 1/|K| for the mode in time; halved on an interior face. */
  readonly lifts: number[];
  /** Of each inner point: the weight times ∂ξ/∂x, and ∂ξ/∂x. */
  readonly weighted: number[];
  readonly inverses: number[];
  /** The integrals over the cells, which wait there for those over the faces. */
  readonly interior: number;

  constructor(
    readonly element: Element,
    dimension: number,
    variables: number,
  ) {
    let end = PAIR;
    const take = (pairs: number): number => {
      end += PAIR * pairs;
      return end - PAIR * pairs;
    };
    const onSides = (pairs: number): number[] => element.sidePoints.map(() => take(pairs));
    const inside = (pairs: number): number[] => element.rule.points.map(() => take(pairs));
    this.toFlux = PAIR * LEVELS * variables;
    this.across = onSides(1);
    this.traces = onSides(2 * LEVELS * variables);
    this.onBoundary = onSides(1);
    this.normals = onSides(dimension);
    this.sideInverses = onSides(dimension ** 2);
    this.lifts = onSides(element.basis.size + 1);
    this.weighted = inside(dimension ** 2);
    this.inverses = inside(dimension ** 2);
    this.interior = take(variables * element.basis.size);
    this.bytes = end;
  }
}

/** The cells are paired as in the operator's own layout. */
export class ViscousLayout {
  readonly groups: readonly { readonly record: PairRecord; readonly start: number; readonly pairs: number }[];
  readonly unknowns = CONSTANTS_BYTES;
  readonly residual: number;
  readonly memory: WebAssembly.Memory;
  readonly numbers: Float64Array;
  /** For each of the operator's boundary points: where its trace and the boundary state are in `numbers`. */
  readonly inner: Int32Array;
  readonly outer: Int32Array;
  private readonly addresses: Int32Array;
  private readonly ghosts: number;

  constructor(
    private readonly operator: ModalOperator,
    approximation: Approximation,
  ) {
    const { layout, system, geometry, size } = operator;
    const vectorBytes = PAIR * Math.ceil(size / 2);
    this.residual = this.unknowns + vectorBytes;
    let end = this.residual + vectorBytes;
    this.groups = layout.groups.map(({ element, pairs }) => {
      const record = new PairRecord(element, system.dimension, system.variables.length);
      end += pairs * record.bytes;
      return { record, pairs, start: end - pairs * record.bytes };
    });
    this.ghosts = end;
    end += (2 * this.groups[0].record.toFlux * geometry.boundary.length) / LEVELS;
    if (end > LARGEST_BYTES)
      throw new InputError(`${layout.mesh.cells.length} cells need more than 2 GB; take a coarser mesh`);
    this.memory = memoryOf(end);
    this.numbers = new Float64Array(this.memory.buffer);
    this.addresses = new Int32Array(this.memory.buffer);
    [this.inner, this.outer] = [0, 1].map(() => new Int32Array(geometry.boundary.length));
    this.measureFaces(approximation, this.measureCells(approximation));
  }

  private placeOf(cell: number): { record: PairRecord; start: number; lanes: number[] } {
    const { groups, groupOf, rankOf } = this.operator.layout;
    const { record, start } = this.groups[groups.indexOf(groupOf[cell])];
    const lane = rankOf[cell] & 1;
    // An odd cell out fills both lanes, since both store to its place.
    const lanes = lane === 0 && groupOf[cell].cells.at(-1) === cell ? [0, 1] : [lane];
    return { record, start: start + (rankOf[cell] >> 1) * record.bytes, lanes };
  }

  private store(cell: number, offset: number, values: readonly number[]): void {
    const { start, lanes } = this.placeOf(cell);
    for (const lane of lanes)
      for (const [k, value] of values.entries()) this.numbers[(start + offset) / 8 + 2 * k + lane] = value;
  }

  private point(cell: number, offset: number, address: number): void {
    const { start, lanes } = this.placeOf(cell);
    for (const lane of lanes) this.addresses[(start + offset) / 4 + lane] = address;
  }

  private inverseAt(inverse: Float64Array, q: number): number[] {
    const { dimension } = this.operator.system;
    return Array.from(
      { length: dimension ** 2 },
      (_, k) => inverse[9 * q + 3 * Math.floor(k / dimension) + (k % dimension)],
    );
  }

  /** Returns the inverse mass matrices. */
  private measureCells(approximation: Approximation): Float64Array[] {
    const { geometry, layout } = this.operator;
    const values = new CellValues(geometry.space, ruleOf(approximation));
    return layout.mesh.cells.map((_, cell) => {
      const { record } = this.placeOf(cell);
      values.load(cell);
      this.point(cell, 0, this.unknowns + 8 * layout.block * cell);
      for (let q = 0; q < values.count; q++) {
        const inverse = this.inverseAt(values.inverse, q);
        this.store(cell, record.inverses[q], inverse);
        this.store(
          cell,
          record.weighted[q],
          inverse.map((entry) => entry * values.weights[q]),
        );
      }
      const mass = new Float64Array(values.size ** 2);
      values.mass(mass);
      invertDense(mass, values.size);
      return mass;
    });
  }

  private measureFaces(approximation: Approximation, inverseMasses: readonly Float64Array[]): void {
    const { geometry, layout, system } = this.operator;
    const values = new FaceValues(geometry.space, ruleOf(approximation));
    const { toFlux } = this.groups[0].record;
    let passed = 0;
    for (const face of layout.mesh.faces) {
      values.load(face);
      const sides = face.right ? [face.left, face.right] : [face.left];
      const places = sides.map(({ cell }) => this.placeOf(cell));
      const points = sides.map((side, s) => places[s].record.element.pointsOn(side));
      for (let q = 0; q < values.count; q++) {
        const traces = places.map(({ record, start, lanes }, s) => start + record.traces[points[s][q]] + 8 * lanes[0]);
        if (!face.right) {
          traces.push(this.ghosts + 2 * toFlux * (passed / LEVELS + q));
          for (let level = 0; level < LEVELS; level++) {
            const k = passed + level * values.count + q;
            [this.inner[k], this.outer[k]] = traces.map((address) => (address + (level * toFlux) / LEVELS) / 8);
          }
        }
        for (const [s, { cell }] of sides.entries()) {
          const [{ record }, p, { size, values: basis, inverse }] = [places[s], points[s][q], values.sides[s]];
          const normal = Array.from(values.normals.subarray(3 * q, 3 * q + system.dimension));
          const lift = Array.from({ length: size }, (_, i) =>
            inverseMasses[cell]
              .subarray(i * size, (i + 1) * size)
              .reduce((sum, m, j) => sum + m * basis[q * size + j], 0),
          );
          this.point(cell, record.across[p], traces[1 - s]);
          this.store(cell, record.onBoundary[p], [Number(!face.right)]);
          this.store(
            cell,
            record.normals[p],
            normal.map((n) => (1 - 2 * s) * n * values.weights[q]),
          );
          this.store(cell, record.sideInverses[p], this.inverseAt(inverse, q));
          this.store(
            cell,
            record.lifts[p],
            [...lift, 1 / geometry.volumes[cell]].map((entry) => entry / sides.length),
          );
        }
      }
      if (!face.right) passed += LEVELS * values.count;
    }
  }
}
