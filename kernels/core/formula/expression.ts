// Scalar formulas as a graph. Equal subexpressions are one object, so sharing them costs nothing later.
import { isSpecial, SPECIAL } from "./special.js";

export const UNARY_FUNCTIONS = [
  "sin",
  "cos",
  "tan",
  "asin",
  "acos",
  "atan",
  "sinh",
  "cosh",
  "tanh",
  "asinh",
  "acosh",
  "atanh",
  "erf",
  "erfc",
  "exp",
  "log",
  "sqrt",
  "abs",
  "sign",
  "floor",
] as const;
/** Their first argument is the order: a whole number of at least 0. */
export const BESSEL_FUNCTIONS = ["besselj", "bessely", "besseli", "besselk"] as const;
export const BINARY_FUNCTIONS = ["atan2", "min", "max", ...BESSEL_FUNCTIONS] as const;

export type BesselName = (typeof BESSEL_FUNCTIONS)[number];

export type FunctionName = (typeof UNARY_FUNCTIONS)[number] | (typeof BINARY_FUNCTIONS)[number];

/** `lt` and `le` give 1 or 0; `select(c, a, b)` is a where c is not 0, else b. */
export type Operator = "pi" | "add" | "sub" | "mul" | "div" | "neg" | "pow" | "lt" | "le" | "select" | FunctionName;

interface Node {
  readonly id: number;
  readonly args: readonly Expr[];
}
export type Expr =
  | (Node & { readonly op: "number"; readonly value: number })
  | (Node & { readonly op: "variable"; readonly name: string })
  | (Node & { readonly op: Operator });

const interned = new Map<string, Expr>();

function intern(key: string, create: (id: number) => Expr): Expr {
  let node = interned.get(key);
  if (!node) {
    node = create(interned.size);
    interned.set(key, node);
  }
  return node;
}

export const number = (value: number): Expr => intern(`#${value}`, (id) => ({ id, op: "number", value, args: [] }));
export const variable = (name: string): Expr => intern(`$${name}`, (id) => ({ id, op: "variable", name, args: [] }));
const node = (op: Operator, ...args: Expr[]): Expr =>
  intern(`${op}:${args.map((arg) => arg.id)}`, (id) => ({ id, op, args }));

export const ZERO = number(0);
export const ONE = number(1);
export const PI = node("pi");

export function neg(a: Expr): Expr {
  if (a.op === "number") return number(-a.value);
  return a.op === "neg" ? a.args[0] : node("neg", a);
}

export function add(a: Expr, b: Expr): Expr {
  if (a.op === "number" && b.op === "number") return number(a.value + b.value);
  if (a === ZERO) return b;
  if (b === ZERO) return a;
  if (isNegated(b)) return sub(a, neg(b));
  if (a.op === "neg") return sub(b, neg(a));
  return a === b ? mul(number(2), a) : node("add", a, b);
}

export function sub(a: Expr, b: Expr): Expr {
  if (a.op === "number" && b.op === "number") return number(a.value - b.value);
  if (b === ZERO) return a;
  if (a === ZERO) return neg(b);
  if (a === b) return ZERO;
  if (isNegated(b)) return add(a, neg(b));
  return a.op === "neg" ? neg(add(neg(a), b)) : node("sub", a, b);
}

export function mul(a: Expr, b: Expr): Expr {
  if (a.op === "number" && b.op === "number") return number(a.value * b.value);
  if (b.op === "number") return mul(b, a);
  if (a === ZERO) return ZERO;
  if (a === ONE) return b;
  if (isNegated(a)) return neg(mul(neg(a), b));
  if (isNegated(b)) return neg(mul(a, neg(b)));
  if (a.op === "number" && b.op === "mul" && b.args[0].op === "number") return mul(mul(a, b.args[0]), b.args[1]);
  return node("mul", a, b);
}

export function div(a: Expr, b: Expr): Expr {
  if (b === ONE || (a === ZERO && b !== ZERO)) return a;
  if (isNegated(a)) return neg(div(neg(a), b));
  if (isNegated(b)) return neg(div(a, neg(b)));
  // A fraction such as 1/3 stays one, so that printed formulas keep all its digits.
  if (a.op === "number" && b.op === "number" && Number.isInteger((a.value / b.value) * 1024)) {
    return number(a.value / b.value);
  }
  return node("div", a, b);
}

export function pow(base: Expr, exponent: Expr): Expr {
  if (exponent === ZERO) return ONE;
  if (exponent === ONE) return base;
  if (base.op === "number" && exponent.op === "number" && Number.isInteger(base.value ** exponent.value)) {
    return number(base.value ** exponent.value);
  }
  return node("pow", base, exponent);
}

export function compare(op: "lt" | "le", a: Expr, b: Expr): Expr {
  if (a.op !== "number" || b.op !== "number") return node(op, a, b);
  return number(Number(op === "lt" ? a.value < b.value : a.value <= b.value));
}

export function select(condition: Expr, then: Expr, otherwise: Expr): Expr {
  if (condition.op === "number") return condition.value === 0 ? otherwise : then;
  return then === otherwise ? then : node("select", condition, then, otherwise);
}

export function call(name: FunctionName, ...args: Expr[]): Expr {
  const values = args.flatMap((arg) => (arg.op === "number" ? [arg.value] : []));
  if (values.length === args.length) {
    const result = ((isSpecial(name) ? SPECIAL[name] : Math[name]) as (...values: number[]) => number)(...values);
    if (Number.isInteger(result)) return number(result);
  }
  return node(name, ...args);
}

/** Of any whole order. */
export function bessel(name: BesselName, order: number, a: Expr): Expr {
  const value = call(name, number(Math.abs(order)), a);
  return order % 2 === -1 && (name === "besselj" || name === "bessely") ? neg(value) : value;
}

export const sum = (terms: readonly Expr[]): Expr => terms.reduce(add, ZERO);

const isNegated = (a: Expr): boolean => a.op === "neg" || (a.op === "number" && a.value < 0);

/** Every node under the roots once, arguments first. Iterative, as derivatives of long sums are deep. */
export function nodesOf(roots: readonly Expr[]): Expr[] {
  const ordered = new Set<Expr>();
  const stack = roots.toReversed();
  while (stack.length > 0) {
    const top = stack[stack.length - 1];
    const pending = top.args.find((arg) => !ordered.has(arg));
    if (pending) stack.push(pending);
    else ordered.add(stack.pop() as Expr);
  }
  return [...ordered];
}

/** Folds the graph from the leaves up, visiting each shared node once. */
export function fold<T>(roots: readonly Expr[], visit: (node: Expr, args: T[]) => T): T[] {
  const results = new Map<Expr, T>();
  const resultOf = (expr: Expr): T => results.get(expr) as T;
  for (const expr of nodesOf(roots)) results.set(expr, visit(expr, expr.args.map(resultOf)));
  return roots.map(resultOf);
}

export const variablesOf = (roots: readonly Expr[]): string[] =>
  nodesOf(roots).flatMap((expr) => (expr.op === "variable" ? [expr.name] : []));

const ARITHMETIC = { add, sub, mul, div, pow };

/** The operator on those arguments, simplified. */
export function rebuild(op: Operator, args: readonly Expr[]): Expr {
  switch (op) {
    case "pi":
      return PI;
    case "neg":
      return neg(args[0]);
    case "add":
    case "sub":
    case "mul":
    case "div":
    case "pow":
      return ARITHMETIC[op](args[0], args[1]);
    case "lt":
    case "le":
      return compare(op, args[0], args[1]);
    case "select":
      return select(args[0], args[1], args[2]);
    default:
      return call(op, ...args);
  }
}

/** Replaces variables by formulas, simplifying on the way. */
export function substitute(expr: Expr, replacements: Readonly<Record<string, Expr>>): Expr {
  return fold<Expr>([expr], (old, args) => {
    if (old.op === "variable") return Object.hasOwn(replacements, old.name) ? replacements[old.name] : old;
    return old.op === "number" ? old : rebuild(old.op, args);
  })[0];
}
