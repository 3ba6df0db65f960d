import { InputError } from "../../kernels/core/errors.js";
import { OFF_TIE } from "./frame.js";
import type { Interval } from "./view.js";

/** Variation below this share of the values is round-off, in double and in single precision. */
const ROUND_OFF = { double: 1e-12, single: 1e-6 };
/** What round-off leaves of a zero among numbers near 1. Anything smaller is a field in small units. */
const NEAR_ZERO: Interval = [1e-18, 1e-13];
/** A constant is drawn in the middle of ± this share of it. */
const AROUND_CONSTANT = { double: 1e-3, single: 0.05 };
/** A zero is drawn in the middle of ± this many times its round-off. */
const AROUND_ZERO = 1e4;

export class Extremes {
  private low = Infinity;
  private high = -Infinity;

  add(value: number): void {
    if (!Number.isFinite(value)) return;
    this.low = Math.min(this.low, value);
    this.high = Math.max(this.high, value);
  }

  get interval(): Interval {
    return this.low <= this.high ? [this.low, this.high] : [0, 0];
  }
}

export interface Precision {
  /** The largest size of any component of the array. */
  readonly largest: number;
  readonly single: boolean;
}

/** The range that shows these extremes, with `margin` of it added at each end. Round-off does not move it. */
export function rangeFor([low, high]: Interval, { largest, single }: Precision, margin = 0): Interval {
  const precision = single ? "single" : "double";
  const size = Math.max(-low, high);
  const noise = ROUND_OFF[precision] * largest;
  const span = high - low;
  if (!Number.isFinite(span)) throw new InputError(`values from ${low} to ${high} are too far apart to draw`);
  if (largest === 0 ? size === 0 : largest >= NEAR_ZERO[0] && Math.max(size, largest) <= NEAR_ZERO[1]) {
    return [-AROUND_ZERO * NEAR_ZERO[1], AROUND_ZERO * NEAR_ZERO[1]];
  }
  if (size <= noise) {
    const reach = Number((AROUND_ZERO * noise).toPrecision(1));
    return [-reach, reach];
  }
  if (span <= noise) {
    const constant = Number(((low + high) / 2).toPrecision(5));
    const reach = AROUND_CONSTANT[precision] * Math.abs(constant);
    return [constant - reach, constant + reach];
  }
  const step = 10 ** Math.floor(Math.log10(span) - 3 + OFF_TIE);
  const rounded = (value: number): number => Number((step * Math.round(value / step + OFF_TIE)).toPrecision(15));
  return [rounded(low - margin * span), rounded(high + margin * span)];
}
