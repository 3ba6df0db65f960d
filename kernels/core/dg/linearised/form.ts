// The integrand of a linearised DG form, written once as a formula. Differentiating it gives its matrix and its data.
import { compileKernel, type Kernel, type PointFunction } from "../../formula/compile.js";
import { derivative } from "../../formula/derivative.js";
import { type Expr, substitute, variable, variablesOf, ZERO } from "../../formula/expression.js";
import { type Coefficient, lanesOf } from "./block-kernel.js";

/** `jet[0]` holds the components of a function, and `jet[1 + axis]` their derivatives. */
export type Jet = readonly (readonly Expr[])[];

/** Each of the three functions has a jet for each side: one in a cell and on the boundary, else two. */
export interface FormPoint {
  readonly frozen: readonly Jet[];
  readonly trial: readonly Jet[];
  readonly test: readonly Jet[];
  readonly normal: readonly Expr[];
  readonly diameter: Expr;
  readonly given: readonly Expr[];
}

export interface Form {
  /** Linear in the test function and affine in the trial function. */
  integrand(point: FormPoint): Expr;
  readonly given?: readonly PointFunction[];
}

export interface CompiledForm {
  /** `(out, input)`, where the input holds the frozen jets, the normal, the diameter and the given values. */
  readonly kernel: Kernel;
  readonly stride: number;
  /** For each side of the test function, and within it each side of the trial function. */
  readonly blocks: readonly (readonly Coefficient[])[];
  /** The part without the trial function: its components stand from `offset` on. */
  readonly data: readonly { readonly side: number; readonly alpha: number; readonly offset: number }[];
  readonly usesFrozenGradient: boolean;
  readonly hasConstantMatrix: boolean;
}

export const variables = (prefix: string, length: number): Expr[] =>
  Array.from({ length }, (_, k) => variable(`${prefix}_${k}`));
export const jetOf = (prefix: string, jet: number, components: number): Jet =>
  Array.from({ length: jet }, (_, alpha) => variables(`${prefix}_${alpha}`, components));
export const nameOf = (entry: Expr): string => variablesOf([entry])[0];

const compiled = new Map<string, CompiledForm>();

export function compileForm(form: Form, sides: number, jet: number, components: number): CompiledForm {
  const [frozen, trial, test] = ["frozen", "trial", "test"].map((role) =>
    Array.from({ length: sides }, (_, side) => jetOf(role + side, jet, components)),
  );
  const [normal, given] = [variables("normal", jet - 1), variables("given", form.given?.length ?? 0)];
  const point = { frozen, trial, test, normal, diameter: variable("diameter"), given };
  const integrand = form.integrand(point);
  const key = [integrand.id, sides, jet, components].join();
  if (!compiled.has(key)) compiled.set(key, differentiate(integrand, point, lanesOf(components)));
  return compiled.get(key) as CompiledForm;
}

function differentiate(integrand: Expr, point: FormPoint, lanes: number): CompiledForm {
  const { frozen, trial, test, normal, diameter, given } = point;
  const tested = test.map((jet) => jet.map((own) => own.map((entry) => derivative(integrand, nameOf(entry)))));
  const outputs: Expr[] = [];
  const isZero = (entries: readonly Expr[]): boolean => entries.every((entry) => entry === ZERO);
  const keep = (entries: readonly Expr[]): number => outputs.push(...entries) - entries.length;
  const coefficientsOf = (
    rows: readonly Expr[],
    columns: readonly Expr[],
    alpha: number,
    beta: number,
  ): Coefficient[] => {
    const matrix = rows.flatMap((row) => columns.map((column) => derivative(row, nameOf(column))));
    return matrix.flatMap((_, entry) => {
      const own = matrix.slice(entry, entry + lanes);
      return entry % lanes > 0 || isZero(own) ? [] : [{ alpha, beta, entry, offset: keep(own) }];
    });
  };
  const blocks = tested.flatMap((rows) =>
    trial.map((columns) =>
      rows.flatMap((row, alpha) => columns.flatMap((column, beta) => coefficientsOf(row, column, alpha, beta))),
    ),
  );
  const uses = (entries: readonly Expr[]): boolean =>
    variablesOf(outputs).some((name) => entries.includes(variable(name)));
  const hasConstantMatrix = !uses([...frozen.flat(2), ...given]);
  const withoutTrial = Object.fromEntries(trial.flat(2).map((entry) => [nameOf(entry), ZERO]));
  const data = tested.flatMap((rows, side) =>
    rows.flatMap((row, alpha) => {
      const own = row.map((entry) => substitute(entry, withoutTrial));
      return isZero(own) ? [] : [{ side, alpha, offset: keep(own) }];
    }),
  );
  return {
    kernel: compileKernel(outputs, [[...frozen.flat(2), ...normal, diameter, ...given].map(nameOf)]),
    stride: outputs.length,
    blocks,
    data,
    usesFrozenGradient: uses(frozen.flatMap((jet) => jet.slice(1).flat())),
    hasConstantMatrix,
  };
}
