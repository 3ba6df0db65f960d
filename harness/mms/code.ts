// Formulas as one self-contained source file.
import { parse } from "node:path";
import { InputError, within } from "../../kernels/core/errors.js";
import { nodesOf, PI, variable } from "../../kernels/core/formula/expression.js";
import { SPECIAL } from "../../kernels/core/formula/special.js";
import { type Entry, entriesOfModel, vectorsOf } from "./entries.js";
import { type Language, type Routine, wrapped } from "./languages/language.js";
import { formulasOf, type Model } from "./model.js";
import { inSteps, oneLine } from "./printer.js";

const COMMENT_WIDTH = 110;
/** A longer formula is not repeated in the opening comment. */
const LONGEST_QUOTED = 600;
const UNHIDDEN: ReadonlySet<string> = new Set(["asinh", "acosh", "atanh", ...Object.keys(SPECIAL)]);

export interface CodeOptions {
  /** Put before the name of every function. */
  readonly prefix?: string;
  readonly file?: string;
}

export interface Code {
  readonly text: string;
  readonly functions: readonly { readonly name: string; readonly parameters: readonly string[] }[];
}

/** What the functions of a file are called, and names for its locals that hide none of them. */
class Names {
  private readonly taken = new Map<string, string>();

  constructor(
    private readonly language: Language,
    private readonly calls: ReadonlySet<string>,
  ) {}

  claim(name: string): string {
    const { title, reserved, longestName = Infinity, ignoresCase } = this.language;
    const refuse = (cause: string): never => {
      throw new InputError(`in ${title}, a function cannot be called "${name}": ${cause}`);
    };
    const spelt = this.spell(name);
    if (!/^[A-Za-z]\w*$/.test(name)) refuse("start with a letter, and go on with letters, digits and _");
    if (spelt.length > longestName) refuse(`a name may have at most ${longestName} characters`);
    if (reserved.has(this.key(name))) refuse("the language or its library has that name; choose another");
    if (UNHIDDEN.has(name) && this.calls.has(name)) refuse("the formulas call a function of that name; choose another");
    const twin = this.taken.get(this.key(name));
    if (twin) refuse(`it cannot be told from "${twin}"${ignoresCase ? ", as case is ignored" : ""}; rename one`);
    this.taken.set(this.key(name), name);
    return spelt;
  }

  /** In Fortran a temperature T would be its own argument t, which so becomes t0. */
  local(name: string): string {
    return this.taken.has(this.key(name)) ? this.local(`${name}0`) : this.spell(name);
  }

  temporary(count: number, stem = "w"): string {
    const name = `${stem}${count}`;
    return this.taken.has(this.key(name)) ? this.temporary(count, `${stem}w`) : this.spell(name);
  }

  private spell(name: string): string {
    return this.language.spell?.(name) ?? name;
  }

  private key(name: string): string {
    return this.language.ignoresCase ? name.toLowerCase() : this.spell(name);
  }
}

function routineOf({ name, parameters, expr }: Entry, language: Language, names: Names): Routine {
  const nodes = nodesOf([expr]);
  const dialect = language.inFile ?? language.dialect;
  const leaves = new Map(parameters.map((parameter) => [variable(parameter), names.local(parameter)]));
  const head = {
    name,
    parameters: [...leaves.values()],
    unused: [...leaves].flatMap(([leaf, local]) => (nodes.includes(leaf) ? [] : [local])),
  };
  if (language.shares === "never") return { ...head, steps: [], result: oneLine(expr, dialect) };
  const constants =
    language.definesPi && nodes.includes(PI) ? [[names.local("pi"), oneLine(PI, dialect)] as const] : [];
  for (const [local] of constants) leaves.set(PI, local);
  const naming = { leaves, temporary: (count: number) => names.temporary(count), shortest: language.shares ?? 0 };
  const { steps, result } = inSteps(expr, dialect, naming);
  return { ...head, steps: [...constants, ...steps], result };
}

function headingOf(model: Model): string[] {
  const quoted = Object.entries(formulasOf(model)).flatMap(([name, formula]) => {
    const text = `${name} = ${formula.length > LONGEST_QUOTED ? "..." : formula}`.replace(/\s+/g, " ");
    return wrapped(text, COMMENT_WIDTH, /(?<=[ *+])/).map((line, k) => `${k > 0 ? "      " : "  "}${line}`);
  });
  return [
    "Written by Plumbline from these formulas:",
    ...quoted,
    ...(model.coordinates === "axisymmetric" ? ["The arguments x and y are r and z; the third is not used."] : []),
    "(nx, ny, nz) is the outward unit normal.",
  ];
}

export function writeCode(model: Model, language: Language, { prefix = "", file = "mms" }: CodeOptions = {}): Code {
  const stated = entriesOfModel(model);
  const calls = new Set(nodesOf(stated.map(({ expr }) => expr)).map(({ op }) => op));
  const names = new Names(language, calls);
  const entries = stated.map((entry) => ({ ...entry, name: names.claim(prefix + entry.name) }));
  const routines = entries.map((entry) => within(entry.name, () => routineOf(entry, language, names)));
  const vectors = language.hasVectors
    ? vectorsOf(model).map(({ name, components }) => ({
        name: names.claim(prefix + name),
        components: components.map((part) => prefix + part),
      }))
    : [];
  const stem = parse(file).name.replace(/\W/g, "_");
  return {
    text: `${language.layOut({ heading: headingOf(model), routines, vectors, calls, stem }).join("\n")}\n`,
    functions: routines.map(({ name, parameters }) => ({ name, parameters })),
  };
}
