// The residual (30) on a two-fluid mesh: lists its terms for each slab, and runs them.

import type { PointFunction } from "../../core/formula/compile.js";
import { PAIR } from "../../core/simd/emit.js";
import { memoryOf, PAGE } from "../../core/simd/memory.js";
import { Batch, CONSTANTS_BYTES, type Places, type Term } from "./batch.js";
import type { Coordinates, Cubature, Surface } from "./cut/cubature.js";
import type { Fluid } from "./fluids.js";
import type { Grid } from "./grid.js";
import type { SlabMesh } from "./slab-mesh.js";
import { boundaryTerm, faceTerm, interfaceTerm, pieceTerm, scalingTerm, wholeFaceTerm } from "./terms.js";

/** The kinds of term; a whole face has one for each axis. Batches run in this order, so the scalings come last. */
const [WHOLE, PIECE, FACE, WALL, OPEN, WHOLE_FACE] = [0, 1, 2, 3, 4, 5];
const [INTERFACE, WHOLE_SCALING, SCALING, KINDS] = [7, 8, 9, 10];
/** Gives a direction to a facet whose normal lies along time. */
const TILT = 1e-14;

export interface Slab {
  readonly mesh: SlabMesh;
  readonly time: number;
  readonly dt: number;
}

export interface Equations {
  readonly fluids: readonly Fluid[];
  readonly isTwoSided: boolean;
  /** A fluid's unknowns beyond the open sides. */
  outer(fluid: number): readonly PointFunction[];
}

function flat({ points, weight }: Cubature, axis: number, sign: number): Surface {
  const normal = points[0].map((_, d) => (d === axis ? sign * weight : 0));
  return { points, normals: points.map(() => normal) };
}

export class Operator {
  /** The unknowns. The view is new for each slab. */
  u = new Float64Array(0);
  /**
   * For each element and axis, ∮ |n| φᵀM⁻¹φ over its faces but the bottom. Times the wave speeds, that bounds the
   * eigenvalues of M⁻¹ ∂L/∂W. Whole cells are left out.
   */
  stiffness = new Float64Array(0);
  /** The two elements of each facet of the interface. */
  readonly contacts: [number, number][] = [];
  private sums = new Float64Array(0);
  private readonly places: Places;
  private readonly batches: (Batch | undefined)[] = [];
  private readonly recordsAt: number;
  private slab!: Slab;

  constructor(
    private readonly grid: Grid,
    private readonly equations: Equations,
  ) {
    const blockBytes = 8 * (grid.dimension + 2) ** 2;
    const spare = 2 * grid.origins.length;
    const courants = 2 * KINDS * CONSTANTS_BYTES;
    const unknowns = courants + grid.dimension * PAIR;
    const vectorBytes = PAIR * Math.ceil(((spare + 1) * blockBytes) / PAIR);
    this.recordsAt = unknowns + 2 * vectorBytes;
    const memory = memoryOf(this.recordsAt);
    this.places = { memory, courants, unknowns, residual: unknowns + vectorBytes, blockBytes, spare };
  }

  begin(slab: Slab): void {
    const { grid, places, batches } = this;
    const { elements, block, elementOf, cells } = slab.mesh;
    this.slab = slab;
    this.stiffness = new Float64Array(elements.length * grid.axes);
    this.contacts.length = 0;
    for (let element = 0; element < elements.length; element++) this.addElement(element);
    for (let cell = 0; cell < grid.origins.length; cell++) {
      for (const surface of cells[cell].interface)
        this.addFace(cell, surface, elementOf[2 * cell], elementOf[2 * cell + 1]);
      for (let side = 0; side < 2 * grid.dimension; side++) this.addSide(cell, side);
    }
    const needed = batches.reduce((bytes, batch) => bytes + (batch?.bytes ?? 0), this.recordsAt);
    const missing = needed - places.memory.buffer.byteLength;
    if (missing > 0) places.memory.grow(Math.ceil(missing / PAGE));
    let start = this.recordsAt;
    for (const batch of batches) {
      const bytes = batch?.bytes ?? 0;
      batch?.pack(start);
      start += bytes;
    }
    const { buffer } = places.memory;
    new Float64Array(buffer, places.courants).set(grid.widths.flatMap((h) => [slab.dt / h, slab.dt / h]));
    [this.u, this.sums] = [places.unknowns, places.residual].map(
      (at) => new Float64Array(buffer, at, elements.length * block),
    );
  }

  /** Δt M⁻¹ L at `u`, as a change of the primitive unknowns. `known` is the part of L that does not depend on them. */
  residual(out: Float64Array, known: Float64Array): void {
    this.sums.set(known);
    for (const batch of this.batches) batch?.run();
    out.set(this.sums);
  }

  private batch(kind: number, fluid: number): Batch {
    const index = 2 * kind + fluid;
    this.batches[index] ??= new Batch(this.places, index * CONSTANTS_BYTES, this.termOf(kind, fluid));
    return this.batches[index];
  }

  private termOf(kind: number, k: number): Term {
    const { fluids, isTwoSided } = this.equations;
    if (kind === WHOLE || kind === PIECE) return pieceTerm(fluids[k], kind === WHOLE);
    if (kind === WALL || kind === OPEN) return boundaryTerm(fluids[k], kind === WALL);
    if (kind === WHOLE_SCALING || kind === SCALING) return scalingTerm(fluids[k], kind === WHOLE_SCALING);
    if (kind === INTERFACE) return interfaceTerm(fluids, isTwoSided);
    return kind === FACE ? faceTerm(fluids[k]) : wholeFaceTerm(fluids[k], kind - WHOLE_FACE);
  }

  private addElement(element: number): void {
    const { mesh } = this.slab;
    const { fluid, cells, inverse } = mesh.elements[element];
    const scaling = this.batch(inverse ? SCALING : WHOLE_SCALING, fluid).add(element);
    if (!inverse) {
      this.batch(WHOLE, fluid).add(element);
      return;
    }
    for (let i = 0; i < mesh.modes; i++)
      for (let j = 0; j < mesh.modes; j++) scaling.push(mesh.inverseMass(element, i, j));
    const { dimension } = this.grid;
    for (const cell of cells) {
      const { volume, sides } = mesh.piece(cell, fluid);
      const data = this.batch(PIECE, fluid).add(element);
      data.push(volume.weight);
      for (const point of volume.points) this.pushBasis(data, element, cell, point);
      const top = sides[2 * dimension + 1] ?? { points: volume.points.slice(2), weight: 0 };
      const { normals } = flat(top, dimension, 1);
      data.push(top.weight);
      for (const point of top.points) this.pushBasis(data, element, cell, point, normals[0]);
    }
  }

  /** A side of a cell in space. The cell below an inner face adds it. */
  private addSide(cell: number, side: number): void {
    const beyond = this.grid.neighbour(cell, side);
    if (beyond >= 0 && side % 2 === 0) return;
    const { cells, elementOf, elements } = this.slab.mesh;
    const [axis, sign] = [side >> 1, side & 1 ? 1 : -1];
    for (let fluid = 0; fluid < 2; fluid++) {
      const rule = cells[cell].pieces[fluid]?.sides[side];
      if (!rule) continue;
      const [own, other] = [elementOf[2 * cell + fluid], beyond < 0 ? -1 : elementOf[2 * beyond + fluid]];
      if (other >= 0 && !elements[own].inverse && !elements[other].inverse)
        this.batch(WHOLE_FACE + axis, fluid).add(own, other);
      else this.addFace(cell, flat(rule, axis, sign), own, other, side);
    }
    const middle = cells[cell].middles[side];
    if (!middle) return;
    const own = elementOf[2 * cell + middle.fluid];
    const far = cells[beyond]?.middles[side - 1]?.fluid;
    const other = far === undefined ? -1 : elementOf[2 * beyond + far];
    if (middle.fluid === 1 && far === 0) this.addFace(cell, flat(middle.rule, axis, -sign), other, own);
    else this.addFace(cell, flat(middle.rule, axis, sign), own, other, side);
  }

  /** The normals point out of `left`, which on the interface holds fluid 0. On a side of the domain, `right` is -1. */
  private addFace(cell: number, { points, normals }: Surface, left: number, right: number, side = 0): void {
    if (left === right) return;
    const { grid } = this;
    const { mesh, time, dt } = this.slab;
    const { fluid } = mesh.elements[left];
    const kind = right < 0 ? (grid.walls[side] ? WALL : OPEN) : mesh.elements[right].fluid === fluid ? FACE : INTERFACE;
    if (kind === INTERFACE) this.contacts.push([left, right]);
    const data = this.batch(kind, fluid).add(left, right < 0 ? left : right);
    for (let q = 0; q < points.length; q++) {
      const [point, normal] = [points[q], normals[q]];
      const inSpace: number[] = grid.widths.map((h, axis) => (normal[axis] * dt) / h);
      if (!inSpace.some(Boolean)) inSpace[0] = (TILT * dt) / grid.widths[0];
      const size = Math.sqrt(inSpace.reduce((sum, entry) => sum + entry * entry, 0));
      data.push(size, -normal[grid.dimension] / size);
      for (const entry of inSpace) data.push(entry / size);
      this.pushBasis(data, left, cell, point, normal);
      if (right >= 0) this.pushBasis(data, right, cell, point, normal);
      if (kind !== OPEN) continue;
      const [x, y] = [0, 1].map((axis) => grid.position(cell, point, axis));
      for (const f of this.equations.outer(fluid)) data.push(f(x, y, 0, time + dt * point[grid.dimension]));
    }
  }

  /** With a normal, the point lies on a face, and adds to the element's stiffness. */
  private pushBasis(data: number[], element: number, cell: number, point: Coordinates, normal?: Coordinates): void {
    const { mesh } = this.slab;
    const { axes } = this.grid;
    const at = data.length;
    for (let axis = 0; axis < axes; axis++) data.push(mesh.offset(element, cell, point, axis));
    const { inverse } = mesh.elements[element];
    if (!normal || !inverse) return;
    let size = inverse.ofVolume;
    for (let i = 0; i < axes; i++)
      for (let j = 0; j < axes; j++) size += data[at + i] * inverse.ofSlopes[i * axes + j] * data[at + j];
    for (let axis = 0; axis < axes; axis++) this.stiffness[element * axes + axis] += Math.abs(normal[axis]) * size;
  }
}
