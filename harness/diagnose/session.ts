// One `plumbline diagnose`: runs the check, diagnoses its first case that does not pass, and puts that into the reports.
import { availableParallelism } from "node:os";
import type { Diagnosis } from "../../reports/diagnosis.js";
import type { CheckResult, Results } from "../../reports/record.js";
import { needsAttention } from "../../reports/wording.js";
import { casesOf } from "../checks/cases.js";
import { attempt } from "../run/attempt.js";
import { type PoolOptions, RunPool } from "../run/pool.js";
import { milliseconds } from "../run/process.js";
import type { Selection } from "../suite/discover.js";
import { readResults } from "../verify/read-results.js";
import { onlyCheck } from "../verify/single-run.js";
import { runChecks } from "../verify/verify.js";
import { diagnoseCase } from "./diagnose.js";
import { Examiner } from "./lab.js";

export interface DiagnoseOptions extends Pick<PoolOptions, "jobs" | "signal" | "onProgress"> {
  /** In seconds, for all runs. */
  readonly budget: number;
  readonly out: string;
}

export interface Diagnosed extends Diagnosis {
  readonly check: CheckResult;
  /** Of the case that was diagnosed, if the check has several. */
  readonly label?: string;
  /** With the diagnosis in them. */
  readonly results: Results;
  readonly runs: number;
}

/** A round of probes takes no longer than this where coarser levels allow, and no more than this share of the budget. */
const [ROUND_SECONDS, ROUND_SHARE] = [25, 1 / 6];

/** The folder's earlier results keep their other checks, if they are of the same tree and found the same. */
function amongEarlier(fresh: Results, out: string): Results {
  const earlier = attempt(() => readResults(out).results);
  const [check] = fresh.checks;
  const isSame = earlier?.checks.some(
    ({ id, verdict, message }) => id === check.id && verdict === check.verdict && message === check.message,
  );
  const isOneTree =
    earlier?.environment.commit === fresh.environment.commit && earlier.sources?.changes === fresh.sources?.changes;
  if (!earlier || !isSame || !isOneTree) return fresh;
  return {
    ...earlier,
    checks: earlier.checks.map((other) => (other.id === check.id ? { ...other, diagnosis: check.diagnosis } : other)),
  };
}

export async function diagnose(selection: Selection, options: DiagnoseOptions): Promise<Diagnosed> {
  const { budget, out, jobs = availableParallelism() } = options;
  const asked = onlyCheck(selection);
  const signal = AbortSignal.any([
    AbortSignal.timeout(milliseconds(budget)),
    ...(options.signal ? [options.signal] : []),
  ]);
  const pool = new RunPool({ ...options, signal });
  try {
    const fresh = await runChecks({ ...selection, checks: [asked], named: new Set([asked.id]) }, { out, pool });
    const [judged] = fresh.checks;
    const cases = casesOf(asked);
    const k = judged.cases.findIndex((result, at) => needsAttention(result) && !cases[at].spec.must);
    const pace = { jobs, seconds: Math.min(ROUND_SECONDS, ROUND_SHARE * budget) };
    const reason =
      judged.verdict === "skipped" && signal.aborted
        ? "the time ran out before the check ended; give a larger --budget"
        : judged.message;
    const diagnosis: Diagnosis =
      k >= 0
        ? await diagnoseCase(cases[k], judged.cases[k], selection.allChecks, new Examiner(pool, out, signal), pace)
        : {
            findings:
              judged.verdict === "pass"
                ? []
                : [{ cause: "unknown", message: `there is nothing to study: ${reason}`, confirmed: false }],
            notTried: [],
          };
    const check = judged.verdict === "pass" ? judged : { ...judged, diagnosis };
    const results = amongEarlier({ ...fresh, checks: [check] }, out);
    return { ...diagnosis, check, label: judged.cases[k]?.label || undefined, results, runs: pool.runs };
  } finally {
    await pool.close();
  }
}
