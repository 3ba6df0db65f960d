// The levels of a refinement: their parameters, and the size of each.
import type { Parameter } from "../../kernels/core/solver.js";
import { RunFailure } from "../run/failure.js";
import type { Scenario } from "../suite/scenario.js";
import type { Lists, MeasureSpec, RefinementSpec } from "../suite/spec.js";
import { describeParameters } from "./cases.js";
import { missing, type Written } from "./plan.js";

export type Refined = Written<MeasureSpec & RefinementSpec>;

export interface Rung {
  readonly label: string;
  readonly scenario: Scenario;
}

export function rungsOf(written: Refined): Rung[] {
  const { spec, place } = written;
  const lists = Object.entries(spec.refine ?? missing(written, "refine"));
  const [[, first]] = lists;
  if (lists.some(([, values]) => values.length !== first.length))
    place.at("refine").fail("the lists must be equally long");
  const base = written.scenario.with(spec.with, place.at("with"));
  const rungs = first.map((_, k) => {
    const own = Object.fromEntries(lists.map(([name, values]) => [name, values[k]]));
    return { label: describeParameters(own), scenario: base.with(own, place.at("refine")) };
  });
  if (new Set(rungs.map(({ label }) => label)).size < rungs.length) place.at("refine").fail("a level is given twice");
  return rungs;
}

/** The same keys at one level, whose parameters include those of `with`. */
export const atRung = <Spec>(written: Written<Spec>, { scenario }: Rung): Written<Spec> => ({
  ...written,
  spec: { ...written.spec, with: undefined },
  scenario,
});

export const directionOf = ({ spec }: Refined): "space" | "time" | "degree" =>
  spec.in ?? (Object.keys(spec.refine ?? {}).join() === "dt" ? "time" : "space");

/** The lists with one more level, by their last ratio or, for a degree, their last step. */
export function oneFiner(refine: Lists, byStep: boolean): Lists | undefined {
  const next = (values: readonly Parameter[]): number => {
    const [a, b] = values.slice(-2);
    if (typeof a !== "number" || typeof b !== "number") return NaN;
    const value = byStep ? 2 * b - a : Number(((b * b) / a).toPrecision(12));
    return values.every(Number.isInteger) ? Math.round(value) : value;
  };
  const lists = Object.entries(refine).map(([name, values]) => [name, [...values, next(values)]] as const);
  const isNew =
    lists.every(([, values]) => Number.isFinite(values.at(-1))) &&
    lists.some(([, values]) => values.at(-1) !== values.at(-2));
  return isNew ? Object.fromEntries(lists) : undefined;
}

/** Names the level in any failure of its run. */
export function atLevel<T>(index: number, { label }: Pick<Rung, "label">, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof RunFailure
      ? new RunFailure(`level ${index + 1} (${label}): ${error.message}`, error.failure)
      : error;
  }
}

/** Two levels on one mesh, in words; undefined if all differ. */
export function repeatedSize(
  levels: readonly { readonly size: number; readonly label?: string }[],
): string | undefined {
  for (const [k, { size, label }] of levels.entries()) {
    const twin = levels.slice(0, k).find((other) => Math.abs(other.size - size) <= 1e-9 * size);
    if (twin)
      return `${twin.label} and ${label} have an identical size: does the solver use the refined parameter? If the time step is refined, say in: time`;
  }
  return undefined;
}
