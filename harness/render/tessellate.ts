// Cuts cells into the flat triangles that a view shows: the cells themselves, their outer faces, or a slice.
import { byFactor, dimensionOf, lattice, type Shape, sidesOf, total, tuples } from "../../kernels/core/cells/shape.js";
import { outerSides } from "../measure/outer-sides.js";
import type { Cells } from "./cells.js";
import { type Frame, OFF_TIE } from "./frame.js";

export interface Vertex {
  readonly reference: readonly number[];
  /** As `Frame.project` gives it. */
  readonly screen: readonly number[];
  /** The quantity there; NaN on a graph's lines. */
  readonly value: number;
}

export type Emit = (cell: number, a: Vertex, b: Vertex, c: Vertex) => void;

/** In pixels: how far a flat piece may stray from a curved cell. */
const STRAY = 0.1;
/** By the dimension of the pieces. */
const MOST_DIVISIONS = [1, 1, 96, 16];
const MOST_PIECES = 1e6;
const DOT_RADIUS = 2.6;

/** How many pieces along an edge follow the cells' curvature. One number for a block, so that no cracks open. */
function divisions(cells: Cells, frame: Frame, dimension: number, count: number): number {
  const { shape, degree } = cells.block;
  const nodes = lattice(shape, degree);
  const ends = nodes[0].map((_, axis) => nodes.findIndex((node) => node[axis] === degree));
  if (nodes.length === ends.length + 1) return 1;
  const { points } = cells.field;
  const { size } = cells;
  const shares = Float64Array.from(nodes.flat(), (index) => index / degree);
  const [own, axes] = [new Float64Array(size), ends.length];
  const affordable = Math.floor((MOST_PIECES / count) ** (1 / dimension));
  let bend = 0;
  for (let d = 0; d < 3 && affordable > 1; d++) {
    let widest = 0;
    for (let start = 0; start < cells.block.nodes.length; start += size) {
      for (let i = 0; i < size; i++) own[i] = points[3 * cells.block.nodes[start + i] + d];
      for (let i = 1; i < size; i++) {
        let gap = own[i] - own[0];
        for (let axis = 0; axis < axes; axis++) gap -= shares[i * axes + axis] * (own[ends[axis]] - own[0]);
        if (Math.abs(gap) > widest) widest = Math.abs(gap);
      }
    }
    bend = Math.max(bend, widest * frame.scales[d]);
  }
  const wanted = Math.ceil(Math.max(1, degree / 2) * Math.sqrt(bend / STRAY) - OFF_TIE);
  return Math.max(1, Math.min(wanted, affordable, MOST_DIVISIONS[dimension]));
}

interface Subdivision {
  readonly points: number[][];
  readonly simplices: number[][];
}

/** Kuhn's simplices of a cube: one for each order in which to step along the axes. */
function subdivide(shape: Shape, n: number): Subdivision {
  const dimension = dimensionOf(shape);
  const grid = tuples(Array(dimension).fill(n + 1));
  // Within a simplex factor, Kuhn's pieces tile n ≥ s₀ ≥ s₁ ≥ … ≥ 0, and ξ holds the differences of the s.
  const points = grid.map((index) =>
    byFactor(shape, index).flatMap((part) => part.map((s, k) => (s - (part[k + 1] ?? 0)) / n)),
  );
  const orders = tuples(Array(dimension).fill(dimension)).filter((order) => new Set(order).size === dimension);
  const simplices = grid
    .flatMap((index, start) => (index.includes(n) ? [] : [start]))
    .flatMap((start) =>
      orders.map((order) => [
        start,
        ...order.map((_, k) => start + total(order.slice(0, k + 1).map((axis) => (n + 1) ** axis))),
      ]),
    )
    .filter((simplex) => simplex.every((point) => points[point].every((xi) => xi >= 0)));
  const used = [...new Set(simplices.flat())];
  const renumbered = new Map(used.map((point, k) => [point, k]));
  return {
    points: used.map((point) => points[point]),
    simplices: simplices.map((simplex) => simplex.map((point) => renumbered.get(point) as number)),
  };
}

function vertexAt(cells: Cells, cell: number, reference: readonly number[], frame: Frame): Vertex {
  const screen = frame.project(cells.locate(cell, reference));
  return { reference, screen, value: cells.value() };
}

function emitPatch(cells: Cells, cell: number, { points, simplices }: Subdivision, frame: Frame, emit: Emit): void {
  const vertices = points.map((reference) => vertexAt(cells, cell, reference, frame));
  for (const [a, b, c] of simplices) emit(cell, vertices[a], vertices[b], vertices[c]);
}

export function emitCells(cells: Cells, frame: Frame, emit: Emit): void {
  const patch = subdivide(cells.shape, divisions(cells, frame, 2, cells.count));
  for (let cell = 0; cell < cells.count; cell++) emitPatch(cells, cell, patch, frame, emit);
}

/** A disc, as a fan of twelve triangles. */
export function emitDisc(cell: number, { screen: [x, y, depth], value }: Vertex, radius: number, emit: Emit): void {
  const rim = Array.from({ length: 12 }, (_, k) => ({
    reference: [],
    value,
    screen: [x + radius * Math.cos((k * Math.PI) / 6), y + radius * Math.sin((k * Math.PI) / 6), depth],
  }));
  for (let k = 2; k < rim.length; k++) emit(cell, rim[0], rim[k - 1], rim[k]);
}

export function emitDots(cells: Cells, frame: Frame, emit: Emit): void {
  for (let cell = 0; cell < cells.count; cell++) emitDisc(cell, vertexAt(cells, cell, [], frame), DOT_RADIUS, emit);
}

export function emitSurface(cells: Cells, frame: Frame, emit: Emit): void {
  const [faces] = outerSides(cells.field, [cells.block]);
  const n = divisions(cells, frame, 2, faces.length);
  const cellCorners = lattice(cells.shape, 1);
  const patches = sidesOf(cells.shape).map(({ shape, corners }) => {
    const [a, b, c] = corners.map((corner) => cellCorners[corner]);
    const { points, simplices } = subdivide(shape, n);
    return { points: points.map(([s, t]) => a.map((xi, d) => xi + s * (b[d] - xi) + t * (c[d] - xi))), simplices };
  });
  for (const [cell, side] of faces) emitPatch(cells, cell, patches[side], frame, emit);
}

/** The cells that may reach the plane; a curved one can bulge past its nodes. */
function cellsNear(cells: Cells, axis: number, at: number): number[] {
  const { nodes, degree } = cells.block;
  return Array.from({ length: cells.count }, (_, cell) => cell).filter((cell) => {
    let [low, high] = [Infinity, -Infinity];
    for (let i = cell * cells.size; i < (cell + 1) * cells.size; i++) {
      low = Math.min(low, cells.field.points[3 * nodes[i] + axis]);
      high = Math.max(high, cells.field.points[3 * nodes[i] + axis]);
    }
    const bulge = degree > 1 ? (high - low) / 4 : 0;
    return low - bulge <= at && at <= high + bulge;
  });
}

/** Marching tetrahedra. */
export function emitSlice(cells: Cells, frame: Frame, axis: number, at: number, emit: Emit): void {
  const near = cellsNear(cells, axis, at);
  const { points, simplices } = subdivide(cells.shape, divisions(cells, frame, 3, near.length));
  for (const cell of near) {
    const places = points.map((reference) => [...cells.locate(cell, reference)]);
    const cut = (a: number, b: number): Vertex => {
      const t = (at - places[a][axis]) / (places[b][axis] - places[a][axis]);
      const between = (ends: number[][]): number[] => ends[a].map((start, d) => start + t * (ends[b][d] - start));
      return { ...vertexAt(cells, cell, between(points), frame), screen: frame.project(between(places)) };
    };
    for (const simplex of simplices) {
      const below = simplex.filter((point) => places[point][axis] < at);
      const cuts = below.flatMap((a) => simplex.filter((b) => !below.includes(b)).map((b) => cut(a, b)));
      for (let k = 2; k < cuts.length; k++) emit(cell, cuts[k - 2], cuts[k - 1], cuts[k]);
    }
  }
}
