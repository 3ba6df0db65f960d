import type jsep from "jsep";
import * as library from "jsep";
import { InputError } from "../errors.js";

export type Syntax = jsep.CoreExpression;

export const FORMULA_LIMITS = { characters: 1_000_000, nesting: 200 };

interface Parser extends Pick<jsep.HookScope, "index" | "expr"> {
  gobbleToken(): jsep.PossibleExpression;
  gobbleSpaces(): void;
  throwError(message: string): never;
  parse(): jsep.Expression;
}

// The package exports its parser's class, and its typings leave that out.
const { Jsep } = library as unknown as { Jsep: new (text: string) => Parser };

/**
 * jsep reads ^ as XOR, and binds a sign tighter than any binary operator, which would turn -x^2 into (-x)^2. So a power
 * is read as part of its base's token. A subclass does that without touching jsep's settings, which are global.
 */
class FormulaParser extends Jsep {
  override gobbleToken(): jsep.PossibleExpression {
    const base = super.gobbleToken();
    this.gobbleSpaces();
    const operator = ["^", "**"].find((text) => this.expr.startsWith(text, this.index));
    if (!base || !operator) return base;
    this.index += operator.length;
    const exponent = this.gobbleToken() || this.throwError(`Expected expression after ${operator}`);
    return { type: "BinaryExpression", operator: "^", left: base, right: exponent };
  }
}

function checkSize(text: string): void {
  if (text.length > FORMULA_LIMITS.characters) {
    throw new InputError(`a formula may have at most ${FORMULA_LIMITS.characters} characters`);
  }
  let depth = 0;
  for (const [bracket] of text.matchAll(/[()[\]]/g)) {
    depth += "([".includes(bracket) ? 1 : -1;
    if (depth > FORMULA_LIMITS.nesting) {
      throw new InputError(`a formula may nest at most ${FORMULA_LIMITS.nesting} brackets`);
    }
  }
}

export function parseSyntax(text: string): Syntax {
  checkSize(text);
  // Text pasted from a paper has typographic signs.
  const plain = text.replaceAll("−", "-").replace(/[·×]/g, "*").replaceAll("\u00a0", " ");
  try {
    return new FormulaParser(plain).parse() as Syntax;
  } catch (error) {
    if (error instanceof RangeError) throw new InputError("the formula is nested too deeply");
    const { description, index } = error as { description: string; index: number };
    const cause = description.startsWith("Variable names cannot start") ? "a product needs its *" : description.trim();
    throw new InputError(`${cause[0].toLowerCase()}${cause.slice(1)} (character ${index + 1})`);
  }
}

/** Calls `visit` on every node of the syntax tree, save the names of functions and components. */
export function walk(root: Syntax, visit: (node: Syntax) => void): void {
  const stack = [root];
  for (let node = stack.pop(); node; node = stack.pop()) {
    visit(node);
    for (const [key, child] of Object.entries(node)) {
      if (key === "callee" || (key === "property" && !node.computed)) continue;
      for (const item of [child].flat()) if ((item as Syntax)?.type) stack.push(item as Syntax);
    }
  }
}

/** The name of a column that is no identifier: `rms[P]`, `U.x`, or any text in quotes. */
export function columnNameOf(node: Syntax): string | undefined {
  if (node.type === "Literal") return typeof node.value === "string" ? node.value : undefined;
  if (node.type !== "MemberExpression") return undefined;
  const [object, property] = [node.object, node.property] as Syntax[];
  const stem = object.type === "Identifier" ? object.name : columnNameOf(object);
  const part = property.type === "Identifier" ? property.name : property.type === "Literal" ? property.raw : undefined;
  if (stem === undefined || part === undefined) return undefined;
  return node.computed ? `${stem}[${part}]` : `${stem}.${part}`;
}

/** As `namesIn`, for a formula of a solver's values and columns, where `rms[P]` and `'L2 error'` are names too. */
export function valueNamesIn(text: string): string[] {
  const names = new Set<string>();
  const inside = new Set<unknown>();
  walk(parseSyntax(text), (node) => {
    const name = node.type === "Identifier" ? node.name : columnNameOf(node);
    if (name === undefined) return;
    if (!inside.has(node)) names.add(name);
    if (node.type === "MemberExpression") inside.add(node.object).add(node.property);
  });
  return [...names];
}

/** The names that a formula mentions. */
export function namesIn(text: string): string[] {
  const names = new Set<string>();
  walk(parseSyntax(text), (node) => {
    if (node.type === "Identifier") names.add(node.name);
  });
  return [...names];
}
