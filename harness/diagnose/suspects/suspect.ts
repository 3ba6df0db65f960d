// A suspect is a mistake of unknown size, stated as the change of the solver's data that would make up for it.
import { derivative } from "../../../kernels/core/formula/derivative.js";
import { add, type Expr, mul, substitute, variable } from "../../../kernels/core/formula/expression.js";
import type { Finding } from "../../../reports/diagnosis.js";
import { figure } from "../../../reports/format.js";
import type { Setup } from "../../suite/setup.js";
import { coordinate, type Domain, nameOfAxis } from "../domain.js";
import type { Roles } from "../roles.js";

export const AMOUNT = "$amount";
export const amount = variable(AMOUNT);
/** In place of a function's name: the change is to the time at which the truth is taken. */
export const LAG = "$lag";

export type Additions = ReadonlyMap<string, Expr>;

export interface Meaning extends Omit<Finding, "confirmed"> {
  /** Equal for what a user would look for in the same lines. */
  readonly identity: string;
  /** Of suspects that cannot be told apart, the lowest is named. */
  readonly rank: number;
  /** How a study allowed for it, to open the sentence that confirms it. */
  readonly allowance?: string;
  /** Which step it shrinks with, if it does. */
  readonly shrinksIn?: "space" | "time";
}

export interface Size {
  /** On the finest level. */
  readonly amount: number;
  /** The power of the step with which it shrinks. */
  readonly law: number;
  /** The factor by which the sources were changed at the same time. */
  readonly sourceScale: number;
}

export interface Suspect {
  /** The same under every manufactured solution. */
  readonly key: string;
  /** Formulas in `amount` that are 0 where it is 0. */
  readonly added: Additions;
  /** An amount that is small, and well above round-off. */
  readonly probe: number;
  /** The same mistake, with another treatment of corners or of the first instant. */
  readonly variants?: readonly Additions[];
  /** Suspects of one family are also fitted all together. */
  readonly family?: string;
  /** It multiplies all the sources. */
  readonly scalesSources?: boolean;
  /** It moves these functions along this axis, with whatever else is added to them. */
  readonly moves?: { readonly axis: number; readonly names: readonly string[] };
  /** Undefined for a size at which it is no mistake that people make. */
  meaning(size: Size): Meaning | undefined;
}

export interface Scene {
  readonly setup: Setup;
  readonly domain: Domain;
  readonly roles: Roles;
  readonly handed: Additions;
  /** The order that the scheme should have. */
  readonly order: number;
}

export const mapped = (from: Additions, change: (expr: Expr, name: string) => Expr): Additions =>
  new Map(Array.from(from, ([name, expr]) => [name, change(expr, name)]));

export const inProportion = (direction: Additions): Additions => mapped(direction, (expr) => mul(amount, expr));

export const slopeOf = (expr: Expr, axis: number, times = 1): Expr =>
  times === 0 ? expr : slopeOf(derivative(expr, nameOfAxis(axis)), axis, times - 1);

export const shifted = (expr: Expr, axis: number, by: Expr): Expr =>
  substitute(expr, { [nameOfAxis(axis)]: add(coordinate(axis), by) });

/** The powers of the step that lie below the expected order. */
export const lowLaws = (order: number): number[] => [1, 2, 3].filter((law) => law < order - 0.3);

/** A sign or a missing term is a whole number, which a fit gives only nearly. */
export function roundedFactor(factor: number): number {
  const plain = [0, -1].find((whole) => Math.abs(factor - whole) < 0.01);
  return plain ?? Number(factor.toPrecision(Math.abs(factor - 1) < 0.005 ? 6 : 4));
}

export function factorText(factor: number, verb = "is"): string {
  if (factor === 0) return `${verb} missing`;
  if (factor === -1) return `${verb === "is" ? "has" : "have"} the wrong sign`;
  const digits = Math.abs(factor - 1) < 0.005 ? String(factor) : factor.toPrecision(4);
  return factor > 1 ? `${verb} ${digits} times too large` : `${verb} multiplied by ${digits}`;
}

/** 0 for a factor that someone might have typed, and more for one that only comes out of a division. */
export function oddness(factor: number): number {
  const digits = [1, 2, 3].find(
    (count) => Math.abs(Number(factor.toPrecision(count)) - factor) < 4e-4 * Math.abs(factor) + 1e-9,
  );
  return factor === 0 || factor === -1 ? 0 : (digits ?? 4) / 10;
}

export const orderText = (law: number): string => `only of order ${law}`;

/** A shift along an axis, in words. */
export function shiftText(shift: number, axis: number, { law }: Size, domain: Domain): string {
  const cells = law === 1 && axis < 3 ? `, which is ${figure(Math.abs(shift) / domain.widths[axis], 2)} of a cell` : "";
  const place = `${nameOfAxis(axis)} ${shift < 0 ? "-" : "+"} ${figure(Math.abs(shift), 3)}`;
  return `${place}${law > 0 ? ` on the finest level${cells}` : ""}`;
}
