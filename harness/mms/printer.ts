// One printer for every language. A dialect is a table that gives the form of each operator.
import { InputError } from "../../kernels/core/errors.js";
import {
  BESSEL_FUNCTIONS,
  type Expr,
  type FunctionName,
  fold,
  nodesOf,
  type Operator,
} from "../../kernels/core/formula/expression.js";

/** How tightly a piece of text holds together. */
export const [LOOSE, SUM, PRODUCT, POWER, ATOM] = [0, 1, 2, 3, 4];

export interface Form {
  /** $0, $1 and $2 stand for the arguments. */
  readonly template: string;
  readonly binding: number;
  /** An argument that binds less than this is bracketed. */
  readonly needs: readonly number[];
}

export const form = (template: string, binding = ATOM, ...needs: number[]): Form => ({ template, binding, needs });

/**
 * `lt`, `le` and `nonzero` give a condition, which `select` takes first and `truth` turns into 1 or 0.
 * `wholePow` and `negativePow` get an integer exponent without a decimal point; `pow` stands in for them.
 */
type FormName = Operator | "wholePow" | "negativePow" | "nonzero" | "truth";
export type Forms = Readonly<Partial<Record<FormName, Form>>>;

export interface Dialect {
  /** Of a number that is not negative. */
  literal(value: number): string;
  /** A function without a form is called by its name, after `library`. */
  readonly forms: Forms & Readonly<Record<Exclude<FormName, FunctionName | "wholePow" | "negativePow">, Form>>;
  /** For a formula with a condition, where both sides are worked out and the unused one could throw or turn complex. */
  readonly guarded?: Forms;
  /** The functions that cannot be written, and what to call the dialect in saying so. */
  readonly lacks?: { readonly title: string; readonly functions: readonly FunctionName[] };
  /** How variables are written, where that is not by their names. */
  readonly variables?: Readonly<Record<string, string>>;
  readonly library?: string;
  readonly comma?: string;
  readonly brackets?: Form;
}

/** With a decimal point, as many languages divide integers without remainder. */
export const realLiteral = (value: number): string => String(value).replace(/^(\d+)(e|$)/, "$1.0$2");

interface Printed {
  readonly text: string;
  readonly binding: number;
  /** Of a comparison: the same as a condition. */
  readonly condition?: Printed;
}

const atom = (text: string): Printed => ({ text, binding: ATOM });

function fill({ template, binding, needs }: Form, args: readonly Printed[], dialect: Dialect): Printed {
  const argument = (k: number): Printed =>
    args[k].binding >= (needs[k] ?? LOOSE) ? args[k] : fill(dialect.brackets ?? form("($0)"), [args[k]], dialect);
  return { text: template.replace(/\$(\d)/g, (_, k: string) => argument(Number(k)).text), binding };
}

function print(node: Expr, args: readonly Printed[], dialect: Dialect): Printed {
  const { forms, library = "", comma = ", " } = dialect;
  const apply = (chosen: Form, ...given: Printed[]): Printed => fill(chosen, given, dialect);
  switch (node.op) {
    case "number": {
      if (!Number.isFinite(node.value)) throw new InputError(`a constant in the formula comes to ${node.value}`);
      const size = atom(dialect.literal(Math.abs(node.value)));
      return node.value < 0 ? apply(forms.neg, size) : size;
    }
    case "variable":
      return atom(dialect.variables?.[node.name] ?? node.name);
    case "pow": {
      const [, exponent] = node.args;
      const digits = exponent.op === "number" ? String(exponent.value) : "";
      const whole = /^-?\d{1,9}$/.test(digits) && (digits.startsWith("-") ? forms.negativePow : forms.wholePow);
      return whole ? apply(whole, args[0], atom(digits)) : apply(forms.pow, ...args);
    }
    case "lt":
    case "le": {
      const condition = apply(forms[node.op], ...args);
      return { ...apply(forms.truth, condition), condition };
    }
    case "select":
      return apply(forms.select, args[0].condition ?? apply(forms.nonzero, args[0]), args[1], args[2]);
    default: {
      // A Bessel function's order is an integer.
      const [order] = node.args;
      const isBessel = BESSEL_FUNCTIONS.some((name) => name === node.op) && order.op === "number";
      const given = isBessel ? args.with(0, atom(String(order.value))) : args;
      return apply(
        forms[node.op] ?? form(`${library}${node.op}(${args.map((_, k) => `$${k}`).join(comma)})`),
        ...given,
      );
    }
  }
}

/** The dialect with the forms that this formula needs. */
function fittedTo(expr: Expr, dialect: Dialect): Dialect {
  const used = new Set(nodesOf([expr]).map(({ op }) => op));
  const missing = dialect.lacks?.functions.find((name) => used.has(name));
  if (missing) {
    const advice =
      missing === "erfc" && !dialect.lacks?.functions.includes("erf") ? "write 1 - erf" : "choose another solution";
    throw new InputError(`${dialect.lacks?.title} has no ${missing}; ${advice}, or another language`);
  }
  return used.has("select") ? { ...dialect, forms: { ...dialect.forms, ...dialect.guarded } } : dialect;
}

/** What an operating system takes as one argument of a command. */
const LONGEST_LINE = 120_000;

export function oneLine(expr: Expr, plain: Dialect): string {
  const dialect = fittedTo(expr, plain);
  return fold<Printed>([expr], (node, args) => {
    const printed = print(node, args, dialect);
    if (printed.text.length > LONGEST_LINE) {
      throw new InputError("the formula is too long for one line; have it written to a file with manufactured.write");
    }
    return printed;
  })[0].text;
}

/** A formula as assignments and a result. */
export interface Steps {
  readonly steps: readonly (readonly [name: string, value: string])[];
  readonly result: string;
}

export interface Naming {
  /** Names for variables and for pi, where they differ from the dialect's. */
  readonly leaves: ReadonlyMap<Expr, string>;
  temporary(count: number): string;
  /** A shared subexpression shorter than this is written out each time. */
  readonly shortest: number;
}

/** Longer text gets a name even if it is used once: compilers limit a statement's length and depth. */
const LONGEST_PIECE = 300;

export function inSteps(expr: Expr, plain: Dialect, { leaves, temporary, shortest }: Naming): Steps {
  const dialect = fittedTo(expr, plain);
  const uses = new Map<Expr, number>();
  for (const { args } of nodesOf([expr])) for (const arg of args) uses.set(arg, (uses.get(arg) ?? 0) + 1);
  const steps: [string, string][] = [];
  const [{ text: result }] = fold<Printed>([expr], (node, args) => {
    const leaf = leaves.get(node);
    if (leaf !== undefined) return atom(leaf);
    const printed = print(node, args, dialect);
    const isShared = (uses.get(node) ?? 0) > 1 && args.length > 0 && !printed.condition;
    if (node === expr || printed.text.length < (isShared ? shortest : LONGEST_PIECE)) return printed;
    const name = temporary(steps.length + 1);
    steps.push([name, printed.text]);
    return atom(name);
  });
  return { steps, result };
}
