// Rewrites a PDE with a symbolic weight on each term and on each direction of its operators.
// At weights of 1 it is the same PDE; the effect of one weight is the size of its term.
import type jsep from "jsep";
import { formulaText } from "../../kernels/core/formula/scope.js";
import { namesIn, parseSyntax, type Syntax } from "../../kernels/core/formula/syntax.js";
import { shapeOf } from "../../kernels/core/formula/tensor.js";
import type { Model } from "./model.js";

export interface Term {
  /** The variable that multiplies it. */
  readonly weight: string;
  /** The source or definition in which it stands. */
  readonly owner: string;
  readonly text: string;
  /** Only this direction of an operator. */
  readonly axis?: string;
  /** The terms around it, outermost first. */
  readonly within: readonly Term[];
}

const QUOTED_LENGTH = 80;

export function describeTerm({ owner, text, axis }: Term): string {
  const quoted = text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text;
  return `in ${owner}, ${axis ? `the ${axis} direction of ${quoted}` : `the term ${quoted}`}`;
}

type Place = Pick<Term, "owner" | "within">;

const RANKS = ["||", "&&", "== < <= > >=", "+ -", "* /", "unary", "^"].map((rank) => rank.split(" "));
const rankOf = (operator: string): number => RANKS.findIndex((rank) => rank.includes(operator));
const isSum = (node: Syntax): node is jsep.BinaryExpression =>
  node.type === "BinaryExpression" && rankOf(node.operator) === rankOf("+");

/** A node as text, given the text of its children. */
export function textOf(node: Syntax, child: (node: Syntax) => string): string {
  const part = (tree: jsep.Expression | null, rank = 0): string => {
    const inner = tree as Syntax;
    const own =
      inner.type === "BinaryExpression"
        ? rankOf(inner.operator)
        : { UnaryExpression: rankOf("unary"), ConditionalExpression: -1 }[inner.type as string];
    return (own ?? Infinity) < rank ? `(${child(inner)})` : child(inner);
  };
  const parts = (trees: readonly (jsep.Expression | null)[]): string => trees.map((tree) => part(tree)).join(", ");
  switch (node.type) {
    case "BinaryExpression": {
      const [rank, isPower] = [rankOf(node.operator), node.operator === "^"];
      const operator = rank > rankOf("+") ? node.operator : ` ${node.operator} `;
      return part(node.left, rank + Number(isPower)) + operator + part(node.right, rank + 1);
    }
    case "UnaryExpression":
      return node.operator + part(node.argument, rankOf("^"));
    case "ConditionalExpression":
      return `${part(node.test)} ? ${part(node.consequent)} : ${part(node.alternate)}`;
    case "ArrayExpression":
      return `[${parts(node.elements)}]`;
    case "CallExpression":
      return `${node.callee.name}(${parts(node.arguments)})`;
    case "MemberExpression":
      return part(node.object, RANKS.length) + (node.computed ? `[${part(node.property)}]` : `.${node.property.name}`);
    default:
      return String(node.type === "Literal" ? node.raw : node.name);
  }
}

export const written = (node: Syntax): string => textOf(node, written);

export function summands(root: Syntax): { sign: string; node: Syntax }[] {
  const found = [];
  let node = root;
  for (; isSum(node); node = node.left as Syntax) found.unshift({ sign: node.operator, node: node.right as Syntax });
  return [{ sign: "+", node }, ...found];
}

export class WeightedPde {
  readonly terms: Term[] = [];
  /** The sources, and the definitions between them and the solution, with their weights. */
  readonly definitions: Record<string, string> = {};
  private readonly texts: ReadonlyMap<string, string>;
  /** The names at which a term's parts end. */
  private readonly unknowns: ReadonlySet<string>;
  private readonly dependsOnSolution: (text: string) => boolean;

  constructor(
    private readonly model: Model,
    sources: readonly string[],
  ) {
    const formulas = Object.entries({ ...model.define, ...model.sources, ...model.functions });
    this.texts = new Map(formulas.map(([name, formula]) => [name, formulaText(formula)]));
    this.unknowns = new Set([...Object.keys(model.solution), ...this.ingredients()]);
    this.dependsOnSolution = this.uses((name) => this.unknowns.has(name));
    for (const name of sources) {
      this.definitions[name] = this.sum(parseSyntax(this.texts.get(name) as string), { owner: name, within: [] });
    }
  }

  /** Whether the text, or a definition below it, uses a name for which `isWanted` holds. */
  private uses(isWanted: (name: string) => boolean): (text: string) => boolean {
    const known = new Map<string, boolean>();
    const search = (text: string): boolean =>
      namesIn(text).some((name) => {
        if (isWanted(name)) return true;
        const definition = this.texts.get(name);
        if (definition !== undefined && !known.has(name)) known.set(name, search(definition));
        return known.get(name);
      });
    return search;
  }

  /** Varying definitions from which the solution is made, such as a pressure behind the energy. They are unknowns too. */
  private ingredients(): Set<string> {
    const { solution, scope } = this.model;
    const names = new Set(Object.values(solution).flatMap((formula) => namesIn(formulaText(formula))));
    for (const name of names) for (const inner of namesIn(this.texts.get(name) ?? "0")) names.add(inner);
    const varies = this.uses((name) => ["x", "y", "z", "t", ...scope.coordinates.axes].includes(name));
    const isDerived = this.uses((name) => Object.hasOwn(solution, name));
    return new Set([...names].filter((name) => this.texts.has(name) && varies(name) && !isDerived(name)));
  }

  private term(node: Syntax, place: Place, axis?: string): Term {
    const term = { weight: `$${this.terms.length}`, text: written(node), axis, ...place };
    this.terms.push(term);
    return term;
  }

  private sum(root: Syntax, place: Place): string {
    const weighted = summands(root).map(({ sign, node }) => {
      if (!this.dependsOnSolution(written(node))) return `${sign}(${written(node)})`;
      const term = this.term(node, place);
      return `${sign}${term.weight}*(${this.weigh(node, { ...place, within: [...place.within, term] })})`;
    });
    return weighted.join("");
  }

  private weigh(node: Syntax, place: Place): string {
    if (!this.dependsOnSolution(written(node))) return written(node);
    if (isSum(node)) return this.sum(node, place);
    if (node.type === "Identifier" && this.unknowns.has(node.name)) return node.name;
    if (node.type === "Identifier" && this.texts.has(node.name) && !Object.hasOwn(this.definitions, node.name)) {
      const tree = parseSyntax(this.texts.get(node.name) as string);
      this.definitions[node.name] = this.weigh(tree, { ...place, owner: node.name });
    }
    const split = node.type === "CallExpression" ? this.byDirection(node, place) : undefined;
    return split ?? textOf(node, (child) => this.weigh(child, place));
  }

  private byDirection(call: jsep.CallExpression, place: Place): string | undefined {
    const { scope, coordinates } = this.model;
    const { size, axes } = scope.coordinates;
    const operator = call.callee.name as string;
    const operators = ["grad", "div", "laplacian", ...(coordinates === "axisymmetric" ? [] : ["curl"])];
    if (size === 1 || !operators.includes(operator)) return undefined;

    const terms = axes.slice(0, size).map((axis) => (axis === "theta" ? undefined : this.term(call, place, axis)));
    const argument = call.arguments[0] as Syntax;
    const a = this.weigh(argument, { ...place, within: [...place.within, ...terms.flatMap((term) => term ?? [])] });
    const takesGradient = operator === "grad" || operator === "laplacian";
    const length = takesGradient ? size : shapeOf(scope.parse(written(argument))).at(-1);
    if (length === undefined) return `[${terms[1]?.weight}*dy(${a}), -${terms[0]?.weight}*dx(${a})]`;

    const rows = Array.from({ length }, (_, i) =>
      formulaText(Array.from({ length }, (_, j) => (i === j ? (terms[i]?.weight ?? 1) : 0))),
    );
    if (operator === "curl") return `(${terms.map((_, i) => `cross(${rows[i]}, d${axes[i]}(${a}))`).join(" + ")})`;
    const weighted = `dot(${takesGradient ? `grad(${a})` : a}, [${rows}])`;
    return operator === "grad" ? weighted : `div(${weighted})`;
  }
}
