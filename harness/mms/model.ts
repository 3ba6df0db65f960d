// A manufactured problem with every formula stated, from the command line, the API or a suite.
import { InputError } from "../../kernels/core/errors.js";
import type { Expr } from "../../kernels/core/formula/expression.js";
import { FormulaError, formulaText, Scope } from "../../kernels/core/formula/scope.js";
import { namesIn } from "../../kernels/core/formula/syntax.js";
import { describe, shapeOf } from "../../kernels/core/formula/tensor.js";
import { suggest } from "../../kernels/core/suggest.js";
import type { Formulas, ProblemSpec } from "../suite/spec.js";
import { statePde } from "./pdes.js";

export interface Statement extends Pick<ProblemSpec, "dimension" | "coordinates"> {
  /** A ready PDE, which supplies whatever the other keys leave out. */
  readonly pde?: string;
  readonly solution?: Formulas;
  readonly define?: Formulas;
  readonly sources?: Formulas;
  /** Formulas that may use the outward unit normal n. */
  readonly boundary?: Formulas;
}

export interface Stated extends Statement {
  readonly solution: Formulas;
  readonly define: Formulas;
  readonly sources: Formulas;
  readonly boundary: Formulas;
  /** Sources that are meant to vanish, such as div(u). */
  readonly constraints: readonly string[];
}

export interface Model extends Stated {
  /** Further formulas to write, which are no part of the PDE. */
  readonly functions?: Formulas;
  readonly scope: Scope;
  /** Formulas that are added to the written functions of these names. */
  readonly added?: ReadonlyMap<string, Expr>;
}

export const formulasOf = ({ solution, define, sources, boundary, functions }: Model): Record<string, string> =>
  Object.fromEntries(
    Object.entries({ ...solution, ...define, ...sources, ...functions, ...boundary }).map(([name, formula]) => [
      name,
      formulaText(formula),
    ]),
  );

/** The dimension that the given solution shows, if there is one. */
function dimensionShown({ solution = {}, define }: Statement): number | undefined {
  if (Object.keys(solution).length === 0) return undefined;
  return new Scope({ definitions: { ...define, ...solution } }).coordinates.size;
}

/** Fills in a ready PDE. The numbers in `settled` have their values from elsewhere. */
export function complete(given: Statement, settled: readonly string[] = []): Stated {
  const { pde, solution = {}, define = {}, sources = {}, boundary = {} } = given;
  if (pde === undefined) {
    if (Object.keys(solution).length === 0) throw new InputError("give a solution, or a ready PDE");
    return { ...given, solution, define, sources, boundary, constraints: [] };
  }
  const ready = statePde(pde, { ...given, dimension: given.dimension ?? dimensionShown(given) });
  const unknowns = Object.keys(ready.solution);
  const stray = Object.keys(solution).find((name) => !unknowns.includes(name));
  if (stray) throw new FormulaError(`${pde} has no unknown "${stray}"${suggest(stray, unknowns)}`, stray);
  // Only a number gives way: a suite's end time T must not become the gas's temperature.
  const defaults = Object.entries(ready.define).filter(
    ([name, value]) => typeof value !== "number" || !settled.includes(name),
  );
  return {
    ...given,
    dimension: ready.dimension,
    solution: { ...ready.solution, ...solution },
    define: { ...Object.fromEntries(defaults), ...define },
    sources: { ...ready.sources, ...sources },
    boundary: { ...ready.boundary, ...boundary },
    constraints: ready.constraints ?? [],
  };
}

export function modelOf(given: Statement): Model {
  const stated = complete(given);
  const groups = [stated.solution, stated.define, stated.sources];
  const names = [...groups, stated.boundary].flatMap(Object.keys);
  const twice = names.find((name, k) => names.indexOf(name) < k);
  if (twice) throw new InputError(`"${twice}" is defined twice`);
  const model = { ...stated, scope: new Scope({ ...stated, definitions: Object.assign({}, ...groups) }) };
  if (given.pde !== undefined) requireShapes(model, Object.keys(given.solution ?? {}));
  for (const name of groups.flatMap(Object.keys)) model.scope.get(name);
  if (given.pde !== undefined) requireUsed(model, Object.keys(given.define ?? {}));
  return model;
}

function requireShapes({ pde, scope, dimension, coordinates }: Model, unknowns: readonly string[]): void {
  for (const name of unknowns) {
    const [own, usual] = [scope.get(name), modelOf({ pde, dimension, coordinates }).scope.get(name)];
    if (`${shapeOf(own)}` !== `${shapeOf(usual)}`) {
      throw new InputError(`${pde} needs "${name}" as ${describe(usual)}, not ${describe(own)}`);
    }
  }
}

/** A misspelt parameter would leave the ready PDE's default in force. */
function requireUsed(model: Model, defined: readonly string[]): void {
  const used = new Set(Object.values(formulasOf(model)).flatMap(namesIn));
  const stray = defined.find((name) => !used.has(name));
  if (stray === undefined) return;
  const parameters = Object.keys(model.define).filter((name) => used.has(name));
  throw new InputError(`${model.pde} has no parameter "${stray}"${suggest(stray, parameters)}`);
}
