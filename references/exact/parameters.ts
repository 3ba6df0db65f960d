import { InputError } from "../../kernels/core/errors.js";

type Values = Readonly<Record<string, number>>;

function requireAll(values: Values, holds: (value: number) => boolean, rule: string): void {
  for (const [name, value] of Object.entries(values)) {
    if (!holds(value)) throw new InputError(`${name} must be ${rule}, but is ${value}`);
  }
}

export const requireAbove = (bound: number, values: Values): void =>
  requireAll(values, (value) => value > bound, `above ${bound}`);

export const requireAtLeast = (bound: number, values: Values): void =>
  requireAll(values, (value) => value >= bound, `at least ${bound}`);
