// The two-fluid mesh of a slab: cut cells, merged into elements. An element's basis is 1 and the grid coordinates
// about its centroid, which spans the linear functions on its bounding box (23).
import { invertDense } from "../../core/linear/dense.js";
import { type CutCell, cutCell, type Piece, wholeCell } from "./cut/cell.js";
import type { Coordinates } from "./cut/cubature.js";
import type { Grid } from "./grid.js";
import { merge } from "./merge.js";

/** Keeps the covariance of a sliver invertible. */
const LEAST_VARIANCE = 1e-13;
/** Of a coordinate over the unit interval. */
export const CELL_VARIANCE = 1 / 12;

export interface Element {
  readonly fluid: number;
  /** The cells in which it has a piece. */
  readonly cells: number[];
  /** The centroid, in grid coordinates. */
  readonly centre: number[];
  /** The inverse mass matrix is 1/volume, and for the slopes this block. A whole cell needs neither. */
  inverse?: { readonly ofVolume: number; readonly ofSlopes: Float64Array };
}

export class SlabMesh {
  readonly cells: readonly CutCell[];
  readonly elements: Element[] = [];
  /** By 2 cell + fluid; -1 where the cell has none of the fluid. */
  readonly elementOf: Int32Array;
  readonly modes: number;
  /** Unknown `element * block + variable * modes + mode`. */
  readonly block: number;

  /** `levels` holds the level set at the vertices, at the start and at the end of the slab. */
  constructor(
    readonly grid: Grid,
    levels: readonly [Float64Array, Float64Array],
    threshold: number,
  ) {
    this.modes = grid.axes + 1;
    this.block = (grid.dimension + 2) * this.modes;
    const [start, end] = levels;
    this.cells = grid.mesh.cells.map(({ nodes }) => {
      const isAbove = start[nodes[0]] > 0;
      if (nodes.every((node) => start[node] > 0 === isAbove && end[node] > 0 === isAbove))
        return wholeCell(grid.axes, Number(isAbove));
      return cutCell(levels.flatMap((level) => nodes.map((node) => level[node])));
    });
    const leaders = merge(grid, this.cells, threshold);
    this.elementOf = new Int32Array(leaders.length).fill(-1);
    for (let piece = 0; piece < leaders.length; piece++) {
      const leader = leaders[piece];
      if (leader < 0) continue;
      if (this.elementOf[leader] < 0) {
        const centre = grid.origins[leader >> 1].map((x) => x + 0.5);
        this.elementOf[leader] = this.elements.push({ fluid: piece & 1, cells: [], centre }) - 1;
      }
      this.elementOf[piece] = this.elementOf[leader];
      this.elements[this.elementOf[piece]].cells.push(piece >> 1);
    }
    for (const element of this.elements)
      if (element.cells.length > 1 || this.cells[element.cells[0]].type >= 0) this.weigh(element);
  }

  piece(cell: number, fluid: number): Piece {
    return this.cells[cell].pieces[fluid] as Piece;
  }

  /** A coordinate of a point in a cell, from the centroid of an element. It is the basis function `1 + axis`. */
  offset(element: number, cell: number, point: Coordinates, axis: number): number {
    return this.grid.origins[cell][axis] + point[axis] - this.elements[element].centre[axis];
  }

  /** Writes the variables of an element at a point in a cell, (24). `later` adds to the point's time. */
  stateAt(state: Float64Array, u: Float64Array, element: number, cell: number, point: Coordinates, later = 0): void {
    const { modes, block } = this;
    for (let v = 0; v < state.length; v++) state[v] = u[element * block + v * modes];
    for (let axis = 0; axis < point.length; axis++) {
      const offset = this.offset(element, cell, point, axis) + (axis === point.length - 1 ? later : 0);
      for (let v = 0; v < state.length; v++) state[v] += offset * u[element * block + v * modes + 1 + axis];
    }
  }

  /** Adds the values, times the weight and each basis function at the point, to an element's block. */
  test(
    out: Float64Array,
    values: Float64Array,
    weight: number,
    element: number,
    cell: number,
    point: Coordinates,
  ): void {
    const { modes, block } = this;
    for (let m = 0; m < modes; m++) {
      const factor = m === 0 ? weight : weight * this.offset(element, cell, point, m - 1);
      for (let v = 0; v < values.length; v++) out[element * block + v * modes + m] += factor * values[v];
    }
  }

  /** An entry of the inverse mass matrix (36). */
  inverseMass(element: number, i: number, j: number): number {
    const { inverse } = this.elements[element];
    if (i === 0 || j === 0) return i === j ? (inverse?.ofVolume ?? 1) : 0;
    return inverse ? inverse.ofSlopes[(i - 1) * this.grid.axes + j - 1] : Number(i === j) / CELL_VARIANCE;
  }

  private weigh(element: Element): void {
    const { axes, origins } = this.grid;
    const { centre } = element;
    const samples = element.cells.flatMap((cell) => {
      const { points, weight } = this.piece(cell, element.fluid).volume;
      return points.map((point) => ({ weight, at: point.map((x, axis) => x + origins[cell][axis]) }));
    });
    const integral = (f: (at: Coordinates) => number): number =>
      samples.reduce((sum, { weight, at }) => sum + weight * f(at), 0);
    const volume = integral(() => 1);
    for (let axis = 0; axis < axes; axis++) centre[axis] = integral((at) => at[axis]) / volume;
    const ofSlopes = new Float64Array(axes * axes).map((_, k) => {
      const [i, j] = [Math.floor(k / axes), k % axes];
      return integral((at) => (at[i] - centre[i]) * (at[j] - centre[j])) + (i === j ? LEAST_VARIANCE * volume : 0);
    });
    invertDense(ofSlopes, axes);
    element.inverse = { ofVolume: 1 / volume, ofSlopes };
  }
}
