// New meshes from one of straight-sided triangles and quadrilaterals. Periodic faces are not kept.
import { type Cell, connect, type Mesh, meanPoint, type Point, pointOf } from "./mesh.js";

export interface Subdivision {
  /** A triangle becomes four triangles, or three quadrilaterals round its centroid. */
  readonly trianglesInto: "triangles" | "quadrilaterals";
  /** Moves the middle of a boundary edge, for a curved boundary. */
  readonly ontoBoundary?: (middle: Point) => Point;
}

const keyOf = (nodes: readonly number[]): string => nodes.toSorted((a, b) => a - b).join();
const triangle = (...nodes: number[]): Cell => ({ shape: "triangle", degree: 1, nodes });
/** From corners that run counterclockwise. */
const quadrilateral = (a: number, b: number, c: number, d: number): Cell => ({
  shape: "quadrilateral",
  degree: 1,
  nodes: [a, b, d, c],
});
const ringOf = ({ shape, nodes }: Cell): readonly number[] =>
  shape === "triangle" ? nodes : [nodes[0], nodes[1], nodes[3], nodes[2]];

/** The same as `connect`, with the names of boundary edges looked up by their points. */
function reconnect(points: Float64Array, cells: Cell[], names: ReadonlyMap<string, string>): Mesh {
  const mesh = connect({ dimension: 2, points, cells });
  const faces = mesh.faces.map((face) =>
    face.right
      ? face
      : { ...face, boundary: names.get(keyOf(face.left.corners.map((k) => cells[face.left.cell].nodes[k]))) },
  );
  return { ...mesh, faces };
}

const boundaryNames = ({ cells, faces }: Mesh): Map<string, string> =>
  new Map(
    faces.flatMap(({ left, boundary }) =>
      boundary === undefined ? [] : [[keyOf(left.corners.map((k) => cells[left.cell].nodes[k])), boundary]],
    ),
  );

/** Halves every edge. A quadrilateral becomes four. */
export function subdivide(mesh: Mesh, { trianglesInto, ontoBoundary = (middle) => middle }: Subdivision): Mesh {
  const coordinates = Array.from(mesh.points);
  const names = boundaryNames(mesh);
  const numbers = new Map<string, number>();

  function middleOf(...nodes: number[]): number {
    const key = keyOf(nodes);
    if (!numbers.has(key)) {
      const [number, middle, name] = [coordinates.length / 3, meanPoint(mesh, nodes), names.get(key)];
      numbers.set(key, number);
      coordinates.push(...(name === undefined ? middle : ontoBoundary(middle)));
      if (name !== undefined) for (const end of nodes) names.set(keyOf([end, number]), name);
    }
    return numbers.get(key) as number;
  }

  const cells = mesh.cells.flatMap((cell) => {
    const ring = ringOf(cell);
    const after = ring.map((node, k) => middleOf(node, ring[(k + 1) % ring.length]));
    const before = ring.map((_, k) => after.at(k - 1) as number);
    if (cell.shape === "triangle" && trianglesInto === "triangles")
      return [triangle(...after), ...ring.map((node, k) => triangle(node, after[k], before[k]))];
    return ring.map((node, k) => quadrilateral(node, after[k], middleOf(...ring), before[k]));
  });
  return reconnect(Float64Array.from(coordinates), cells, names);
}

/** Every corner of a merged pair is between 30° and 150°. */
const LEAST_SINE = 0.5;

/** A mixed mesh: neighbouring triangles are merged wherever they make a well-shaped quadrilateral. */
export function pairTriangles(mesh: Mesh): Mesh {
  const sineAt = (ring: readonly number[], k: number): number => {
    const [p, q, r] = [k, (k + 1) % 4, (k + 3) % 4].map((i) => pointOf(mesh, ring[i]));
    const [ax, ay, bx, by] = [q[0] - p[0], q[1] - p[1], r[0] - p[0], r[1] - p[1]];
    return (ax * by - ay * bx) / (Math.hypot(ax, ay) * Math.hypot(bx, by));
  };
  const merged = new Set<Cell>();
  const pairs: Cell[] = [];
  for (const { left, right } of mesh.faces) {
    if (!right) continue;
    const [own, other] = [mesh.cells[left.cell], mesh.cells[right.cell]];
    if ([own, other].some((cell) => cell.shape !== "triangle" || merged.has(cell))) continue;
    const apex = own.nodes.findIndex((node) => !other.nodes.includes(node));
    const opposite = other.nodes.find((node) => !own.nodes.includes(node)) as number;
    const ring = [own.nodes[apex], own.nodes[(apex + 1) % 3], opposite, own.nodes[(apex + 2) % 3]] as const;
    if (ring.some((_, k) => sineAt(ring, k) < LEAST_SINE)) continue;
    merged.add(own).add(other);
    pairs.push(quadrilateral(...ring));
  }
  return reconnect(mesh.points, [...pairs, ...mesh.cells.filter((cell) => !merged.has(cell))], boundaryNames(mesh));
}
