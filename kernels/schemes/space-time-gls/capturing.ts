// The discontinuity-capturing operators. All vectors are in the frame of entropy-variables.ts, where A0 = I.
import { tuples } from "../../core/cells/shape.js";
import { add, call, div, type Expr, mul, neg, number, ONE, sum, ZERO } from "../../core/formula/expression.js";
import { applied, diagonal, formula, inner, type Matrix, multiple, type Vector } from "../../core/formula/matrices.js";

interface Roughness {
  /** L V, less the source. */
  readonly residual: Vector;
  /** V_,x and V_,y. */
  readonly slopes: Matrix;
  /** The other entries of the generalised gradient (3.19). */
  readonly others: Matrix;
  readonly tau: Matrix;
  readonly metric: Matrix;
  readonly density: Expr;
}

/** The operator is W_,j · diffusivity[j][k] A0 V_,k, plus nu W · A0 V for each of the other entries. */
export interface Capturing {
  readonly nu: Expr;
  readonly diffusivity: Matrix;
}

/** Relative changes over a cell below this are round-off. It keeps ν finite in a uniform flow. */
const FLAT = 1e-12;
const IDENTITY = diagonal(4, ONE);

function inverse([[a, b], [, d]]: Matrix): Matrix {
  const adjugate = [
    [d, neg(b)],
    [neg(b), a],
  ];
  return multiple(formula("1/(a*d - b*b)", { a, b, d }), adjugate);
}

const squared = (v: Vector, weight: Matrix): Expr => inner(v, applied(weight, v));

const contracted = (slopes: Matrix, metric: Matrix, weight: Matrix): Expr =>
  sum(tuples([2, 2]).map(([j, k]) => mul(metric[j][k], inner(slopes[j], applied(weight, slopes[k])))));

/** The squared norm of the gradient in local coordinates. */
function localSquared({ slopes, others, metric, density }: Roughness, weight: Matrix): Expr {
  const guard = mul(mul(number(FLAT ** 2), density), weight[0][0]);
  return sum([contracted(slopes, inverse(metric), weight), ...others.map((v) => squared(v, weight)), guard]);
}

const local = (nu: Expr, { metric }: Roughness): Capturing => ({ nu, diffusivity: multiple(nu, inverse(metric)) });

export const CAPTURINGS = {
  none: (at) => local(ZERO, at),
  /** (3.12). */
  linear: (at) => local(call("sqrt", div(squared(at.residual, at.tau), localSquared(at, at.tau))), at),
  /** (3.13). */
  quadratic: (at) => local(div(mul(number(2), squared(at.residual, at.tau)), localSquared(at, IDENTITY)), at),
  /** (3.74)-(3.75). */
  mallet: ({ residual, slopes, tau, metric, density }) => {
    const guard = mul(mul(number(FLAT ** 2), density), metric[0][0]);
    const factor = formula("max(sqrt(plain/scaled) - weighted/gradient, 0)", {
      plain: inner(residual, residual),
      scaled: add(contracted(slopes, metric, IDENTITY), mul(guard, metric[0][0])),
      weighted: squared(residual, tau),
      gradient: add(contracted(slopes, diagonal(2, ONE), IDENTITY), guard),
    });
    return { nu: ZERO, diffusivity: diagonal(2, factor) };
  },
} satisfies Record<string, (at: Roughness) => Capturing>;
