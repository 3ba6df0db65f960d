// Turns what a command wrote and printed into a Solution.
import { InputError } from "../../kernels/core/errors.js";
import type { Solution } from "../../kernels/core/solver.js";
import { readFields } from "../formats/field/read.js";
import { parseNumber } from "../formats/table/number.js";
import { readSeries } from "../formats/table/series.js";
import type { SolverSpec } from "../suite/spec.js";
import type { Produce } from "./commands.js";

/** A line such as `drag = 1.25` or `drag: 1.25`. */
const ASSIGNMENT = /^[ \t]*([A-Za-z_]\w*)[ \t]*[=:][ \t]*(\S+)[ \t\r]*$/gm;

/** Every number printed under each name, in order. One that cannot be read is NaN, which never passes. */
function printedNumbers(stdout: string, prints: SolverSpec["prints"] = {}): Map<string, number[]> {
  const printed = new Map<string, number[]>();
  for (const [, name, text] of stdout.matchAll(ASSIGNMENT)) {
    if (!printed.has(name)) printed.set(name, []);
    printed.get(name)?.push(parseNumber(text) ?? NaN);
  }
  for (const [name, lead] of Object.entries(prints)) {
    const following = stdout
      .split(lead)
      .slice(1)
      .map((rest) => /^[\s=:]*(\S*?)[,;)\]]*(?:\s|$)/.exec(rest)?.[1] ?? "");
    if (following.length > 0)
      printed.set(
        name,
        following.map((text) => parseNumber(text) ?? NaN),
      );
    else printed.delete(name);
  }
  return printed;
}

export async function solutionOf(
  { stdout, truncated, outputs, history }: Produce,
  solver: SolverSpec,
): Promise<Solution> {
  if (truncated && solver.prints) throw new InputError("the solver printed too much for its values to be picked up");
  const printed = truncated ? [] : [...printedNumbers(stdout, solver.prints)];
  const fields = (await Promise.all(outputs.map((file) => readFields(file)))).flat();
  return {
    fields,
    values: Object.fromEntries(printed.filter(([, all]) => all.length === 1).map(([name, [only]]) => [name, only])),
    series: {
      ...Object.fromEntries(printed.filter(([, all]) => all.length > 1)),
      ...(history && readSeries(history)),
    },
  };
}
