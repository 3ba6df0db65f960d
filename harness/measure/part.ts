// The part of a field on which a norm is taken.
import { InputError } from "../../kernels/core/errors.js";
import { arrayOf, type Field } from "../../kernels/core/field/field.js";
import { compilePointFunction } from "../../kernels/core/formula/compile.js";
import { type Expr, variablesOf } from "../../kernels/core/formula/expression.js";
import type { Scope } from "../../kernels/core/formula/scope.js";
import type { Truth } from "./truth.js";

/** As a suite or the command line gives it. */
export interface PartSpec {
  /** A condition on x, y, z and t. */
  readonly region?: string;
  /** All of the boundary, or where a condition holds on it. */
  readonly boundary?: boolean | string;
  readonly component?: number;
}

export interface Region {
  readonly steady: boolean;
  holds(x: number, y: number, z: number, t: number): boolean;
}

export interface Part {
  readonly region?: Region;
  readonly boundary?: boolean;
  readonly component?: number;
}

/** A number such as x - 0.5 would hold almost everywhere, which nobody means. */
function conditionOf(scope: Scope, text: string): Expr {
  const condition = scope.parseScalar(text);
  if (["lt", "le", "select"].includes(condition.op) || text.includes("==")) return condition;
  throw new InputError(`"${text}" is no condition on x, y, z and t; write one such as x < 0.5 && y > 0`);
}

export function partOf({ region, boundary, component }: PartSpec, scope: Scope): Part {
  const conditions = [region, boundary].flatMap((text) => (typeof text === "string" ? [conditionOf(scope, text)] : []));
  const tests = conditions.map((condition) => compilePointFunction(condition));
  const holds: Region["holds"] = (x, y, z, t) => {
    for (const test of tests) {
      const value = test(x, y, z, t);
      if (Number.isNaN(value)) throw new InputError(`the condition is not a number at (${x}, ${y}, ${z})`);
      if (value === 0) return false;
    }
    return true;
  };
  const steady = !variablesOf(conditions).includes("t");
  return { component, boundary: Boolean(boundary), region: tests.length > 0 ? { steady, holds } : undefined };
}

/** Words to follow "error of u". */
export const describePart = ({ region, boundary, component }: PartSpec): string =>
  [
    component === undefined ? "" : `[${component}]`,
    boundary ? " on the boundary" : "",
    ...[boundary, region]
      .filter((text) => typeof text === "string")
      .map((text, k) => ` ${k > 0 ? "and" : "where"} ${text}`),
  ].join("");

/** One component of an array, and its truth. A scalar truth is taken to be that component's. */
export function oneComponent(field: Field, name: string, truth: Truth, component: number): [Field, Truth] {
  const array = arrayOf(field, name);
  const known = truth.components === 1 ? array.components : truth.components;
  if (!(Number.isInteger(component) && component >= 0 && component < Math.min(array.components, known)))
    throw new InputError(
      `"${name}" has ${Math.min(array.components, known)} component(s); choose one, counting from 0`,
    );
  const data = new Float64Array(array.data.length / array.components).map(
    (_, row) => array.data[row * array.components + component],
  );
  const own = { ...field, arrays: { [name]: { ...array, components: 1, data } } };
  if (truth.components === 1) return [own, truth];
  const all = new Float64Array(4 * known);
  const values: Truth["values"] = (out, x, y, z, t) => {
    truth.values(all, x, y, z, t);
    out[0] = all[component];
  };
  const valuesAndGradients: Truth["values"] = (out, x, y, z, t) => {
    truth.valuesAndGradients(all, x, y, z, t);
    out[0] = all[component];
    for (let d = 0; d < 3; d++) out[1 + d] = all[known + 3 * component + d];
  };
  return [own, { components: 1, steady: truth.steady, values, valuesAndGradients }];
}
