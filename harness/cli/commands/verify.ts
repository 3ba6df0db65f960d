import { resolve } from "node:path";
import { InvalidArgumentError, Option } from "commander";
import { isInputError } from "../../../kernels/core/errors.js";
import type { Selection } from "../../suite/discover.js";
import { TIERS, type Tier } from "../../suite/spec.js";
import {
  assignmentOption,
  BAD_USAGE,
  type CommonOptions,
  command,
  countOption,
  listOption,
  parametersOf,
  positiveOption,
  respond,
} from "../command.js";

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
  readonly resume?: boolean;
  readonly keep?: boolean;
  readonly against?: string;
  readonly threshold?: number;
  readonly only?: readonly string[];
  readonly set?: Readonly<Record<string, string>>;
}

function shardOption(text: string): Options["shard"] {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (!(index >= 1 && index <= count)) throw new InvalidArgumentError("It must be i/n, with i from 1 to n.");
  return { index, count };
}

async function selected(args: readonly string[], { only, set }: Options): Promise<Selection> {
  const { select } = await import("../../suite/discover.js");
  const { onlyChecks, setParameters } = await import("../../suite/settings.js");
  const all = select(args.length > 0 ? args : (only ?? []).map((id) => (id.includes("/") ? id : "")));
  return setParameters(only ? onlyChecks(all, only) : all, parametersOf(set));
}

async function verify(args: string[], options: Options): Promise<void> {
  const { exitStatus } = await import("../../../reports/record.js");
  const { terminalReport } = await import("../../../reports/terminal.js");
  const { DEFAULT_HISTORY, trendsIn } = await import("../../bench/history.js");
  const { notePending } = await import("../../verify/approve.js");
  const { Journal } = await import("../../run/journal.js");
  const { keptRunsIn, noteOnKept } = await import("../../run/keep.js");
  const { runChecks } = await import("../../verify/verify.js");
  const { writeReports } = await import("../../verify/write-reports.js");
  const { INTERRUPTED, interruptibly, progressBar } = await import("../terminal.js");

  const { jobs, out } = options;
  const selection = await selected(args, options);
  if (selection.builtIn && args.length === 0 && !options.only)
    console.error("This folder has no suite, so the built-in ones run.");
  await interruptibly(async (signal) => {
    const costs = options.costs && (await import("../../verify/read-results.js")).readResults(options.costs).results;
    const shard = options.shard && { ...options.shard, costs: costs || undefined };
    const keeping = { folder: resolve(keptRunsIn(out)), all: options.keep };
    const executor =
      options.executor === "slurm"
        ? new (await import("../../run/slurm.js")).Slurm(out, { jobs, signal, keeping })
        : undefined;
    const isCompared = options.against !== undefined || options.threshold !== undefined;
    const compare =
      isCompared && (await import("../../drift/baseline.js")).openBaseline(selection, { ...options, signal });
    const journal = Journal.open(out, [...new Set(selection.checks.map(({ suite }) => suite))], options, console.error);
    const bar = progressBar();
    const ran = await runChecks(selection, {
      ...options,
      shard,
      executor,
      keeping,
      journal,
      signal,
      onProgress: bar.update,
    }).finally(bar.stop);
    const results = compare ? await compare(ran) : ran;
    const resumed = journal?.noteOn(results.runs);
    if (resumed) console.error(resumed);
    const notes = [
      results.checks.length === 0 &&
        `Nothing ran: no check that was asked for is in the ${options.tier} tier${shard ? " and in this shard" : ""}.`,
      noteOnKept(
        out,
        results.checks.map(({ message }) => message),
        options.keep,
      ),
    ];
    let status = signal.aborted ? INTERRUPTED : exitStatus(results.checks.map(({ verdict }) => verdict));
    try {
      const report = await writeReports(results, out, trendsIn(DEFAULT_HISTORY));
      if (notePending(results, out) > 0)
        notes.push("Look at the new or changed images in the report; `plumbline approve` accepts them.");
      notes.push(`Report: ${report}`);
    } catch (error) {
      // The verdicts must still reach the terminal.
      if (!isInputError(error)) throw error;
      console.error(`plumbline: ${error.message}`);
      status = BAD_USAGE;
    }
    journal?.close(!signal.aborted && status !== BAD_USAGE);
    const colour = process.stdout.isTTY && process.stdout.hasColors();
    const shown = { ...results, notes: results.notes?.filter((note) => note !== resumed) };
    respond(options, {
      json: results,
      text: () => [terminalReport(shown, { verbose: options.verbose, colour }), ...notes].filter(Boolean).join("\n"),
      status,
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
  .option("--only <id>", "run the check of this whole id, whatever its tier; may repeat", listOption)
  .option("--set <name=value>", "change a parameter; may repeat", assignmentOption)
  .option("--keep", "keep the folder of every run, and not only of those that fail")
  .addOption(new Option("--resume", "reuse the finished runs of a verify that was cut short").conflicts("fresh"))
  .option("--fresh", "reuse nothing, as by default, and do not mention --resume")
  .option("--against <baseline>", "fail where an error or a factor has grown since that commit, or that results.json")
  .option("--threshold <percent>", "with --against: the growth that fails (default: 5)", positiveOption)
  .option("--verbose", "show every case with its table")
  .action(verify);
