// Parameters that are formulas of others.
import { namesIn } from "../../kernels/core/formula/syntax.js";
import type { Parameters } from "../../kernels/core/solver.js";
import { suggest } from "../../kernels/core/suggest.js";
import type { Place } from "./place.js";
import { evaluateAmount, quotedNumberIn } from "./setup.js";
import type { ProblemSpec } from "./spec.js";

type Derived = NonNullable<ProblemSpec["derived"]>;

/** A value that is set for a derived parameter replaces its formula. */
export const without = (derived: Derived = {}, set: Parameters = {}): Derived =>
  Object.fromEntries(Object.entries(derived).filter(([name]) => !Object.hasOwn(set, name)));

export const inputsOf = (derived: Derived, name: string, place: Place): string[] =>
  place
    .at(name)
    .blame(() => namesIn(String(derived[name])))
    .filter((input) => input !== "pi");

/** A count of steps such as 0.3/0.1 must reach the solver as 3. */
function snapped(value: number): number {
  const whole = Math.round(value);
  return Math.abs(value - whole) <= 8 * Number.EPSILON * Math.abs(whole) ? whole : value;
}

/** Adds those whose inputs are all known. The others may get theirs from a refinement. */
export function withDerived(given: Parameters, derived: Derived, place: Place): Parameters {
  const known = { ...given };
  const pending = new Set(Object.keys(derived));
  for (const name of pending) delete known[name];
  const isKnown = (input: string): boolean => Object.hasOwn(known, input) && typeof known[input] !== "string";
  const next = (): string | undefined => [...pending].find((name) => inputsOf(derived, name, place).every(isKnown));
  for (let name = next(); name !== undefined; name = next()) {
    const formula = derived[name];
    known[name] = snapped(place.at(name).blame(() => evaluateAmount(formula, known)));
    pending.delete(name);
  }
  return known;
}

export function requireDerived(parameters: Parameters, derived: Derived, place: Place): void {
  const open = Object.keys(without(derived, parameters));
  for (const name of open) {
    const isUnknown = (input: string): boolean =>
      !open.includes(input) && typeof (parameters[input] ?? "") === "string";
    const input = inputsOf(derived, name, place).find(isUnknown);
    if (input === undefined) continue;
    const message = `"${input}" has no value`;
    place.at(name).fail(message + (quotedNumberIn(message, parameters) || suggest(input, Object.keys(parameters))));
  }
  if (open.length > 0) place.at(open[0]).fail(`these are defined by each other: ${open.join(", ")}`);
}

export function refuseDoubles({ parameters = {}, derived = {} }: ProblemSpec, place: Place): void {
  const twice = Object.keys(derived).find((name) => Object.hasOwn(parameters, name));
  if (twice) place.at("derived", twice).fail(`"${twice}" is under "parameters" too`);
}
