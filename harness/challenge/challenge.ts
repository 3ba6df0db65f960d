// Plants defects, and sees which checks catch them.
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { CheckResult } from "../../reports/record.js";
import { Aborted, Examiner as CaseExaminer } from "../diagnose/lab.js";
import { RunPool } from "../run/pool.js";
import { temporary } from "../run/warden.js";
import type { Selection } from "../suite/discover.js";
import type { Tier } from "../suite/spec.js";
import type { Check } from "../suite/suite.js";
import { isDue, planSelection, runPlanned } from "../verify/verify.js";
import { tryData } from "./data.js";
import { checksAgainst, tryEdits } from "./edits.js";
import { tryTerms } from "./terms.js";
import type { Trial } from "./trial.js";

/** Runs checks, and gives their results in the same order. */
export type Examiner = (checks: readonly Check[]) => Promise<readonly CheckResult[]>;

export interface ChallengeOptions {
  readonly tier: Tier;
  readonly jobs?: number;
  /** Perturb the terms also where a suite lists defects. */
  readonly terms?: boolean;
  /** Perturb the boundary and initial data too. */
  readonly data?: boolean;
  /** The share by which a term is made larger. */
  readonly perturb: number;
  readonly signal?: AbortSignal;
  readonly onTrial?: (trial: Trial) => void;
}

export async function challenge(selection: Selection, options: ChallengeOptions): Promise<Trial[]> {
  const { tier, jobs, signal } = options;
  planSelection(selection);
  const isInTier = (check: Check): boolean => isDue(check, selection, tier);
  const offered = selection.allChecks.filter(isInTier);
  const against = selection.defects.map(
    (defect) => [defect, checksAgainst(defect, selection.allChecks, offered)] as const,
  );

  const trials: Trial[] = [];
  const report = (trial: Trial): void => {
    trials.push(trial);
    options.onTrial?.(trial);
  };
  const out = mkdtempSync(join(tmpdir(), "plumbline-"));
  const removeOut = temporary(out);
  const examine: Examiner = async (checks) => {
    const { results } = await runPlanned(checks, { jobs, signal, out });
    if (signal?.aborted) throw new Aborted();
    return results;
  };
  try {
    for (const name of new Set([...selection.checks, ...selection.defects].map(({ suite }) => suite.name))) {
      const own = new Map(against.filter(([{ suite }]) => suite.name === name));
      if (own.size > 0)
        await tryEdits(own, examine, ({ id, spec: { title } }, finding) =>
          report({ id, suite: name, kind: "edit", title, ...finding }),
        );
      const checks = selection.checks.filter((check) => check.suite.name === name && isInTier(check));
      if (own.size === 0 || options.terms) await tryTerms(checks, options.perturb, examine, report);
      if (!options.data) continue;
      const pool = new RunPool({ jobs, signal });
      await tryData(checks, options.perturb, new CaseExaminer(pool, out, signal), report).finally(() => pool.close());
    }
  } catch (error) {
    if (!(error instanceof Aborted)) throw error;
  } finally {
    removeOut();
  }
  return trials;
}
