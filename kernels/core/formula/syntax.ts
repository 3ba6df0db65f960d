import jsep from "jsep";
import { InputError } from "../errors.js";

export type Syntax = jsep.CoreExpression;

export const FORMULA_LIMITS = { characters: 1_000_000, nesting: 200 };

// jsep reads ^ as XOR, and binds a sign tighter than any binary operator, which would turn -x^2 into (-x)^2.
// So a power is read as part of its base's token.
jsep.removeBinaryOp("^");
jsep.removeBinaryOp("**");
let readingBase = false;
jsep.hooks.add("gobble-token", function (env) {
  if (readingBase) {
    readingBase = false;
    return;
  }
  readingBase = true;
  const base = this.gobbleToken();
  if (!base) return;
  env.node = base;
  this.gobbleSpaces();
  const operator = ["^", "**"].find((text) => this.expr.startsWith(text, this.index));
  if (!operator) return;
  this.index += operator.length;
  const exponent = this.gobbleToken();
  if (!exponent) this.throwError(`Expected expression after ${operator}`);
  env.node = { type: "BinaryExpression", operator: "^", left: base, right: exponent };
});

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
    return jsep(plain) as Syntax;
  } catch (error) {
    readingBase = false;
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

/** The names that a formula mentions. */
export function namesIn(text: string): string[] {
  const names = new Set<string>();
  walk(parseSyntax(text), (node) => {
    if (node.type === "Identifier") names.add(node.name);
  });
  return [...names];
}
