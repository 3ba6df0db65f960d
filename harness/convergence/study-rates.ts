// A table's own rates of convergence, as a check on how its sizes were understood.
import { isVacant } from "../formats/table/cell.js";
import { keyOf, namesRate } from "../formats/table/names.js";
import { columnName, peekNumbers, type Table } from "../formats/table/table.js";
import { RATE_ROUNDING } from "./study-columns.js";
import type { Sizes } from "./study-sizes.js";

/** Rates that the table prints for a series, and that are not the orders of its errors and sizes. */
export interface OwnRates {
  readonly column: string;
  /** From each level to the next, in the order of the rows; NaN where none is printed. */
  readonly rates: readonly number[];
  /** The sizes with which the errors would have these rates. */
  readonly sizes: readonly number[];
}

/** A printed quotient of errors differs from ours by this share. */
const QUOTIENT_ROUNDING = 0.03;
/** Rates of 0 and below have no sizes, and these stand in for them. */
const [SLOWEST_RATE, LONGEST_STEP] = [0.05, 20];

const stemOf = (header: string): string =>
  keyOf(header).replace(/err(?:ors?)?|norm|conv(?:ergence)?|rates?|orders?|eoc|slope/g, "");

/** The column of errors that a column of rates is of: by name, by its place among several, or the one before it. */
function ownerOf(
  table: Table,
  column: number,
  rates: readonly number[],
  errors: readonly number[],
): number | undefined {
  const stem = stemOf(table.columns[column]);
  const named = errors.filter((other) => stem !== "" && stemOf(table.columns[other]) === stem);
  if (named.length === 1) return named[0];
  const reach = (from: number, step: number, within: readonly number[]): number =>
    within.includes(from + step) ? reach(from + step, step, within) : from;
  const [first, last] = [reach(column, -1, rates), reach(column, 1, rates)];
  const before = reach(first, -1, errors);
  if (before === first) return errors.length === 1 ? errors[0] : errors.find((other) => other === last + 1);
  return first - before === last - first + 1 ? before + column - first : first - 1;
}

interface Steps {
  /** The logarithms of each step's quotients. */
  readonly errors: readonly number[];
  readonly sizes: readonly number[];
}

const logSteps = (values: readonly number[]): number[] =>
  values.slice(1).map((value, k) => Math.log(values[k] / value));

/** Whether the printed numbers follow from the errors and our sizes, under one of the usual conventions. */
function followFrom(printed: readonly number[], steps: Steps, slack: number, dim = 1): boolean {
  const fits = (expected: (k: number) => number, share = 0): boolean =>
    printed.every(
      (rate, k) => !(Math.abs(rate - expected(k)) > (share ? share * expected(k) + slack - RATE_ROUNDING : slack)),
    );
  const order = (k: number): number => steps.errors[k] / steps.sizes[k];
  // A rate for each unknown is the order over D. But so is the order itself, if only one direction is refined.
  const isHalved = Math.abs(steps.sizes[steps.sizes.length - 1]) > 0.9 * Math.LN2;
  return (
    [1, -1].some(
      (sign) => fits((k) => sign * order(k)) || fits((k) => Math.exp(sign * steps.errors[k]), QUOTIENT_ROUNDING),
    ) ||
    fits((k) => -order(k) / dim) ||
    (isHalved && fits((k) => order(k) / dim))
  );
}

/** `errors` are all the columns that hold errors, judged or not. */
export function differingRates(
  table: Table,
  column: number,
  rows: readonly number[],
  errors: readonly number[],
  sizes: Sizes,
): OwnRates[] {
  if (sizes.refine === "degree" || rows.length < 2) return [];
  const lacksAnEnd = (other: number): boolean =>
    [rows[0], rows[rows.length - 1]].some((row) => isVacant(table.rows[row][other]));
  const rates = [...table.columns.keys()].filter(
    (other) =>
      other !== sizes.column &&
      !errors.includes(other) &&
      (namesRate(table.columns[other]) || (table.columns[other] === "" && lacksAnEnd(other))),
  );
  const numbersIn = (other: number): number[] => {
    const all = peekNumbers(table, other);
    return rows.map((row) => all[row] ?? NaN);
  };
  const stepsOf = (other: number): Steps => ({
    errors: logSteps(numbersIn(other)),
    sizes: logSteps(rows.map((row) => sizes.values[row])),
  });
  const steps = stepsOf(column);
  return rates.flatMap((other) => {
    if (ownerOf(table, other, rates, errors) !== column) return [];
    const all = numbersIn(other);
    const standsFirst = all[0] && !all[all.length - 1];
    const printed = standsFirst ? all.slice(0, -1) : all.slice(1);
    const decimals = Math.max(...rows.map((row) => /[.,](\d*)/.exec(table.rows[row][other])?.[1].length ?? 0));
    const slack = RATE_ROUNDING + (decimals < 2 ? 0.05 : 0);
    if (
      errors.some(
        (owner) =>
          followFrom(printed, stepsOf(owner), slack, sizes.dim) &&
          (owner === column || stemOf(table.columns[other]) === ""),
      )
    )
      return [];
    const sign = printed.every((rate) => !(rate > 0)) ? -1 : 1;
    const theirs = [1];
    for (const [k, rate] of printed.entries()) {
      const length = Math.abs(steps.errors[k]) / Math.max(sign * rate, SLOWEST_RATE);
      const step = length > 0 ? Math.sign(steps.sizes[k]) * Math.min(length, LONGEST_STEP) : steps.sizes[k];
      theirs.push(theirs[k] * Math.exp(-step));
    }
    return [{ column: columnName(table, other), rates: printed, sizes: theirs }];
  });
}
