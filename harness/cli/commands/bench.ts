import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { Option } from "commander";
import { InputError, messageOf } from "../../../kernels/core/errors.js";
import { alignColumns } from "../../../reports/format.js";
import { METER_KEYS, type Meter } from "../../../reports/history.js";
import { exitStatus } from "../../../reports/record.js";
import { readable } from "../../../reports/wording.js";
import type { BenchResult } from "../../bench/bench.js";
import type { HistoryBranch } from "../../bench/branch.js";
import type { Engine } from "../../bench/engines.js";
import type { Trend } from "../../bench/history.js";
import type { Tracked } from "../../bench/track.js";
import { type CommonOptions, command, listOption, positiveOption, type Response, respond } from "../command.js";

interface Options extends CommonOptions {
  readonly only?: string[];
  readonly meter?: Meter;
  readonly engine: Engine;
  readonly seconds: number;
  readonly against?: string;
  readonly bisect?: string;
  readonly import?: string[];
  /** A fraction. */
  readonly threshold: number;
  readonly budget: number;
  readonly record?: boolean;
  readonly accept?: boolean;
  readonly trend?: boolean;
  readonly history: string;
  readonly branch?: string;
  readonly machine?: string;
  readonly export?: string;
  readonly summary?: string;
  readonly ifPresent?: boolean;
  readonly out: string;
}

/** Writes the page of plots, and returns the line that points to it. */
async function plotHistory(trends: readonly Trend[], warnings: readonly string[], out: string): Promise<string> {
  const { writeAtomically } = await import("../../formats/write.js");
  const { historyPage } = await import("../../../reports/history-page.js");
  for (const warning of warnings) console.error(`plumbline: ${warning}`);
  writeAtomically(join(out, "history.html"), historyPage(trends));
  return `History: ${join(out, "history.html")}`;
}

async function answer(options: Options, response: Response): Promise<void> {
  respond(options, response);
  if (!options.summary) return;
  const { benchMarkdown } = await import("../../bench/summary.js");
  try {
    appendFileSync(options.summary, benchMarkdown(response.text(), response.status === 0));
  } catch (error) {
    throw new InputError(`${options.summary}: cannot add to it: ${messageOf(error)}`);
  }
}

async function branchOf({ branch }: Options): Promise<HistoryBranch | undefined> {
  return branch === undefined ? undefined : new (await import("../../bench/branch.js")).HistoryBranch(branch);
}

async function showTrends(prefixes: readonly string[], options: Options): Promise<void> {
  (await branchOf(options))?.pull(options.history);
  const { trends, warnings } = (await import("../../bench/select.js")).chosenTrends(prefixes, options);
  const pointer = await plotHistory(trends, warnings, options.out);
  const rows = trends.map(({ verdict, id, meter = "time", machine, message }) => [
    verdict,
    meter === "time" ? id : `${id} (${meter})`,
    machine,
    message,
  ]);
  await answer(options, {
    json: { benchmarks: trends.map(({ key: _, alarm: __, ...trend }) => trend), warnings },
    text: () => `${readable(alignColumns(rows))}\n${pointer}`,
    status: exitStatus(trends.map(({ verdict }) => verdict)),
  });
}

async function measured(
  args: readonly string[],
  options: Options,
  signal: AbortSignal,
): Promise<readonly BenchResult[]> {
  const { matching, narrowed } = await import("../../bench/select.js");
  if (options.import) {
    const imported = (await import("../../bench/import.js")).importBenchmarks(options.import);
    return narrowed(matching(imported, args, options.import.join(", ")), options.only);
  }
  const { runBenchmarks } = await import("../../bench/bench.js");
  const { select } = await import("../../suite/discover.js");
  const selection = select(args.length > 0 ? args : (options.only ?? []));
  if (selection.builtIn && options.ifPresent)
    throw new InputError("--if-present needs a suite of this project's, and there is none");
  if (selection.builtIn) console.error("These are Plumbline's built-in benchmarks, not this project's.");
  for (const note of selection.notes) console.error(note);
  const onStart = (id: string): void => void (process.stderr.isTTY && console.error(`measuring ${id}`));
  return runBenchmarks(narrowed(selection.benchmarks, options.only), { ...options, signal, onStart });
}

async function recorded(results: readonly BenchResult[], options: Options, branch?: HistoryBranch): Promise<Tracked> {
  const { appendHistory } = await import("../../bench/history.js");
  const { entriesOf, judgeByHistory } = await import("../../bench/track.js");
  const problem = (await import("../../bench/git.js")).ownershipProblem(".");
  if (problem) throw new InputError(`--record cannot name the commit: ${problem}`);
  const entries = entriesOf(results, options);
  if (entries.length > 0) appendHistory(options.history, entries);
  await branch?.push(entries.map((entry) => JSON.stringify(entry)));
  branch?.pull(options.history);
  return judgeByHistory(results, entries, options);
}

async function bench(args: string[], options: Options): Promise<void> {
  const { benchText } = await import("../../bench/summary.js");
  const { actionBenchmarkJson } = await import("../../bench/track.js");
  const { writeAtomically } = await import("../../formats/write.js");
  const { environment } = await import("../../verify/environment.js");
  const { INTERRUPTED, interruptibly } = await import("../terminal.js");
  const { meter = "time", engine } = options;
  if (options.accept && !options.record) throw new InputError("--accept goes with --record");
  if (options.branch && !options.record) throw new InputError("--branch goes with --record or --trend");
  if (meter !== "time" && (options.import || engine !== "tinybench"))
    throw new InputError(
      `--meter ${meter} does not go with ${options.import ? "--import" : "--engine"}, which is for times`,
    );
  const branch = await branchOf(options);
  branch?.pull(options.history);
  await interruptibly(async (signal) => {
    const found = await measured(args, options, signal);
    const tracked = options.record ? await recorded(found, options, branch) : undefined;
    const results = tracked?.results ?? found;
    const pointer = tracked && (await plotHistory(tracked.trends, tracked.warnings, options.out));
    if (options.export) writeAtomically(options.export, actionBenchmarkJson(results, meter));
    const verdicts = results.map(({ verdict }) => verdict);
    const isExcused = options.ifPresent && verdicts.every((verdict) => verdict === "skipped");
    await answer(options, {
      json: {
        benchmarks: results.map((result) => ({ ...result.output, ...result })),
        engine,
        meter,
        environment: environment(),
        warnings: tracked?.warnings ?? [],
      },
      text: () => [benchText(results, meter), pointer].filter(Boolean).join("\n"),
      status: signal.aborted ? INTERRUPTED : isExcused ? 0 : exitStatus(verdicts),
    });
  });
}

export default command("bench", "measure kernels, compare them with another commit, and track them")
  .argument("[selection...]", "suite files, folders, prefixes of ids, or a benchmark's id without its suite")
  .option("--only <id>", "just the benchmark with this whole id; may be repeated", listOption)
  .addOption(new Option("--meter <name>", "what to measure (default: time)").choices(Object.keys(METER_KEYS)))
  .addOption(
    new Option("--engine <name>", "benchmark is Benchmark.js, as a cross-check")
      .choices(["tinybench", "benchmark"])
      .default("tinybench"),
  )
  .option("--seconds <s>", "how long to time each kernel", positiveOption, 1)
  .option("--against <gitref>", "compare with that commit; a real slowdown exits 1")
  .addOption(
    new Option("--bisect <good>", "find the commit since that one which made a kernel dearer").conflicts([
      "against",
      "record",
      "export",
    ]),
  )
  .addOption(
    new Option("--import <file>", "take the JSON of Google Benchmark, pytest-benchmark or hyperfine; may be repeated")
      .argParser(listOption)
      .conflicts(["against", "bisect"]),
  )
  .option("--threshold <percent>", "the slowdown that counts", positiveOption, 5)
  .option("--budget <s>", "when to give up on a comparison that stays open", positiveOption, 180)
  .option("--record", "append to the history; a slowdown that stands in it exits 1")
  .option("--accept", "with --record: take today's level as the new normal")
  .addOption(
    new Option("--trend", "measure nothing, and only look for steps in the history").conflicts([
      "record",
      "accept",
      "against",
      "bisect",
      "import",
      "export",
    ]),
  )
  .option("--history <file>", "the history", "plumbline-history.jsonl")
  .option("--branch <name>", "share the history on this branch of origin")
  .option("--machine <name>", "this machine's name in the history (default: its processor and cores)")
  .option("--export <file>", "write github-action-benchmark's JSON")
  .option("--summary <file>", "append the results in Markdown, as for a job's summary")
  .option("--if-present", "exit 0 where the project has no benchmark, or only new ones")
  .option("--out <folder>", "for the history's plots", "plumbline-out")
  .action((args: string[], options: Options) =>
    (options.trend ? showTrends : bench)(args, { ...options, threshold: options.threshold / 100 }),
  );
