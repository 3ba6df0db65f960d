import { resolve } from "node:path";
import type { Parameter } from "../../../kernels/core/solver.js";
import { alignColumns, figure, plural } from "../../../reports/format.js";
import type { SingleRun } from "../../verify/single-run.js";
import { assignmentOption, type CommonOptions, command, respond } from "../command.js";

interface Options extends CommonOptions {
  readonly set?: Record<string, string>;
  readonly out: string;
}

function parameterOf(text: string): Parameter {
  if (text === "true" || text === "false") return text === "true";
  // A path on the command line is relative to the shell's folder, not the suite's.
  if (/\.msh$/i.test(text)) return resolve(text);
  return text !== "" && Number.isFinite(Number(text)) ? Number(text) : text;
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
  const changes = Object.fromEntries(
    Object.entries(options.set ?? {}).map(([name, text]) => [name, parameterOf(text)]),
  );
  try {
    const found = await interruptibly((signal) => runOnce(onlyCheck(select(args)), changes, options.out, signal));
    respond(options, { json: found, text: () => describe(found) });
  } catch (error) {
    if (!(error instanceof RunFailure)) throw error;
    console.error(`plumbline: ${error.message}`);
    if (options.json) console.log(JSON.stringify({ error: error.message }, null, 2));
    process.exitCode = error.failure === "refused" ? 2 : 1;
  }
}

export default command("run", "run a check's solver once, at its finest level, and write its fields as VTU")
  .argument("<check...>", "the check's id, after its suite file if that is not found by itself")
  .option("--set <name=value>", "change a parameter; may repeat", assignmentOption)
  .option("--out <folder>", "for the fields", "plumbline-out")
  .action(run);
