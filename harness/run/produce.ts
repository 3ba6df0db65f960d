// Turns what a command wrote and printed into a Solution.
import { InputError } from "../../kernels/core/errors.js";
import { readOptionsOf } from "../formats/field/keys.js";
import { historiesOf } from "../formats/table/history-spec.js";
import type { RunSpec } from "../suite/setup.js";
import { requireFresh } from "./freshness.js";
import { readHistories } from "./histories.js";
import { printedIn } from "./printed.js";
import { type StoredSolution, storedFields } from "./stored.js";
import type { Produce } from "./workplace.js";

/** A name's entry says why its numbers cannot be used. The one under `*` says why any other may be missing. */
export type Doubts = Readonly<Record<string, string>>;

const FLOOD = "the solver printed too much for its values to be picked up";

export async function solutionOf(
  produce: Produce,
  run: RunSpec,
): Promise<StoredSolution & { readonly doubts: Doubts }> {
  const { stdout, truncated, outputs } = produce;
  const { solver, parameters, arrays } = run;
  if (truncated && solver.prints) throw new InputError(FLOOD);
  const { numbers, doubts, origins } = printedIn(truncated ? "" : stdout, solver.prints ?? {}, parameters);
  const warnings: string[] = [];
  const onWarning = (message: string): void => void (warnings.includes(message) || warnings.push(message));
  const history = readHistories(
    historiesOf(solver.history).flatMap((entry, k) => produce.histories[k].files.map((file) => ({ ...entry, file }))),
    onWarning,
  );
  const matches = outputs.filter(({ isMatched }) => isMatched).map(({ files }) => files);
  const { steps } = await storedFields(
    outputs.flatMap(({ files }) => files),
    { ...readOptionsOf(solver, parameters), arrays, matches, onWarning, onFile: requireFresh(outputs) },
  );
  // A log that repeats a column step by step gives way to it. One number, or one that was asked for, is a rival.
  for (const [name, all] of numbers) {
    const isRival = all.length === 1 || Object.hasOwn(solver.prints ?? {}, name);
    if (!isRival || !Object.hasOwn(history.series, name) || `${all}` === `${history.series[name]}`) continue;
    delete history.series[name];
    doubts.set(name, `"${name}" is both printed and a column of a history; give the history a "prefix"`);
  }
  const printed = [...numbers].filter(([name]) => !Object.hasOwn(history.doubts, name) && !doubts.has(name));
  return {
    steps,
    warnings,
    origins: {
      ...Object.fromEntries([...origins].filter(([name]) => !Object.hasOwn(history.series, name))),
      ...history.origins,
    },
    values: Object.fromEntries(printed.filter(([, all]) => all.length === 1).map(([name, [only]]) => [name, only])),
    series: { ...Object.fromEntries(printed.filter(([, all]) => all.length > 1)), ...history.series },
    doubts: { ...Object.fromEntries(doubts), ...history.doubts, ...(truncated && { "*": FLOOD }) },
  };
}
