import type { Probe } from "../../harness/run/readings.js";

/** The coefficients of u = 1 in basis (7). */
const CONSTANT = [1, 0, 0, 1];

/** The stencil applied to a constant, which is its symbol at frequency 0 applied to that vector. */
export const onConstant: Probe = ({ solution: { series = {} } }) => {
  const { lower, diagonal, upper } = series;
  const entry = (k: number): number => lower[k] + diagonal[k] + upper[k];
  return { image: CONSTANT.map((_, i) => CONSTANT.reduce((sum, c, j) => sum + c * entry(CONSTANT.length * i + j), 0)) };
};

/** The eps/h at which ρ(D⁻¹ L) falls through 1. It is not a number unless the curve passes 1 once, and downwards. */
export const transition: Probe = ({ solution: { series = {} } }) => {
  const [x, y] = [Array.from(series.ratio), Array.from(series.forward)];
  const k = y.findIndex((radius) => radius < 1);
  const isSingle = k > 0 && y.slice(k).every((radius) => radius < 1);
  return { transition: isSingle ? x[k - 1] + ((x[k] - x[k - 1]) * (y[k - 1] - 1)) / (y[k - 1] - y[k]) : Number.NaN };
};
