import { createRequire } from "node:module";
import { jacobi } from "../../../../kernels/core/cells/polynomials.js";
import { dimensionOf, lattice, type Shape, total, tuples } from "../../../../kernels/core/cells/shape.js";
import type { Node } from "./walk.js";

/** How a file's cell becomes a Lagrange cell. */
export interface CellKind {
  readonly shape: Shape;
  readonly degree: number;
  /** The number of nodes in the file. */
  readonly size: number;
  /** For each lattice node, its place among the file's nodes, or -1 where a point must be added. */
  readonly places: Int32Array;
  /** For each added point, by lattice node: the weight of each of the file's nodes. */
  readonly weights: readonly (readonly number[])[];
}

/** The values at a reference point of functions that span what a cell can hold. */
export type Space = (point: Node) => number[];

export function completeKind(shape: Shape, degree: number, nodes: readonly Node[]): CellKind {
  const placeOf = new Map(nodes.map((node, place) => [`${node}`, place]));
  const places = Int32Array.from(lattice(shape, degree), (node) => placeOf.get(`${node}`) ?? -1);
  return { shape, degree, size: nodes.length, places, weights: [] };
}

/** A cell with nodes at the given reference points, whose space lies within that of the Lagrange cell. */
export function embeddedKind(shape: Shape, degree: number, points: readonly Node[], space: Space): CellKind {
  // Loaded here, as few files have such cells.
  const { Matrix, inverse } = createRequire(import.meta.url)("ml-matrix") as typeof import("ml-matrix");
  const targets = lattice(shape, degree).map((node) => node.map((i) => i / degree));
  const weights = new Matrix(targets.map(space)).mmul(inverse(new Matrix(points.map(space)))).to2DArray();
  const cleaned = weights.map((row) => row.map((weight) => (Math.abs(weight) < 1e-13 ? 0 : weight)));
  const places = Int32Array.from(cleaned, (row) =>
    row.filter((weight) => weight !== 0).length === 1 ? row.findIndex((weight) => weight !== 0) : -1,
  );
  return { shape, degree, size: points.length, places, weights: cleaned };
}

const legendre = (n: number, x: number): number => jacobi(n, 0, 2 * x - 1)[0];

/** The span of the monomials that `keep` accepts. Legendre polynomials stand in for them, being better conditioned. */
export function polynomials(shape: Shape, degree: number, keep: (powers: Node) => boolean): Space {
  const kept = lattice(shape, degree).filter(keep);
  return (point) => kept.map((powers) => powers.reduce((value, n, d) => value * legendre(n, point[d]), 1));
}

export const scaled = (nodes: readonly Node[], degrees: readonly number[]): Node[] =>
  nodes.map((node) => node.map((i, d) => i / degrees[d]));

const SERENDIPITY_SIZES: Partial<Record<Shape, number>> = { quadrilateral: 8, hexahedron: 20, wedge: 15 };

/** The quadratic cell with only corner and edge nodes, which lead the nodes of the complete cell. */
export function serendipityKind(shape: Shape, nodes: readonly Node[]): CellKind {
  const keep = (powers: Node): boolean =>
    shape === "wedge" ? total(powers) <= 3 : powers.filter((n) => n === 2).length <= 1;
  const points = scaled(nodes.slice(0, SERENDIPITY_SIZES[shape]), Array(dimensionOf(shape)).fill(2));
  return embeddedKind(shape, 2, points, polynomials(shape, 2, keep));
}

/**
 * A pyramid as a hexahedron whose top has shrunk to a point. There its rational functions (Bergot, Cohen and Duruflé,
 * 2010) are polynomials. With 13 nodes it lacks the last of them.
 */
export function pyramidKind(degree: number, nodes: readonly Node[]): CellKind {
  const points = nodes.map(([i, j, k]) =>
    k === degree ? [0, 0, 1] : [i / (degree - k), j / (degree - k), k / degree],
  );
  const powers = tuples([degree + 1, degree + 1, degree + 1]).filter(
    ([i, j, k]) => Math.max(i, j) + k <= degree && !(nodes.length === 13 && i + j === 4),
  );
  const space: Space = ([a, b, c]) =>
    powers.map(([i, j, k]) => legendre(i, a) * legendre(j, b) * (1 - c) ** Math.max(i, j) * legendre(k, c));
  return embeddedKind("hexahedron", degree, points, space);
}

/** A linear cell whose nodes are already in lattice order. */
export const linearKind = (shape: Shape): CellKind => completeKind(shape, 1, lattice(shape, 1));
