// From the lines of a history to a verdict on each series of comparable runs.
import { figure, plural } from "../../reports/format.js";
import {
  type BenchmarkHistory,
  costOf,
  describeStep,
  type HistoryStep,
  METER_KEYS,
  METER_UNITS,
  type Meter,
} from "../../reports/history.js";
import type { Verdict } from "../../reports/record.js";
import { groupBy } from "../../reports/wording.js";
import type { Entry, Gap } from "./history.js";
import { courseOf, SHORTEST_LEVEL, type Step } from "./steps.js";

export const DEFAULT_THRESHOLD = 0.05;
/** Counts and bytes repeat far better than times. */
const LEAST_NOISE: Record<Meter, number> = { time: 0.01, instructions: 0.001, memory: 0.002 };

export interface Trend extends BenchmarkHistory {
  readonly key: string;
  readonly verdict: Verdict;
  readonly message: string;
  /** The first step up that still stands and was not accepted, or else such a creep. */
  readonly alarm?: HistoryStep;
}

/** Runs are comparable if the benchmark, its parameters, the machine, the meter and the engine are the same. */
export const seriesKey = ({ id, machine, engine, parameters, meter = "time" }: Entry): string =>
  JSON.stringify([id, machine, engine, parameters, meter]);

/** A run with uncommitted changes says nothing of its commit, and a commit that ran on both levels is not the cause. */
function blame(runs: readonly Entry[], step: Step, end: number): Omit<HistoryStep, "accepted"> {
  const { id, meter = "time", imported } = runs[0];
  const isClean = (run: Entry): boolean => !run.dirty && run.commit !== null;
  let [good, bad] = [step.index - 1, step.until ?? step.index];
  while (good >= 0 && !isClean(runs[good])) good--;
  while (bad < end && !isClean(runs[bad])) bad++;
  const before = runs[good]?.commit;
  const after = bad < end && runs[bad].commit !== before ? runs[bad].commit : null;
  // Noise can put a step one run late, so a search starts a run earlier.
  const earlier = good > 0 && isClean(runs[good - 1]) ? runs[good - 1].commit : before;
  const how = [
    ...(after ? ["--bisect", earlier as string] : ["--against", before as string]),
    ...(meter === "time" ? [] : ["--meter", meter]),
    ...(step.change < 2 * DEFAULT_THRESHOLD ? ["--threshold", figure(50 * step.change, 2)] : []),
  ];
  return {
    ...step,
    commit: step.until === undefined ? after : null,
    confirm: before && !imported && step.change > 0 ? ["bench", "--only", id, ...how] : undefined,
  };
}

/**
 * What each step counts for. A level that only uncommitted changes have reached hands its change on to the next step,
 * so it wins nothing back, and the way back from it is no slowdown.
 */
function netChanges(runs: readonly Entry[], steps: readonly Step[]): number[] {
  const firstClean = runs.findIndex(({ dirty }) => !dirty);
  let carried = 1;
  return steps.map(({ index, change }, k) => {
    const net = carried * (1 + change) - 1;
    const level = runs.slice(index, steps[k + 1]?.index);
    const isTrial = firstClean >= 0 && firstClean < index && level.length > 0 && level.every(({ dirty }) => dirty);
    carried = isTrial ? 1 + net : 1;
    return isTrial && (k + 1 < steps.length || net < 0) ? 0 : net;
  });
}

/** A slowdown stands until later steps have won it back. */
function alarmAmong(
  steps: readonly HistoryStep[],
  nets: readonly number[],
  threshold: number,
): HistoryStep | undefined {
  const standing: HistoryStep[] = [];
  // Falls are set against the latest rises first.
  let credit = 1;
  for (const [k, step] of [...steps.entries()].reverse()) {
    const left = credit * (1 + nets[k]);
    credit = Math.min(1, left);
    if (!step.accepted && left > 1 + threshold) standing.unshift(step);
  }
  return standing.find(({ until }) => until === undefined) ?? standing[0];
}

function historyOf(
  runs: readonly Entry[],
  threshold: number,
): Omit<Trend, "key" | "verdict" | "message"> & { noise: number } {
  const { id, machine, parameters, imported, meter = "time" } = runs[0];
  const readings = runs.map((run) => ({
    seconds: costOf(run, meter),
    calibration: run.calibration ?? 1,
    accepted: run.accepted,
  }));
  const course = courseOf(readings, threshold, LEAST_NOISE[meter]);
  const accepted = runs.findLastIndex((run) => run.accepted);
  const doubt = course.unconfirmed;
  const isLast = doubt !== undefined && course.steps.every(({ index }) => index < doubt.index);
  const nets = netChanges(runs, isLast ? [...course.steps, doubt] : course.steps);
  const steps = course.steps.map((step, k) => ({
    ...blame(
      runs,
      step,
      course.steps.slice(k + 1, k + 3).find(({ until }) => until === undefined)?.index ?? runs.length,
    ),
    ...(Math.sign(step.change) * Math.log1p(nets[k]) < Math.log1p(threshold) / 2 && { commit: null }),
    accepted: (step.change > 0 && step.index <= accepted) || undefined,
  }));
  const points = runs.map(({ commit, date, samples, subject, dirty, accepted }, k) => ({
    commit,
    date,
    [METER_KEYS[meter]]: readings[k].seconds,
    low: samples[Math.floor(samples.length / 4)],
    high: samples[Math.floor((3 * samples.length) / 4)],
    subject,
    dirty: dirty || undefined,
    accepted,
  }));
  const isRise = doubt && (!isLast || nets[steps.length] > threshold / 2);
  const unconfirmed = isRise ? blame(runs, doubt, runs.length) : undefined;
  const named = { id, machine, unit: METER_UNITS[meter], meter, parameters, imported };
  return { ...named, points, steps, unconfirmed, alarm: alarmAmong(steps, nets, threshold), noise: course.noise };
}

/** `gaps` are the lines between the entries that could not be read. */
export function trendsOf(entries: readonly Entry[], threshold = DEFAULT_THRESHOLD, gaps: readonly Gap[] = []): Trend[] {
  const dated = entries
    .map((entry, line) => ({ entry, line, time: Date.parse(entry.date) }))
    .sort((a, b) => a.time - b.time);
  const latest = new Map(dated.map(({ entry }) => [entry.id, entry]));
  return groupBy(dated, ({ entry }) => seriesKey(entry)).map(([key, own]) => {
    const runs = own.map(({ entry }) => entry);
    const { noise, ...history } = historyOf(runs, threshold);
    const { id, steps, alarm, unconfirmed } = history;
    const ruled = (verdict: Verdict, ...parts: string[]): Trend => ({
      key,
      ...history,
      verdict,
      message: parts.filter(Boolean).join("; "),
    });
    const told = (step: HistoryStep): string => describeStep(history, step) + (step.accepted ? " (accepted)" : "");
    const others = steps
      .filter((step) => step !== alarm)
      .slice(-3)
      .map(told);
    if (alarm) return ruled("fail", told(alarm), ...others);
    if (unconfirmed) {
      const isShort = Math.min(unconfirmed.index, runs.length - unconfirmed.index) < SHORTEST_LEVEL;
      const cause = isShort ? "too few runs on one side" : "too much scatter or too few runs";
      return ruled("inconclusive", `${told(unconfirmed)}, with ${cause} to confirm it`, ...others);
    }
    const recent = own[Math.max(0, own.length - SHORTEST_LEVEL)].line;
    const unread = gaps.filter((gap) => (gap.id ?? id) === id && (gap.isNewer || gap.after > recent)).length;
    if (unread > 0)
      return ruled("inconclusive", `${plural(unread, "line")} of its history could not be read`, ...others);
    if (runs.length < SHORTEST_LEVEL) {
      // A machine or a size that is no longer in use will never have more.
      const verdict = latest.get(id) === runs[runs.length - 1] ? "inconclusive" : "skipped";
      return ruled(verdict, `only ${plural(runs.length, "run")}; a trend needs ${SHORTEST_LEVEL}`);
    }
    return ruled(
      "pass",
      others.join("; ") || `no step in ${plural(runs.length, "run")}, at ${figure(100 * noise, 2)}% noise`,
    );
  });
}
