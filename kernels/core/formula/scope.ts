import type jsep from "jsep";
import { InputError } from "../errors.js";
import { suggest } from "../suggest.js";
import { axisymmetric, type Coordinates, cartesian } from "./coordinates.js";
import {
  add,
  call,
  compare,
  div,
  type Expr,
  mul,
  neg,
  number,
  ONE,
  PI,
  pow,
  select,
  sub,
  variable,
  ZERO,
} from "./expression.js";
import { conditional, type FormulaFunction, functionsIn } from "./functions.js";
import { columnNameOf, parseSyntax, type Syntax, walk } from "./syntax.js";
import { describe, identity, isScalar, map, outer, scalar, shapeOf, type Tensor, zip } from "./tensor.js";

/** Text, a number, or a list of these for a vector or a matrix. */
export type Formula = string | number | readonly Formula[];

export interface ScopeOptions {
  /** Named formulas, which may use each other in any order. */
  readonly definitions?: Readonly<Record<string, Formula>>;
  /** Names that stay symbolic, besides the coordinates and t. */
  readonly variables?: readonly string[];
  /** Names for formulas that are parsed already. */
  readonly given?: Readonly<Record<string, Tensor>>;
  /** Length of grad's result. By default, the most coordinates or vector entries that a definition uses. */
  readonly dimension?: number;
  readonly coordinates?: "cartesian" | "axisymmetric";
}

/** A mistake in a formula. `definition` names the one at fault, which may not be the one asked for. */
export class FormulaError extends InputError {
  constructor(
    message: string,
    readonly definition?: string,
  ) {
    super(message);
  }
}

export const formulaText = (formula: Formula): string =>
  typeof formula === "object" ? `[${formula.map(formulaText).join(", ")}]` : String(formula);

const QUOTED_LENGTH = 120;

function blame<T>(formula: Formula, definition: string | undefined, work: (text: string) => T): T {
  const text = formulaText(formula);
  try {
    return work(text);
  } catch (error) {
    if (error instanceof FormulaError || !(error instanceof InputError || error instanceof RangeError)) throw error;
    const cause = error instanceof RangeError ? "the formula is nested too deeply" : error.message;
    const quoted = text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text;
    throw new FormulaError(`in ${definition ? `${definition} = ` : ""}"${quoted}": ${cause}`, definition);
  }
}

function inferDimension(definitions: ReadonlyMap<string, Formula>): number {
  let dimension = 1;
  for (const [name, formula] of definitions) {
    walk(blame(formula, name, parseSyntax), (node) => {
      if (node.type === "Identifier") dimension = Math.max(dimension, ["x", "y", "z"].indexOf(node.name) + 1);
      if (node.type === "ArrayExpression" && node.elements.length <= 3) {
        dimension = Math.max(dimension, node.elements.length);
      }
    });
  }
  return dimension;
}

/** Turns text into symbolic formulas, given what each name means. */
export class Scope {
  readonly coordinates: Coordinates;
  private readonly functions: Map<string, FormulaFunction>;
  private readonly definitions: Map<string, Formula>;
  private readonly known = new Map<string, Tensor>();
  private readonly resolving: string[] = [];

  constructor({ definitions = {}, variables = [], given = {}, dimension, coordinates }: ScopeOptions = {}) {
    this.definitions = new Map(Object.entries(definitions));
    this.coordinates =
      coordinates === "axisymmetric" ? axisymmetric() : cartesian(dimension ?? inferDimension(this.definitions));
    this.functions = functionsIn(this.coordinates);
    this.known.set("pi", PI).set("π", PI);
    for (const [name, axis] of Object.entries(this.coordinates.names)) this.known.set(name, variable(axis));
    for (const name of variables) this.known.set(name, variable(name));
    for (const [name, value] of Object.entries(given)) this.known.set(name, value);
    const taken = [...this.definitions.keys()].find((name) => this.known.has(name));
    if (taken) throw new FormulaError(`"${taken}" has a meaning already, so it cannot be defined`, taken);
  }

  parse(formula: Formula): Tensor {
    return blame(formula, undefined, (text) => this.lower(parseSyntax(text)));
  }

  parseScalar(formula: Formula): Expr {
    return blame(formula, undefined, (text) => scalar(this.lower(parseSyntax(text)), "this place"));
  }

  /** The meaning of a name. */
  get(name: string): Tensor {
    const known = this.known.get(name);
    if (known) return known;
    const formula = this.definitions.get(name);
    if (formula === undefined) {
      if (name === "I") return identity(this.coordinates.size);
      if (name === "e") return call("exp", ONE);
      throw new InputError(
        `unknown name "${name}"${suggest(name, [...this.definitions.keys(), ...this.known.keys()])}`,
      );
    }
    if (this.resolving.includes(name)) {
      throw new InputError(`the definitions run in a circle: ${[...this.resolving, name].join(" → ")}`);
    }
    this.resolving.push(name);
    try {
      const value = blame(formula, name, (text) => this.lower(parseSyntax(text)));
      this.known.set(name, value);
      return value;
    } finally {
      this.resolving.pop();
    }
  }

  private lower(tree: jsep.Expression | null): Tensor {
    const node = tree as Syntax | null;
    const column = node ? columnNameOf(node) : undefined;
    if (column !== undefined && this.known.has(column)) return this.get(column);
    switch (node?.type) {
      case "Literal":
        if (typeof node.value !== "number" || !Number.isFinite(node.value)) {
          throw new InputError(`${node.raw} is not a finite number`);
        }
        return number(node.value);
      case "Identifier":
        return this.get(node.name);
      case "UnaryExpression":
        if (node.operator === "+") return this.lower(node.argument);
        if (node.operator === "-") return map(this.lower(node.argument), neg);
        throw new InputError(`there is no operator ${node.operator}`);
      case "BinaryExpression":
        return this.lowerChain(node);
      case "ConditionalExpression":
        return conditional(this.lower(node.test), this.lower(node.consequent), this.lower(node.alternate));
      case "ArrayExpression":
        return this.lowerList(node);
      case "MemberExpression":
        return this.lowerEntry(node);
      case "CallExpression":
        return this.lowerCall(node);
      case "Compound":
        throw new InputError(
          node.body.length === 0 ? "the formula is empty" : "an operator is missing between two terms",
        );
      default:
        throw new InputError("this is not a formula");
    }
  }

  /** a + b + c + … leans to the left; a loop keeps a sum of thousands of terms off the stack. */
  private lowerChain(root: jsep.BinaryExpression): Tensor {
    const chain = [root];
    for (let link = root; link.left.type === "BinaryExpression"; chain.push(link)) {
      link = link.left as jsep.BinaryExpression;
    }
    const first = this.lower(chain[chain.length - 1].left);
    return chain.reduceRight((left, link) => applyOperator(link.operator, left, this.lower(link.right)), first);
  }

  private lowerList({ elements }: jsep.ArrayExpression): Tensor {
    const entries = elements.map((element) => this.lower(element));
    if (new Set(entries.map((entry) => `${shapeOf(entry)}`)).size !== 1) {
      throw new InputError("a list needs entries, all of one shape");
    }
    return entries;
  }

  private lowerEntry({ object, property, computed }: jsep.MemberExpression): Tensor {
    const whole = this.lower(object);
    const index = computed
      ? scalar(this.lower(property), "an index")
      : number(this.coordinates.axes.indexOf(property.name as string));
    const entry = isScalar(whole) || index.op !== "number" ? undefined : whole[index.value];
    if (!entry) throw new InputError(`${describe(whole)} has no such entry; indices start at 0`);
    return entry;
  }

  private lowerCall({ callee, arguments: args }: jsep.CallExpression): Tensor {
    if (callee.type !== "Identifier") throw new InputError("a product needs its *");
    const name = callee.name as string;
    const found = this.functions.get(name);
    if (!found) throw new InputError(`unknown function "${name}"${suggest(name, this.functions.keys())}`);
    if (found.arity === "many" ? args.length < 2 : args.length !== found.arity) {
      const wanted = found.arity === "many" ? "2 or more" : found.arity;
      throw new InputError(`${name} takes ${wanted} argument${wanted === 1 ? "" : "s"}, not ${args.length}`);
    }
    return found.apply(args.map((arg) => this.lower(arg)));
  }
}

const truth = (a: Expr): Expr => select(a, ONE, ZERO);

const SCALAR_OPERATORS = new Map<string, (a: Expr, b: Expr) => Expr>([
  ["^", pow],
  ["<", (a, b) => compare("lt", a, b)],
  ["<=", (a, b) => compare("le", a, b)],
  [">", (a, b) => compare("lt", b, a)],
  [">=", (a, b) => compare("le", b, a)],
  ["==", (a, b) => mul(compare("le", a, b), compare("le", b, a))],
  ["&&", (a, b) => select(a, truth(b), ZERO)],
  ["||", (a, b) => select(a, ONE, truth(b))],
]);

function applyOperator(operator: string, a: Tensor, b: Tensor): Tensor {
  if (operator === "+" || operator === "-") return zip(a, b, operator, operator === "+" ? add : sub);
  if (operator === "/") return map(a, (entry) => div(entry, scalar(b, "the divisor")));
  if (operator === "*") {
    if (isScalar(a) || isScalar(b)) return outer(a, b);
    throw new InputError(`* cannot join ${describe(a)} and ${describe(b)}; use dot, outer or inner`);
  }
  const apply = SCALAR_OPERATORS.get(operator);
  if (!apply) throw new InputError(`there is no operator ${operator}`);
  // 0 < x < 1 would be read as (0 < x) < 1, which nobody means.
  if (/[<>]/.test(operator) && isScalar(a) && (a.op === "lt" || a.op === "le")) {
    throw new InputError("write a range as a < x && x < b");
  }
  return apply(scalar(a, operator), scalar(b, operator));
}
