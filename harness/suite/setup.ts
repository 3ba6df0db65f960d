// From a run's description to the data that a solver gets and the truth that it is held against.
import { InputError } from "../../kernels/core/errors.js";
import { compilePointFunction, evaluateConstant, type PointFunction } from "../../kernels/core/formula/compile.js";
import { add, type Expr, variablesOf, ZERO } from "../../kernels/core/formula/expression.js";
import { type Formula, FormulaError, Scope } from "../../kernels/core/formula/scope.js";
import { componentsOf } from "../../kernels/core/formula/tensor.js";
import type { Parameters, Problem } from "../../kernels/core/solver.js";
import { suggest } from "../../kernels/core/suggest.js";
import { EXACT_SOLUTIONS } from "../../references/exact/library.js";
import { laterBy, type Truth, truthOfFormula, truthOfFunction } from "../measure/truth.js";
import { addedBy, type Handed } from "./handed.js";
import type { Amount, Formulas, ProblemSpec, SolverSpec } from "./spec.js";

/** All that decides one run of a solver. It is plain data, and equal ones are run once. */
export interface RunSpec extends ProblemSpec {
  readonly folder: string;
  readonly solver: SolverSpec;
  readonly parameters: Parameters;
  readonly handed?: Handed;
}

export const numericParameters = (parameters: Parameters): Record<string, number> =>
  Object.fromEntries(
    Object.entries(parameters).flatMap(([name, value]) => (typeof value === "string" ? [] : [[name, Number(value)]])),
  );

/** To close a message about an unknown name with, if that is a parameter that holds text. */
export function quotedNumberIn(message: string, parameters: Parameters): string {
  const name = Object.keys(parameters).find(
    (key) => typeof parameters[key] === "string" && message.includes(`"${key}"`),
  );
  if (name === undefined) return "";
  const cause = Number.isFinite(Number(parameters[name] || NaN)) ? ", because it is in quotes" : "";
  return `\nThe parameter ${name} is the text "${parameters[name]}"${cause}; a formula can use only numbers.`;
}

export function evaluateAmount(amount: Amount, parameters: Parameters): number {
  if (typeof amount === "number" && Number.isFinite(amount)) return amount;
  const value = evaluateConstant(new Scope({ definitions: numericParameters(parameters) }).parseScalar(amount));
  if (!Number.isFinite(value)) throw new InputError(`"${amount}" is ${value}`);
  return value;
}

/** Each group of named formulas, under its path in the suite. */
export function formulaGroups({ manufactured, exact, functions }: ProblemSpec): [path: string[], formulas: Formulas][] {
  return [
    [["manufactured", "solution"], manufactured?.solution ?? {}],
    [["manufactured", "define"], manufactured?.define ?? {}],
    [["manufactured", "sources"], manufactured?.sources ?? {}],
    [["exact", "solution"], exact?.solution ?? {}],
    [["exact", "define"], exact?.define ?? {}],
    [["functions"], functions ?? {}],
  ];
}

export class Setup {
  readonly scope: Scope;
  /** Every named formula as the solver gets it, vectors by component. */
  readonly formulas: ReadonlyMap<string, Expr>;
  /** What is added to the solver's functions, and not to the truth. */
  readonly added: ReadonlyMap<string, Expr>;
  private readonly stated: ReadonlyMap<string, Expr>;
  /** The time that the suite gives its fields. */
  readonly time?: number;
  private readonly library: Readonly<Record<string, PointFunction>> = {};

  constructor(readonly run: RunSpec) {
    const definitions: Record<string, Formula> = numericParameters(run.parameters);
    const named = formulaGroups(run).flatMap(([, formulas]) => Object.entries(formulas));
    for (const [name, formula] of named) {
      if (Object.hasOwn(definitions, name) || Object.hasOwn(run.parameters, name)) {
        throw new FormulaError(`"${name}" is defined twice`, name);
      }
      definitions[name] = formula;
    }
    this.scope = new Scope({ definitions, dimension: run.dimension, coordinates: run.coordinates });
    this.stated = new Map(
      named.flatMap(([name]) => componentsOf(name, this.scope.get(name), this.scope.coordinates.axes)),
    );
    this.added = addedBy(run.handed);
    this.formulas = new Map(Array.from(this.stated, ([name, expr]) => [name, add(expr, this.added.get(name) ?? ZERO)]));
    if (run.time !== undefined) this.time = evaluateAmount(run.time, run.parameters);
    if (run.exact?.name !== undefined) this.library = fromLibrary(run.exact.name, run.exact.with ?? {}, run.parameters);
  }

  problem(): Problem {
    const compiled = Array.from(this.formulas, ([name, formula]) => [name, compilePointFunction(formula)]);
    return { parameters: this.run.parameters, functions: { ...this.library, ...Object.fromEntries(compiled) } };
  }

  /** Whether its solution or its data change with time. */
  get isTimed(): boolean {
    const { name } = this.run.exact ?? {};
    return (
      variablesOf([...this.stated.values()]).includes("t") || (name !== undefined && !EXACT_SOLUTIONS[name].steady)
    );
  }

  /** The arrays that have an exact counterpart. */
  get solved(): string[] {
    const names = Object.keys({ ...this.run.manufactured?.solution, ...this.run.exact?.solution });
    const components = names.flatMap((name) => componentsOf(name, this.scope.get(name), this.scope.coordinates.axes));
    return [...new Set([...names, ...components.map(([name]) => name), ...Object.keys(this.library)])];
  }

  truth(name: string): Truth {
    const [truth, lag] = [this.statedTruth(name), this.run.handed?.lag];
    return lag ? laterBy(truth, lag) : truth;
  }

  private statedTruth(name: string): Truth {
    if (!this.solved.includes(name)) {
      throw new InputError(`there is no exact or manufactured solution for "${name}"${suggest(name, this.solved)}`);
    }
    if (Object.hasOwn(this.library, name)) {
      return truthOfFunction(this.library[name], EXACT_SOLUTIONS[this.run.exact?.name as string].steady);
    }
    return truthOfFormula(this.stated.get(name) ?? this.scope.get(name));
  }
}

/** Some take a Newton iteration to set up, and every level of a study asks again. */
const created = new Map<string, Readonly<Record<string, PointFunction>>>();

function fromLibrary(
  name: string,
  given: Readonly<Record<string, Amount>>,
  parameters: Parameters,
): Readonly<Record<string, PointFunction>> {
  const solution = EXACT_SOLUTIONS[name];
  const values = { ...solution.parameters };
  for (const [key, amount] of Object.entries(given)) {
    if (!Object.hasOwn(values, key))
      throw new InputError(`${name} has no parameter "${key}"${suggest(key, Object.keys(values))}`);
    values[key] = evaluateAmount(amount, parameters);
  }
  const key = JSON.stringify([name, values]);
  if (!created.has(key)) created.set(key, solution.create(values));
  return created.get(key) as Readonly<Record<string, PointFunction>>;
}
