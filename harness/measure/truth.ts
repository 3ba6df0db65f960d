import { arrayOf, type Field } from "../../kernels/core/field/field.js";
import { FieldLocator } from "../../kernels/core/field/locate.js";
import {
  compilePointBatch,
  compilePointVector,
  type PointBatch,
  type PointFunction,
  type PointVector,
} from "../../kernels/core/formula/compile.js";
import { derivative } from "../../kernels/core/formula/derivative.js";
import { variablesOf } from "../../kernels/core/formula/expression.js";
import { entriesOf, type Tensor } from "../../kernels/core/formula/tensor.js";
import { withCells } from "./point-grid.js";

/** The exact counterpart of a field's array. */
export interface Truth {
  readonly components: number;
  readonly steady: boolean;
  /** Writes the components. */
  readonly values: PointVector;
  /** Writes the components, then the three derivatives of each. */
  readonly valuesAndGradients: PointVector;
  /** Makes a quicker form of that, for many points at once. */
  batch?(): PointBatch;
}

export function truthOfFormula(formula: Tensor): Truth {
  const entries = entriesOf(formula);
  const gradients = entries.flatMap((entry) => ["x", "y", "z"].map((axis) => derivative(entry, axis)));
  return {
    components: entries.length,
    steady: !variablesOf(entries).includes("t"),
    values: compilePointVector(entries),
    valuesAndGradients: compilePointVector([...entries, ...gradients]),
    batch: () => compilePointBatch([...entries, ...gradients]),
  };
}

const STEP = 1e-6;

/** A solution that is code has its gradient from central differences, good to about 1e-9 of its scale. */
export function truthOfFunction(f: PointFunction, steady: boolean): Truth {
  const values: PointVector = (out, x, y, z, t) => {
    out[0] = f(x, y, z, t);
  };
  const valuesAndGradients: PointVector = (out, x, y, z, t) => {
    out[0] = f(x, y, z, t);
    out[1] = (f(x + STEP, y, z, t) - f(x - STEP, y, z, t)) / (2 * STEP);
    out[2] = (f(x, y + STEP, z, t) - f(x, y - STEP, z, t)) / (2 * STEP);
    out[3] = (f(x, y, z + STEP, t) - f(x, y, z - STEP, t)) / (2 * STEP);
  };
  return { components: 1, steady, values, valuesAndGradients };
}

/** The functions as the components of a vector. */
export function truthOfFunctions(functions: readonly PointFunction[], steady: boolean): Truth {
  const [parts, own] = [functions.map((f) => truthOfFunction(f, steady)), new Float64Array(4)];
  const values: PointVector = (out, x, y, z, t) => {
    for (let c = 0; c < functions.length; c++) out[c] = functions[c](x, y, z, t);
  };
  const valuesAndGradients: PointVector = (out, x, y, z, t) => {
    for (let c = 0; c < parts.length; c++) {
      parts[c].valuesAndGradients(own, x, y, z, t);
      out[c] = own[0];
      for (let d = 0; d < 3; d++) out[parts.length + 3 * c + d] = own[1 + d];
    }
  };
  return { components: functions.length, steady, values, valuesAndGradients };
}

/** Another field as the truth, for self-convergence. It has no gradient, and is NaN off its mesh. */
export function truthOfField(field: Field, name: string): Truth {
  const locator = new FieldLocator(withCells(field, "a comparison of two fields", "nodes"), name);
  const { components } = arrayOf(field, name);
  const values: PointVector = (out, x, y, z) => out.set(locator.at([x, y, z])?.values ?? Array(components).fill(NaN));
  return { components, steady: true, values, valuesAndGradients: (out) => void out.fill(NaN) };
}

export const laterBy = (truth: Truth, lag: number): Truth => ({
  ...truth,
  values: (out, x, y, z, t) => truth.values(out, x, y, z, t + lag),
  valuesAndGradients: (out, x, y, z, t) => truth.valuesAndGradients(out, x, y, z, t + lag),
});
