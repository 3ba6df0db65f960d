// The benchmark history: one JSON document a line, only ever appended to.
import { appendFileSync, existsSync, mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { InputError, messageOf } from "../../kernels/core/errors.js";
import type { Parameters } from "../../kernels/core/solver.js";
import type { BenchmarkHistory } from "../../reports/history.js";
import type { Environment } from "../../reports/record.js";
import { readText } from "../formats/text.js";
import { findSteps } from "./steps.js";

export const HISTORY_FORMAT = 1;
export const DEFAULT_HISTORY = "plumbline-history.jsonl";
export const DEFAULT_THRESHOLD = 0.05;

export interface Entry {
  readonly version: typeof HISTORY_FORMAT;
  readonly id: string;
  readonly date: string;
  readonly commit: string | null;
  readonly dirty: boolean;
  readonly machine: string;
  readonly node: string;
  readonly engine: string;
  readonly parameters: Parameters;
  readonly seconds: number;
  readonly samples: readonly number[];
  readonly calibration: number;
  /** The user has taken the level of this run as the new normal. */
  readonly accepted?: boolean;
}

/** By its kind and not its name, since CI runners are alike and nameless. */
export const machineOf = ({ cpu, cores, platform }: Environment): string =>
  `${cpu.trim()}, ${cores} cores, ${platform}`;

/** One write in append mode: two writers cannot mix their lines, and the leading break closes a torn one. */
export function appendHistory(file: string, entries: readonly Entry[]): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    const isTorn = existsSync(file) && !/(^|\n)$/.test(readText(file).slice(-1));
    appendFileSync(file, (isTorn ? "\n" : "") + entries.map((entry) => `${JSON.stringify(entry)}\n`).join(""));
  } catch (error) {
    throw new InputError(`${file}: cannot add to it: ${messageOf(error)}`);
  }
}

function flawOf(entry: Partial<Record<keyof Entry, unknown>> | null): string | undefined {
  if (typeof entry?.version === "number" && entry.version > HISTORY_FORMAT)
    return `format version ${entry.version} needs a newer Plumbline`;
  const isTime = (value: unknown): boolean => typeof value === "number" && value > 0 && value < Infinity;
  const sound = {
    version: entry?.version === HISTORY_FORMAT,
    id: typeof entry?.id === "string",
    machine: typeof entry?.machine === "string",
    date: typeof entry?.date === "string" && !Number.isNaN(Date.parse(entry.date)),
    commit: typeof entry?.commit === "string" || entry?.commit === null,
    seconds: isTime(entry?.seconds),
    calibration: isTime(entry?.calibration),
    samples: Array.isArray(entry?.samples) && entry.samples.every(isTime),
  };
  const key = Object.entries(sound).find(([, holds]) => !holds)?.[0];
  return key && `"${key}" is missing or wrong`;
}

/** A damaged line is reported and passed over; it stays in the file. */
export function readHistory(file: string): { entries: Entry[]; warnings: string[] } {
  const [entries, warnings]: [Entry[], string[]] = [[], []];
  for (const [k, line] of (existsSync(file) ? readText(file).split("\n") : []).entries()) {
    if (line.trim() === "") continue;
    let flaw: string | undefined;
    try {
      const entry = JSON.parse(line);
      flaw = flawOf(entry);
      if (!flaw) entries.push(entry);
    } catch {
      flaw = "it is not JSON";
    }
    if (flaw) warnings.push(`${file}:${k + 1}: this line is left out: ${flaw}`);
  }
  return { entries, warnings };
}

export interface Trend extends BenchmarkHistory {
  readonly key: string;
  /** The slowdown that the history ends in, unless it was accepted. */
  readonly alarm?: BenchmarkHistory["steps"][number];
}

/** Runs are comparable if the benchmark, its parameters, the machine and the engine are the same. */
export const seriesKey = ({ id, machine, engine, parameters }: Entry): string =>
  JSON.stringify([id, machine, engine, parameters]);

export function trendsOf(entries: readonly Entry[], threshold = DEFAULT_THRESHOLD): Trend[] {
  const series = new Map<string, Entry[]>();
  for (const entry of entries.toSorted((a, b) => Date.parse(a.date) - Date.parse(b.date))) {
    if (!series.get(seriesKey(entry))?.push(entry)) series.set(seriesKey(entry), [entry]);
  }
  return Array.from(series, ([key, runs]) => {
    const steps = findSteps(runs, threshold).map((step) => ({ ...step, commit: runs[step.index].commit }));
    const accepted = runs.findLastIndex((run) => run.accepted);
    // A slowdown stands until later steps have won it back.
    const standing = (from: number): number =>
      steps.slice(from).reduce((factor, { change }) => factor * (1 + change), 1);
    const alarm = steps.findLast(
      ({ index, change }, k) => index > accepted && change > 0 && standing(k) > 1 + threshold,
    );
    const points = runs.map(({ commit, date, seconds, samples }) => ({
      commit,
      date,
      seconds,
      low: samples[Math.floor(samples.length / 4)],
      high: samples[Math.floor((3 * samples.length) / 4)],
    }));
    return { key, id: runs[0].id, machine: runs[0].machine, unit: "s", points, steps, alarm };
  });
}
