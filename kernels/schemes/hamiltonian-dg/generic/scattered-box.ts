import Delaunator from "delaunator";
import { type Box, boxMesh } from "../../../core/mesh/box.js";
import { type Cell, connect, type Face, type FaceSide, type Mesh } from "../../../core/mesh/mesh.js";
import { seededRandom } from "../../../core/random.js";

/** How far an inner point may move along each axis, in cells. */
const SCATTER = 0.2;

/** A rectangle in unstructured triangles: the Delaunay mesh of a grid whose inner points have moved at random. */
export function scatteredBox({ cells: [nx, ny], lower = [0, 0], upper = [1, 1], periodic }: Box, seed: number): Mesh {
  const grid = boxMesh({ cells: [nx, ny], lower, upper, periodic });
  const random = seededRandom(seed);
  const plane = Array.from({ length: (nx + 1) * (ny + 1) }, (_, k): [number, number] => {
    const [i, j] = [k % (nx + 1), Math.floor(k / (nx + 1))];
    const reach = i % nx === 0 || j % ny === 0 ? 0 : SCATTER;
    return [i + reach * (2 * random() - 1), j + reach * (2 * random() - 1)];
  });
  const { triangles } = Delaunator.from(plane);
  // Delaunator's y points down, so its triangles run clockwise here.
  const cells = Array.from(
    { length: triangles.length / 3 },
    (_, k): Cell => ({ shape: "triangle", degree: 1, nodes: [0, 2, 1].map((i) => triangles[3 * k + i]) }),
  );
  const points = Float64Array.from(
    plane.flatMap(([i, j]) => [
      lower[0] + (i / nx) * (upper[0] - lower[0]),
      lower[1] + (j / ny) * (upper[1] - lower[1]),
      0,
    ]),
  );
  return withRimOf(grid, connect({ dimension: 2, points, cells }));
}

/** Gives a mesh the boundary names and periodic joins of another that has the same points on its rim. */
function withRimOf(model: Mesh, mesh: Mesh): Mesh {
  const nodesOf = ({ cells }: Mesh, { cell, corners }: FaceSide): number[] => corners.map((k) => cells[cell].nodes[k]);
  const keyOf = (nodes: number[]): string => nodes.toSorted((a, b) => a - b).join();
  const rim = new Map(mesh.faces.flatMap(({ left, right }) => (right ? [] : [[keyOf(nodesOf(mesh, left)), left]])));
  const sideAt = (side: FaceSide): FaceSide | undefined => {
    const nodes = nodesOf(model, side);
    const own = rim.get(keyOf(nodes));
    return own && { ...own, corners: nodes.map((node) => mesh.cells[own.cell].nodes.indexOf(node)) };
  };
  const outer = model.faces.flatMap((face): Face[] => {
    const left = sideAt(face.left);
    return left ? [{ ...face, left, right: face.right && sideAt(face.right) }] : [];
  });
  return { ...mesh, faces: [...mesh.faces.filter(({ right }) => right), ...outer] };
}
