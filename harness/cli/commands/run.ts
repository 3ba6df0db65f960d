import { resolve } from "node:path";
import { alignColumns, figure, plural } from "../../../reports/format.js";
import type { SingleRun } from "../../verify/single-run.js";
import { assignmentOption, type CommonOptions, command, parametersOf, respond } from "../command.js";

interface Options extends CommonOptions {
  readonly set?: Record<string, string>;
  readonly out: string;
  readonly keep?: boolean;
}

function describe({ parameters, values, series, errors, files }: SingleRun): string {
  const norms = (found: SingleRun["errors"][string]): string =>
    Object.entries(found)
      .flatMap(([norm, size]) => (size === null ? [] : [`${norm} ${size.toExponential(4)}`]))
      .join("  ");
  return alignColumns([
    [
      "parameters",
      Object.entries(parameters)
        .map(([name, value]) => `${name}=${value}`)
        .join(" "),
    ],
    ...Object.entries(values).map(([name, value]) => [name, figure(value, 8)]),
    ...Object.entries(series).map(([name, entries]) => [
      name,
      `${plural(entries.length, "number")}, the last ${figure(entries.at(-1) ?? NaN, 8)}`,
    ]),
    ...Object.entries(errors).map(([name, found]) => [`error of ${name}`, norms(found)]),
    ...(files.length > 0 ? [["wrote", files.length > 1 ? `${files[0]} … ${files.at(-1)}` : files[0]]] : []),
  ]);
}

async function run(args: string[], options: Options): Promise<void> {
  const { RunFailure } = await import("../../run/failure.js");
  const { select } = await import("../../suite/discover.js");
  const { onlyCheck, runOnce } = await import("../../verify/single-run.js");
  const { interruptibly } = await import("../terminal.js");
  const { keptRunsIn, noteOnKept } = await import("../../run/keep.js");
  const keeping = { folder: resolve(keptRunsIn(options.out)), all: options.keep };
  try {
    const found = await interruptibly((signal) =>
      runOnce(onlyCheck(select(args)), parametersOf(options.set), options.out, signal, keeping),
    );
    respond(options, {
      json: found,
      text: () => [describe(found), noteOnKept(options.out, [], options.keep) ?? []].flat().join("\n"),
    });
  } catch (error) {
    if (!(error instanceof RunFailure)) throw error;
    console.error([`plumbline: ${error.message}`, noteOnKept(options.out, [error.message]) ?? []].flat().join("\n"));
    if (options.json) console.log(JSON.stringify({ error: error.message }, null, 2));
    process.exitCode = error.failure === "refused" ? 2 : 1;
  }
}

export default command("run", "run a check's solver once, at its finest level, and write its fields as VTU")
  .argument("<check...>", "the check's id, after its suite file if that is not found by itself")
  .option("--set <name=value>", "change a parameter; may repeat", assignmentOption)
  .option("--keep", "keep the run's folder, also if it does not fail")
  .option("--out <folder>", "for the fields", "plumbline-out")
  .action(run);
