import { InputError } from "../../kernels/core/errors.js";
import type { FieldArray } from "../../kernels/core/field/field.js";
import { OFF_TIE } from "./frame.js";
import type { Interval } from "./view.js";

/** A component or an error below this share of the array's values is round-off. */
const ROUND_OFF = { double: 1e-12, single: 1e-6 };
/** So is a variation below this share of the values, which a long run can gather. */
const DRIFT = { double: 1e-10, single: 1e-6 };
/** What round-off may leave of a zero among numbers near 1. */
export const NEAR_ZERO = 1e-12;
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
  /** The array is zero but for round-off. */
  readonly vanishes: boolean;
}

/** The range that shows these extremes, with `margin` of it added at each end. Round-off does not move it. */
export function rangeFor([low, high]: Interval, { largest, single, vanishes }: Precision, margin = 0): Interval {
  const precision = single ? "single" : "double";
  const size = Math.max(-low, high);
  const noise = ROUND_OFF[precision] * largest;
  const span = high - low;
  if (!Number.isFinite(span)) throw new InputError(`values from ${low} to ${high} are too far apart to draw`);
  if (vanishes && size <= NEAR_ZERO) return [-AROUND_ZERO * NEAR_ZERO, AROUND_ZERO * NEAR_ZERO];
  if (size <= noise) {
    const reach = Number((AROUND_ZERO * noise).toPrecision(1));
    return [-reach, reach];
  }
  if (span <= DRIFT[precision] * size) {
    const constant = Number(((low + high) / 2).toPrecision(5));
    const reach = AROUND_CONSTANT[precision] * Math.abs(constant);
    return [constant - reach, constant + reach];
  }
  const step = 10 ** Math.floor(Math.log10(span) - 3 + OFF_TIE);
  const rounded = (value: number): number => Number((step * Math.round(value / step + OFF_TIE)).toPrecision(15));
  return [rounded(low - margin * span), rounded(high + margin * span)];
}

/** The mean step between neighbours in noise exceeds this share of its span; in a resolved field it does not. */
const ROUGH = 0.06;

/** Tells round-off from a field in small units, which has the same size: it is rough, and takes both signs. */
export function isNoise({ data, components }: FieldArray): boolean {
  const extremes = new Extremes();
  let steps = 0;
  let occupied = 0;
  for (let i = 0; i < data.length; i++) {
    extremes.add(data[i]);
    if (i < components || (data[i] === 0 && data[i - components] === 0)) continue;
    steps += Math.abs(data[i] - data[i - components]);
    occupied++;
  }
  const [low, high] = extremes.interval;
  return low < 0 && high > 0 && steps > ROUGH * occupied * (high - low);
}
