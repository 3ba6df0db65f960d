import { resolve } from "node:path";
import { InputError } from "../../kernels/core/errors.js";
import type { Parameter } from "../../kernels/core/solver.js";
import { suggest } from "../../kernels/core/suggest.js";
import { dialectOf } from "../mms/in-suites.js";
import { oneLine } from "../mms/printer.js";
import type { Setup } from "../suite/setup.js";
import type { SolverSpec } from "../suite/spec.js";

/** {name}; or {{name}}, which stands for the text {name}. */
const PLACEHOLDER = /\{\{(\w+)\}\}|(\$?)\{([A-Za-z_]\w*)\}/g;

export function placeholdersIn({
  command = [],
  build = [],
  output = [],
  history,
  cwd,
  env = {},
}: SolverSpec): string[] {
  const texts = [command, build, output, history, cwd, Object.values(env)].flat().map(String);
  return texts.flatMap((text) => Array.from(text.matchAll(PLACEHOLDER), (match) => match[3] ?? []).flat());
}

export interface Invocation {
  readonly argv: readonly string[];
  readonly cwd: string;
  readonly env: Readonly<Record<string, string>>;
}

export interface ExpandedCommand {
  readonly run: Invocation;
  readonly build?: Invocation;
  readonly outputs: readonly string[];
  readonly history?: string;
}

/** Fills in the placeholders, once: what they bring is not searched for more. */
export function expandCommand(
  setup: Setup,
  folders: { readonly out: string; readonly build: string },
): ExpandedCommand {
  const { solver, parameters, folder } = setup.run;
  const plain = new Map<string, Parameter>(Object.entries({ ...parameters, ...folders, suite: folder }));
  const expand = (text: Parameter): string =>
    String(text).replace(PLACEHOLDER, (whole, escaped: string | undefined, dollar: string, name: string) => {
      if (escaped !== undefined) return `{${escaped}}`;
      const formula = setup.formulas.get(name);
      if (formula) return dollar + oneLine(formula, dialectOf(setup));
      if (plain.has(name)) return dollar + plain.get(name);
      // A shell variable in a script that the command passes on.
      if (dollar) return whole;
      throw new InputError(`{${name}} has no value${suggest(name, [...plain.keys(), ...setup.formulas.keys()])}`);
    });
  const path = (text: string): string => resolve(folder, expand(text));
  const env = Object.fromEntries(Object.entries(solver.env ?? {}).map(([name, value]) => [name, expand(value)]));
  return {
    run: { argv: (solver.command ?? []).map(expand), cwd: path(solver.cwd ?? "."), env },
    build: solver.build && { argv: solver.build.map(expand), cwd: folder, env },
    outputs: [solver.output ?? []].flat().map(path),
    history: solver.history === undefined ? undefined : path(solver.history),
  };
}
