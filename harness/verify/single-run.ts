// One run of a check's solver, for looking at.
import { join } from "node:path";
import { InputError } from "../../kernels/core/errors.js";
import type { Field } from "../../kernels/core/field/field.js";
import type { Parameters, Solution } from "../../kernels/core/solver.js";
import { casesOf } from "../checks/cases.js";
import { planCase } from "../checks/kinds.js";
import { vtuText } from "../formats/field/write-vtu.js";
import { writeAtomically } from "../formats/write.js";
import { difference, truthArray } from "../measure/error-samples.js";
import type { Norms } from "../measure/norm-sums.js";
import { errorNorms } from "../measure/norms.js";
import { firstNonFinite } from "../measure/statistics.js";
import { RunFailure } from "../run/failure.js";
import type { Keeping } from "../run/keep.js";
import { type Request, RunPool } from "../run/pool.js";
import { Gauge } from "../run/readings.js";
import type { Selection } from "../suite/discover.js";
import type { Scenario } from "../suite/scenario.js";
import type { Setup } from "../suite/setup.js";
import type { Check } from "../suite/suite.js";

export interface SingleRun {
  readonly parameters: Parameters;
  readonly values: Readonly<Record<string, number>>;
  readonly series: Readonly<Record<string, readonly number[]>>;
  /** For each array that has an exact counterpart. */
  readonly errors: Readonly<Record<string, Norms>>;
  readonly files: readonly string[];
}

export function onlyCheck({ checks, named }: Selection): Check {
  const check = checks.find(({ id }) => named.has(id)) ?? (checks.length === 1 ? checks[0] : undefined);
  if (!check)
    throw new InputError(
      `name one check: ${checks
        .slice(0, 12)
        .map(({ id }) => id)
        .join(", ")}${checks.length > 12 ? ", …" : ""}`,
    );
  return check;
}

/** The last run of the check's first case, which in a refinement is the finest, with `changes` on top. */
function setupOf(check: Check, changes: Parameters): Setup {
  const [first] = casesOf(check);
  const { parameters } = (planCase(first).requests.at(-1) as Request).run;
  // Derived parameters come last, so that only those that the check sets itself stop following their formulas.
  const { spec } = check.suite;
  const derived = { ...spec.derived, ...(first.problem && spec.problems?.[first.problem].derived) };
  const reach = (scenario: Scenario, names: readonly string[]): Scenario =>
    scenario.with(
      Object.fromEntries(
        names.filter((name) => scenario.parameters[name] !== parameters[name]).map((name) => [name, parameters[name]]),
      ),
    );
  const plain = Object.keys(parameters).filter((name) => !Object.hasOwn(derived, name));
  const refined = Object.keys(first.spec.refine ?? {});
  return [plain, refined, Object.keys(parameters)].reduce(reach, first.scenario).withUsed(changes).setup();
}

/** Beside each array `u` that has a truth, `u_exact` and `u_error`. The file's own arrays of those names stay. */
function withTruth(field: Field, setup: Setup): Field {
  const timed = { ...field, time: field.time ?? setup.time };
  const added = setup.solved.flatMap((name) => {
    const [own, truth] = [Object.hasOwn(field.arrays, name) && field.arrays[name], setup.truth(name)];
    if (!own || own.components < truth.components || (timed.time === undefined && !truth.steady)) return [];
    const exact = truthArray(timed, name, truth);
    return [
      [`${name}_exact`, exact],
      [`${name}_error`, difference(own, exact)],
    ];
  });
  return { ...field, arrays: { ...field.arrays, ...Object.fromEntries(added), ...field.arrays } };
}

/** Throws a RunFailure if the solver fails or gives NaN. */
export async function runOnce(
  check: Check,
  changes: Parameters,
  out: string,
  signal?: AbortSignal,
  keeping?: Keeping,
): Promise<SingleRun> {
  const setup = setupOf(check, changes);
  const request: Request = { run: setup.run, reading: { type: "solution" } };
  const pool = new RunPool({ jobs: 1, signal, keeping });
  await pool.complete([request]).finally(() => pool.close());
  const solution = pool.read(request).solution as Solution;
  const { fields = [], values = {}, series = {} } = solution;

  const stem = join(out, "fields", check.suite.name, check.spec.id);
  const files = fields.map((field, k) => {
    const file = `${stem}${fields.length > 1 ? `_${String(k).padStart(4, "0")}` : ""}.vtu`;
    writeAtomically(file, vtuText(withTruth(field, setup)));
    return file;
  });
  const flaws = [
    ...fields.flatMap((field) => Object.keys(field.arrays).map((name) => firstNonFinite(field, name))),
    ...Object.entries(values).map(([name, value]) => !Number.isFinite(value) && `${name} is ${value}`),
  ].filter(Boolean);
  if (flaws.length > 0) throw new RunFailure(String(flaws[0]));

  const gauge = new Gauge(setup, solution);
  const solved = setup.solved.filter((name) => fields.some(({ arrays }) => Object.hasOwn(arrays, name)));
  return {
    parameters: setup.run.parameters,
    values,
    series: Object.fromEntries(Object.entries(series).map(([name, entries]) => [name, Array.from(entries)])),
    errors: Object.fromEntries(
      solved.map((name) => [name, errorNorms(gauge.result(name), name, setup.truth(name)).error]),
    ),
    files,
  };
}
