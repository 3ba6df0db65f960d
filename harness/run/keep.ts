// Keeps the folder of a command's run, for its user to look into.

import { cpSync, existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { messageOf } from "../../kernels/core/errors.js";
import type { RunSpec } from "../suite/setup.js";
import { digestOf } from "./digest.js";
import { isExplanation } from "./error-readings.js";
import type { Job, Outcome } from "./worker.js";
import type { Workplace } from "./workplace.js";

const LOG_FILE = "plumbline-run.log";
const LONGEST_LABEL = 80;

export interface Keeping {
  /** Holds a folder for each run that is kept. */
  readonly folder: string;
  /** Also the runs that did not fail. */
  readonly all?: boolean;
}

const FOLDER = "kept-runs";
const KEPT = "The run's folder is kept beside the reports";

export const keptRunsIn = (out: string): string => join(out, FOLDER);

/** Where to look, if these messages name a folder or all are kept. Messages travel with the reports, so they do not say. */
export const noteOnKept = (out: string, messages: readonly string[], all?: boolean): string | undefined =>
  existsSync(keptRunsIn(out)) && (all || messages.some((message) => message.includes(KEPT)))
    ? `Kept runs: ${keptRunsIn(out)}`
    : undefined;

/** The same for the same run, so that a folder is replaced and none piles up. */
function nameOf(run: RunSpec): string {
  const label = Object.entries(run.parameters)
    .map(([name, value]) => `${name}=${value}`.replace(/[^\w.=+-]+/g, "_"))
    .join(",");
  const digest = digestOf(JSON.stringify(run), 8);
  return `${label.slice(0, LONGEST_LABEL) || "run"}-${digest}`;
}

function move(from: string, to: string): void {
  try {
    renameSync(from, to);
  } catch {
    cpSync(from, to, { recursive: true, verbatimSymlinks: true });
  }
}

/** Returns the outcomes, of which each failure then names the folder. */
export function keepFolder(
  place: Workplace,
  { run, readings }: Job,
  outcomes: readonly Outcome[],
  { folder, all }: Keeping,
): readonly Outcome[] {
  const isFault = (outcome: Outcome, k: number): boolean =>
    "failure" in outcome && outcome.failure !== "interrupted" && !isExplanation(readings[k]);
  const target = join(folder, nameOf(run));
  let reword: (message: string) => string;
  try {
    rmSync(target, { recursive: true, force: true });
    if (!all && !outcomes.some(isFault)) return outcomes;
    mkdirSync(folder, { recursive: true });
    move(place.out, target);
    writeFileSync(join(target, LOG_FILE), place.transcript);
    const kept = join(FOLDER, nameOf(run));
    reword = (message) => `${message.replaceAll(place.out + sep, kept + sep)}\n${KEPT}: ${kept}`;
  } catch (error) {
    reword = (message) => `${message}\nThe run's folder could not be kept: ${messageOf(error)}`;
  }
  return outcomes.map((outcome, k) =>
    "failure" in outcome && isFault(outcome, k) ? { ...outcome, message: reword(outcome.message) } : outcome,
  );
}
