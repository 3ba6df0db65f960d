import { cardinal, jacobi } from "./polynomials.js";
import { gauss, quadrature } from "./quadrature.js";
import { byFactor, cubeOf, dimensionOf, FACTORS, lattice, type Shape, total, tuples } from "./shape.js";

/** Polynomials on a reference cell. */
export interface Basis {
  readonly shape: Shape;
  /** A Lagrange cell of this degree holds every one of the functions. */
  readonly degree: number;
  readonly size: number;
  /** For each function: its value, then its derivative along each reference axis. */
  evaluate(point: readonly number[]): number[][];
}

/** A basis at fixed points: `values[q * size + i]`, and `slopes[(q * size + i) * dimension + d]`. */
export interface Table {
  readonly size: number;
  readonly values: Float64Array;
  readonly slopes: Float64Array;
}

export function tabulate(basis: Basis, points: readonly (readonly number[])[]): Table {
  const jets = points.flatMap((point) => basis.evaluate(point));
  return {
    size: basis.size,
    values: Float64Array.from(jets, (jet) => jet[0]),
    slopes: Float64Array.from(jets.flatMap((jet) => jet.slice(1))),
  };
}

/** The product rule, for functions given as [value, ...gradient]. */
const times = (f: readonly number[], g: readonly number[]): number[] =>
  f.map((entry, k) => (k === 0 ? entry * g[0] : entry * g[0] + f[0] * g[k]));

const unit = (dimension: number): number[] => [1, ...Array(dimension).fill(0)];

type LineFunction = (index: number, x: number) => readonly [value: number, slope: number];

/** Products of one function of each coordinate, one for each tuple of indices. */
export function productBasis(shape: Shape, degree: number, indices: readonly number[][], along: LineFunction): Basis {
  const evaluate = (point: readonly number[]): number[][] =>
    indices.map((index) =>
      index.reduce((jet, i, axis) => {
        const [value, slope] = along(i, point[axis]);
        return times(jet, [value, ...point.map((_, d) => (d === axis ? slope : 0))]);
      }, unit(point.length)),
    );
  return { shape, degree, size: indices.length, evaluate };
}

function cached<Key extends unknown[]>(create: (...key: Key) => Basis): (...key: Key) => Basis {
  const bases = new Map<string, Basis>();
  return (...key) => {
    const basis = bases.get(`${key}`) ?? create(...key);
    bases.set(`${key}`, basis);
    return basis;
  };
}

/** Equally spaced nodes in lattice order. Each function is a product over the barycentric coordinates. */
export const lagrangeBasis = cached((shape: Shape, degree: number): Basis => {
  const nodes = lattice(shape, degree).map((index) =>
    byFactor(shape, index).flatMap((part) => [...part, degree - total(part)]),
  );
  const gradientOf = (axes: readonly number[], sign: number): number[] =>
    Array.from({ length: dimensionOf(shape) }, (_, d) => (axes.includes(d) ? sign : 0));
  const gradients = byFactor(shape, [0, 1, 2]).flatMap((axes) => [
    ...axes.map((axis) => gradientOf([axis], 1)),
    gradientOf(axes, -1),
  ]);
  const steps = Array.from({ length: degree + 1 }, (_, i) => i / degree);

  function evaluate(point: readonly number[]): number[][] {
    const barycentric = byFactor(shape, point).flatMap((part) => [...part, 1 - total(part)]);
    const factors = barycentric.map((lambda, k) =>
      steps.map((_, i) => {
        const [value, slope] = cardinal(steps.slice(0, i + 1), i, lambda);
        return [value, ...gradients[k].map((entry) => entry * slope)];
      }),
    );
    return nodes.map((node) => node.reduce((jet, i, k) => times(jet, factors[k][i]), unit(point.length)));
  }
  return { shape, degree, size: nodes.length, evaluate };
});

/** Q_p on a cube with its nodes at the Gauss points, which makes the mass matrix diagonal. */
export const gaussBasis = cached((dimension: number, degree: number): Basis => {
  const { nodes } = gauss(degree + 1);
  const indices = tuples(Array(dimension).fill(degree + 1));
  return productBasis(cubeOf(dimension), degree, indices, (i, x) => cardinal(nodes, i, x));
});

function legendre(n: number, x: number): [number, number] {
  const [value, slope] = jacobi(n, 0, 2 * x - 1);
  return [value, 2 * slope];
}

/**
 * Orthogonal on the reference cell and sorted by degree; the first function is 1. On a cube they are products of
 * Legendre polynomials, so in 1D the coefficients are the mean, the slope, and so on.
 * Family P holds total degree p; Q holds degree p along each axis of a cube.
 */
export const modalBasis = cached((shape: Shape, degree: number, family: "P" | "Q"): Basis => {
  const indices = lattice(shape, degree)
    .filter((index) => family === "Q" || total(index) <= degree)
    .sort((a, b) => total(a) - total(b));
  const products = productBasis(shape, degree, indices, legendre);
  return FACTORS[shape].every((size) => size === 1) ? products : orthogonalise(products);
});

/** Gram-Schmidt, twice over for accuracy. Every function gets the norm of the constant 1. */
function orthogonalise(basis: Basis): Basis {
  const { points, weights } = quadrature(basis.shape, 2 * basis.degree);
  const jets = points.map((point) => basis.evaluate(point));
  const volume = total(weights);
  const inner = (f: number[], g: number[]): number => total(weights.map((w, q) => w * f[q] * g[q])) / volume;
  // Each row holds a function's values at the points, then its coefficients in the given basis.
  const rows: number[][] = [];
  for (let i = 0; i < basis.size; i++) {
    let row = [...jets.map((jet) => jet[i][0]), ...jets[0].map((_, k) => Number(k === i))];
    for (const earlier of [...rows, ...rows]) {
      const overlap = inner(row, earlier);
      row = row.map((entry, k) => entry - overlap * earlier[k]);
    }
    const norm = Math.sqrt(inner(row, row));
    rows.push(row.map((entry) => entry / norm));
  }
  function evaluate(point: readonly number[]): number[][] {
    const given = basis.evaluate(point);
    return rows.map((row) => given[0].map((_, d) => total(given.map((jet, k) => row[points.length + k] * jet[d]))));
  }
  return { ...basis, evaluate };
}
