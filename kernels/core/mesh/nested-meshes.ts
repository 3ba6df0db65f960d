// Meshes whose cells nest in reference coordinates. In space they need not: a coarse cell cuts the corners of a curve.
import { cubeOf, lattice, type Shape, tuples } from "../cells/shape.js";
import { InputError } from "../errors.js";
import { connect, type Mesh, pointOf } from "./mesh.js";
import { subdivide } from "./subdivide.js";

export interface Child {
  readonly parent: number;
  /** In the parent's reference coordinates. Children that lie alike share the list. */
  readonly corners: readonly (readonly number[])[];
}

export interface NestedMeshes {
  /** From fine to coarse. */
  readonly meshes: readonly Mesh[];
  /** For each cell of each mesh but the last. */
  readonly children: readonly (readonly Child[])[];
}

/** Halves the numbers of cells from level to level. `build` numbers the cells with the first axis running fastest. */
export function coarsenings(cells: readonly number[], levels: number, build: (cells: number[]) => Mesh): NestedMeshes {
  if (cells.some((count) => count % 2 ** (levels - 1) !== 0))
    throw new InputError(`${levels} levels need multiples of ${2 ** (levels - 1)} cells, not ${cells.join(" × ")}`);
  const counts = Array.from({ length: levels }, (_, level) => cells.map((count) => count / 2 ** level));
  const corners = lattice(cubeOf(cells.length), 1);
  const places = corners.map((place) => corners.map((corner) => corner.map((x, d) => (x + place[d]) / 2)));
  const childrenOf = (fine: readonly number[]): Child[] =>
    tuples(fine).map((index) => ({
      parent: index.reduceRight((number, i, d) => (number * fine[d]) / 2 + (i >> 1), 0),
      corners: places[index.reduceRight((number, i) => 2 * number + (i % 2), 0)],
    }));
  return { meshes: counts.map((own) => build(own)), children: counts.slice(0, -1).map(childrenOf) };
}

const quartered = (mesh: Mesh): Mesh => subdivide(mesh, { trianglesInto: "triangles" });

function quartersOf(shape: Shape): Child["corners"][] {
  const corners = lattice(shape, 1);
  const points = Float64Array.from(corners.flatMap((corner) => [...corner, 0]));
  const split = quartered(connect({ dimension: 2, points, cells: [{ shape, degree: 1, nodes: [...corners.keys()] }] }));
  return split.cells.map(({ nodes }) => nodes.map((node) => pointOf(split, node).slice(0, 2)));
}

/** A plane mesh of straight-sided triangles and quadrilaterals, as the coarsest level. */
export function refinements(coarsest: Mesh, levels: number): NestedMeshes {
  if (levels > 1 && (coarsest.dimension !== 2 || coarsest.cells.some(({ degree }) => degree > 1)))
    throw new InputError("only a plane mesh with straight sides can be refined into levels; take levels: 1");
  const [ofTriangle, ofQuadrilateral] = [quartersOf("triangle"), quartersOf("quadrilateral")];
  const meshes = [coarsest];
  while (meshes.length < levels) meshes.unshift(quartered(meshes[0]));
  const childrenOf = ({ cells }: Mesh): Child[] =>
    cells.flatMap(({ shape }, parent) =>
      (shape === "triangle" ? ofTriangle : ofQuadrilateral).map((corners) => ({ parent, corners })),
    );
  return { meshes, children: meshes.slice(1).map(childrenOf) };
}
