// Tells the files that a run wrote from those that were there before it.

import { randomUUID } from "node:crypto";
import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { globSync } from "tinyglobby";
import { InputError } from "../../kernels/core/errors.js";
import type { Role } from "../formats/field/options.js";
import { ancestorsOf, leadsOutside } from "../formats/paths.js";
import { digestOf } from "./digest.js";
import type { Target } from "./placeholders.js";

/** The files that one entry of `output` or `history` stands for. */
export interface Written {
  readonly files: readonly string[];
  /** The change time, in ns, from which a file is this run's. */
  readonly since: bigint;
  /** Wildcards found them, so only their names and times put them in order. */
  readonly isMatched: boolean;
}

/** No program can set this time back. It follows links, so a fresh link to an old file is old. */
export const changeTime = (file: string): bigint | undefined =>
  statSync(file, { bigint: true, throwIfNoEntry: false })?.ctimeNs;

/** Archives keep a file's time to a second or two. */
const [SECOND, ARCHIVE_STEP] = [1_000_000_000n, 2_000_000_000n];

/** A file that was only moved, linked or given other rights has a new change time, but keeps the time of its content. */
export function isOlder(file: string, since: bigint): boolean {
  const { ctimeNs = since, mtimeNs = since } = statSync(file, { bigint: true, throwIfNoEntry: false }) ?? {};
  return ctimeNs < since || mtimeNs + (mtimeNs % SECOND === 0n ? ARCHIVE_STEP : 0n) < since;
}

/** A time on the clock of the file system that holds `path`: all that is there now is older, and all that follows is not. */
export async function fileClock(path: string): Promise<bigint> {
  const folder = ancestorsOf(path).find((above) => existsSync(above) && statSync(above).isDirectory()) as string;
  const marker = join(folder, `.plumbline-clock-${randomUUID()}`);
  const read = (): bigint => {
    writeFileSync(marker, "");
    const time = changeTime(marker) as bigint;
    rmSync(marker);
    return time;
  };
  try {
    for (const first = read(); ; await pause(1)) {
      const time = read();
      if (time > first) return time;
    }
  } catch {
    return BigInt(Date.now()) * 1_000_000n;
  }
}

const NUMERAL = /(\d+(?:\.\d+)?(?:e[-+]?\d+)?)/;

/** What the names of a series' files have in common. */
export const withoutNumbers = (file: string): string => file.replace(RegExp(NUMERAL, "g"), "0");

/** Numbers within names count by their value: u_2 before u_10, and 0.25 before 0.5. */
export function inNaturalOrder(a: string, b: string): number {
  const [left, right] = [a.split(NUMERAL), b.split(NUMERAL)];
  const k = left.findIndex((part, at) => part !== right[at]);
  if (k < 0 || k >= right.length) return left.length - right.length;
  return (k % 2 === 1 && Number(left[k]) - Number(right[k])) || (left[k] < right[k] ? -1 : 1);
}

/** A file whose very name has wildcards is that file. */
export function filesOf({ path, pattern }: Target): string[] {
  if (existsSync(path)) return [path];
  if (pattern === undefined) return [];
  const found = globSync(pattern, { absolute: true, onlyFiles: false, expandDirectories: false, cwd: "/" });
  return found.map((file) => file.replace(/\/$/, "")).sort(inNaturalOrder);
}

/** Notes what a file holds. The test that is returned says whether it has since only been added to. */
export function watchForAppending(file: string): () => boolean {
  if (!statSync(file).isFile()) return () => false;
  const before = readFileSync(file);
  const [length, digest] = [before.length, digestOf(before)];
  return () => {
    const now = existsSync(file) && length > 0 ? readFileSync(file) : Buffer.alloc(0);
    return now.length > length && digestOf(now.subarray(0, length)) === digest;
  };
}

/** For a reader's `onFile`. A part lies near the output that names it, on the same clock. */
export const requireFresh =
  (outputs: readonly Written[]) =>
  (file: string, role: Role): void => {
    const isNear = ({ files }: Written): boolean => files.some((named) => !leadsOutside(dirname(named), file));
    const { since } = outputs.find(isNear) ?? outputs[0];
    // A file that is missing is the reader's to report.
    if (role === "results" && isOlder(file, since))
      throw new InputError(`${file} is older than this run, so the solver did not write it`);
  };
