// What `bench` does with its results: the history, and the file for github-action-benchmark.
import { worst } from "../../reports/record.js";
import { environment } from "../verify/environment.js";
import type { BenchResult } from "./bench.js";
import { calibrate } from "./calibration.js";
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

export interface Tracking {
  readonly history: string;
  readonly machine?: string;
  readonly engine: string;
  readonly threshold: number;
  readonly accept?: boolean;
}

export interface Tracked {
  readonly results: readonly BenchResult[];
  readonly trends: readonly Trend[];
  readonly warnings: readonly string[];
}

export { describeStep } from "../../reports/history.js";

/** Appends the results whose output was right, and fails those whose history ends in a slowdown. */
export function record(
  results: readonly BenchResult[],
  { history, machine, engine, threshold, accept }: Tracking,
): Tracked {
  const own = environment();
  const { commit, dirty, node } = own;
  const shared = {
    date: new Date().toISOString(),
    commit,
    dirty,
    machine: machine ?? machineOf(own),
    node,
    engine,
    calibration: calibrate(),
    accepted: accept,
  };
  const entries = results.flatMap(({ id, correct, seconds, samples, parameters }): Entry[] =>
    correct && seconds !== null ? [{ version: HISTORY_FORMAT, id, ...shared, parameters, seconds, samples }] : [],
  );
  if (entries.length > 0) appendHistory(history, entries);
  const { entries: all, warnings, gaps } = readHistory(history);
  const trends = trendsOf(all, threshold, gaps);
  const judged = results.map((result): BenchResult => {
    const entry = entries.find(({ id }) => id === result.id);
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

/** For `tool: customSmallerIsBetter`. */
export function actionBenchmarkJson(results: readonly BenchResult[]): string {
  const rows = results.flatMap(({ id, correct, seconds, samples, throughput, unit }) => {
    const spread = (samples[Math.floor((3 * samples.length) / 4)] - samples[Math.floor(samples.length / 4)]) / 2;
    return correct
      ? [
          {
            name: id,
            unit: "s",
            value: seconds,
            range: `± ${spread.toPrecision(2)}`,
            extra: `${throughput?.toPrecision(4)} ${unit}`,
          },
        ]
      : [];
  });
  return `${JSON.stringify(rows, null, 2)}\n`;
}
