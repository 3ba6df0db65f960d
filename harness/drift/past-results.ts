// Runs checks at another commit: today's Plumbline, started in that commit's tree.
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { isMap, isScalar, parseDocument, visit } from "yaml";
import { messageOf } from "../../kernels/core/errors.js";
import type { CheckResult } from "../../reports/record.js";
import { groupBy } from "../../reports/wording.js";
import type { Checkout } from "../bench/checkout.js";
import { NO_FILE, needsNoFile } from "../bench/past/control.js";
import { PythonImports } from "../bench/past/python.js";
import { commandsOf, filesNamedBy, installedCopy, isIgnored, movedEnvironment, shareData } from "../bench/past/side.js";
import { casesOf } from "../checks/cases.js";
import { planCase } from "../checks/kinds.js";
import { readText } from "../formats/text.js";
import { attempt } from "../run/attempt.js";
import { scriptArguments } from "../run/node.js";
import { runProcess } from "../run/process.js";
import type { RunSpec } from "../suite/setup.js";
import type { ProblemSpec } from "../suite/spec.js";
import { type Check, checksOf, readSuite } from "../suite/suite.js";
import { readResults } from "../verify/read-results.js";
import type { Earlier } from "./judge.js";

export interface PastOptions {
  readonly jobs?: number;
  readonly extend?: number;
  readonly set?: Readonly<Record<string, string>>;
  readonly signal?: AbortSignal;
}

/** What a check asks, without the solver that answers. */
function questionOf({ suite, spec: { title: _, ...spec } }: Check): unknown {
  const truthOf = ({ manufactured, exact, functions, time }: ProblemSpec = {}): unknown => [
    manufactured,
    exact,
    functions,
    time,
  ];
  const used = Object.entries(suite.spec.problems ?? {}).filter(([name]) => JSON.stringify(spec).includes(`"${name}"`));
  return [spec, truthOf(suite.spec), used.map(([, problem]) => truthOf(problem))];
}

/** One run for each solver that the check uses. */
function runsOf(check: Check): RunSpec[] {
  const runs = casesOf(check).flatMap((written) => planCase(written).requests.map(({ run }) => run));
  return groupBy(runs, ({ solver }) => JSON.stringify(solver)).map(([, [run]]) => run);
}

/** A suite's own PYTHONPATH takes the place of the one that it inherits. */
function withImports(text: string, folder: string): string {
  if (!text.includes("PYTHONPATH")) return text;
  const spots: [start: number, end: number, value: string][] = [];
  visit(parseDocument(text), {
    Pair(_, { key, value: env }) {
      const path = isScalar(key) && key.value === "env" && isMap(env) && env.get("PYTHONPATH", true);
      if (isScalar(path) && path.range)
        spots.unshift([path.range[0], path.range[1], `${folder}${delimiter}${path.value}`]);
    },
  });
  return spots.reduce((all, [start, end, value]) => all.slice(0, start) + JSON.stringify(value) + all.slice(end), text);
}

/** Why this run would not have been made by the commit's code. */
async function doubtOf(
  run: RunSpec,
  python: PythonImports,
  checkout: Checkout,
  signal?: AbortSignal,
): Promise<string | undefined> {
  const doubt = installedCopy(run, checkout) ?? python.doubt(commandsOf(run).flat(), filesNamedBy(run));
  return doubt ?? ((await needsNoFile(run, checkout, signal)) ? NO_FILE : undefined);
}

/** The checks are of one suite, which stands in the old tree as `text`. */
async function runThere(
  checks: readonly Check[],
  text: string,
  checkout: Checkout,
  options: PastOptions,
): Promise<[string, CheckResult | string][]> {
  if (checks.length === 0) return [];
  const [{ suite }] = checks;
  const [file, out] = [checkout.moved(suite.file), mkdtempSync(join(checkout.temporary, "out-"))];
  const python = new PythonImports(checkout, checkout.tree);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, withImports(text, python.folder));
  const runs = new Map(checks.map((check) => [check, runsOf(check)]));
  for (const run of [...runs.values()].flat()) shareData(run, checkout);

  const { jobs, extend, set = {}, signal } = options;
  const flags = [
    ...checks.map(({ id }) => `--only=${id}`),
    ...Object.entries({ jobs, extend }).flatMap(([name, value]) => (value ? `--${name}=${value}` : [])),
    ...Object.entries(set).map(([name, value]) => `--set=${name}=${value}`),
  ];
  const moved = movedEnvironment(checkout);
  const PYTHONPATH = [python.folder, moved.PYTHONPATH ?? process.env.PYTHONPATH].filter(Boolean).join(delimiter);
  const cwd = [checkout.moved(process.cwd()), checkout.tree].find(existsSync) as string;
  const argv = [process.execPath, ...scriptArguments("../cli/main"), "verify", file, "--out", out, ...flags];
  // Checks that fail there still have their figures.
  const failure = await runProcess(
    { argv, cwd, env: { ...moved, ...python.settings, PYTHONPATH } },
    Infinity,
    signal,
  ).then(() => "", messageOf);
  const results = attempt(() => readResults(out).results.checks) ?? [];
  const doubts = new Map<string, string | undefined>();
  const keyOf = ({ solver }: RunSpec): string => JSON.stringify(solver);
  for (const [key, [run]] of groupBy([...runs.values()].flat(), keyOf))
    doubts.set(key, await doubtOf(run, python, checkout, signal));
  return checks.map((check) => [
    check.id,
    runs
      .get(check)
      ?.map((run) => doubts.get(keyOf(run)))
      .find(Boolean) ??
      results.find(({ id }) => id === check.id) ??
      failure.replace(/^[^\n]*\n/, ""),
  ]);
}

/**
 * A check that is unchanged runs from that commit's suite, so that a change of the solver's command or parameters shows.
 * One that now asks something else runs from today's suite, on the old code.
 */
export async function pastResults(
  checks: readonly Check[],
  checkout: Checkout,
  options: PastOptions,
): Promise<Earlier> {
  const earlier = new Map<string, CheckResult | string>();
  for (const [today, own] of groupBy(checks, ({ suite }) => suite.file)) {
    const [{ suite }] = own;
    try {
      checkout.counterpart(suite.folder);
      await checkout.prepare(options.signal);
      const file = checkout.moved(today);
      const old = attempt(() => checksOf([readSuite(file)]));
      const twinOf = (check: Check): Check | undefined => old?.find(({ id }) => id === check.id);
      const same = own.filter(
        (check) => twinOf(check) && isDeepStrictEqual(questionOf(check), questionOf(twinOf(check) as Check)),
      );
      // Where the suite has lost no check, a further one is new. Else it may be an old one under another name.
      const hasLost =
        !old ||
        old.some(({ spec }) => !suite.spec.checks?.some(({ id }) => id === spec.id)) ||
        old[0]?.suite.name !== suite.name;
      const isThere = (check: Check): boolean =>
        runsOf(check)
          .flatMap(filesNamedBy)
          .every((path) => existsSync(checkout.moved(path)) || isIgnored(path));
      const changed = own.filter((check) => !same.includes(check) && (twinOf(check) || (hasLost && isThere(check))));
      const claims = suite.spec.claims && resolve(suite.folder, suite.spec.claims);
      const found = await runThere(same, old ? readText(file) : "", checkout, options);
      if (claims && changed.length > 0 && checkout.moved(claims) !== claims) {
        mkdirSync(dirname(checkout.moved(claims)), { recursive: true });
        copyFileSync(claims, checkout.moved(claims));
      }
      found.push(...(await runThere(changed, checkout.movedIn(readText(today)), checkout, options)));
      for (const [id, result] of found) earlier.set(id, result);
    } catch (error) {
      for (const { id } of own) earlier.set(id, messageOf(error));
    }
  }
  return earlier;
}
