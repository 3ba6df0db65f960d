// The choices that the scalar model and the gas share.

import type { Form } from "../../core/dg/linearised/form.js";
import type { Field } from "../../core/field/field.js";
import type { Expr } from "../../core/formula/expression.js";
import type { Inputs } from "../../core/solver.js";

/** η of Remark 4.3. */
const VARIANTS = { SIPG: 1, IIPG: 0, NIPG: -1 };
const MISPRINTS = ["none", "neumann", "transpose", "wall-heat", "wall-sum", "indices", "data", "cfl", "d20"] as const;

export interface Method {
  readonly eta: number;
  /** C_W of (4.7) and (5.10). */
  readonly penalty: number;
  /** The formula that is taken as it is printed. */
  readonly misprint: (typeof MISPRINTS)[number];
}

export const readMethod = (inputs: Inputs): Method => ({
  eta: inputs.pick("variant", VARIANTS),
  penalty: inputs.number("CW", { min: 0 }),
  misprint: inputs.choice("misprint", MISPRINTS),
});

/** An equation, as the forms that make up c_h of (5.36). */
export interface Model {
  readonly names: readonly string[];
  readonly cell: Form;
  readonly interior: Form;
  /** By the parameter that lists the boundaries of that kind. */
  readonly boundaries: Readonly<Record<string, () => Form>>;
  readonly diffusivity: number;
  /** The spectral radius of the flux along a unit normal. */
  speed(state: readonly Expr[], normal: readonly Expr[]): Expr;
  positive(state: readonly Expr[]): Readonly<Record<string, Expr>>;
  initial(out: Float64Array, x: number, y: number, time: number): void;
  /** Adds the arrays that follow from the unknowns. */
  derive(field: Field): Field;
}
