// Reference cells live in the unit cube, and each is a product of simplices: a wedge is a triangle times a line.

export type Shape = "vertex" | "line" | "triangle" | "quadrilateral" | "tetrahedron" | "hexahedron" | "wedge";

/** Dimensions of the simplices whose product the shape is. */
export const FACTORS: Readonly<Record<Shape, readonly number[]>> = {
  vertex: [],
  line: [1],
  triangle: [2],
  quadrilateral: [1, 1],
  tetrahedron: [3],
  hexahedron: [1, 1, 1],
  wedge: [2, 1],
};

export const total = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);
export const dimensionOf = (shape: Shape): number => total(FACTORS[shape]);
export const cubeOf = (dimension: number): Shape =>
  (["vertex", "line", "quadrilateral", "hexahedron"] as const)[dimension];

/** Splits a point's coordinates among the shape's simplices. */
export function byFactor(shape: Shape, coordinates: readonly number[]): number[][] {
  let start = 0;
  return FACTORS[shape].map((size) => {
    start += size;
    return coordinates.slice(start - size, start);
  });
}

/** All index tuples below the given extents, the first index running fastest. */
export function tuples(extents: readonly number[]): number[][] {
  const all: number[][] = [];
  const index = extents.map(() => 0);
  for (let left = extents.reduce((a, b) => a * b, 1); left > 0; left--) {
    all.push(index.slice());
    for (let d = 0; d < index.length && ++index[d] === extents[d]; d++) index[d] = 0;
  }
  return all;
}

/**
 * The nodes of a Lagrange cell as integer coordinates, 0 to `degree`, the first running fastest.
 * This lattice order is the order of nodes everywhere: a linear quadrilateral is (0,0), (1,0), (0,1), (1,1).
 */
export function lattice(shape: Shape, degree: number): number[][] {
  return tuples(Array(dimensionOf(shape)).fill(degree + 1)).filter((index) =>
    byFactor(shape, index).every((part) => total(part) <= degree),
  );
}

export const centreOf = (shape: Shape): number[] => FACTORS[shape].flatMap((size) => Array(size).fill(1 / (size + 1)));

/** How far a reference point lies outside the cell; not positive inside. */
export const distanceOutside = (shape: Shape, point: readonly number[]): number =>
  Math.max(...byFactor(shape, point).flatMap((part) => [total(part) - 1, ...part.map((value) => -value)]));

export interface Side {
  readonly shape: Shape;
  /** The cell's corners on this side, in the side's own lattice order. */
  readonly corners: readonly number[];
  /** Outward, in reference coordinates; as long as the side is large, relative to its reference shape. */
  readonly normal: readonly number[];
}

/** For each simplex of the product: the sides where a coordinate is 0, then the side where they add up to 1. */
export function sidesOf(shape: Shape): Side[] {
  const corners = lattice(shape, 1);
  const dimension = dimensionOf(shape);
  const axes = byFactor(shape, [0, 1, 2]);
  const normals = axes.flatMap((own) =>
    [...own.map((axis) => (d: number) => (d === axis ? -1 : 0)), (d: number) => (own.includes(d) ? 1 : 0)].map(
      (entry) => Array.from({ length: dimension }, (_, d) => entry(d)),
    ),
  );
  return normals.map((normal) => {
    const heights = corners.map((corner) => total(corner.map((value, d) => value * normal[d])));
    const onSide = heights.flatMap((height, k) => (height === Math.max(...heights) ? [k] : []));
    return { shape: onSide.length === 3 ? "triangle" : cubeOf(dimension - 1), corners: onSide, normal };
  });
}
