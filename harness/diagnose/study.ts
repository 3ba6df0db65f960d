// The refinement study by which a check is diagnosed.

import { casesOf } from "../checks/cases.js";
import { type ErrorSubject, errorRunsOf } from "../checks/error-map.js";
import { planCase } from "../checks/kinds.js";
import { rungsOf } from "../checks/levels.js";
import { amountOf, type Case } from "../checks/plan.js";
import { attempt } from "../run/attempt.js";
import type { Lists } from "../suite/spec.js";
import type { Check } from "../suite/suite.js";

/** A field that is watched, with the order at which the scheme's own error in it falls. */
export interface Watched extends ErrorSubject {
  readonly order: number;
}

export interface Study {
  /** An order check. For an exact check, it is made up. */
  readonly written: Case;
  /** The check's own field comes first. */
  readonly watched: readonly Watched[];
  /** The suite states no order, so only faults that stop the error from falling can be looked for. */
  readonly isMadeUp: boolean;
}

const CELL_COUNTS = ["n", "N", "nx", "ny", "nz", "cells"];
const STEP_COUNTS = ["steps", "nt", "nsteps"];
const STEP_SIZES = ["dt", "tau", "cfl", "CFL", "courant"];

/** By its usual name: whether a parameter belongs to the mesh or the time step, and the factor that halves its step. */
export function usualMeaning(name: string): { domain: "space" | "time"; halving: number } | undefined {
  if (CELL_COUNTS.includes(name) || STEP_COUNTS.includes(name))
    return { domain: CELL_COUNTS.includes(name) ? "space" : "time", halving: 2 };
  if (name === "h" || name === "dx") return { domain: "space", halving: 0.5 };
  return STEP_SIZES.includes(name) ? { domain: "time", halving: 0.5 } : undefined;
}

/** A mean of the error falls one order faster than its gradient. */
function watchedIn(written: Case): Watched | undefined {
  const { field, sample, upToConstant, norm = "L2", expect, statistic, at, must } = written.spec;
  if (field === undefined || statistic || at || must || expect === "exact") return undefined;
  if (!rungsOf(written)[0].scenario.setup().solved.includes(field)) return undefined;
  return { field, sample, upToConstant, order: (amountOf(written, "expect") ?? 2) + Number(norm.startsWith("H1")) };
}

const runsOf = (written: Case): string => JSON.stringify(errorRunsOf(planCase(written)).runs);

/** Three levels that end at the check's own, or start there if that is coarse. */
function refinementAround({ scenario }: Case): Lists | undefined {
  const given = Object.entries(scenario.parameters).flatMap(([name, value]) => {
    const meaning = usualMeaning(name);
    return meaning && typeof value === "number" && !/^(cfl|courant)$/i.test(name) ? [{ name, value, ...meaning }] : [];
  });
  if (!given.some(({ domain }) => domain === "space")) return undefined;
  const isFine = given.every(({ halving, value }) => halving < 1 || (value >= 32 && value % 4 === 0));
  const powers = isFine ? [-2, -1, 0] : [0, 1, 2];
  const own = given.filter(({ name }) => !scenario.isDerived(name));
  return Object.fromEntries(own.map(({ name, value, halving }) => [name, powers.map((k) => value * halving ** k)]));
}

/** A sentence if there is no such study. */
export function studyOf(failing: Case, allChecks: readonly Check[]): Study | string {
  const { check, spec, problem, scenario } = failing;
  if (!["order", "exact"].includes(check.spec.kind)) return "only order and exact checks can be diagnosed";
  const siblings = allChecks
    .filter((other) => other.suite === check.suite && other.spec.kind === "order")
    .flatMap(casesOf)
    .filter((other) => other.problem === problem && other.spec.in !== "degree");
  if (spec.in === "degree")
    return "the check refines the degree, and a diagnosis needs a mesh or a time step that shrinks";
  let written = failing;
  const isMadeUp = check.spec.kind === "exact" || spec.expect === "exact";
  if (isMadeUp) {
    const refine = spec.refine ?? refinementAround(failing);
    if (!refine)
      return 'no parameter has a usual name for the mesh, such as "n", so no levels could be made; write an order check';
    const kind = "order" as const;
    written = {
      ...failing,
      check: { ...check, spec: { ...check.spec, kind } },
      spec: { ...spec, refine, expect: 1 },
      scenario,
    };
  }
  const own = watchedIn(written);
  if (!own) return "the check measures no field against an exact or manufactured solution";
  const runs = runsOf(written);
  const others = siblings.flatMap(
    (other) => attempt(() => (runsOf(other) === runs ? watchedIn(other) : undefined)) ?? [],
  );
  const all = [isMadeUp ? { ...own, order: 2 } : own, ...others];
  const watched = all.filter(({ field }, k) => all.findIndex((other) => other.field === field) === k);
  return { written: { ...written, spec: { ...written.spec, extend: 0, plot: undefined } }, watched, isMadeUp };
}
