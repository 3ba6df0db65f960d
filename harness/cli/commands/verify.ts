import { InvalidArgumentError, Option } from "commander";
import { TIERS, type Tier } from "../../suite/spec.js";
import { type CommonOptions, command, countOption, positiveOption, respond } from "../command.js";

interface Options extends CommonOptions {
  readonly tier: Tier;
  readonly jobs?: number;
  readonly out: string;
  readonly extend?: number;
  readonly verbose?: boolean;
  readonly shard?: { readonly index: number; readonly count: number };
  readonly costs?: string;
  readonly executor: "local" | "slurm";
  readonly fresh?: boolean;
}

function shardOption(text: string): Options["shard"] {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (!(index >= 1 && index <= count)) throw new InvalidArgumentError("It must be i/n, with i from 1 to n.");
  return { index, count };
}

async function verify(args: string[], options: Options): Promise<void> {
  const { exitStatus } = await import("../../../reports/record.js");
  const { terminalReport } = await import("../../../reports/terminal.js");
  const { DEFAULT_HISTORY, readHistory, trendsOf } = await import("../../bench/history.js");
  const { select } = await import("../../suite/discover.js");
  const { notePending } = await import("../../verify/approve.js");
  const { Journal } = await import("../../run/journal.js");
  const { runChecks } = await import("../../verify/verify.js");
  const { writeReports } = await import("../../verify/write-reports.js");
  const { INTERRUPTED, interruptibly, progressBar } = await import("../terminal.js");

  const selection = select(args);
  if (selection.builtIn && args.length === 0) console.error("This folder has no suite, so the built-in ones run.");
  await interruptibly(async (signal) => {
    const { jobs, out } = options;
    const costs = options.costs && (await import("../../verify/read-results.js")).readResults(options.costs).results;
    const shard = options.shard && { ...options.shard, costs: costs || undefined };
    const executor =
      options.executor === "slurm" ? new (await import("../../run/slurm.js")).Slurm(out, { jobs, signal }) : undefined;
    const journal = Journal.open(out, [...new Set(selection.checks.map(({ suite }) => suite))], !options.fresh);
    const bar = progressBar();
    const results = await runChecks(selection, {
      ...options,
      shard,
      executor,
      journal,
      signal,
      onProgress: bar.update,
    }).finally(bar.stop);
    if (journal?.recalled)
      console.error(`Resumed: ${journal.recalled} of ${results.runs} runs were kept from a run that was cut short.`);
    const report = await writeReports(results, options.out, trendsOf(readHistory(DEFAULT_HISTORY).entries));
    journal?.close(!signal.aborted);
    const pending = notePending(results, options.out);
    const notes = [
      results.checks.length === 0 &&
        `Nothing ran: no check that was asked for is in the ${options.tier} tier${shard ? " and in this shard" : ""}.`,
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
  .option("--shard <i/n>", "run one of n shares of about equal cost; `merge` joins them", shardOption)
  .option("--costs <results>", "balance the shards by the times in these results")
  .addOption(new Option("--executor <name>", "where the runs are made").choices(["local", "slurm"]).default("local"))
  .option("--fresh", "keep nothing from a run that was cut short")
  .option("--verbose", "show every case with its table")
  .action(verify);
