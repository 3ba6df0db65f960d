import { figure } from "../../reports/format.js";
import type { RangeSpec } from "../suite/spec.js";
import { amountOf, type Written } from "./plan.js";

export interface Range {
  /** "0.8 ± 0.001", "at most 3". */
  readonly text: string;
  holds(value: number): boolean;
}

/** How far a value may be from a reference; undefined if no tolerance is given. */
export function toleranceOf(written: Written<RangeSpec>): ((reference: number) => number) | undefined {
  const [absolute, relative] = [amountOf(written, "tolerance"), amountOf(written, "relativeTolerance")];
  if (absolute === undefined && relative === undefined) return undefined;
  if (Math.min(absolute ?? 0, relative ?? 0) < 0) written.place.fail("a tolerance cannot be negative");
  return (reference) => Math.max(absolute ?? 0, (relative ?? 0) * Math.abs(reference));
}

export const needTolerance = (written: Written<RangeSpec>): ((reference: number) => number) =>
  toleranceOf(written) ?? written.place.fail('give "tolerance" or "relativeTolerance"');

/** What `expect`, `min` and `max` ask for together; undefined if none is given. */
export function rangeOf(written: Written<RangeSpec>): Range | undefined {
  const [expect, min, max] = [amountOf(written, "expect"), amountOf(written, "min"), amountOf(written, "max")];
  const conditions: Range[] = [];
  if (expect !== undefined) {
    const allowed = needTolerance(written)(expect);
    conditions.push({
      text: `${figure(expect, 6)} ± ${figure(allowed, 3)}`,
      holds: (value) => Math.abs(value - expect) <= allowed,
    });
  }
  if (min !== undefined) conditions.push({ text: `at least ${figure(min, 8)}`, holds: (value) => value >= min });
  if (max !== undefined) conditions.push({ text: `at most ${figure(max, 8)}`, holds: (value) => value <= max });
  if (conditions.length === 0) return undefined;
  return {
    text: conditions.map(({ text }) => text).join(" and "),
    holds: (value) => conditions.every(({ holds }) => holds(value)),
  };
}
