// The textbook smoothers of a stencil, as steps on sites of `period` cells.
import { total, tuples } from "../cells/shape.js";
import {
  type ComplexMatrix,
  complexIdentity,
  complexInverse,
  complexProduct,
  complexSum,
  complexZeros,
} from "../linear/complex.js";
import type { Steps } from "./cycle-symbols.js";
import { onSites, type Stencil, symbol } from "./stencil.js";

export type Ordering = "jacobi" | "gauss-seidel" | "red-black";

const scaled = (factor: number, a: ComplexMatrix): ComplexMatrix => complexSum(complexZeros(a.rowCount), factor, a);

/**
 * Points, or with an axis whole lines along it, are relaxed all at once, one after another with x running fastest, or
 * in two colours. Each update is damped as it is made, as in SOR. Colours need a period of 2 across the lines.
 */
export function relaxation(
  stencil: Stencil,
  period: readonly number[],
  ordering: Ordering,
  damping: number,
  line?: number,
): Steps {
  const across = (offset: readonly number[]): number[] => offset.filter((_, axis) => axis !== line);
  const terms = stencil.terms.flatMap(({ offset, block }) => {
    const leading = across(offset).findLast((step) => step !== 0);
    if (leading === undefined) return [{ offset, block: block.map((entry) => entry / damping) }];
    return ordering === "gauss-seidel" && leading < 0 ? [{ offset, block }] : [];
  });
  const inverted = onSites({ ...stencil, terms }, period);
  const masks = [0, 1].map((colour) => {
    const mask = complexZeros(inverted.rowCount);
    for (const [c, cell] of tuples(period).entries())
      for (let i = c * stencil.rowCount; i < (c + 1) * stencil.rowCount; i++)
        mask.re[i * (mask.rowCount + 1)] = Number(total(across(cell)) % 2 === colour);
    return mask;
  });
  return (theta) => {
    const step = complexInverse(symbol(inverted, theta));
    return ordering === "red-black" ? masks.map((mask) => complexProduct(mask, step)) : [step];
  };
}

/** Jacobi steps whose product is the Chebyshev polynomial that is least on an interval of the spectrum of D⁻¹A. */
export function chebyshev(
  stencil: Stencil,
  period: readonly number[],
  degree: number,
  [low, high]: readonly number[],
  damping: number,
): Steps {
  const jacobi = relaxation(stencil, period, "jacobi", damping);
  const roots = Array.from(
    { length: degree },
    (_, k) => (high + low + (high - low) * Math.cos((Math.PI * (k + 0.5)) / degree)) / 2,
  );
  return (theta) => {
    const [step] = jacobi(theta);
    return roots.map((root) => scaled(1 / root, step));
  };
}

/** v_s = v_0 + α_s Δτ (b - A v_{s-1}). */
export function rungeKutta(
  stencil: Stencil,
  period: readonly number[],
  alphas: readonly number[],
  step: number,
): Steps {
  const matrix = onSites(stencil, period);
  return (theta) => {
    const a = symbol(matrix, theta);
    const rest = (n: ComplexMatrix): ComplexMatrix => complexSum(complexIdentity(a.rowCount), -1, complexProduct(a, n));
    return [alphas.reduce((n, alpha) => scaled(alpha * step, rest(n)), complexZeros(a.rowCount))];
  };
}
