// What a format such as %f or %e has rounded away.
import { figure } from "../../../reports/format.js";

export interface Rounding {
  /** Half a unit of the last digit. */
  readonly by: number;
  /** With fixed decimals, a zero stands for anything that small. */
  readonly hidesSmall: boolean;
}

const DECIMAL = /^[-+]?\d*[.,](\d{2,})(?:[eEdD]([-+]?\d+))?$/;

/** Undefined unless the numbers show their format: all have as many decimals, and one is padded with a zero. */
export function roundingOf(cells: readonly string[]): Rounding | undefined {
  let [places, power, isPadded, hidesSmall] = [0, -Infinity, false, true];
  for (const cell of cells) {
    const [, decimals, exponent] = DECIMAL.exec(cell) ?? [];
    if (decimals === undefined || (places > 0 && decimals.length !== places)) return undefined;
    places = decimals.length;
    isPadded ||= decimals.endsWith("0");
    hidesSmall &&= exponent === undefined;
    if (exponent === undefined || /^[^eEdD]*[1-9]/.test(cell)) power = Math.max(power, Number(exponent ?? 0));
  }
  return isPadded && power > -Infinity ? { by: 0.5 * 10 ** (power - places), hidesSmall } : undefined;
}

/** How large a number may be that is written as 0. */
export const hiddenByZero = (rounding?: Rounding): number => (rounding?.hidesSmall ? rounding.by : 0);

/** Takes back a pass that rests on digits that were not printed. */
export function unlessRounded<Found extends { readonly verdict: string; readonly message: string }>(
  found: Found,
  hidden: number,
  isTooMuch: boolean,
): Found {
  if (found.verdict !== "pass" || !isTooMuch) return found;
  const message = `${found.message}; but the printed digits hide up to ${figure(hidden, 2)}, so print more, as with %.16e`;
  return { ...found, verdict: "inconclusive", message };
}
