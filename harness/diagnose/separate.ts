// Varies the mesh alone and the time step alone, to see which of the two loses the order.
import { euclideanNorm } from "../../kernels/core/linear/dense.js";
import type { Parameter, Parameters } from "../../kernels/core/solver.js";
import type { Finding } from "../../reports/diagnosis.js";
import { joined } from "./contrast.js";
import type { Lab } from "./lab.js";
import { minus } from "./least-squares.js";
import { usualMeaning } from "./study.js";

export type Step = "space" | "time";

export interface Loss {
  readonly step: Step;
  readonly names: readonly string[];
  readonly order: number;
  /** The last change in the error. */
  readonly size: number;
}

type Lists = Record<string, Parameter[]>;

const at = (lists: Lists, k: number): Parameters =>
  Object.fromEntries(Object.entries(lists).map(([name, values]) => [name, values[k]]));

/** The values of each step's parameters on three levels. One that the check holds fixed is halved, if its name tells how. */
function listsOf(lab: Lab, first: number): Record<Step, Lists> {
  const all = lab.levels.slice(first, first + 3).map(({ scenario }) => scenario.parameters);
  const lists: Record<Step, Lists> = { space: {}, time: {} };
  const refined = Object.keys(lab.study.written.spec.refine ?? {});
  const isUsed = (name: string): boolean => refined.includes(name) || usualMeaning(name) !== undefined;
  for (const name of Object.keys(all[0]).filter(isUsed)) {
    const values = all.map((parameters) => parameters[name]);
    const step = usualMeaning(name)?.domain ?? (/step|^nt|dt|time/i.test(name) ? "time" : "space");
    if (values[0] !== values[1]) lists[step][name] = values;
  }
  const fixed = Object.entries(all[0]).find(
    ([name, value]) => usualMeaning(name)?.domain === "time" && typeof value === "number",
  );
  if (Object.keys(lists.time).length === 0 && fixed)
    lists.time[fixed[0]] = [0, 1, 2].map((k) => Number(fixed[1]) * Number(usualMeaning(fixed[0])?.halving) ** k);
  return lists;
}

/** The steps that fall short of the order; undefined if they cannot be varied alone. */
export async function lossesOf(lab: Lab, finest: number): Promise<Loss[] | undefined> {
  const first = Math.max(0, finest - 2);
  if (lab.levels.length < 3 || lab.domain.time === undefined) return undefined;
  const { space, time } = listsOf(lab, first);
  if ([space, time].some((lists) => Object.keys(lists).length === 0)) return undefined;
  // A coarse mesh with a short step is stable, where the reverse may not be.
  const trials = [0, 1, 2].flatMap((k) => [
    { ...at(space, k), ...at(time, 2) },
    { ...at(space, 0), ...at(time, k) },
  ]);
  const found = await lab.errors(
    trials.map((parameters) => ({ scenario: lab.levels[first].scenario.with(parameters) })),
  );
  if (found.includes(undefined)) return undefined;
  const ratio = lab.levels[first + 1].size / lab.levels[first + 2].size;
  const losses = (["space", "time"] as const).map((step, j): Loss => {
    const [a, b, c] = [0, 1, 2].map((k) => found[2 * k + j]?.[0] as Float64Array);
    const [before, size] = [euclideanNorm(minus(a, b)), euclideanNorm(minus(b, c))];
    return { step, names: Object.keys(j === 0 ? space : time), order: Math.log(before / size) / Math.log(ratio), size };
  });
  const largest = Math.max(...losses.map(({ size }) => size));
  return losses
    .filter(({ order, size }) => order < lab.study.watched[0].order - 0.3 && size > 0.02 * largest)
    .sort((a, b) => b.size - a.size);
}

/** A step that the check leaves fixed, and whose error is the floor. */
export async function fixedStep(lab: Lab): Promise<Finding | undefined> {
  const { levels, study } = lab;
  const [{ scenario: coarsest }, { scenario }] = [levels[0], levels[levels.length - 1]];
  const isMoved = (name: string): boolean => coarsest.parameters[name] !== scenario.parameters[name];
  const moving = Object.keys(scenario.parameters).flatMap((name) =>
    isMoved(name) ? (usualMeaning(name)?.domain ?? []) : [],
  );
  const fixed = Object.entries(scenario.parameters).flatMap(([name, value]) => {
    const meaning = usualMeaning(name);
    return meaning && typeof value === "number" && !moving.includes(meaning.domain) && !/cfl|courant/i.test(name)
      ? [{ name, value, ...meaning }]
      : [];
  });
  if (fixed.length === 0 || study.written.spec.against === "finer") return undefined;
  const finer = (times: number): Parameters =>
    Object.fromEntries(fixed.map(({ name, value, halving }) => [name, value * halving ** times]));
  const [own, halved] = await lab.errors([{ scenario }, { scenario: scenario.with(finer(1)) }]);
  if (!own || !halved || euclideanNorm(minus(joined(own), joined(halved))) < 0.25 * euclideanNorm(joined(own)))
    return undefined;
  const [{ domain }] = fixed;
  const names = fixed.map(({ name }) => name).join(", ");
  return {
    cause: `${domain}-order`,
    message: `the check leaves ${names} as it is, and the error of the ${domain === "time" ? "time step" : "mesh"} hides the order: refining ${names} alone changes the finest level's error by over a quarter. Refine it too`,
    confirmed: false,
  };
}
