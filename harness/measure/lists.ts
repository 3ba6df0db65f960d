// What probes ask of a solution and of lists of numbers. Missing data never reads as a small value.
import { total } from "../../kernels/core/cells/shape.js";
import { InputError } from "../../kernels/core/errors.js";
import type { Field } from "../../kernels/core/field/field.js";
import type { Solution } from "../../kernels/core/solver.js";

export const mean = (values: readonly number[]): number => total(values) / values.length;

/** In magnitude; NaN of an empty list. */
export const largest = (values: readonly number[]): number =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), values.length > 0 ? 0 : NaN);

export function seriesOf({ series = {} }: Solution, name: string): number[] {
  if (!Object.hasOwn(series, name)) throw new InputError(`the solver returned no series "${name}"`);
  return Array.from(series[name]);
}

/** Those that hold the array. */
export const snapshotsOf = ({ fields = [] }: Solution, name: string): Field[] =>
  fields.filter(({ arrays }) => Object.hasOwn(arrays, name));
