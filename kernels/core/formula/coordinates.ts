import { InputError } from "../errors.js";
import { derivative } from "./derivative.js";
import {
  add,
  call,
  compare,
  div,
  type Expr,
  mul,
  neg,
  number,
  pow,
  select,
  sub,
  substitute,
  sum,
  variable,
  ZERO,
} from "./expression.js";
import { describe, isScalar, map, matrix, shapeOf, type Tensor, trace, vector } from "./tensor.js";

/** Vector calculus in one system of coordinates. grad(v)[i][j] = ∂v_i/∂x_j, and div contracts the last index. */
export interface Coordinates {
  /** Length of a vector. */
  readonly size: number;
  /** Suffixes of a vector's components. */
  readonly axes: readonly string[];
  /** The variable that each coordinate's name stands for. */
  readonly names: Readonly<Record<string, string>>;
  grad(a: Tensor): Tensor;
  div(a: Tensor): Tensor;
  curl(a: Tensor): Tensor;
}

const XYZ = ["x", "y", "z"];

function curlFromGradient(gradient: Tensor): Tensor {
  const g = matrix(gradient, "curl");
  return [sub(g[2][1], g[1][2]), sub(g[0][2], g[2][0]), sub(g[1][0], g[0][1])];
}

export function cartesian(dimension: number): Coordinates {
  const gradIn = (a: Tensor, size: number): Tensor =>
    map(a, (entry) => XYZ.slice(0, size).map((axis) => derivative(entry, axis)));

  function divergence(a: Tensor): Tensor {
    if (isScalar(a) || (shapeOf(a).at(-1) as number) > 3) throw new InputError(`div cannot act on ${describe(a)}`);
    if (!isScalar(a[0])) return a.map(divergence);
    if (a.length < dimension) throw new InputError(`div in ${dimension} dimensions cannot act on ${describe(a)}`);
    return sum(vector(a, "div").map((entry, i) => derivative(entry, XYZ[i])));
  }

  function curl(a: Tensor): Tensor {
    if (isScalar(a) && dimension <= 2) return [derivative(a, "y"), neg(derivative(a, "x"))];
    if (shapeOf(a)[0] !== 2 || dimension > 2) return curlFromGradient(gradIn(vector(a, "curl", 3), 3));
    const [u, v] = vector(a, "curl");
    return sub(derivative(v, "x"), derivative(u, "y"));
  }

  const names = { x: "x", y: "y", z: "z", t: "t" };
  return { size: dimension, axes: XYZ, names, grad: (a) => gradIn(a, dimension), div: divergence, curl };
}

const R = variable("x");
const dr = (a: Expr): Expr => derivative(a, "x");
const dz = (a: Expr): Expr => derivative(a, "y");

/** a/r. On the axis, where a vanishes, its Taylor polynomial: that keeps two further derivatives right too. */
function overRadius(a: Expr): Expr {
  if (a === ZERO) return ZERO;
  let slope = a;
  const series = [1, 2, 6].map((factorial, k) => {
    slope = dr(slope);
    return div(mul(substitute(slope, { x: ZERO }), pow(R, number(k))), number(factorial));
  });
  const onAxis = mul(compare("le", call("abs", R), ZERO), compare("lt", call("abs", a), number(1e-12)));
  return select(onAxis, sum(series), div(a, R));
}

/** Nothing depends on the angle. Vectors are [r, θ, z]; r is the mesh's x, and z its y. */
export function axisymmetric(): Coordinates {
  function grad(a: Tensor): Tensor {
    if (isScalar(a)) return [dr(a), ZERO, dz(a)];
    const [radial, swirl, axial] = vector(a, "the axisymmetric grad", 3);
    return [
      [dr(radial), neg(overRadius(swirl)), dz(radial)],
      [dr(swirl), overRadius(radial), dz(swirl)],
      [dr(axial), ZERO, dz(axial)],
    ];
  }

  function divergence(a: Tensor): Tensor {
    if (shapeOf(a).length === 1) return trace(grad(a));
    if (`${shapeOf(a)}` !== "3,3") throw new InputError(`the axisymmetric div cannot act on ${describe(a)}`);
    const T = matrix(a, "div");
    const curvature = [sub(T[0][0], T[1][1]), add(T[1][0], T[0][1]), T[2][0]];
    return T.map((row, i) => sum([dr(row[0]), dz(row[2]), overRadius(curvature[i])]));
  }

  return {
    size: 3,
    axes: ["r", "theta", "z"],
    names: { r: "x", z: "y", t: "t" },
    grad,
    div: divergence,
    curl: (a) => curlFromGradient(grad(vector(a, "the axisymmetric curl", 3))),
  };
}
