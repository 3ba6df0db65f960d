// What `verify --only` and `--set` do to a selection.
import { InputError } from "../../kernels/core/errors.js";
import type { Parameters } from "../../kernels/core/solver.js";
import { suggest } from "../../kernels/core/suggest.js";
import { casesOf, describeParameters } from "../checks/cases.js";
import type { Selection } from "./discover.js";
import type { RunSpec } from "./setup.js";
import type { Check } from "./suite.js";

export function onlyChecks(selection: Selection, ids: readonly string[]): Selection {
  const known = selection.checks.map(({ id }) => id);
  const unknown = ids.find((id) => !known.includes(id));
  if (unknown !== undefined) {
    const near = known.filter((id) => id.startsWith(unknown) || id.endsWith(`/${unknown}`)).slice(0, 5);
    const hint = near.length > 0 ? `; it takes a whole id, such as ${near.join(", ")}` : suggest(unknown, known);
    throw new InputError(`--only: there is no check "${unknown}"${hint}`);
  }
  return { ...selection, checks: selection.checks.filter(({ id }) => ids.includes(id)), named: new Set(ids) };
}

/** A parameter that `each` sweeps keeps the one value. */
function withSettings(check: Check, settings: Parameters): Check {
  const cases = casesOf(check);
  const own = Object.entries(settings).filter(([name]) => cases.some(({ scenario }) => scenario.takes(name)));
  if (own.length === 0) return check;
  const { spec } = check;
  const narrowed = own.filter(([name]) => spec.each?.[name]).map(([name, value]) => [name, [value]]);
  const each = spec.each && { ...spec.each, ...Object.fromEntries(narrowed) };
  return { ...check, spec: { ...spec, with: { ...spec.with, ...Object.fromEntries(own) }, each } };
}

export function setParameters(selection: Selection, settings: Parameters): Selection {
  if (Object.keys(settings).length === 0) return selection;
  const scenarios = selection.checks.flatMap(casesOf).map(({ scenario }) => scenario);
  const unused = Object.keys(settings).find((name) => !scenarios.some((scenario) => scenario.takes(name)));
  if (unused !== undefined) {
    const known = new Set(scenarios.flatMap(({ parameters }) => Object.keys(parameters)));
    throw new InputError(`--set: no selected check has the parameter "${unused}"${suggest(unused, known)}`);
  }
  const changed = new Map(selection.checks.map((check) => [check, withSettings(check, settings)]));
  const allChecks = selection.allChecks.map((check) => changed.get(check) ?? check);
  const note = `These results are for ${describeParameters(settings)}, set on the command line.`;
  return { ...selection, settings, allChecks, checks: [...changed.values()], notes: [...selection.notes, note] };
}

/** A setting is never ignored, so a check that gives the parameter values of its own is refused. */
export function requireSettings({ id }: Check, runs: readonly RunSpec[], settings: Parameters = {}): void {
  for (const [name, value] of Object.entries(settings)) {
    if (runs.some(({ parameters }) => (parameters[name] ?? value) !== value))
      throw new InputError(`--set: ${id} gives "${name}" values of its own; choose other checks with --only`);
  }
}
