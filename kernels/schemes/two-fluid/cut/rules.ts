// Takes a pattern of signs to its base rule, by the symmetries of the square or cube and the swap of the fluids.
import { cubeOf, lattice, total, tuples } from "../../../core/cells/shape.js";
import { type Coordinates, Moments } from "./cubature.js";
import { CUBE_RULES, EDGES, SQUARE_RULES } from "./tables.js";

export interface ChildRule {
  /** The nodes at the corners of a cube, in an order that gives a positive volume. */
  readonly corners: readonly number[];
  readonly fluid?: number;
  /** Where the fluid is open: the nodes at whose middle the level set decides it. */
  readonly decidedAt: readonly number[];
}

/** A facet, whose normal points out of `child`. It has either a `neighbour`, or lies on side 2 axis + (0 or 1). */
export interface FacetRule {
  readonly corners: readonly number[];
  readonly child: number;
  neighbour?: number;
  readonly side: number;
}

export interface CutRule {
  /** The base type; -1 for a cell of one fluid. */
  readonly type: number;
  readonly children: readonly ChildRule[];
  readonly facets: readonly FacetRule[];
}

/** A child of so many nodes as a collapsed square or cube. */
const COLLAPSED: Readonly<Record<number, Readonly<Record<number, readonly number[]>>>> = {
  2: { 3: [0, 1, 2, 2], 4: [0, 1, 2, 3] },
  3: {
    4: [0, 1, 2, 2, 3, 3, 3, 3],
    5: [1, 2, 3, 4, 0, 0, 0, 0],
    6: [0, 1, 2, 2, 3, 4, 5, 5],
    8: [0, 1, 2, 3, 4, 5, 6, 7],
  },
};

export const VERTICES = [0, 1, 2, 3].map((axes) => lattice(cubeOf(axes), 1));

export const middleOf = (points: readonly Coordinates[]): number[] =>
  points[0].map((_, axis) => total(points.map((point) => point[axis])) / points.length);

/** All nodes, for the level set's values at the vertices. An edge is cut as in (19), whose sign is wrong in print. */
export function nodesOf(psi: readonly number[]): Coordinates[] {
  const axes = Math.log2(psi.length);
  const vertices = VERTICES[axes];
  const isCut = ([a, b]: readonly number[]): boolean => psi[a] > 0 !== psi[b] > 0;
  const onEdges = EDGES[axes].map(([a, b]) =>
    vertices[a].map((x, axis) => (isCut([a, b]) ? (x * psi[b] - vertices[b][axis] * psi[a]) / (psi[b] - psi[a]) : x)),
  );
  const cuts = onEdges.filter((_, edge) => isCut(EDGES[axes][edge]));
  return [...vertices, ...onEdges, middleOf(cuts.length > 0 ? cuts : vertices)];
}

/** Each symmetry, as the images of the vertices. */
const SYMMETRIES = VERTICES.map((vertices, axes) =>
  tuples(Array(axes).fill(axes))
    .filter((order) => new Set(order).size === axes)
    .flatMap((order) =>
      vertices.map((_, flips) => vertices.map((bits) => total(order.map((from, to) => bits[from] << to)) ^ flips)),
    ),
);

type Listed = { readonly nodes: readonly number[]; readonly fluid?: number };

function childrenOf(axes: number, signs: readonly number[]): { type: number; listed: Listed[] } {
  const edges = EDGES[axes];
  for (const [type, { code, children }] of (axes === 2 ? SQUARE_RULES : CUBE_RULES).entries()) {
    for (const swap of [0, 1]) {
      const image = SYMMETRIES[axes].find((own) => own.every((to, from) => signs[to] === (Number(code[from]) ^ swap)));
      if (!image) continue;
      const onEdges = edges.map((ends) => edges.findIndex((other) => ends.every((end) => other.includes(image[end]))));
      const nodeImage = [...image, ...[...onEdges, edges.length].map((edge) => signs.length + edge)];
      const listed = children.split(/\s+/).map((child) => {
        const [nodes, fluid] = child.split(":");
        return {
          nodes: nodes.split(",").map((node) => nodeImage[Number(node)]),
          fluid: fluid === "?" ? undefined : Number(fluid) ^ swap,
        };
      });
      return { type, listed };
    }
  }
  return { type: -1, listed: [{ nodes: [...signs.keys()], fluid: signs[0] }] };
}

const mirrored = (corners: readonly number[]): number[] => corners.map((_, k) => corners[k ^ 1]);

function facetsOf(axes: number, cubes: readonly (readonly number[])[], nodes: readonly Coordinates[]): FacetRule[] {
  const facets = new Map<string, FacetRule>();
  const sides = Array.from({ length: 2 * axes }, (_, side) => ({ axis: side >> 1, end: side & 1 }));
  for (const [child, cube] of cubes.entries()) {
    for (const { axis, end } of sides) {
      const own = cube.filter((_, k) => VERTICES[axes][k][axis] === end);
      const distinct = [...new Set(own)].sort((a, b) => a - b);
      const known = facets.get(distinct.join());
      if (known) known.neighbour = child;
      else if (distinct.length >= axes) {
        const side = sides.findIndex((on) => own.every((node) => nodes[node][on.axis] === on.end));
        facets.set(distinct.join(), { corners: (axis + end) % 2 === 1 ? own : mirrored(own), child, side });
      }
    }
  }
  return [...facets.values()];
}

const rules = new Map<string, CutRule>();

/** For the fluid, 0 or 1, at each vertex. */
export function ruleOf(signs: readonly number[]): CutRule {
  const known = rules.get(signs.join(""));
  if (known) return known;
  const axes = Math.log2(signs.length);
  const { type, listed } = childrenOf(axes, signs);
  const nodes = nodesOf(signs.map((sign) => 2 * sign - 1));
  const cubes = listed.map((child) => {
    const corners = COLLAPSED[axes][child.nodes.length].map((k) => child.nodes[k]);
    return new Moments(axes).add(corners.map((node) => nodes[node])).size > 0 ? corners : mirrored(corners);
  });
  const facets = facetsOf(axes, cubes, nodes);
  // An open child on a side is decided there, so that the cell beyond agrees.
  const children = listed.map(({ nodes: own, fluid }, k) => ({
    corners: cubes[k],
    fluid,
    decidedAt: (axes === 3 && facets.find(({ child, side }) => child === k && side >= 0)?.corners) || own,
  }));
  rules.set(signs.join(""), { type, children, facets });
  return { type, children, facets };
}
