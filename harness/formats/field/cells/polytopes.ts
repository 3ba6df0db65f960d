import earcut from "earcut";
import { total } from "../../../../kernels/core/cells/shape.js";
import { InputError } from "../../../../kernels/core/errors.js";
import { limited } from "../limits.js";
import type { FieldBuilder } from "./builder.js";
import { linearKind } from "./kind.js";

type Vector = readonly number[];
type Loop = readonly number[];

const TRIANGLE = linearKind("triangle");
const QUADRILATERAL = linearKind("quadrilateral");
const TETRAHEDRON = linearKind("tetrahedron");
/** The share of a cell by which its pieces may overlap, as rounded coordinates make them. */
const OVERLAP = 1e-6;
/** The share of a cell below which a piece is flat, and left out. */
const FLAT = 1e-12;
const APEX_SWEEPS = 500;
const OVER_RELAXATION = 1.8;

const minus = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const sum = (vectors: readonly Vector[]): Vector => [0, 1, 2].map((d) => total(vectors.map((vector) => vector[d])));
const pointAt = (points: Float64Array, i: number): Vector => [points[3 * i], points[3 * i + 1], points[3 * i + 2]];

/** Twice the triangle's area, along its normal. */
function normalOf(points: Float64Array, triangle: Loop): Vector {
  const [origin, first, second] = triangle.map((point) => pointAt(points, point));
  const [a, b] = [minus(first, origin), minus(second, origin)];
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** Triangles that turn as the loop does. Both cells at a warped face cut it alike. */
function triangulate(points: Float64Array, loop: Loop): Loop[] {
  const size = limited("points in a polygon or polyhedron", loop.length);
  if (size < 3) throw new InputError(`a polygon needs 3 points, but has ${size}`);
  if (size === 3) return [loop];
  const first = loop.indexOf(Math.min(...loop));
  const step = loop[(first + 1) % size] < loop[(first + size - 1) % size] ? 1 : size - 1;
  const ring = loop.map((_, k) => loop[(first + k * step) % size]);
  const fan = loop.slice(2).map((point, k) => normalOf(points, [loop[0], loop[k + 1], point]));
  if (fan.every((part) => dot(part, part) === 0)) return [];
  const normal = sum(fan);
  const across = normal.map(Math.abs).indexOf(Math.max(...normal.map(Math.abs)));
  const cut = earcut(ring.flatMap((point) => pointAt(points, point).filter((_, d) => d !== across)));
  const triangles: Loop[] = [];
  let covered = 0;
  for (let k = 0; k < cut.length; k += 3) {
    const triangle = [ring[cut[k]], ring[cut[k + 1]], ring[cut[k + 2]]];
    const share = normalOf(points, triangle)[across] / normal[across];
    covered += Math.abs(share);
    if (Math.abs(share) > FLAT) triangles.push(share > 0 ? triangle : triangle.reverse());
  }
  if (!(Math.abs(covered - 1) < OVERLAP)) throw new InputError("a polygon crosses itself");
  return triangles;
}

function isConvexQuadrilateral(points: Float64Array, loop: Loop): boolean {
  if (loop.length !== 4) return false;
  const turns = loop.map((point, k) => normalOf(points, [point, loop[(k + 1) % 4], loop[(k + 3) % 4]]));
  return turns.every((turn) => dot(turn, turns[0]) > 0);
}

export function addPolygon(builder: FieldBuilder, row: number, loop: Loop): void {
  const { points } = builder;
  if (isConvexQuadrilateral(points, loop)) builder.addCell(QUADRILATERAL, row, [loop[0], loop[1], loop[3], loop[2]]);
  else for (const triangle of triangulate(points, loop)) builder.addCell(TRIANGLE, row, triangle);
}

/** Turns the faces so that neighbours run through their common edge in opposite directions. */
function orient(faces: readonly Loop[]): Loop[] {
  const edgesOf = (face: Loop): Loop[] =>
    face.map((point, k) => [point, face[(k + 1) % face.length]]).filter(([a, b]) => a !== b);
  const keyOf = ([a, b]: Loop): number => Math.min(a, b) * 2 ** 26 + Math.max(a, b);
  const users = new Map<number, { face: number; from: number }[]>();
  faces.forEach((loop, face) => {
    for (const edge of edgesOf(loop))
      users.set(keyOf(edge), [...(users.get(keyOf(edge)) ?? []), { face, from: edge[0] }]);
  });
  const turned = new Map<number, Loop>([[0, faces[0]]]);
  for (const [own, loop] of turned) {
    for (const edge of edgesOf(loop)) {
      const others = users.get(keyOf(edge))?.filter(({ face }) => face !== own) ?? [];
      if (others.length !== 1)
        throw new InputError(`the polyhedron is not closed: ${others.length + 1} faces meet at edge ${edge.join("-")}`);
      const [{ face, from }] = others;
      if (!turned.has(face)) turned.set(face, from === edge[0] ? faces[face].toReversed() : faces[face]);
    }
  }
  if (turned.size < faces.length) throw new InputError("the faces of the polyhedron do not hang together");
  return [...turned.values()];
}

/** Tetrahedra from each face to one added point that sees them all from within: the mean of the corners, if it does. */
export function addPolyhedron(builder: FieldBuilder, row: number, faces: readonly Loop[]): void {
  if (faces.length < 4) throw new InputError(`a polyhedron needs 4 faces, but has ${faces.length}`);
  limited("points in a polygon or polyhedron", total(faces.map((face) => face.length)));
  const { points } = builder;
  const corners = [...new Set(faces.flat())];
  const mean = sum(corners.map((corner) => pointAt(points, corner))).map((value) => value / corners.length);
  const arms = corners.map((corner) => minus(pointAt(points, corner), mean));
  const triangles = orient(faces).flatMap((face) => triangulate(points, face));
  const normals = triangles.map((triangle) => normalOf(points, triangle));
  const fromMean = triangles.map((triangle, k) => dot(normals[k], minus(pointAt(points, triangle[0]), mean)));
  const volume = total(fromMean);
  if (volume === 0) throw new InputError("the polyhedron has no volume");

  // The apex stays a combination of the corners, so that linear data stay exact.
  let weights = corners.map(() => 1 / corners.length);
  let shift: Vector = [0, 0, 0];
  for (let sweep = 0; sweep < APEX_SWEEPS; sweep++) {
    const shares = fromMean.map((height, k) => (height - dot(normals[k], shift)) / volume);
    if (total(shares.map(Math.abs)) < 1 + OVERLAP) {
      const apex = builder.addPoint(weights, corners);
      triangles.forEach((triangle, k) => {
        if (shares[k] > FLAT) builder.addCell(TETRAHEDRON, row, [...triangle, apex]);
      });
      return;
    }
    // Move through the plane of the face that it is most behind.
    const worst = shares.indexOf(Math.min(...shares));
    const heights = arms.map((arm) => dot(arm, normals[worst]));
    const step = (OVER_RELAXATION * shares[worst] * volume) / total(heights.map((height) => height * height));
    weights = weights.map((weight, k) => weight + step * heights[k]);
    shift = sum(arms.map((arm, k) => arm.map((value) => value * weights[k])));
  }
  throw new InputError(
    "the polyhedron is not star-shaped: no point within sees all its faces; export it as tetrahedra",
  );
}
