import { InputError } from "../errors.js";
import type { Coordinates } from "./coordinates.js";
import { derivative } from "./derivative.js";
import { add, BESSEL_FUNCTIONS, bessel, call, div, mul, number, pow, select, UNARY_FUNCTIONS } from "./expression.js";
import { cross, dot, inner, map, outer, scalar, type Tensor, trace, transpose, zip } from "./tensor.js";

export interface FormulaFunction {
  /** "many" is two or more. */
  readonly arity: number | "many";
  apply(args: readonly Tensor[]): Tensor;
}

const unary = (f: (a: Tensor) => Tensor): FormulaFunction => ({ arity: 1, apply: ([a]) => f(a) });
const binary = (f: (a: Tensor, b: Tensor) => Tensor): FormulaFunction => ({ arity: 2, apply: ([a, b]) => f(a, b) });

export const conditional = (condition: Tensor, then: Tensor, otherwise: Tensor): Tensor =>
  zip(then, otherwise, "a condition", (a, b) => select(scalar(condition, "a condition"), a, b));

const HIGHEST_ORDER = 100;

function orderOf(given: Tensor, name: string): number {
  const order = scalar(given, name);
  if (order.op === "number" && Number.isInteger(order.value) && Math.abs(order.value) <= HIGHEST_ORDER)
    return order.value;
  throw new InputError(`${name} takes its order first: a whole number of at most ${HIGHEST_ORDER}`);
}

/** Every function that a formula may call. */
export function functionsIn(coordinates: Coordinates): Map<string, FormulaFunction> {
  const table = new Map<string, FormulaFunction>(
    Object.entries({
      ln: unary((a) => call("log", scalar(a, "ln"))),
      log10: unary((a) => div(call("log", scalar(a, "log10")), call("log", number(10)))),
      pow: binary((a, b) => pow(scalar(a, "pow"), scalar(b, "pow"))),
      atan2: binary((a, b) => call("atan2", scalar(a, "atan2"), scalar(b, "atan2"))),
      if: { arity: 3, apply: ([condition, a, b]) => conditional(condition, a, b) } satisfies FormulaFunction,
      grad: unary(coordinates.grad),
      div: unary(coordinates.div),
      curl: unary(coordinates.curl),
      laplacian: unary((a) => coordinates.div(coordinates.grad(a))),
      dot: binary(dot),
      inner: binary(inner),
      outer: binary(outer),
      cross: binary(cross),
      transpose: unary(transpose),
      trace: unary(trace),
      sym: unary((a) => zip(a, transpose(a), "sym", (p, q) => mul(number(0.5), add(p, q)))),
      norm: unary((a) => call("sqrt", inner(a, a))),
    }),
  );
  for (const name of UNARY_FUNCTIONS)
    table.set(
      name,
      unary((a) => call(name, scalar(a, name))),
    );
  for (const name of BESSEL_FUNCTIONS)
    table.set(
      name,
      binary((order, a) => bessel(name, orderOf(order, name), scalar(a, name))),
    );
  for (const name of ["min", "max"] as const) {
    const apply = (args: readonly Tensor[]): Tensor =>
      args.map((a) => scalar(a, name)).reduce((a, b) => call(name, a, b));
    table.set(name, { arity: "many", apply });
  }
  for (const [name, axis] of Object.entries(coordinates.names)) {
    table.set(
      `d${name}`,
      unary((a) => map(a, (entry) => derivative(entry, axis))),
    );
  }
  return table;
}
