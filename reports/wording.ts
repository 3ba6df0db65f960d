// Words and numbers that the written reports share.
import { stripVTControlCharacters } from "node:util";
import { join } from "shlex";
import { figure, plural } from "./format.js";
import {
  type CheckResult,
  type ClaimStatus,
  type Environment,
  type Results,
  VERDICTS,
  wasInterrupted,
  worst,
} from "./record.js";

export const STATUSES: readonly ClaimStatus[] = ["reproduced", "consistent", "corrected", "differs", "open"];

const COMMIT_DIGITS = 10;

/** Drops a terminal's colour codes, and replaces the characters that XML forbids. */
export const readable = (text: string): string =>
  stripVTControlCharacters(text)
    .replace(/\r\n?/g, "\n")
    .replace(/[^\P{Cc}\n\t]|[\p{Cs}\uFFFE\uFFFF]/gu, "\uFFFD");

export const oneLine = (text: string): string => readable(text).replace(/\s+/g, " ").trim();

/** JSON stores a number that is not finite as null, so both read alike. */
export const NOT_FINITE = "not finite";
export const numeral = (value: number, digits?: number): string =>
  Number.isFinite(value) ? figure(value, digits) : NOT_FINITE;

export function duration(seconds: number): string {
  if (seconds >= 120) return `${numeral(seconds / 60, 3)} min`;
  if (seconds >= 1 || seconds === 0) return `${numeral(seconds, 3)} s`;
  return seconds >= 1e-3 ? `${numeral(seconds * 1e3, 3)} ms` : `${numeral(seconds * 1e6, 3)} µs`;
}

export const shortCommit = (commit: string | null): string => commit?.slice(0, COMMIT_DIGITS) ?? "no commit";

export const commitOf = ({ commit, dirty }: Environment): string =>
  shortCommit(commit) + (commit && dirty ? ", with uncommitted changes" : "");

export const machineOf = ({ cpu, cores, platform }: Environment): string =>
  `${cpu}, ${plural(cores, "core")}, ${platform}`;

export const rerunCommand = ({ rerun }: CheckResult): string => join(["plumbline", ...rerun]);

export const needsAttention = ({ verdict }: Pick<CheckResult, "verdict">): boolean =>
  verdict !== "pass" && verdict !== "skipped";

export const worstFirst = <T extends Pick<CheckResult, "verdict">>(items: readonly T[]): T[] =>
  VERDICTS.flatMap((verdict) => items.filter((item) => item.verdict === verdict));

export type Counts = readonly (readonly [word: string, count: number])[];

const countsOf = (words: readonly string[], order: readonly string[]): Counts =>
  order.map((word) => [word, words.filter((other) => other === word).length] as const).filter(([, count]) => count > 0);

export const verdictCounts = (checks: Results["checks"]): Counts =>
  countsOf(
    checks.map(({ verdict }) => verdict),
    VERDICTS,
  );

export const statusCounts = (claims: Results["claims"]): Counts =>
  countsOf(
    claims.map(({ status }) => status),
    STATUSES,
  );

export const listed = (counts: Counts): string => counts.map(([word, count]) => `${count} ${word}`).join(", ");

/** A run that was cut short, or in which nothing ran, is never shown as a pass. */
export function headline({ checks }: Results): { text: string; isPass: boolean } {
  const wrong = checks.filter(needsAttention).length;
  const passed = checks.filter(({ verdict }) => verdict === "pass").length;
  const all = plural(checks.length, "check");
  if (wrong > 0) return { text: `${wrong} of ${all} did not pass`, isPass: false };
  if (checks.some(wasInterrupted)) return { text: `Interrupted after ${passed} of ${all}`, isPass: false };
  if (worst(checks.map(({ verdict }) => verdict)) !== "pass") return { text: "Nothing ran", isPass: false };
  const skipped = checks.length - passed;
  return { text: `${plural(passed, "check")} passed${skipped > 0 ? `, ${skipped} skipped` : ""}`, isPass: true };
}

/** In the order of first appearance. */
export function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): [string, T[]][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups];
}
