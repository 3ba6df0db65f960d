import { scaleLinear, scaleLog } from "d3-scale";
import { type Content, markup } from "../markup.js";

export type Interval = readonly [number, number];

export interface Tick {
  readonly value: number;
  readonly label: Content;
  /** In characters. */
  readonly width: number;
}

export interface AxisSpec {
  readonly label: string;
  readonly log?: boolean;
  /** Ticks fall on whole numbers, and this names them. */
  readonly nameOf?: (value: number) => string;
}

const PADDING = 0.06;
/** Beyond this, padding an interval would overflow. */
const LARGEST = 1e270;
/** Values closer than this share of their size are drawn as one. */
const RESOLUTION = 1e-12;
const MOST_DIGITS = 15;

export const isDrawable = (value: number, { log }: AxisSpec): boolean =>
  Number.isFinite(value) && Math.abs(value) < LARGEST && (!log || value > 1 / LARGEST);

/** Holds the values with a margin, and is never empty. */
export function domainOf(values: readonly number[], { log }: AxisSpec): Interval {
  const ends = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const [low, high] = log ? ends.map(Math.log10) : ends;
  const size = log ? 1 : Math.abs(high);
  const isFlat = high - low <= Math.max(RESOLUTION * size, 1 / LARGEST);
  const margin = isFlat ? (size > 1 / LARGEST ? size / 2 : 1) : PADDING * (high - low);
  return log ? [10 ** (low - margin), 10 ** (high + margin)] : [low - margin, high + margin];
}

export const scaleOf = (domain: Interval, range: Interval, { log }: AxisSpec): ((value: number) => number) =>
  log ? scaleLog(domain, range) : scaleLinear(domain, range);

const withMinus = (text: string): string => text.replaceAll("-", "−");
const plainTick = (value: number, label: string): Tick => ({ value, label, width: label.length });

function decadeTick(value: number): Tick {
  const power = withMinus(String(Math.round(Math.log10(value))));
  return { value, label: markup`10<tspan dy="-5" font-size="9">${power}</tspan>`, width: 2 + power.length };
}

/** All in one notation, with as few digits as state each exactly. */
function numberTicks(values: readonly number[]): Tick[] {
  const largest = Math.max(...values.map(Math.abs));
  const isPlain = largest >= 1e-3 && largest < 1e5;
  return values.map((value) => {
    const exact = Number(value.toPrecision(MOST_DIGITS));
    return plainTick(value, withMinus(isPlain || exact === 0 ? String(exact) : exact.toExponential().replace("+", "")));
  });
}

export function ticksOf(domain: Interval, count: number, { log, nameOf }: AxisSpec): Tick[] {
  const even = scaleLinear().domain(domain).ticks(count);
  if (nameOf) return even.filter(Number.isInteger).map((value) => plainTick(value, nameOf(value)));
  if (!log) return numberTicks(even);
  const [low, high] = domain.map(Math.log10);
  const powers = scaleLinear().domain([low, high]).ticks(count).filter(Number.isInteger);
  if (powers.length >= 3 || high - low > 2) return powers.map((power) => decadeTick(10 ** power));
  const round = scaleLog()
    .domain(domain)
    .ticks()
    .filter((value) => /^[125]\.0+e/.test(value.toExponential(6)));
  return numberTicks(round.length >= 2 ? round : even);
}
