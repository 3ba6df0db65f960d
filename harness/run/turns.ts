// Runs that write outside their own folder could overwrite each other, so they take turns, across processes too.

import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { realPath } from "../formats/paths.js";
import { attempt } from "./attempt.js";
import { digestOf } from "./digest.js";
import { RunFailure } from "./failure.js";
import { watch } from "./warden.js";

export const TURN_FILE = ".plumbline-turn";
const [POLL_MS, PULSE_MS] = [50, 500];
/** A lock whose holder has not touched it for this long is taken over. */
const ABANDONED_MS = 20_000;

/** Returns the function that gives the lock back, and tells whether it was held throughout. */
async function acquire(file: string, signal?: AbortSignal): Promise<() => boolean> {
  const token = randomUUID();
  const isOurs = (): boolean => attempt(() => fs.readFileSync(file, "utf8")) === token;
  for (let seen: number | undefined, since = performance.now(); ; await pause(POLL_MS)) {
    if (signal?.aborted) throw new RunFailure("interrupted", "interrupted");
    try {
      fs.writeFileSync(file, token, { flag: "wx" });
      break;
    } catch (error) {
      // Where no lock can be written, the others of the set must do.
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") return () => true;
    }
    // Only changes count, since another machine's clock may differ from ours.
    const touched = attempt(() => fs.statSync(file).mtimeMs);
    if (touched !== seen) [seen, since] = [touched, performance.now()];
    else if (performance.now() - since > ABANDONED_MS && !attempt(() => fs.rmSync(file, { force: true }) ?? true))
      return () => true;
  }
  const release = watch({ path: file });
  const pulse = setInterval(() => attempt(() => fs.utimesSync(file, new Date(), new Date())), PULSE_MS).unref();
  return () => {
    clearInterval(pulse);
    release();
    // A solver may well clean its folder, lock and all.
    if (!isOurs()) return !fs.existsSync(file);
    fs.rmSync(file, { force: true });
    return true;
  };
}

/** One lock lies beside the suite, where other machines see it; the others serve suites elsewhere that write the same files. */
function locksOf(suiteFolder: string, files: readonly string[]): string[] {
  const digests = files.map((file) => digestOf(realPath(dirname(file)), 16));
  return [join(suiteFolder, TURN_FILE), ...[...new Set(digests)].sort().map((key) => `/tmp/${TURN_FILE}-${key}`)];
}

export async function inTurn<T>(
  suiteFolder: string,
  files: readonly string[],
  signal: AbortSignal | undefined,
  work: () => Promise<T>,
): Promise<T> {
  const releases: (() => boolean)[] = [];
  const releaseAll = (): boolean =>
    releases
      .splice(0)
      .map((release) => release())
      .every(Boolean);
  try {
    for (const lock of locksOf(suiteFolder, files)) releases.push(await acquire(lock, signal));
    const result = await work();
    if (!releaseAll()) throw new RunFailure(`another Plumbline may have written ${files[0]} during this run`);
    return result;
  } finally {
    releaseAll();
  }
}
