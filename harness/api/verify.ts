import { resolve } from "node:path";
import { InputError } from "../../kernels/core/errors.js";
import { suggest } from "../../kernels/core/suggest.js";
import { exitStatus, type Results } from "../../reports/record.js";
import { TIERS, type Tier } from "../suite/spec.js";

export interface VerifyOptions {
  readonly tier?: Tier;
  /** Runs at a time. */
  readonly jobs?: number;
  /** The folder for the reports. */
  readonly out?: string;
  /** Seconds that each open order check may spend on finer levels. */
  readonly extend?: number;
  readonly signal?: AbortSignal;
}

export function requireValid({ tier = "quick", jobs = 1 }: VerifyOptions): void {
  if (!TIERS.includes(tier)) throw new InputError(`there is no tier "${tier}"${suggest(tier, TIERS)}`);
  if (!Number.isInteger(jobs) || jobs < 1) throw new InputError(`"jobs" must be a whole number above 0, not ${jobs}`);
}

/** `plumbline verify`, reports included. `passed` is whether something ran and all of it passed. */
export async function verify(
  args: readonly string[] = [],
  options: VerifyOptions = {},
): Promise<Results & { readonly passed: boolean }> {
  requireValid(options);
  // Loaded here, as a solver module imports the API too, once in every worker.
  const { select } = await import("../suite/discover.js");
  const { DEFAULT_OUT, notePending } = await import("../verify/approve.js");
  const { runChecks } = await import("../verify/verify.js");
  const { keptRunsIn } = await import("../run/keep.js");
  const { writeReports } = await import("../verify/write-reports.js");

  const { tier, jobs, out = DEFAULT_OUT, extend, signal } = options;
  const keeping = { folder: resolve(keptRunsIn(out)) };
  const results = await runChecks(select(args), { tier, jobs, out, extend, signal, keeping });
  await writeReports(results, out);
  notePending(results, out);
  const passed = !signal?.aborted && exitStatus(results.checks.map(({ verdict }) => verdict)) === 0;
  return { ...results, passed };
}
