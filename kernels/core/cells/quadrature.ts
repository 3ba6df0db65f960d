import { jacobi } from "./polynomials.js";
import { FACTORS, type Shape, total } from "./shape.js";

/** Points in a reference cell. The weights add up to its volume. */
export interface Rule {
  readonly points: readonly (readonly number[])[];
  readonly weights: readonly number[];
}

/** The n-point Gauss rule on [0, 1] for the weight (1 - x)^α. */
export function gauss(n: number, alpha = 0): { nodes: number[]; weights: number[] } {
  const roots: number[] = [];
  for (let k = 0; k < n; k++) {
    let x = -Math.cos(((2 * k + 1) * Math.PI) / (2 * n));
    if (k > 0) x = (x + roots[k - 1]) / 2;
    for (let iteration = 0, step = 1; iteration < 100 && Math.abs(step) > 1e-16; iteration++) {
      // Newton's method, with the roots already found divided out.
      const [value, slope] = jacobi(n, alpha, x);
      step = value / (slope - value * total(roots.map((root) => 1 / (x - root))));
      x -= step;
    }
    roots.push(x);
  }
  return {
    nodes: roots.map((x) => (x + 1) / 2),
    weights: roots.map((x) => 1 / ((1 - x * x) * jacobi(n, alpha, x)[1] ** 2)),
  };
}

const POINT: Rule = { points: [[]], weights: [1] };

function product(first: Rule, second: Rule): Rule {
  return {
    points: second.points.flatMap((b) => first.points.map((a) => [...a, ...b])),
    weights: second.weights.flatMap((b) => first.weights.map((a) => a * b)),
  };
}

/** A cube's Gauss points collapsed onto the simplex, whose cross-section shrinks as (1 - x)^(dimension - 1). */
function collapsed(dimension: number, n: number): Rule {
  if (dimension === 0) return POINT;
  const { nodes, weights } = gauss(n, dimension - 1);
  const rule = product(collapsed(dimension - 1, n), { points: nodes.map((x) => [x]), weights });
  const shrink = (point: readonly number[]): number[] =>
    point.map((x, d) => (d === dimension - 1 ? x : x * (1 - point[dimension - 1])));
  return { points: rule.points.map(shrink), weights: rule.weights };
}

/** Points of the triangle with the barycentric coordinates (a, a, 1 - 2a), in all three orders. */
function orbits(pairs: readonly (readonly [a: number, weight: number])[]): Rule {
  return {
    points: pairs.flatMap(([a]) => [
      [a, a],
      [1 - 2 * a, a],
      [a, 1 - 2 * a],
    ]),
    weights: pairs.flatMap(([, weight]) => [weight, weight, weight]),
  };
}

/** Symmetric rules of degree 4 and 5, with 6 and 7 points where the collapsed rule takes 9. The second is Radon's. */
function symmetricTriangle(degree: 4 | 5): Rule {
  const [root10, root15] = [Math.sqrt(10), Math.sqrt(15)];
  if (degree === 4) {
    const [spread, tilt] = [Math.sqrt(38 - 44 * Math.sqrt(0.4)), Math.sqrt(213125 - 53320 * root10)];
    return orbits([-1, 1].map((sign) => [(8 - root10 + sign * spread) / 18, (620 + sign * tilt) / 7440]));
  }
  const { points, weights } = orbits([-root15, root15].map((root) => [(6 + root) / 21, (155 + root) / 2400]));
  return { points: [[1 / 3, 1 / 3], ...points], weights: [9 / 80, ...weights] };
}

const rules = new Map<string, Rule>();

/** Exact for polynomials of the given degree in each simplex of the shape. On a cube, the Gauss product rule. */
export function quadrature(shape: Shape, degree: number): Rule {
  const n = Math.floor(degree / 2) + 1;
  const key = `${shape} ${degree}`;
  const rule =
    rules.get(key) ??
    FACTORS[shape]
      .map((size) => (size === 2 && (degree === 4 || degree === 5) ? symmetricTriangle(degree) : collapsed(size, n)))
      .reduce(product, POINT);
  rules.set(key, rule);
  return rule;
}
