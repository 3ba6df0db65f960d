import type { Diagnosed } from "../../diagnose/session.js";
import {
  assignmentOption,
  type CommonOptions,
  command,
  countOption,
  parametersOf,
  positiveOption,
  respond,
} from "../command.js";

interface Options extends CommonOptions {
  readonly budget: number;
  readonly jobs?: number;
  readonly out: string;
  readonly set?: Record<string, string>;
}

function describe({ check, label, findings, notTried }: Diagnosed): string[] {
  const name = label ? `${check.id} (${label})` : check.id;
  if (findings.length === 0) return [`${name} passes, so there is nothing to diagnose.`];
  const isLastOfStudy = (k: number): boolean => findings[k].confirmation !== findings[k + 1]?.confirmation;
  return [
    ...findings.flatMap(({ message, confirmation }, k) => [
      `${name}: ${message}.`,
      ...(confirmation && isLastOfStudy(k) ? [`Confirmed: ${confirmation}`] : []),
    ]),
    ...notTried.map((reason) => `Not tried: ${reason}`),
  ];
}

async function run(args: string[], options: Options): Promise<void> {
  const { readable } = await import("../../../reports/wording.js");
  const { diagnose } = await import("../../diagnose/session.js");
  const { select } = await import("../../suite/discover.js");
  const { setParameters } = await import("../../suite/settings.js");
  const { writeReports } = await import("../../verify/write-reports.js");
  const { INTERRUPTED, interruptibly, progressBar } = await import("../terminal.js");

  const selection = setParameters(select(args), parametersOf(options.set));
  await interruptibly(async (signal) => {
    const bar = progressBar();
    const found = await diagnose(selection, { ...options, signal, onProgress: bar.update }).finally(bar.stop);
    const { check, label, findings, notTried, runs, results } = found;
    // A diagnosis never turns a report green, so a pass writes nothing.
    const report =
      findings.length > 0 && check.verdict !== "skipped"
        ? [`Report: ${await writeReports(results, options.out, results.histories)}`]
        : [];
    respond(options, {
      json: { check: check.id, case: label, verdict: check.verdict, message: check.message, findings, notTried, runs },
      text: () => readable([...describe(found), ...report].join("\n")),
      status: signal.aborted ? INTERRUPTED : Number(findings.length > 0),
    });
  });
}

export default command(
  "diagnose",
  "say why an order or exact check does not pass, by running its solver with changed data",
)
  .argument("<check...>", "the check's id, after its suite file if that is not found by itself")
  .option("--budget <seconds>", "for all runs", positiveOption, 600)
  .option("--jobs <n>", "runs at a time (default: the number of cores)", countOption)
  .option("--set <name=value>", "change a parameter; may repeat", assignmentOption)
  .option("--out <folder>", "for the reports", "plumbline-out")
  .action(run);
