import { resolve } from "node:path";
import { escapePath } from "tinyglobby";
import { InputError } from "../../kernels/core/errors.js";
import type { Parameter } from "../../kernels/core/solver.js";
import { suggest } from "../../kernels/core/suggest.js";
import { historiesOf } from "../formats/table/history-spec.js";
import { dialectOf } from "../mms/in-suites.js";
import { oneLine } from "../mms/printer.js";
import type { Setup } from "../suite/setup.js";
import type { SolverSpec } from "../suite/spec.js";

/** {name}; or {{name}}, which stands for the text {name}. */
const PLACEHOLDER = /\{\{(\w+)\}\}|(\$?)\{([A-Za-z_]\w*)\}/g;

export function placeholdersIn(solver: SolverSpec): string[] {
  const { command, steps, build, template, output, cwd, env = {} } = solver;
  const history = historiesOf(solver.history).map(({ file }) => file);
  const texts = [command, steps, build, template, output, history, cwd, Object.values(env)].flat(2).map(String);
  return texts.flatMap((text) => Array.from(text.matchAll(PLACEHOLDER), (match) => match[3] ?? []).flat());
}

export interface Invocation {
  readonly argv: readonly string[];
  readonly cwd: string;
  readonly env: Readonly<Record<string, string>>;
}

/** What a command is to write. */
export interface Target {
  readonly path: string;
  /** If the suite's text has wildcards: the path as a pattern, with those wildcards alone. */
  readonly pattern?: string;
}

export interface ExpandedCommand {
  /** The command, or the last of the steps. */
  readonly run: Invocation;
  readonly steps: readonly Invocation[];
  readonly build?: Invocation;
  readonly template?: string;
  readonly outputs: readonly Target[];
  readonly histories: readonly Target[];
}

export interface Folders {
  readonly out: string;
  readonly build: string;
}

/** The texts that names stand for, in a command and in a template. */
export class Fillings {
  private readonly plain: ReadonlyMap<string, Parameter>;

  constructor(
    private readonly setup: Setup,
    folders: Folders,
  ) {
    this.plain = new Map(Object.entries({ ...setup.run.parameters, ...folders, suite: setup.run.folder }));
  }

  has(name: string): boolean {
    return this.setup.formulas.has(name) || this.plain.has(name);
  }

  /** `written` is the placeholder as it stands, for the message. */
  textOf(name: string, written: string): string {
    const formula = this.setup.formulas.get(name);
    if (formula) return oneLine(formula, dialectOf(this.setup));
    if (this.plain.has(name)) return String(this.plain.get(name));
    throw new InputError(
      `${written} has no value${suggest(name, [...this.plain.keys(), ...this.setup.formulas.keys()])}`,
    );
  }
}

/** Fills in the placeholders, once: what they bring is not searched for more. */
export function expandCommand(setup: Setup, folders: Folders): ExpandedCommand {
  const { solver, folder } = setup.run;
  const fillings = new Fillings(setup, folders);
  const fill = (text: Parameter, guard: (value: string) => string): string =>
    String(text).replace(PLACEHOLDER, (whole, escaped: string | undefined, dollar: string, name: string) => {
      if (escaped !== undefined) return guard(`{${escaped}}`);
      // A shell variable in a script that the command passes on.
      if (dollar && !fillings.has(name)) return whole;
      return dollar + guard(fillings.textOf(name, whole));
    });
  const expand = (text: Parameter): string => fill(text, String);
  const env = Object.fromEntries(Object.entries(solver.env ?? {}).map(([name, value]) => [name, expand(value)]));
  const cwd = resolve(folder, expand(solver.cwd ?? (solver.steps ? "{out}" : ".")));
  const steps = (solver.steps ?? [solver.command ?? []]).map((step) => ({ argv: step.map(expand), cwd, env }));
  const base = solver.steps ? cwd : folder;
  const targets = (texts: string | readonly string[] = []): Target[] =>
    [texts].flat().map((text) => ({
      path: resolve(base, expand(text)),
      pattern: /[*?[]/.test(text) ? resolve(escapePath(base), fill(text, escapePath)) : undefined,
    }));
  return {
    run: steps[steps.length - 1],
    steps,
    build: solver.build && { argv: solver.build.map(expand), cwd: folder, env },
    template: solver.template && resolve(folder, expand(solver.template)),
    outputs: targets(solver.output),
    histories: targets(historiesOf(solver.history).map(({ file }) => file)),
  };
}
