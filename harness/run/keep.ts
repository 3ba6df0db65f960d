// Keeps the folder of a command's run, for its user to look into.
import { createHash } from "node:crypto";
import { cpSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { messageOf } from "../../kernels/core/errors.js";
import { shown } from "../suite/place.js";
import type { RunSpec } from "../suite/setup.js";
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

export const keptRunsIn = (out: string): string => join(out, "kept-runs");

/** The same for the same run, so that a folder is replaced and none piles up. */
function nameOf(run: RunSpec): string {
  const label = Object.entries(run.parameters)
    .map(([name, value]) => `${name}=${value}`.replace(/[^\w.=+-]+/g, "_"))
    .join(",");
  const digest = createHash("sha256").update(JSON.stringify(run)).digest("hex").slice(0, 8);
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
    const kept = shown(target);
    reword = (message) => `${message.replaceAll(place.out + sep, kept + sep)}\nThe run's folder is kept: ${kept}`;
  } catch (error) {
    reword = (message) => `${message}\nThe run's folder could not be kept: ${messageOf(error)}`;
  }
  return outcomes.map((outcome, k) =>
    "failure" in outcome && isFault(outcome, k) ? { ...outcome, message: reword(outcome.message) } : outcome,
  );
}
