// Finds the terms of a PDE that a manufactured solution does not exercise.
import { isInputError } from "../../kernels/core/errors.js";
import { compileKernel } from "../../kernels/core/formula/compile.js";
import { Scope } from "../../kernels/core/formula/scope.js";
import { entriesOf } from "../../kernels/core/formula/tensor.js";
import { seededRandom } from "../../kernels/core/random.js";
import { figure } from "../../reports/format.js";
import type { Model } from "./model.js";
import { describeTerm, type Term, WeightedPde } from "./terms.js";

const SAMPLES = 16;
/** Shares of the largest term of the same equation. */
const [NEGLIGIBLE, ROUND_OFF] = [1e-3, 1e-11];
/** The change of a weight. It is small because a term may stand in a denominator. */
const NUDGE = 2 ** -10;

/** For each source, the largest effect of each term on it, at seeded points of the unit cube in space and time. */
function effectsOf(model: Model, sources: readonly string[], { terms, definitions }: WeightedPde): number[][] {
  const weights = terms.map(({ weight }) => weight);
  const scope = new Scope({
    definitions: { ...model.solution, ...model.define, ...model.sources, ...model.functions, ...definitions },
    variables: weights,
    dimension: model.scope.coordinates.size,
    coordinates: model.coordinates,
  });
  return sources.map((name) => {
    const components = entriesOf(scope.get(name));
    const evaluate = compileKernel(components, [["x", "y", "z", "t"], weights]);
    const [plain, nudged] = [new Float64Array(components.length), new Float64Array(components.length)];
    const values = new Float64Array(terms.length).fill(1);
    const effects = terms.map(() => NaN);
    const random = seededRandom(1);
    for (let sample = 0; sample < SAMPLES; sample++) {
      const point = Float64Array.from({ length: 4 }, random);
      evaluate(plain, point, values);
      for (const k of terms.keys()) {
        values[k] = 1 + NUDGE;
        evaluate(nudged, point, values);
        values[k] = 1;
        const effect = Math.max(...nudged.map((value, c) => Math.abs(value - plain[c]))) / NUDGE;
        if (Number.isFinite(effect)) effects[k] = Math.max(effect, effects[k] || 0);
      }
    }
    return effects;
  });
}

function warning(term: Term, share: number): string {
  const size = share < ROUND_OFF ? "adds zero" : `is negligible (${figure(share, 2)} of the largest term)`;
  return `${describeTerm(term)} ${size} for this solution, so a bug there would go unseen`;
}

function weighTerms(model: Model): string[] {
  const sources = Object.keys(model.sources).filter((name) => !model.constraints.includes(name));
  const pde = new WeightedPde(model, sources);
  const effects = effectsOf(model, sources, pde);
  const unweighed = sources.filter((_, s) => pde.terms.length > 0 && effects[s].every(Number.isNaN));
  if (unweighed.length > 0) {
    return unweighed.map((name) => `${name} is not finite in the unit cube, so its terms were not weighed`);
  }
  // Terms deep inside may be large and cancel; the scale is that of the outermost ones and their directions.
  const scales = effects.map((row) => Math.max(0, ...row.filter((_, k) => pde.terms[k].within.length <= 1)));
  const shares = new Map(
    pde.terms.map((term, k) => [term, Math.max(...effects.map((row, s) => row[k] / scales[s] || 0))]),
  );
  const isSmall = (term: Term): boolean => (shares.get(term) as number) < NEGLIGIBLE;
  const isCovered = (term: Term): boolean =>
    term.within.some((outer) => isSmall(outer) && (outer.axis === undefined || outer.axis === term.axis));
  const small = pde.terms.filter((term) => isSmall(term) && !isCovered(term));
  return [...new Set(small.map((term) => warning(term, shares.get(term) as number)))];
}

/** One sentence for each term, or direction of an operator, that the solution leaves zero or negligible. */
export function negligibleTerms(model: Model): string[] {
  try {
    return weighTerms(model);
  } catch (error) {
    // The weights make a formula longer and deeper, which may take it past the parser's limits.
    if (!isInputError(error) && !(error instanceof RangeError)) throw error;
    return ["the sources are too large for their terms to be weighed"];
  }
}
