import { figure, plural } from "./format.js";
import type { Verdict } from "./record.js";
import { shortCommit } from "./wording.js";

/** What each meter's reading is called, in results and in the history. */
export const METER_KEYS = { time: "seconds", instructions: "instructions", memory: "bytes" } as const;
export type Meter = keyof typeof METER_KEYS;
export const METER_UNITS: Record<Meter, string> = { time: "s", instructions: "instructions", memory: "bytes" };
export type Costs = { readonly [Key in (typeof METER_KEYS)[Meter]]?: number | null };

export interface HistoryPoint extends Costs {
  readonly commit: string | null;
  readonly date: string;
  /** The spread of the reading. */
  readonly low?: number;
  readonly high?: number;
  readonly subject?: string;
  readonly dirty?: boolean;
  readonly accepted?: boolean;
}

export interface HistoryStep {
  /** The first point after it. */
  readonly index: number;
  /** Null where no commit can be blamed: for a creep, or for changes that were not committed. */
  readonly commit: string | null;
  /** 0.25 is 25% slower. */
  readonly change: number;
  /** The last point of a creep. */
  readonly until?: number;
  readonly accepted?: boolean;
  /** The arguments of the `plumbline` command that measures it again. */
  readonly confirm?: readonly string[];
}

/** The costs of one benchmark on one machine, oldest first. */
export interface BenchmarkHistory {
  readonly id: string;
  readonly machine: string;
  /** Of the readings: "s", "instructions" or "bytes". */
  readonly unit: string;
  /** Time, unless given. */
  readonly meter?: Meter;
  readonly parameters?: Readonly<Record<string, number | string | boolean>>;
  /** The program whose file was imported. Nothing has then checked the kernel's output. */
  readonly imported?: string;
  readonly verdict?: Verdict;
  readonly message?: string;
  readonly points: readonly HistoryPoint[];
  /** Lasting changes. */
  readonly steps: readonly HistoryStep[];
  /** A rise that too few runs have seen. */
  readonly unconfirmed?: HistoryStep;
}

export const costOf = (costs: Costs, meter: Meter = "time"): number => costs[METER_KEYS[meter]] ?? NaN;

type Scale = readonly [size: number, unit: string];
const SCALES: Record<Meter, readonly Scale[]> = {
  time: [
    [1, "s"],
    [1e-3, "ms"],
    [1e-6, "µs"],
    [1e-9, "ns"],
  ],
  instructions: [
    [1e9, "billion instructions"],
    [1e6, "million instructions"],
    [1, "instructions"],
  ],
  memory: [
    [1e9, "GB"],
    [1e6, "MB"],
    [1e3, "kB"],
    [1, "bytes"],
  ],
};

/** The unit in which a reading is written. */
export const scaleOf = (cost: number, meter: Meter = "time"): Scale =>
  SCALES[meter].find(([size]) => cost >= size) ?? SCALES[meter][SCALES[meter].length - 1];

export function costText(cost: number, meter: Meter = "time"): string {
  const [size, unit] = scaleOf(cost, meter);
  return `${figure(cost / size, meter === "instructions" ? 5 : 3)} ${unit}`;
}

export function changeText(change: number, meter: Meter = "time"): string {
  const words =
    meter === "time"
      ? ["faster", "slower"]
      : meter === "memory"
        ? ["less memory", "more memory"]
        : ["fewer instructions", "more instructions"];
  const percent = Math.abs(100 * change);
  return `${percent.toFixed(percent < 9.95 ? 1 : 0)}% ${words[Number(change > 0)]}`;
}

export function describeStep(
  { points, meter }: BenchmarkHistory,
  { index, change, commit, until }: HistoryStep,
): string {
  const size = changeText(change, meter);
  if (until !== undefined)
    return `${size} little by little, over ${plural(until - index + 1, "run")} from run ${index + 1}`;
  const blamed = commit ? `, commit ${shortCommit(commit)}` : points[index].dirty ? ", with uncommitted changes" : "";
  return `${size} since run ${index + 1} of ${points.length}${blamed}`;
}
