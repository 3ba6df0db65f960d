// Other manufactured solutions for the same PDE.
import { formulaText } from "../../kernels/core/formula/scope.js";
import { entriesOf, isScalar } from "../../kernels/core/formula/tensor.js";
import type { Experiment } from "../suite/scenario.js";
import type { Setup } from "../suite/setup.js";
import { type Domain, nameOfAxis, TIME } from "./domain.js";
import { namesBelow } from "./roles.js";
import { largestOf } from "./sampling.js";

/** Each unknown that is not made of others, rewritten entry by entry. */
function rewritten(
  setup: Setup,
  entry: (text: string, name: string, largest: number, k: number) => string,
  domain: Domain,
): Experiment | undefined {
  const { manufactured } = setup.run;
  const own = manufactured?.solution ?? {};
  let count = 0;
  const solution = Object.entries(own).map(([name, formula]) => {
    if (Object.keys(own).some((other) => namesBelow(setup, [name]).has(other))) return [name, formula];
    const value = setup.scope.get(name);
    const text = `(${formulaText(formula)})`;
    const parts = entriesOf(value).map((expr, k) =>
      entry(isScalar(value) ? text : `${text}[${k}]`, name, largestOf(expr, domain) || 1, count++),
    );
    return [name, isScalar(value) ? parts[0] : value.every(isScalar) ? parts : formula];
  });
  return manufactured && { manufactured: { ...manufactured, solution: Object.fromEntries(solution) } };
}

/**
 * An odd function of the first solution. It keeps that one's zeros, periods and symmetries, on which a solver may rely,
 * and is no larger; but it is not separable, so terms that looked alike no longer do.
 */
export function secondSolution(setup: Setup, domain: Domain): Experiment | undefined {
  const isSolenoidal = (name: string): boolean => {
    const value = setup.scope.get(name);
    if (isScalar(value) || value.length !== setup.scope.coordinates.size || value.length < 2) return false;
    const size = Math.max(...entriesOf(value).map((expr) => largestOf(expr, domain)));
    return entriesOf(setup.scope.parse(`div(${name})`)).every(
      (expr) => largestOf(expr, domain) < (1e-9 * size) / domain.length(domain.axes[0]),
    );
  };
  return rewritten(
    setup,
    (u, name, largest) =>
      isSolenoidal(name) ? `0.6*${u}` : `${u}*(1 - ${(0.3 / largest ** 2).toPrecision(3)}*${u}^2)`,
    domain,
  );
}

/** One with no symmetry at all. No solver sees it: it tells which suspects are one and the same. */
export function generalSolution(setup: Setup, domain: Domain): Experiment | undefined {
  const axes = [...domain.axes, ...(domain.time === undefined ? [] : [TIME])];
  const wave = (k: number): string =>
    `sin(${k} + ${axes.map((d) => `${(1.3 + ((k * 0.77 + d * k * 0.39 + d * 0.61) % 2)) / domain.length(d)}*${nameOfAxis(d)}`).join(" + ")})`;
  return rewritten(
    setup,
    (u, _, largest, k) => `${u} + ${0.05 * largest}*${wave(2 * k + 1)}*exp(${wave(2 * k + 2)})`,
    domain,
  );
}
