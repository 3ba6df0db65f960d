// What the key `manufactured` of a suite asks for, beyond plain formulas.

import { formulaText } from "../../kernels/core/formula/scope.js";
import { namesIn } from "../../kernels/core/formula/syntax.js";
import { numericParameters, type Setup } from "../suite/setup.js";
import type { Formulas, ProblemSpec } from "../suite/spec.js";
import { writeCode } from "./code.js";
import { INFIX } from "./infix.js";
import { languageNamed, languageOfFile } from "./languages/index.js";
import { complete, type Model } from "./model.js";
import { negligibleTerms } from "./negligible.js";
import type { Dialect } from "./printer.js";

/** The problem with its ready PDE written out. A parameter of the suite replaces the PDE's default of that name. */
export function withPde<Problem extends ProblemSpec>(problem: Problem): Problem {
  const { manufactured, parameters = {}, dimension, coordinates } = problem;
  if (!manufactured) return problem;
  const stated = complete({ ...manufactured, dimension, coordinates }, Object.keys(parameters));
  if (manufactured.pde === undefined) return problem;
  const { solution, define, sources, boundary } = stated;
  return {
    ...problem,
    dimension: stated.dimension,
    manufactured: { ...manufactured, solution, define, sources, boundary },
  };
}

export function modelOfSetup({ run, scope, added }: Setup): Model {
  const { manufactured, functions, dimension, coordinates } = run;
  const parameters = numericParameters(run.parameters);
  const stated = complete({ ...manufactured, dimension, coordinates }, Object.keys(parameters));
  // Only the parameters that a formula uses, or each mesh would have its own file, and its own build.
  const namesOf = (formulas: Formulas = {}): string[] => Object.values(formulas).map(formulaText).flatMap(namesIn);
  const mentioned = [
    ...[stated.solution, stated.define, stated.sources, functions].flatMap(namesOf),
    ...namesOf(stated.boundary).filter((name) => !/^n[xyz]?$/.test(name)),
  ];
  const used = Object.entries(parameters).filter(([name]) => mentioned.includes(name));
  return { ...stated, define: { ...Object.fromEntries(used), ...stated.define }, functions, scope, added };
}

/** Of the formulas that placeholders bring. */
export function dialectOf({ run }: Setup): Dialect {
  const language = (run.manufactured ?? run.exact)?.language;
  return language === undefined ? INFIX : languageNamed(language).dialect;
}

/** The file that `manufactured.write` asks for. */
export function sourceFileOf(setup: Setup): { readonly name: string; readonly text: string } | undefined {
  const { write: name, language } = setup.run.manufactured ?? {};
  if (name === undefined) return undefined;
  const chosen = language === undefined ? languageOfFile(name) : languageNamed(language);
  return { name, text: writeCode(modelOfSetup(setup), chosen, { file: name }).text };
}

/** One sentence for each term of the suite's PDE that its manufactured solution leaves zero or negligible. */
export const negligibleTermsOf = (setup: Setup): string[] =>
  setup.run.manufactured ? negligibleTerms(modelOfSetup(setup)) : [];
