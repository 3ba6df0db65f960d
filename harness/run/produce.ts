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
  const { numbers, doubts } = printedIn(truncated ? "" : stdout, solver.prints ?? {}, parameters);
  const warnings: string[] = [];
  const onWarning = (message: string): void => void (warnings.includes(message) || warnings.push(message));
  const history = readHistories(
    historiesOf(solver.history).flatMap((entry, k) => produce.histories[k].files.map((file) => ({ ...entry, file }))),
    onWarning,
  );
  const { steps } = await storedFields(
    outputs.flatMap(({ files }) => files),
    { ...readOptionsOf(solver, parameters), arrays, onWarning, onFile: requireFresh(outputs) },
  );
  const printed = [...numbers].filter(([name]) => !Object.hasOwn(history.doubts, name));
  return {
    steps,
    warnings,
    values: Object.fromEntries(printed.filter(([, all]) => all.length === 1).map(([name, [only]]) => [name, only])),
    series: { ...Object.fromEntries(printed.filter(([, all]) => all.length > 1)), ...history.series },
    doubts: { ...Object.fromEntries(doubts), ...history.doubts, ...(truncated && { "*": FLOOD }) },
  };
}
