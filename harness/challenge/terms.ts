// Perturbs each term of a manufactured problem's PDE. A source with one term scaled is what a solver with that
// term wrong would need, so the solver as it is now has that mistake, seen from the other side.
import { casesOf } from "../checks/cases.js";
import { planCase } from "../checks/kinds.js";
import { modelOfSetup } from "../mms/in-suites.js";
import { describeTerm, type Term, WeightedPde } from "../mms/terms.js";
import { Setup } from "../suite/setup.js";
import type { ManufacturedSpec, SuiteSpec } from "../suite/spec.js";
import type { Check, Suite } from "../suite/suite.js";
import type { Examiner } from "./challenge.js";
import { findingOf, nothingPasses, type Trial } from "./trial.js";

/** One statement of a PDE, and the checks that hold a solver against it. */
interface Study {
  readonly suite: Suite;
  /** Undefined for the suite's own. */
  readonly problem?: string;
  readonly setup: Setup;
  readonly checks: Check[];
}

/** Only checks that measure errors count: a changed picture says nothing of the study. */
function studiesOf(checks: readonly Check[]): Study[] {
  const studies: Study[] = [];
  for (const check of checks.filter(({ spec }) => spec.kind === "order" || spec.kind === "exact")) {
    const { suite } = check;
    for (const written of casesOf(check).filter(({ scenario, spec }) => scenario.isManufactured && !spec.must)) {
      const problem = written.problem && suite.spec.problems?.[written.problem].manufactured && written.problem;
      const known = studies.find((study) => study.suite === suite && study.problem === problem);
      if (!known)
        studies.push({ suite, problem, setup: new Setup(planCase(written).requests[0].run), checks: [check] });
      else if (!known.checks.includes(check)) known.checks.push(check);
    }
  }
  return studies;
}

/** The perturbed formulas get names of their own, so that boundary data and the truth stay as they are. */
function perturbed(pde: WeightedPde, sources: readonly string[], term: Term, factor: number): ManufacturedSpec {
  const renamed = (name: string): string => (Object.hasOwn(pde.definitions, name) ? `perturbed_${name}` : name);
  const rewritten = (formula: string): string =>
    formula
      .replace(/\$\d+/g, (weight) => (weight === term.weight ? `(${factor})` : "1"))
      .replace(/(?<![\w.])[A-Za-z_]\w*(?![\w(])/g, renamed);
  return {
    define: Object.fromEntries(Object.entries(pde.definitions).map(([name, text]) => [renamed(name), rewritten(text)])),
    sources: Object.fromEntries(sources.map((name) => [name, renamed(name)])),
  };
}

function withChange({ suite, problem }: Study, { define, sources }: ManufacturedSpec): Suite {
  const changed = <Spec extends Pick<SuiteSpec, "manufactured">>(spec: Spec): Spec => {
    const { manufactured: own } = spec;
    return {
      ...spec,
      manufactured: { ...own, define: { ...own?.define, ...define }, sources: { ...own?.sources, ...sources } },
    };
  };
  const { spec } = suite;
  const { problems = {} } = spec;
  return {
    ...suite,
    spec: problem ? { ...spec, problems: { ...problems, [problem]: changed(problems[problem]) } } : changed(spec),
  };
}

export async function tryTerms(
  checks: readonly Check[],
  perturbation: number,
  examine: Examiner,
  report: (trial: Trial) => void,
): Promise<void> {
  const counts = new Map<string, number>();
  for (const study of studiesOf(checks)) {
    const model = modelOfSetup(study.setup);
    const sources = Object.keys(model.sources).filter((name) => !model.constraints.includes(name));
    const pde = new WeightedPde(model, sources);
    // A term that has parts is tried through them.
    const terms = pde.terms.filter((term) => term.axis || !pde.terms.some(({ within }) => within.includes(term)));
    const before = await examine(study.checks);
    const passing = study.checks.filter((_, k) => before[k].verdict === "pass");
    const variants = terms.map((term) => withChange(study, perturbed(pde, sources, term, 1 + perturbation)));
    const after = await examine(variants.flatMap((suite) => passing.map((check) => ({ ...check, suite }))));
    for (const [k, term] of terms.entries()) {
      const { name } = study.suite;
      counts.set(name, (counts.get(name) ?? 0) + 1);
      const own = after.slice(k * passing.length, (k + 1) * passing.length);
      report({
        id: `${name}/term-${counts.get(name)}`,
        suite: name,
        kind: "term",
        title: `${study.problem ? `${study.problem}: ` : ""}${describeTerm(term)}`,
        ...(passing.length > 0 ? findingOf(own) : nothingPasses(before)),
      });
    }
  }
}
