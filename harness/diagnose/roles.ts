// Finds out, by trying, what a solver does with each function that it is handed.
import { type Expr, mul, number } from "../../kernels/core/formula/expression.js";
import { formulaText } from "../../kernels/core/formula/scope.js";
import { namesIn } from "../../kernels/core/formula/syntax.js";
import { componentsOf } from "../../kernels/core/formula/tensor.js";
import { euclideanNorm } from "../../kernels/core/linear/dense.js";
import { entriesOfModel } from "../mms/entries.js";
import { modelOfSetup } from "../mms/in-suites.js";
import { expandCommand, placeholdersIn } from "../run/placeholders.js";
import { namesInTemplate } from "../run/template.js";
import { formulaGroups, type Setup } from "../suite/setup.js";
import { isCommand } from "../suite/spec.js";
import { joined } from "./contrast.js";
import type { Lab, Vector } from "./lab.js";
import { minus } from "./least-squares.js";
import { largestOf } from "./sampling.js";

/** The scalar functions that reach the solver, by name. */
export function handedBy(setup: Setup): Map<string, Expr> {
  const { solver, manufactured } = setup.run;
  if (!isCommand(solver)) return new Map(setup.formulas);
  const { template } = expandCommand(setup, { out: "", build: "" });
  const named = [...placeholdersIn(solver), ...(template ? namesInTemplate(template).keys() : [])];
  const written = manufactured?.write ? entriesOfModel(modelOfSetup(setup)) : [];
  return new Map([
    ...written.map(({ name, expr }) => [name, expr] as const),
    ...[...setup.formulas].filter(([name]) => named.includes(name)),
  ]);
}

export const textsOf = ({ run }: Setup): Map<string, string> =>
  new Map(
    formulaGroups(run).flatMap(([, formulas]) =>
      Object.entries(formulas).map(([name, formula]) => [name, formulaText(formula)] as const),
    ),
  );

export const unknownsOf = ({ run }: Setup): string[] =>
  Object.keys({ ...run.manufactured?.solution, ...run.exact?.solution });

export const partsOf = ({ scope }: Setup, name: string): string[] =>
  componentsOf(name, scope.get(name), scope.coordinates.axes).map(([part]) => part);

/** The names that these formulas use, however deep down, short of what the unknowns are made of. */
export function namesBelow(setup: Setup, roots: readonly string[]): Set<string> {
  const [texts, unknowns] = [textsOf(setup), unknownsOf(setup)];
  const found = new Set(roots.flatMap((name) => namesIn(texts.get(name) ?? "0")));
  for (const name of found)
    if (!unknowns.includes(name)) for (const inner of namesIn(texts.get(name) ?? "0")) found.add(inner);
  return found;
}

/** The handed functions that could be boundary or initial data: all but the sources and what those are made of. */
export function handedData(setup: Setup): Map<string, Expr> {
  const sources = Object.keys(setup.run.manufactured?.sources ?? {});
  const [texts, unknowns] = [textsOf(setup), unknownsOf(setup)];
  const inPde = [...sources, ...namesBelow(setup, sources)].filter(
    (name) => texts.has(name) && !unknowns.includes(name),
  );
  const parts = inPde.flatMap((name) => partsOf(setup, name));
  return new Map([...handedBy(setup)].filter(([name]) => !parts.includes(name)));
}

/** Names of the suite's formulas, but for `derived`. */
export interface Roles {
  /** They act inside the domain. */
  readonly sources: readonly string[];
  /** They act only on the boundary, or at the start. */
  readonly data: readonly string[];
  /** Further functions of a written file, such as normal derivatives. */
  readonly derived: readonly string[];
  /** Sources of the suite that the solver is handed, and does not use. */
  readonly ignored: readonly string[];
}

/** A change in the error below this, for a solution of size 1, is round-off or a solver's tolerance. */
const FELT = 1e-9;
/** A function that acts inside responds to a bell with at least this share of its response to a constant. */
const INSIDE = 1e-4;

export async function rolesOf(lab: Lab): Promise<Roles> {
  const { domain, levels } = lab;
  const { scenario } = levels[Math.min(1, levels.length - 2)];
  const setup = scenario.setup();
  const [handed, unknowns] = [handedBy(setup), unknownsOf(setup)];
  const stated = Object.keys(setup.run.manufactured?.sources ?? {});
  const coefficients = namesBelow(setup, stated);
  const handedParts = (name: string): string[] => partsOf(setup, name).filter((part) => handed.has(part));
  const names = [...textsOf(setup).keys()].filter(
    (name) =>
      handedParts(name).length > 0 && (unknowns.includes(name) || stated.includes(name) || !coefficients.has(name)),
  );
  const inside = mul(domain.around(domain.pointAt([0.47, 0.52, 0.49]), 0.09), domain.afterStart());
  const trials = names.flatMap((name) =>
    [number(1), inside].map((shape) => {
      const step = (part: string): number => 0.01 * (largestOf(handed.get(part) as Expr, domain) || 1);
      return {
        scenario,
        change: { added: new Map(handedParts(name).map((part) => [part, mul(number(step(part)), shape)])) },
      };
    }),
  );
  const [base, ...found] = await lab.errors([{ scenario }, ...trials]);
  // A run that breaks has felt the change.
  const response = (k: number): number =>
    found[k] ? euclideanNorm(minus(joined(found[k]), joined(base as Vector[]))) : 1;
  const isUsed = (k: number): boolean => response(2 * k) > FELT;
  const actsInside = (name: string, k: number): boolean =>
    !unknowns.includes(name) && isUsed(k) && response(2 * k + 1) > INSIDE * response(2 * k);
  return {
    sources: names.filter(actsInside),
    data: names.filter((name, k) => isUsed(k) && !actsInside(name, k)),
    derived: [...handed.keys()].filter((name) => !setup.formulas.has(name)),
    ignored: names.filter((name, k) => stated.includes(name) && !isUsed(k)),
  };
}
