// The halves of a product rule: div(k*grad(u)) is grad(k)·grad(u) + k*div(grad(u)), and a solver may have only one.
import type jsep from "jsep";
import { derivative } from "../../../kernels/core/formula/derivative.js";
import { variablesOf } from "../../../kernels/core/formula/expression.js";
import { parseSyntax, type Syntax, walk } from "../../../kernels/core/formula/syntax.js";
import { entriesOf, isScalar, shapeOf } from "../../../kernels/core/formula/tensor.js";
import { summands, textOf, written } from "../../mms/terms.js";
import { attempt } from "../../run/attempt.js";
import { namesBelow } from "../roles.js";
import type { Equation } from "./equation.js";
import { AMOUNT, inProportion, mapped, type Suspect } from "./suspect.js";
import { SMALL_SHARE, wrongFactor } from "./terms.js";

/** A product's factors as texts, through the names that stand for products of the unknowns. */
function factorsOf(node: Syntax, equation: Equation): string[] {
  if (node.type === "UnaryExpression") return [`(${node.operator}1)`, ...factorsOf(node.argument as Syntax, equation)];
  if (node.type === "BinaryExpression" && (node.operator === "*" || node.operator === "/")) {
    const right =
      node.operator === "*" ? factorsOf(node.right as Syntax, equation) : [`(1/(${written(node.right as Syntax)}))`];
    return [...factorsOf(node.left as Syntax, equation), ...right];
  }
  const isMade =
    node.type === "Identifier" && !equation.unknowns.includes(node.name) && equation.usesSolution([node.name]);
  if (isMade) return factorsOf(parseSyntax(equation.texts.get(node.name) as string), equation);
  const text = written(node);
  return [/^[\w.]+(\(.*\))?$/.test(text) && node.type !== "BinaryExpression" ? text : `(${text})`];
}

/** Each half as a formula, with the sign of its summand. */
function halvesOf(call: jsep.CallExpression, equation: Equation): { sign: string; text: string }[] {
  const { scope } = equation.scene.setup;
  const operator = call.callee.name as string;
  if (!/^(div|grad|d[xyzt])$/.test(operator)) return [];
  const varies = (text: string): boolean => variablesOf(entriesOf(scope.parse(text))).length > 0;
  return summands(call.arguments[0] as Syntax).flatMap(({ sign, node }) => {
    const factors = factorsOf(node, equation);
    return factors.flatMap((a, k) => {
      const b = factors.filter((_, other) => other !== k).join("*");
      if (b === "" || !isScalar(scope.parse(a)) || !varies(a) || !varies(b)) return [];
      const bare = a.replace(/^\((.*)\)$/s, "$1");
      const shape = shapeOf(scope.parse(b));
      const isPlain =
        operator === "div" &&
        shape.length === 1 &&
        shape[0] > 1 &&
        equation.scene.setup.run.coordinates !== "axisymmetric";
      const byAxis = isPlain ? [..."xyz".slice(0, shape[0])].map((axis, d) => `d${axis}(${bare})*(${b})[${d}]`) : [];
      const first =
        { div: `dot(${b}, grad(${bare}))`, grad: `outer(${b}, grad(${bare}))` }[operator] ??
        `${operator}(${bare})*${b}`;
      return [first, `${a}*${operator}(${b})`, ...byAxis].map((text) => ({ sign, text }));
    });
  });
}

export function productSuspects(equation: Equation): Suspect[] {
  const { sources, texts, unknowns, scene } = equation;
  const owners = [...new Set([...sources, ...namesBelow(scene.setup, sources)])].filter(
    (name) => texts.has(name) && !unknowns.includes(name) && equation.usesSolution([name]),
  );
  return owners.flatMap((owner) => {
    const root = parseSyntax(texts.get(owner) as string);
    const calls: jsep.CallExpression[] = [];
    walk(root, (node) => void (node.type === "CallExpression" && calls.push(node)));
    return calls.flatMap((call, k) =>
      (attempt(() => halvesOf(call, equation)) ?? []).flatMap(({ sign, text }): Suspect[] => {
        const print = (node: Syntax): string =>
          node === call ? `(${written(node)} ${sign} ${AMOUNT}*(${text}))` : textOf(node, print);
        const changed = attempt(() => equation.with({ [owner]: print(root) }));
        const term = equation.spelt(written(call as Syntax), owner);
        const meaning = wrongFactor(`of the product rule in ${term}, the half ${text}`, term, 1.5);
        const slope = changed && mapped(changed, (expr) => derivative(expr, AMOUNT));
        return slope
          ? [{ key: `half ${owner} ${k} ${text}`, added: inProportion(slope), probe: SMALL_SHARE, meaning }]
          : [];
      }),
    );
  });
}
