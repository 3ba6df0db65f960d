import { Option } from "commander";
import { TIERS, type Tier } from "../../suite/spec.js";
import { type CommonOptions, command, countOption, positiveOption, respond } from "../command.js";

interface Options extends CommonOptions {
  readonly tier: Tier;
  readonly jobs?: number;
  readonly out: string;
  readonly extend?: number;
  readonly verbose?: boolean;
}

async function verify(args: string[], options: Options): Promise<void> {
  const { exitStatus } = await import("../../../reports/record.js");
  const { terminalReport } = await import("../../../reports/terminal.js");
  const { DEFAULT_HISTORY, readHistory, trendsOf } = await import("../../bench/history.js");
  const { select } = await import("../../suite/discover.js");
  const { notePending } = await import("../../verify/approve.js");
  const { runChecks } = await import("../../verify/verify.js");
  const { writeReports } = await import("../../verify/write-reports.js");
  const { INTERRUPTED, interruptibly, progressBar } = await import("../terminal.js");

  const selection = select(args);
  if (selection.builtIn && args.length === 0) console.error("This folder has no suite, so the built-in ones run.");
  await interruptibly(async (signal) => {
    const bar = progressBar();
    const results = await runChecks(selection, { ...options, signal, onProgress: bar.update }).finally(bar.stop);
    const report = await writeReports(results, options.out, trendsOf(readHistory(DEFAULT_HISTORY).entries));
    const pending = notePending(results, options.out);
    const notes = [
      results.checks.length === 0 && `Nothing ran: no check that was asked for is in the ${options.tier} tier.`,
      pending > 0 && "Look at the new or changed images in the report; `plumbline approve` accepts them.",
      `Report: ${report}`,
    ];
    respond(options, {
      json: results,
      text: () =>
        [
          terminalReport(results, {
            verbose: options.verbose,
            colour: process.stdout.isTTY && process.stdout.hasColors(),
          }),
          ...notes,
        ]
          .filter(Boolean)
          .join("\n"),
      status: signal.aborted ? INTERRUPTED : exitStatus(results.checks.map(({ verdict }) => verdict)),
    });
  });
}

export default command("verify", "run checks: those of this project's suites, else the built-in ones")
  .argument("[selection...]", "suite files, folders, or prefixes of ids")
  .addOption(new Option("--tier <tier>", "each includes the one before").choices(TIERS).default("quick"))
  .option("--jobs <n>", "runs at a time (default: the number of cores)", countOption)
  .option("--out <folder>", "for the reports", "plumbline-out")
  .option("--extend <seconds>", "let each open order check spend this long on finer levels", positiveOption)
  .option("--verbose", "show every case with its table")
  .action(verify);
