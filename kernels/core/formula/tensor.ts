import { InputError } from "../errors.js";
import { type Expr, mul, ONE, sub, sum, ZERO } from "./expression.js";

/** A scalar, a vector, or a matrix as a vector of rows. */
export type Tensor = Expr | readonly Tensor[];

export const isScalar = (a: Tensor): a is Expr => !Array.isArray(a);
export const shapeOf = (a: Tensor): number[] => (isScalar(a) ? [] : [a.length, ...shapeOf(a[0])]);
export const entriesOf = (a: Tensor): Expr[] => (isScalar(a) ? [a] : a.flatMap(entriesOf));

export function describe(a: Tensor): string {
  const shape = shapeOf(a);
  if (shape.length === 0) return "a scalar";
  return shape.length === 1 ? `a vector of ${shape[0]}` : `a ${shape.join("×")} tensor`;
}

export function scalar(a: Tensor, user: string): Expr {
  if (isScalar(a)) return a;
  throw new InputError(`${user} needs a scalar, not ${describe(a)}`);
}

export function vector(a: Tensor, user: string, length?: number): Expr[] {
  const shape = shapeOf(a);
  if (shape.length === 1 && shape[0] === (length ?? shape[0])) return entriesOf(a);
  throw new InputError(`${user} needs a vector${length ? ` of ${length}` : ""}, not ${describe(a)}`);
}

export function matrix(a: Tensor, user: string): Expr[][] {
  if (!isScalar(a) && shapeOf(a).length === 2) return a.map(entriesOf);
  throw new InputError(`${user} needs a matrix, not ${describe(a)}`);
}

export const map = (a: Tensor, f: (entry: Expr) => Tensor): Tensor => (isScalar(a) ? f(a) : a.map((b) => map(b, f)));

export function zip(a: Tensor, b: Tensor, user: string, f: (a: Expr, b: Expr) => Expr): Tensor {
  if (isScalar(a) && isScalar(b)) return f(a, b);
  if (isScalar(a) || isScalar(b) || `${shapeOf(a)}` !== `${shapeOf(b)}`) {
    throw new InputError(`${user} cannot join ${describe(a)} and ${describe(b)}`);
  }
  return a.map((entry, i) => zip(entry, b[i], user, f));
}

export const outer = (a: Tensor, b: Tensor): Tensor => map(a, (x) => map(b, (y) => mul(x, y)));

/** The sum over all entries of their products. */
export const inner = (a: Tensor, b: Tensor): Expr => sum(entriesOf(zip(a, b, "inner", mul)));

/** Contracts the last index of a with the first of b. */
export function dot(a: Tensor, b: Tensor): Tensor {
  if (isScalar(a) || isScalar(b) || shapeOf(a).at(-1) !== b.length) {
    throw new InputError(`dot cannot join ${describe(a)} and ${describe(b)}`);
  }
  if (!isScalar(a[0])) return a.map((row) => dot(row, b));
  return a.map((entry, i) => outer(entry, b[i])).reduce((x, y) => zip(x, y, "dot", (p, q) => sum([p, q])));
}

export function transpose(a: Tensor): Tensor {
  const rows = matrix(a, "transpose");
  return rows[0].map((_, j) => rows.map((row) => row[j]));
}

export function trace(a: Tensor): Expr {
  const rows = matrix(a, "trace");
  if (rows.length !== rows[0].length) throw new InputError(`trace needs a square matrix, not ${describe(a)}`);
  return sum(rows.map((row, i) => row[i]));
}

/** For vectors of 2, the one component that is left. */
export function cross(left: Tensor, right: Tensor): Tensor {
  const length = shapeOf(left)[0] === 2 ? 2 : 3;
  const [a, b] = [vector(left, "cross", length), vector(right, "cross", length)];
  const minor = (i: number, j: number): Expr => sub(mul(a[i], b[j]), mul(a[j], b[i]));
  return length === 2 ? minor(0, 1) : [minor(1, 2), minor(2, 0), minor(0, 1)];
}

export const identity = (size: number): Tensor =>
  Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => (i === j ? ONE : ZERO)));

/** Each entry under its own name: v gives v_x, v_y; a matrix T gives T_xx, T_xy, … */
export function componentsOf(name: string, a: Tensor, axes: readonly string[]): [string, Expr][] {
  const visit = (prefix: string, b: Tensor): [string, Expr][] =>
    isScalar(b) ? [[prefix, b]] : b.flatMap((entry, i) => visit(prefix + (b.length <= 3 ? axes[i] : i), entry));
  return isScalar(a) ? [[name, a]] : visit(`${name}_`, a);
}
