// Other manufactured solutions for the same PDE.
import { type Expr, number, substitute, variable } from "../../kernels/core/formula/expression.js";
import { formulaText } from "../../kernels/core/formula/scope.js";
import { entriesOf, isScalar } from "../../kernels/core/formula/tensor.js";
import { INFIX } from "../mms/infix.js";
import { oneLine } from "../mms/printer.js";
import type { Experiment } from "../suite/scenario.js";
import type { Setup } from "../suite/setup.js";
import { type Domain, nameOfAxis, TIME } from "./domain.js";
import { namesBelow } from "./roles.js";
import { largestOf, peakOf, sampled } from "./sampling.js";

interface Entry {
  readonly name: string;
  readonly text: string;
  readonly expr: Expr;
  /** Counts the entries of all unknowns. */
  readonly index: number;
}

/** How far the second solution is modulated along x, y, z and t. */
const DEPTHS = [0.2, 0.13, 0.09, 0.11];

const axesOf = ({ axes, time }: Domain): number[] => [...axes, ...(time === undefined ? [] : [TIME])];

/** The suite's own name for a coordinate. */
const spelling = ({ scope }: Setup, axis: number): string =>
  Object.entries(scope.coordinates.names).find(([, own]) => own === nameOfAxis(axis))?.[0] ?? nameOfAxis(axis);

/** Each unknown that is not made of others, rewritten entry by entry. */
function rewritten(setup: Setup, rewrite: (entry: Entry) => string): Experiment | undefined {
  const { manufactured } = setup.run;
  if (!manufactured) return undefined;
  const own = manufactured.solution ?? {};
  let index = 0;
  const solution = Object.entries(own).map(([name, formula]) => {
    if (Object.keys(own).some((other) => namesBelow(setup, [name]).has(other))) return [name, formula];
    const value = setup.scope.get(name);
    const text = `(${formulaText(formula)})`;
    const parts = entriesOf(value).map((expr, k) =>
      rewrite({ name, expr, index: index++, text: isScalar(value) ? text : `${text}[${k}]` }),
    );
    return [name, isScalar(value) ? parts[0] : value.every(isScalar) ? parts : formula];
  });
  // A ready PDE brings boundary formulas, which only a written file may state.
  const boundary = manufactured.write ? manufactured.boundary : undefined;
  return { manufactured: { ...manufactured, boundary, solution: Object.fromEntries(solution) } };
}

/** For each axis, a multiple of the square of the formula along the line through its peak. */
function modulations(expr: Expr, setup: Setup, domain: Domain): string[] {
  const peak = peakOf(expr, domain);
  return axesOf(domain).flatMap((axis) => {
    const fixed = peak.flatMap((x, d) => (d === axis ? [] : [[nameOfAxis(d), number(Number(x.toPrecision(6)))]]));
    const line = substitute(expr, Object.fromEntries(fixed));
    const values = sampled(line, domain);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const size = Math.max(-low, high);
    if (high - low <= 1e-6 * size) return [];
    // About a zero, the square keeps the formula's symmetry there.
    const middle = low > 0.2 * size || high < -0.2 * size ? (low + high) / 2 : 0;
    const depth = DEPTHS[axis] / Math.max(high - middle, middle - low) ** 2;
    const text = oneLine(substitute(line, { [nameOfAxis(axis)]: variable(spelling(setup, axis)) }), INFIX);
    return [`${depth.toPrecision(3)}*(${text} - (${middle.toPrecision(6)}))^2`];
  });
}

/**
 * The first solution times a factor below 1 that is made of its own slices. It keeps the zeros, periods and flat sides
 * on which a solver may rely, but it is no eigenfunction and no plane wave, so terms that looked alike no longer do.
 */
export function secondSolution(setup: Setup, domain: Domain): Experiment | undefined {
  const isSolenoidal = (name: string): boolean => {
    const value = setup.scope.get(name);
    if (isScalar(value) || value.length !== setup.scope.coordinates.size || value.length < 2) return false;
    const size = Math.max(...entriesOf(value).map((expr) => largestOf(expr, domain)));
    const limit = (1e-9 * size) / domain.length(domain.axes[0]);
    return entriesOf(setup.scope.parse(`div(${name})`)).every((expr) => largestOf(expr, domain) < limit);
  };
  return rewritten(setup, ({ name, text, expr }) =>
    isSolenoidal(name) ? `0.6*${text}` : `${text}*(${["1", ...modulations(expr, setup, domain)].join(" - ")})`,
  );
}

/** One with no symmetry at all. No solver sees it: it tells which suspects are one and the same. */
export function generalSolution(setup: Setup, domain: Domain): Experiment | undefined {
  const rate = (k: number, d: number): number => (1.3 + ((k * 0.77 + d * k * 0.39 + d * 0.61) % 2)) / domain.length(d);
  const wave = (k: number): string =>
    `sin(${k} + ${axesOf(domain)
      .map((d) => `${rate(k, d)}*${spelling(setup, d)}`)
      .join(" + ")})`;
  return rewritten(
    setup,
    ({ text, expr, index }) =>
      `${text} + ${0.05 * (largestOf(expr, domain) || 1)}*${wave(2 * index + 1)}*exp(${wave(2 * index + 2)})`,
  );
}
