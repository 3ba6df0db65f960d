// Plans the checks, makes their runs, and judges them.
import { plural } from "../../reports/format.js";
import { type CaseResult, type CheckResult, RESULTS_FORMAT, type Results, worst } from "../../reports/record.js";
import { casesOf } from "../checks/cases.js";
import { withErrorMap } from "../checks/error-map.js";
import { judgeCase, planCase } from "../checks/kinds.js";
import type { Case, Plan, Surroundings } from "../checks/plan.js";
import type { Renderer } from "../render/renderer.js";
import { type PoolOptions, RunPool } from "../run/pool.js";
import { isOnPath } from "../run/process.js";
import type { Selection } from "../suite/discover.js";
import { shown } from "../suite/place.js";
import { requireSettings } from "../suite/settings.js";
import type { RunSpec } from "../suite/setup.js";
import { TIERS, type Tier } from "../suite/spec.js";
import type { Check } from "../suite/suite.js";
import { checkClaims, claimDemands, claimResults } from "./claims.js";
import { environment } from "./environment.js";
import { type ShardChoice, shareOf } from "./shard.js";
import { sourcesOf } from "./sources.js";

export interface VerifyOptions extends PoolOptions {
  readonly tier?: Tier;
  /** Where pictures are written. */
  readonly out: string;
  /** Seconds that each open order check may spend on finer levels. */
  readonly extend?: number;
  readonly shard?: ShardChoice;
  /** Shows where the error lies, for each order or exact check that does not pass. */
  readonly explain?: boolean;
  /** One that the caller goes on using, and closes. */
  readonly pool?: RunPool;
}

interface Task {
  readonly written: Case;
  plan: Plan;
  result?: CaseResult;
}

const planChecks = (checks: readonly Check[]): Map<Check, Task[]> =>
  new Map(checks.map((check) => [check, casesOf(check).map((written) => ({ written, plan: planCase(written) }))]));

/** Plans every check of the suites concerned, whatever its tier, so that no mistake waits for a later run. */
export function planSelection({ checks, allChecks }: Selection): Map<Check, Task[]> {
  const suites = new Set(checks.map(({ suite }) => suite));
  const concerned = allChecks.filter(({ suite }) => suites.has(suite));
  checkClaims(allChecks);
  return planChecks(concerned);
}

/** A check that is named in full runs whatever its tier. */
export const isDue = (check: Check, { named }: Selection, tier: Tier): boolean =>
  TIERS.indexOf(check.tier) <= TIERS.indexOf(tier) || named.has(check.id);

export function reasonToSkip({ spec, suite }: Check): string | undefined {
  const absent = spec.requires?.find((program) => !isOnPath(program, suite.folder));
  return spec.skip ?? (absent && `${absent} is not installed`);
}

/** In waves: a check whose verdict is open may ask for more runs. */
async function settle(tasks: readonly Task[], pool: RunPool, surroundings: Surroundings): Promise<void> {
  for (let open = tasks; open.length > 0; open = open.filter(({ result }) => !result)) {
    await pool.complete(open.flatMap(({ plan }) => plan.requests));
    for (const task of open) {
      const { next, ...result } = await judgeCase(task.written, task.plan, surroundings);
      if (next) task.plan = next;
      else task.result = result;
    }
  }
}

function summarise(cases: readonly CaseResult[]): Pick<CheckResult, "verdict" | "message"> {
  // A case is skipped only by an interruption, and then the others do not make a pass.
  const found = worst(cases.map(({ verdict }) => verdict));
  const verdict = found === "pass" && cases.some((each) => each.verdict === "skipped") ? "skipped" : found;
  if (cases.length === 1) return { verdict, message: cases[0].message };
  if (verdict === "pass") return { verdict, message: `all ${cases.length} cases pass` };
  const [first, ...others] = cases.filter((each) => each.verdict === verdict);
  return {
    verdict,
    message: `${first.label}: ${first.message}${others.length > 0 ? ` (and ${plural(others.length, "more case")})` : ""}`,
  };
}

/** Runs the checks, whatever their tier. `planned` spares planning them again. */
export async function runPlanned(
  checks: readonly Check[],
  options: VerifyOptions,
  planned: ReadonlyMap<Check, Task[]> = planChecks(checks),
): Promise<{ results: CheckResult[]; runs: number }> {
  const { out, extend } = options;
  const skips = new Map(checks.map((check) => [check, reasonToSkip(check)]));
  const tasksOf = (check: Check): Task[] => (skips.get(check) === undefined ? (planned.get(check) ?? []) : []);
  if (options.explain) for (const task of checks.flatMap(tasksOf)) task.plan = withErrorMap(task.written, task.plan);

  const pool = options.pool ?? new RunPool(options);
  let renderer: Renderer | undefined;
  try {
    await settle(checks.flatMap(tasksOf), pool, {
      read: pool.read,
      recall: (request) => pool.recall(request),
      secondsOf: (requests) => pool.secondsOf(requests),
      renderer: async () => (renderer ??= new (await import("../render/renderer.js")).Renderer()),
      out,
      extend,
    });
  } finally {
    await Promise.all([options.pool ? undefined : pool.close(), renderer?.close()]);
  }

  const results = checks.map((check): CheckResult => {
    const { id, suite, spec } = check;
    const tasks = tasksOf(check);
    const cases = tasks.map(({ result }) => result as CaseResult);
    const skip = skips.get(check);
    return {
      id,
      suite: suite.name,
      kind: spec.kind,
      claim: spec.claim ?? null,
      title: spec.title,
      ...(skip === undefined ? summarise(cases) : { verdict: "skipped", message: skip }),
      seconds: pool.secondsOf(tasks.flatMap(({ plan }) => plan.requests)),
      selfReported: tasks.some(({ plan }) => plan.selfReported),
      rerun: ["verify", shown(suite.file), id],
      cases,
    };
  });
  return { results, runs: pool.runs };
}

export async function runChecks(selection: Selection, options: VerifyOptions): Promise<Results> {
  const started = new Date();
  const { tier = "quick", shard, journal } = options;
  const { settings } = selection;
  // Before the runs, during which the tree may be edited.
  const [checked, sources] = [environment(), sourcesOf(selection)];
  const planned = planSelection(selection);
  const due = selection.checks.filter((check) => isDue(check, selection, tier));
  const runsOf = (check: Check): RunSpec[] =>
    (planned.get(check) ?? []).flatMap(({ plan }) => plan.requests.map(({ run }) => run));
  if (settings) for (const check of due) requireSettings(check, runsOf(check), settings);
  const checks = shard ? shareOf(due, runsOf, shard) : due;
  const { results, runs } = await runPlanned(checks, { explain: true, ...options }, planned);
  // With other parameters, the checks no longer show what a paper claims.
  const demands = claimDemands(selection, due, tier).map((demand) => (settings ? { ...demand, checks: [] } : demand));
  const notes = [...selection.notes, journal?.noteOn(runs) ?? []].flat();
  const flags = Object.entries(settings ?? {}).flatMap(([name, value]) => ["--set", `${name}=${value}`]);
  const rerunOf = ({ id, rerun }: CheckResult): string[] => [
    ...(selection.fromFiles ? rerun : ["verify", id]),
    ...flags,
  ];
  return {
    version: RESULTS_FORMAT,
    started: started.toISOString(),
    seconds: (Date.now() - started.getTime()) / 1000,
    tier,
    environment: checked,
    runs,
    checks: results.map((result) => ({ ...result, rerun: rerunOf(result) })),
    claims: claimResults(selection, results, demands),
    ...(shard && { shard: { index: shard.index, count: shard.count, checks: due.map(({ id }) => id), demands } }),
    sources,
    ...(notes.length > 0 && { notes }),
  };
}
