// Formulas as numbers, at fixed points of the domain, of its sides and of the start.
import { compileKernel } from "../../kernels/core/formula/compile.js";
import type { Expr } from "../../kernels/core/formula/expression.js";
import { maxNorm } from "../../kernels/core/linear/dense.js";
import { type Domain, TIME } from "./domain.js";

const VARIABLES = ["x", "y", "z", "t", "nx", "ny", "nz", "alpha", "beta"];
export const SAMPLES = 300;
/** Multiples of the roots of primes spread evenly, and never repeat. */
const ROOTS = [2, 3, 5, 7, 11, 13, 17, 19, 23].map(Math.sqrt);
/** This share of the points lies at each end of an axis. */
const AT_END = 0.15;

function pointsOf(domain: Domain): number[][] {
  return Array.from({ length: SAMPLES }, (_, k) =>
    ROOTS.map((root, d) => {
      const share = Math.min(1, Math.max(0, ((((k + 1) * root) % 1) - AT_END) / (1 - 2 * AT_END)));
      if (d > TIME) return share;
      return d === TIME ? share * (domain.time ?? 0) : domain.low[d] + share * domain.length(d);
    }),
  );
}

/** What is not finite, as at a singular corner, counts as 0. */
export function sampled(expr: Expr, domain: Domain): Float64Array {
  const [kernel, out] = [compileKernel([expr], [VARIABLES]), new Float64Array(1)];
  return Float64Array.from(pointsOf(domain), (point) => {
    kernel(out, point);
    return Number.isFinite(out[0]) ? out[0] : 0;
  });
}

export const largestOf = (expr: Expr, domain: Domain): number => maxNorm(sampled(expr, domain));

/** x, y, z and t of the sample at which the formula is largest in size. */
export function peakOf(expr: Expr, domain: Domain): number[] {
  const sizes = sampled(expr, domain).map(Math.abs);
  return pointsOf(domain)[sizes.indexOf(Math.max(...sizes))].slice(0, TIME + 1);
}
