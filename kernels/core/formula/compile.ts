// Straight-line JavaScript from a formula's graph, each shared node computed once.
// The code is built from numbers, array indices and a fixed set of operators: no text of the formula enters it.
import { InputError } from "../errors.js";
import { CIRCLE_PRELUDE, sineAndCosine, sineTable } from "./circle.js";
import { type Expr, fold } from "./expression.js";
import { isSpecial, SPECIAL } from "./special.js";

export type PointFunction = (x: number, y?: number, z?: number, t?: number) => number;

/** Writes one value for each formula into `out`. */
export type PointVector = (out: Float64Array, x: number, y: number, z: number, t: number) => void;

/** The same for each x, y, z in `points`, one point after another. */
export type PointBatch = (out: Float64Array, points: Float64Array, t: number) => void;

/** Reads its variables from the arrays after `out`, in the layout it was compiled for. */
export type Kernel = (out: Float64Array, ...inputs: ArrayLike<number>[]) => void;

const SYMBOLS = { add: "+", sub: "-", mul: "*", div: "/" };
const LARGEST_UNROLLED_POWER = 8;

/** The exponent, if repeated products are the better way to take the power. */
export function unrolledExponent({ args: [, exponent] }: Expr): number | undefined {
  const isSmall = exponent.op === "number" && Math.abs(exponent.value) <= LARGEST_UNROLLED_POWER;
  return isSmall && Number.isInteger(exponent.value) ? exponent.value : undefined;
}

function statement(node: Expr, args: readonly string[], inputs: ReadonlyMap<string, string>): string {
  const [a, b, c] = args;
  switch (node.op) {
    case "number":
      return String(node.value);
    case "pi":
      return "Math.PI";
    case "variable": {
      const input = inputs.get(node.name);
      if (input === undefined) throw new InputError(`the formula may not depend on ${node.name} here`);
      return input;
    }
    case "add":
    case "sub":
    case "mul":
    case "div":
      return `${a} ${SYMBOLS[node.op]} ${b}`;
    case "neg":
      return `-${a}`;
    case "pow": {
      const power = unrolledExponent(node);
      if (power === undefined) return `${a} ** ${b}`;
      return `${power < 0 ? "1 / " : ""}(${Array(Math.abs(power)).fill(a).join(" * ")})`;
    }
    // A comparison with NaN gives NaN, so that a condition cannot hide one.
    case "lt":
      return `${a} < ${b} ? 1 : ${a} >= ${b} ? 0 : NaN`;
    case "le":
      return `${a} <= ${b} ? 1 : ${a} > ${b} ? 0 : NaN`;
    case "select":
      return `${a} === 0 ? ${c} : ${a} === ${a} ? ${b} : NaN`;
    default:
      return `${isSpecial(node.op) ? "special" : "Math"}.${node.op}(${args.join(", ")})`;
  }
}

/** `paired` works out each sine with its cosine. */
function generate(
  roots: readonly Expr[],
  inputs: ReadonlyMap<string, string>,
  paired = false,
): { body: string; results: string[] } {
  const lines: string[] = [];
  const turned = new Set<string>();
  const results = fold<string>(roots, (node, args) => {
    if (paired && (node.op === "sin" || node.op === "cos")) {
      const [a] = args;
      if (!turned.has(a)) lines.push(sineAndCosine(a, turned.size));
      turned.add(a);
      return node.op + a;
    }
    const name = `v${lines.length}`;
    lines.push(`const ${name} = ${statement(node, args, inputs)};`);
    return name;
  });
  return { body: lines.join("\n"), results };
}

const functionOf = (parameters: readonly string[], body: string, sines?: Float64Array): unknown =>
  new Function(
    "special",
    "sines",
    `${sines ? CIRCLE_PRELUDE : ""}\nreturn function (${parameters.join(", ")}) {\n${body}\n};`,
  )(SPECIAL, sines);

function compileInto(
  roots: readonly Expr[],
  parameters: readonly string[],
  inputs: ReadonlyMap<string, string>,
): unknown {
  const { body, results } = generate(roots, inputs);
  return functionOf(["out", ...parameters], `${body}\n${results.map((name, i) => `out[${i}] = ${name};`).join("\n")}`);
}

const COORDINATES = new Map(["x", "y", "z", "t"].map((name) => [name, name]));

export function compilePointFunction(expr: Expr): PointFunction {
  const { body, results } = generate([expr], COORDINATES);
  return functionOf(["x", "y = 0", "z = 0", "t = 0"], `${body}\nreturn ${results[0]};`) as PointFunction;
}

export const compilePointVector = (roots: readonly Expr[]): PointVector =>
  compileInto(roots, [...COORDINATES.keys()], COORDINATES) as PointVector;

/** For formulas with their derivatives, at very many points. */
export function compilePointBatch(roots: readonly Expr[]): PointBatch {
  const inputs = new Map([...COORDINATES.keys()].map((name, d) => [name, d < 3 ? `points[p + ${d}]` : name]));
  const { body, results } = generate(roots, inputs, true);
  const stores = results.map((name, i) => `out[k + ${i}] = ${name};`).join("\n");
  return functionOf(
    ["out", "points", "t"],
    `for (let p = 0, k = 0; p < points.length; p += 3, k += ${roots.length}) {\n${body}\n${stores}\n}`,
    sineTable(),
  ) as PointBatch;
}

/** `layout` lists, for each input array, the variables that it holds. */
export function compileKernel(roots: readonly Expr[], layout: readonly (readonly string[])[]): Kernel {
  const inputs = new Map(layout.flatMap((names, k) => names.map((name, i) => [name, `in${k}[${i}]`] as const)));
  return compileInto(
    roots,
    layout.map((_, k) => `in${k}`),
    inputs,
  ) as Kernel;
}

export function evaluateConstant(expr: Expr): number {
  if (expr.op === "number") return expr.value;
  const out = new Float64Array(1);
  compileKernel([expr], [])(out);
  return out[0];
}
