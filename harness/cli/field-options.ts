// What `error` and `render` share: how the file is read, and what it is held against.
import { type Command, Option } from "commander";
import { InputError, within } from "../../kernels/core/errors.js";
import { type Field, PLACEMENTS } from "../../kernels/core/field/field.js";
import type { Scope } from "../../kernels/core/formula/scope.js";
import type { ReadKeys } from "../formats/field/keys.js";
import type { Truth } from "../measure/truth.js";
import { assignmentOption } from "./command.js";

type Assignments = Readonly<Record<string, string>>;

export interface FieldOptions extends ReadKeys {
  readonly field: string;
  readonly time?: number;
  readonly array?: Assignments;
  readonly exact?: string;
  readonly define?: Assignments;
  readonly set?: Assignments;
  readonly variable?: string;
}

export const withFieldOptions = (command: Command): Command =>
  command
    .option("--define <name=formula>", "a name that the formulas use; may repeat", assignmentOption)
    .option("--set <name=value>", "a parameter of a solution of the library; may repeat", assignmentOption)
    .option("--variable <names>", "that solution's variable, or a vector's as u,v (default: the field's name)")
    .option(
      "--array <name=arrays>",
      "another name for an array, or a vector of several as U=u,v; may repeat",
      assignmentOption,
    )
    .option("--grid <x=a:b,...>", "the domain of arrays without coordinates, in the order of their axes")
    .addOption(new Option("--placement <where>", "where a grid's values lie in its domain").choices(PLACEMENTS))
    .option("--axes <names>", "the order of the arrays' axes, as in y,x; t for time and c for components")
    .option("--columns <names>", "the columns of a table without a header, as in x,y,u; _ skips one");

const listOf = (text: string): string[] => text.split(",").map((name) => name.trim());

export async function fieldOf(file: string, options: FieldOptions): Promise<Field> {
  const { readOptionsOf } = await import("../formats/field/keys.js");
  const { readField } = await import("../formats/field/read.js");
  return readField(file, options.time, {
    ...readOptionsOf(options),
    array: options.field,
    arrays: Object.fromEntries(Object.entries(options.array ?? {}).map(([name, text]) => [name, listOf(text)])),
    onWarning: (message) => console.error(`plumbline: warning: ${message}`),
  });
}

async function fromLibrary(
  name: string,
  { field, set = {}, variable = field }: FieldOptions,
  scope: Scope,
): Promise<Truth | undefined> {
  const { EXACT_SOLUTIONS } = await import("../../references/exact/library.js");
  if (!Object.hasOwn(EXACT_SOLUTIONS, name)) return undefined;
  const { evaluateConstant } = await import("../../kernels/core/formula/compile.js");
  const { suggest } = await import("../../kernels/core/suggest.js");
  const { truthOfFunctions } = await import("../measure/truth.js");
  const { parameters, create, steady } = EXACT_SOLUTIONS[name];
  const values = { ...parameters };
  for (const [key, text] of Object.entries(set)) {
    if (!Object.hasOwn(values, key))
      throw new InputError(`--set: ${name} has no parameter "${key}"${suggest(key, Object.keys(values))}`);
    values[key] = within("--set", () => evaluateConstant(scope.parseScalar(text)));
  }
  const functions = within("--set", () => create(values));
  const stray = listOf(variable).find((own) => !Object.hasOwn(functions, own));
  if (stray !== undefined)
    throw new InputError(
      `${name} has no variable "${stray}"; choose among ${Object.keys(functions).join(", ")} with --variable`,
    );
  return truthOfFunctions(
    listOf(variable).map((own) => functions[own]),
    steady,
  );
}

/** `--exact` is a formula, or the name of a solution of the library. */
export async function truthOf(exact: string, options: FieldOptions, scope: Scope): Promise<Truth> {
  const isName = /^[a-z]{3}[a-z\d-]*$/.test(exact) && !Object.hasOwn(options.define ?? {}, exact);
  const named = isName ? await fromLibrary(exact, options, scope) : undefined;
  if (named) return named;
  if (options.set || options.variable)
    throw new InputError(
      `--set and --variable go with a solution of the library, and "${exact}" is none; \`plumbline exact\` lists them`,
    );
  const { truthOfFormula } = await import("../measure/truth.js");
  return within("--exact", () => truthOfFormula(scope.parse(exact)));
}
