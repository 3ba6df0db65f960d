// The benchmark history: one JSON document a line, only ever appended to.
import { appendFileSync, existsSync, mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { InputError, messageOf } from "../../kernels/core/errors.js";
import type { Parameters } from "../../kernels/core/solver.js";
import { type Costs, METER_KEYS, type Meter } from "../../reports/history.js";
import type { Environment } from "../../reports/record.js";
import { readText } from "../formats/text.js";

import { DEFAULT_THRESHOLD, type Trend, trendsOf } from "./trends.js";

export { DEFAULT_THRESHOLD, seriesKey, type Trend, trendsOf } from "./trends.js";

export const HISTORY_FORMAT = 1;
export const DEFAULT_HISTORY = "plumbline-history.jsonl";

/** It has the one reading that its meter takes. */
export interface Entry extends Costs {
  readonly version: typeof HISTORY_FORMAT;
  readonly id: string;
  readonly date: string;
  readonly commit: string | null;
  readonly dirty: boolean;
  readonly machine: string;
  readonly node: string;
  readonly engine: string;
  readonly parameters: Parameters;
  /** Time, unless given. */
  readonly meter?: Meter;
  readonly samples: readonly number[];
  /** Only beside a time that was taken in the same sitting. */
  readonly calibration?: number;
  /** The first line of the commit's message. */
  readonly subject?: string;
  /** The program whose file was imported. */
  readonly imported?: string;
  /** The user has taken the level of this run as the new normal. */
  readonly accepted?: boolean;
}

/** By its kind and not its name, since CI runners are alike and nameless. */
export const machineOf = ({ cpu, cores, platform }: Environment): string =>
  `${cpu.trim()}, ${cores} cores, ${platform}`;

/** One write in append mode: two writers cannot mix their lines, and the leading break closes a torn one. */
export function appendLines(file: string, lines: readonly string[]): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    const isTorn = existsSync(file) && !/(^|\n)$/.test(readText(file).slice(-1));
    appendFileSync(file, (isTorn ? "\n" : "") + lines.map((line) => `${line}\n`).join(""));
  } catch (error) {
    throw new InputError(`${file}: cannot add to it: ${messageOf(error)}`);
  }
}

export const appendHistory = (file: string, entries: readonly Entry[]): void =>
  appendLines(
    file,
    entries.map((entry) => JSON.stringify(entry)),
  );

/** A line that could not be read: how many readable ones precede it, and whose it is, if that much shows. */
export interface Gap {
  readonly after: number;
  readonly id?: string;
  readonly isNewer: boolean;
}

const isCost = (value: unknown): boolean => typeof value === "number" && value > 0 && value < Infinity;

function flawOf(entry: Partial<Record<keyof Entry, unknown>> | null): string | undefined {
  if (typeof entry?.version === "number" && entry.version > HISTORY_FORMAT)
    return `format version ${entry.version} needs a newer Plumbline`;
  const wrong = (key: string): string => `"${key}" is missing or wrong`;
  if (entry?.version !== HISTORY_FORMAT) return wrong("version");
  const { meter = "time", date, commit, samples, calibration } = entry;
  if (typeof entry.id !== "string") return wrong("id");
  if (typeof entry.machine !== "string") return wrong("machine");
  if (typeof date !== "string" || Number.isNaN(Date.parse(date))) return wrong("date");
  if (typeof commit !== "string" && commit !== null) return wrong("commit");
  if (!Object.hasOwn(METER_KEYS, meter as string)) return wrong("meter");
  if (!isCost(entry[METER_KEYS[meter as Meter]])) return wrong(METER_KEYS[meter as Meter]);
  const mayLack = meter !== "time" || entry.imported !== undefined;
  if (!isCost(calibration) && !(mayLack && calibration === undefined)) return wrong("calibration");
  if (!Array.isArray(samples) || !samples.every(isCost)) return wrong("samples");
  return (["subject", "imported"] as const).filter((key) => typeof (entry[key] ?? "") !== "string").map(wrong)[0];
}

/** A damaged line is reported and passed over; it stays in the file. */
export function readHistory(file: string): { entries: Entry[]; warnings: string[]; gaps: Gap[] } {
  const [entries, warnings, gaps]: [Entry[], string[], Gap[]] = [[], [], []];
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
    if (!flaw) continue;
    warnings.push(`${file}:${k + 1}: this line is left out: ${flaw}`);
    gaps.push({ after: entries.length, id: /"id":\s*"([^"\\]*)"/.exec(line)?.[1], isNewer: flaw.includes("newer") });
  }
  return { entries, warnings, gaps };
}

export function trendsIn(file: string): Trend[] {
  const { entries, gaps } = readHistory(file);
  return trendsOf(entries, DEFAULT_THRESHOLD, gaps);
}
