// Writes a mesh into the tuned operator's memory.
import { gaussBasis } from "../../cells/basis.js";
import { gauss, quadrature, type Rule } from "../../cells/quadrature.js";
import { cubeOf } from "../../cells/shape.js";
import type { FaceSide, Mesh } from "../../mesh/mesh.js";
import { PAIR } from "../../simd/emit.js";
import { MappedBasis } from "../../space/mapped-basis.js";
import { brokenSpace, type Space } from "../../space/space.js";
import { FaceValues } from "../../space/values.js";
import { FACE_POINT, type Layout, type MeshKind, type Region } from "./layout.js";

export type Addresses = Readonly<Record<Region | "ghosts", number>>;

/** The points of the boundary faces, as flat lists: every stage reads them all. */
export interface Ghosts {
  readonly boundaries: string[];
  /** For each point: x, y, z and the normal. */
  readonly geometry: number[];
  /** For each point: where the states inside and outside stand, as indices of doubles. */
  readonly slots: number[];
}

/** Jacobians that differ by less than this share are taken as equal. */
const ROUND_OFF = 1e-13;

const bareSpace = (mesh: Mesh): Space => brokenSpace(mesh, () => gaussBasis(mesh.dimension, 0));
const gaussPoints = (dimension: number, n: number): Rule["points"] => quadrature(cubeOf(dimension), 2 * n - 1).points;

/** The index, counted in doubles, of a cell's lane in the first pair of its batch's record. */
export const laneOf = (start: number, recordBytes: number, cell: number): number =>
  (start + (cell >> 1) * recordBytes) / 8 + (cell & 1);

export function kindOf(mesh: Mesh): MeshKind {
  const mapped = new MappedBasis(bareSpace(mesh));
  const { dimension } = mesh;
  let [affine, aligned] = [mesh.cells.every(({ degree }) => degree === 1), true];
  for (let cell = 0; cell < mesh.cells.length && affine; cell++) {
    mapped.loadAt(cell, gaussPoints(dimension, 2));
    const { inverse, count } = mapped;
    for (let d = 0; d < dimension; d++) {
      const noise =
        ROUND_OFF * (Math.abs(inverse[3 * d]) + Math.abs(inverse[3 * d + 1]) + Math.abs(inverse[3 * d + 2]));
      for (let axis = 0, k = 3 * d; axis < dimension; axis++, k++) {
        aligned &&= axis === d || Math.abs(inverse[k]) <= noise;
        for (let q = 1; q < count; q++) affine &&= Math.abs(inverse[9 * q + k] - inverse[k]) <= noise;
      }
    }
  }
  return { affine, aligned: affine && aligned };
}

/** The spare lane of an odd mesh keeps its zeros, so nothing in it changes. */
export function writeCells(memory: Float64Array, mesh: Mesh, layout: Layout, start: number): void {
  const { dimension, kind } = layout;
  const mapped = new MappedBasis(bareSpace(mesh));
  const [points, nodes] = [layout.points, layout.nodes].map((n) => gaussPoints(dimension, kind.affine ? 1 : n));
  for (let cell = 0; cell < mesh.cells.length; cell++) {
    let at = laneOf(start, layout.recordBytes.geometry, cell);
    mapped.loadAt(cell, points);
    for (let q = 0; q < points.length; q++, at += 2) {
      for (let d = 0; d < dimension; d++) {
        for (let axis = 0; axis < dimension; axis++, at += 2)
          memory[at] = mapped.determinants[q] * mapped.inverse[9 * q + 3 * d + axis];
      }
      memory[at] = mapped.determinants[q];
    }
    mapped.loadAt(cell, nodes);
    for (let i = 0; i < nodes.length; i++, at += 2) memory[at] = 1 / mapped.determinants[i];
  }
}

/** Lists the batches that touch no boundary, then the others, and returns how many of the first kind there are. */
export function writeOrder(order: Uint32Array, { faces }: Mesh): number {
  const outer = new Set(faces.flatMap(({ left, right }) => (right ? [] : [left.cell >> 1])));
  const batches = [...order.keys()];
  order.set([...batches.filter((batch) => !outer.has(batch)), ...batches.filter((batch) => outer.has(batch))]);
  return order.length - outer.size;
}

/** x, y and z of every cell's quadrature points. */
export function quadraturePositions(mesh: Mesh, { dimension, points, cellPoints }: Layout): Float64Array {
  const mapped = new MappedBasis(bareSpace(mesh));
  const positions = new Float64Array(3 * cellPoints * mesh.cells.length);
  for (let cell = 0; cell < mesh.cells.length; cell++) {
    mapped.loadAt(cell, gaussPoints(dimension, points));
    positions.set(mapped.x, 3 * cellPoints * cell);
  }
  return positions;
}

/** Pairs of face points: the interior ones come first. */
export function countFacePairs({ faces, dimension }: Mesh, { points }: Layout): { interior: number; boundary: number } {
  const pairs = (count: number): number => Math.ceil((count * points ** (dimension - 1)) / 2);
  const interior = faces.filter(({ right }) => right).length;
  return { interior: pairs(interior), boundary: pairs(faces.length - interior) };
}

/** Ghost states are stored like traces, whose entries lie `traceEntry` bytes apart. */
export const ghostBytes = (pairs: number, { traceEntry, entries }: Layout): number =>
  Math.ceil((pairs * PAIR) / traceEntry) * entries * traceEntry;

/** Each face point gets the addresses of its two traces, so the kernel need not know how cells are turned. */
export function writeFaces(buffer: ArrayBufferLike, mesh: Mesh, layout: Layout, addresses: Addresses): Ghosts {
  const { dimension, points, traceEntry, entries, recordBytes } = layout;
  const [doubles, words] = [new Float64Array(buffer), new Uint32Array(buffer)];
  const rule = quadrature(cubeOf(dimension - 1), 2 * points - 1);
  const values = new FaceValues(bareSpace(mesh), () => rule);
  const { nodes } = gauss(points);
  const ghosts: Ghosts = { boundaries: [], geometry: [], slots: [] };

  function traceOf({ cell, side }: FaceSide, point: readonly number[]): number {
    const axis = side >> 1;
    let index = 0;
    for (let d = dimension - 1; d >= 0; d--) {
      index =
        d === axis ? 2 * index + (side & 1) : points * index + nodes.findIndex((x) => Math.abs(x - point[d]) < 1e-9);
    }
    return 8 * laneOf(addresses.traces, recordBytes.traces, cell) + axis * entries * traceEntry + index * PAIR;
  }

  function newGhost(boundary: string, q: number, inside: number): number {
    const byte = 8 * ghosts.boundaries.length;
    const outside = addresses.ghosts + Math.floor(byte / traceEntry) * entries * traceEntry + (byte % traceEntry);
    ghosts.boundaries.push(boundary);
    for (const data of [values.left.x, values.normals]) ghosts.geometry.push(...data.subarray(3 * q, 3 * q + 3));
    ghosts.slots.push(inside >> 3, outside >> 3);
    return outside;
  }

  let next = 0;
  for (const faces of [mesh.faces.filter(({ right }) => right), mesh.faces.filter(({ right }) => !right)]) {
    for (const face of faces) {
      values.load(face);
      for (let q = 0; q < values.count; q++, next++) {
        const left = traceOf(face.left, values.left.points[q]);
        const right = face.right
          ? traceOf(face.right, values.right.points[q])
          : newGhost(face.boundary as string, q, left);
        const record = addresses.facePoints + (next >> 1) * recordBytes.facePoints;
        // A point also fills the lane after it, so a last odd one is simply done twice.
        for (let lane = next & 1; lane < 2; lane++) {
          words[(record + FACE_POINT.left) / 4 + lane] = left;
          words[(record + FACE_POINT.right) / 4 + lane] = right;
          doubles[(record + FACE_POINT.surface) / 8 + lane] = values.weights[q] / rule.weights[q];
          for (let d = 0; d < dimension; d++)
            doubles[(record + FACE_POINT.normal) / 8 + 2 * d + lane] = values.normals[3 * q + d];
        }
      }
    }
    next += next & 1;
  }
  return ghosts;
}
