// What `bench` does with its results: the history, and the file for github-action-benchmark.
import { resolve } from "node:path";
import { costOf, METER_KEYS, METER_UNITS, type Meter } from "../../reports/history.js";
import { worst } from "../../reports/record.js";
import { leadsOutside, realPath } from "../formats/paths.js";
import { environment } from "../verify/environment.js";
import type { BenchResult } from "./bench.js";
import { calibrate } from "./calibration.js";
import { askGit, namesIn } from "./git.js";
import {
  appendHistory,
  type Entry,
  HISTORY_FORMAT,
  machineOf,
  readHistory,
  seriesKey,
  type Trend,
  trendsOf,
} from "./history.js";
import { SHORTEST_LEVEL } from "./steps.js";

export { describeStep } from "../../reports/history.js";

export interface Tracking {
  readonly history: string;
  readonly machine?: string;
  readonly engine: string;
  readonly meter?: Meter;
  readonly threshold: number;
  readonly accept?: boolean;
}

export interface Tracked {
  readonly results: readonly BenchResult[];
  readonly trends: readonly Trend[];
  readonly warnings: readonly string[];
}

const isWorthKeeping = (result: BenchResult, meter: Meter): boolean =>
  (result.correct || result.imported !== undefined) && costOf(result, meter) > 0;

/** A history that is itself committed changes with every run, which is no change to the code. */
function isDirty(history: string): boolean {
  const top = askGit(".", ["rev-parse", "--show-toplevel"]);
  const changed = namesIn(askGit(".", ["status", "--porcelain", "-z", "--untracked-files=no", "--no-renames"]));
  return changed.some((line) => leadsOutside(realPath(resolve(history)), resolve(top ?? ".", line.slice(3))));
}

/** A line for each result whose output was right, or that was imported. */
export function entriesOf(
  results: readonly BenchResult[],
  { history, machine, engine, meter = "time", accept }: Tracking,
): Entry[] {
  const own = environment();
  const here = { date: new Date().toISOString(), commit: own.commit, dirty: isDirty(history) };
  const calibration = meter === "time" && results.some(({ correct }) => correct) ? calibrate() : undefined;
  const subjects = new Map<string | null, string | undefined>([[null, undefined]]);
  return results
    .filter((result) => isWorthKeeping(result, meter))
    .map((result): Entry => {
      const { id, samples, parameters, imported, origin } = result;
      const { commit, ...when } = { ...here, ...origin };
      if (!subjects.has(commit))
        subjects.set(
          commit,
          askGit(".", ["show", "--no-patch", "--no-show-signature", "--format=%s", commit as string]),
        );
      return {
        version: HISTORY_FORMAT,
        id,
        ...when,
        commit,
        subject: subjects.get(commit),
        machine: machine ?? machineOf(own),
        node: own.node,
        engine: imported ?? (meter === "time" ? engine : meter),
        ...(meter !== "time" && { meter }),
        calibration,
        accepted: accept,
        imported,
        parameters,
        [METER_KEYS[meter]]: costOf(result, meter),
        samples,
      };
    });
}

/** Gives each result the verdict of its history, which by now holds its entry. */
export function judgeByHistory(
  results: readonly BenchResult[],
  entries: readonly Entry[],
  { history, threshold }: Tracking,
): Tracked {
  const { entries: all, warnings, gaps } = readHistory(history);
  const trends = trendsOf(all, threshold, gaps);
  const judged = results.map((result): BenchResult => {
    const entry = entries.find(({ id, parameters }) => id === result.id && parameters === result.parameters);
    const trend = entry && trends.find(({ key }) => key === seriesKey(entry));
    // The first runs of a series are only its start.
    if (!trend || trend.verdict === "pass" || (trend.points.length < SHORTEST_LEVEL && !trend.unconfirmed))
      return result;
    const advice = trend.alarm || trend.unconfirmed ? " (--accept takes it as the new level)" : "";
    return {
      ...result,
      verdict: worst([result.verdict, trend.verdict]),
      message: `${trend.message}${advice}; ${result.message}`,
    };
  });
  return { results: judged, trends, warnings };
}

/** Appends the results, and fails those whose history ends in a slowdown. */
export function record(results: readonly BenchResult[], tracking: Tracking): Tracked {
  const entries = entriesOf(results, tracking);
  if (entries.length > 0) appendHistory(tracking.history, entries);
  return judgeByHistory(results, entries, tracking);
}

/** For `tool: customSmallerIsBetter`. */
export function actionBenchmarkJson(results: readonly BenchResult[], meter: Meter = "time"): string {
  const rows = results
    .filter((result) => isWorthKeeping(result, meter))
    .map((result) => {
      const { id, samples, throughput, unit } = result;
      const row = { name: id, unit: METER_UNITS[meter], value: costOf(result, meter) };
      if (meter !== "time") return { ...row, name: `${id} (${meter})` };
      const spread = (samples[Math.floor((3 * samples.length) / 4)] - samples[Math.floor(samples.length / 4)]) / 2;
      return { ...row, range: `± ${spread.toPrecision(2)}`, extra: `${throughput?.toPrecision(4)} ${unit}` };
    });
  return `${JSON.stringify(rows, null, 2)}\n`;
}
