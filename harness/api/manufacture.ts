import { InputError } from "../../kernels/core/errors.js";
import { compileKernel } from "../../kernels/core/formula/compile.js";
import { variablesOf } from "../../kernels/core/formula/expression.js";
import { type Entry, entriesOfModel } from "../mms/entries.js";
import { modelOf, type Statement } from "../mms/model.js";
import { negligibleTerms } from "../mms/negligible.js";

export interface Manufactured {
  /** Those that `plumbline mms` writes, with the same names and arguments. */
  readonly functions: Readonly<Record<string, (...args: number[]) => number>>;
  /** One for each term of the PDE that the solution leaves zero or negligible. */
  readonly warnings: readonly string[];
}

function compiled({ name, parameters, expr }: Entry): (...args: number[]) => number {
  const evaluate = compileKernel([expr], [parameters]);
  const needed = Math.max(0, ...variablesOf([expr]).map((variable) => parameters.indexOf(variable) + 1));
  const out = new Float64Array(1);
  return (...args) => {
    if (args.length < needed) throw new InputError(`${name} needs (${parameters.slice(0, needed).join(", ")})`);
    evaluate(out, args);
    return out[0];
  };
}

/** Derives sources, gradients and boundary data from a solution, and gives them as functions. */
export function manufacture(statement: Statement): Manufactured {
  const model = modelOf(statement);
  const functions = Object.fromEntries(entriesOfModel(model).map((entry) => [entry.name, compiled(entry)]));
  return { functions, warnings: negligibleTerms(model) };
}
