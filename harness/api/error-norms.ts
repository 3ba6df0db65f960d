import { InputError } from "../../kernels/core/errors.js";
import type { Field } from "../../kernels/core/field/field.js";
import { type Formula, Scope } from "../../kernels/core/formula/scope.js";
import { suggest } from "../../kernels/core/suggest.js";
import type { Norms } from "../measure/norm-sums.js";
import { errorNorms as measure, type NormOptions, SAMPLINGS } from "../measure/norms.js";
import { type PartSpec, partOf } from "../measure/part.js";
import { firstNonFinite } from "../measure/statistics.js";
import { truthOfFormula } from "../measure/truth.js";
import type { Formulas } from "../suite/spec.js";

export interface ErrorOptions extends Pick<NormOptions, "sample" | "time" | "upToConstant">, PartSpec {
  /** Names that the formula uses. */
  readonly define?: Formulas;
}

/** The norms of an array's error against a formula in x, y, z and t. It throws where they would not be finite. */
export function errorNorms(field: Field, name: string, exact: Formula, options: ErrorOptions = {}): Norms {
  const { define, sample, time, upToConstant } = options;
  if (sample !== undefined && !SAMPLINGS.includes(sample)) {
    throw new InputError(`there is no sampling "${sample}"${suggest(sample, SAMPLINGS)}`);
  }
  const flaw = firstNonFinite(field, name);
  if (flaw) throw new InputError(flaw);
  const scope = new Scope({ definitions: define });
  const truth = truthOfFormula(scope.parse(exact));
  const { error } = measure(field, name, truth, { sample, time, upToConstant, ...partOf(options, scope) });
  if (Object.values(error).every((norm) => Number.isFinite(norm ?? 0))) return error;
  throw new InputError(`the error of "${name}" is not finite; is the exact solution finite on the whole mesh?`);
}
