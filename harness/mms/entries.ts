// The scalar functions that a manufactured problem offers a solver.
import { within } from "../../kernels/core/errors.js";
import { add, type Expr, mul, variable, ZERO } from "../../kernels/core/formula/expression.js";
import { type Formula, formulaText, Scope } from "../../kernels/core/formula/scope.js";
import { namesIn } from "../../kernels/core/formula/syntax.js";
import { componentsOf, dot, isScalar, outer, shapeOf, type Tensor, zip } from "../../kernels/core/formula/tensor.js";
import type { Model } from "./model.js";

export interface Entry {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly expr: Expr;
}

const POINT = ["x", "y", "z", "t"];
const NORMAL = ["nx", "ny", "nz"];
const ON_BOUNDARY = [...POINT, ...NORMAL];
const ROBIN = [...ON_BOUNDARY, "alpha", "beta"];

function normalOf({ coordinates, scope }: Model): Expr[] {
  const [nx, ny, nz] = NORMAL.map(variable);
  return coordinates === "axisymmetric" ? [nx, ZERO, ny] : [nx, ny, nz].slice(0, scope.coordinates.size);
}

/** Here n is the normal, even in a suite that counts its cells with n. */
function onBoundary(model: Model, formula: Formula): Tensor {
  const { scope, coordinates } = model;
  const defined = { ...model.solution, ...model.define, ...model.sources, ...model.functions };
  const known = namesIn(formulaText(formula)).filter((name) => Object.hasOwn(defined, name) && !NORMAL.includes(name));
  const given = { ...Object.fromEntries(known.map((name) => [name, scope.get(name)])), n: normalOf(model) };
  return new Scope({ given, variables: NORMAL, dimension: scope.coordinates.size, coordinates }).parse(formula);
}

type Named = readonly [name: string, value: Tensor, parameters: readonly string[]];

/** The gradient, ∂u/∂n, and αu + β ∂u/∂n. */
function derivedFrom(model: Model, name: string): Named[] {
  const u = model.scope.get(name);
  if (model.coordinates === "axisymmetric" && !isScalar(u) && `${shapeOf(u)}` !== "3") return [];
  const gradient = model.scope.coordinates.grad(u);
  const slope = dot(gradient, normalOf(model));
  const robin = zip(outer(variable("alpha"), u), slope, "+", (a, b) => add(a, mul(variable("beta"), b)));
  return [
    [`grad_${name}`, gradient, POINT],
    [`neumann_${name}`, slope, ON_BOUNDARY],
    [`robin_${name}`, robin, ROBIN],
  ];
}

export function entriesOfModel(model: Model): Entry[] {
  const { scope, solution, sources, functions, boundary } = model;
  const split = ([name, value, parameters]: Named): Entry[] =>
    componentsOf(name, value, scope.coordinates.axes).map(([part, expr]) => ({ name: part, parameters, expr }));
  const stated = [
    ...Object.keys({ ...solution, ...sources, ...functions }).map((name): Named => [name, scope.get(name), POINT]),
    ...Object.entries(boundary).map(
      ([name, formula]): Named => [name, within(name, () => onBoundary(model, formula)), ON_BOUNDARY],
    ),
  ].flatMap(split);
  const derived = Object.keys(solution).flatMap((name) => derivedFrom(model, name).flatMap(split));
  // A function that the user states replaces the derived one of its name.
  const all = [...stated, ...derived.filter(({ name }) => !stated.some((entry) => entry.name === name))];
  return all.map((entry) => ({ ...entry, expr: add(entry.expr, model.added?.get(entry.name) ?? ZERO) }));
}

/** The stated vectors, each with the names of its components' entries. */
export function vectorsOf(model: Model): { name: string; components: string[] }[] {
  const { scope, solution, sources, functions, boundary } = model;
  return Object.keys({ ...solution, ...sources, ...functions, ...boundary }).flatMap((name) => {
    const value = Object.hasOwn(boundary, name) ? onBoundary(model, boundary[name]) : scope.get(name);
    const [length, ...further] = shapeOf(value);
    if (!(length <= 3) || further.length > 0) return [];
    return [{ name, components: componentsOf(name, value, scope.coordinates.axes).map(([part]) => part) }];
  });
}
