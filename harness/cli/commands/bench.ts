import { join } from "node:path";
import { Option } from "commander";
import { InputError } from "../../../kernels/core/errors.js";
import { suggest } from "../../../kernels/core/suggest.js";
import { alignColumns, figure, plural } from "../../../reports/format.js";
import { costText } from "../../../reports/history.js";
import { exitStatus, VERDICTS } from "../../../reports/record.js";
import { listed } from "../../../reports/wording.js";
import type { BenchResult } from "../../bench/bench.js";
import type { Engine } from "../../bench/engines.js";
import type { Trend } from "../../bench/history.js";
import { type CommonOptions, command, listOption, positiveOption, respond } from "../command.js";

interface Options extends CommonOptions {
  readonly only?: string[];
  readonly engine: Engine;
  readonly seconds: number;
  readonly against?: string;
  readonly threshold: number;
  readonly budget: number;
  readonly record?: boolean;
  readonly accept?: boolean;
  readonly trend?: boolean;
  readonly history: string;
  readonly machine?: string;
  readonly export?: string;
  readonly out: string;
}

function rowOf({ verdict, id, seconds, throughput, unit, nanosecondsPerNode, output, message }: BenchResult): string[] {
  const outputs = Object.entries(output).flatMap(([name, value]) =>
    value === undefined ? [] : [`${name} ${figure(value, 3)}`],
  );
  return [
    verdict,
    id,
    seconds === null ? "" : costText(seconds),
    throughput === null ? "" : `${figure(throughput, 3)} ${unit}`,
    nanosecondsPerNode === undefined ? "" : `${figure(nanosecondsPerNode, 3)} ns/node`,
    outputs.length > 0 ? `${message} (${outputs.join(", ")})` : message,
  ];
}

/** Writes the page of plots, and returns the line that points to it. */
async function plotHistory(trends: readonly Trend[], warnings: readonly string[], out: string): Promise<string> {
  const { writeAtomically } = await import("../../formats/write.js");
  const { historyPage } = await import("../../../reports/history-page.js");
  for (const warning of warnings) console.error(`plumbline: ${warning}`);
  writeAtomically(join(out, "history.html"), await historyPage(trends));
  return `History: ${join(out, "history.html")}`;
}

/** With --only, those with one of the ids, each of which must exist. */
function narrowed<T extends { readonly id: string }>(
  all: readonly T[],
  only: readonly string[] | undefined,
): readonly T[] {
  const unknown = only?.find((wanted) => !all.some(({ id }) => id === wanted));
  if (unknown === undefined) return only ? all.filter(({ id }) => only.includes(id)) : all;
  const ids = new Set(all.map(({ id }) => id));
  throw new InputError(`--only takes a whole id, and no benchmark is "${unknown}"${suggest(unknown, ids)}`);
}

async function showTrends(prefixes: readonly string[], options: Options): Promise<void> {
  const { readHistory, trendsOf } = await import("../../bench/history.js");
  const { history, machine } = options;
  const { entries, warnings, gaps } = readHistory(history);
  const all = trendsOf(entries, options.threshold / 100, gaps);
  const matches = (id: string, prefix: string): boolean => id.startsWith(prefix) || id.endsWith(`/${prefix}`);
  const isWanted = (id: string): boolean => prefixes.length === 0 || prefixes.some((prefix) => matches(id, prefix));
  const unmatched = prefixes.find((prefix) => !all.some(({ id }) => matches(id, prefix)));
  if (all.length === 0 || unmatched !== undefined)
    throw new InputError([...warnings, `${history} holds no run of ${unmatched ?? "any benchmark"}`].join("\n"));
  const wanted = narrowed(
    all.filter(({ id }) => isWanted(id)),
    options.only,
  );
  const trends = wanted.filter((trend) => (machine ?? trend.machine) === trend.machine);
  if (trends.length === 0) {
    const known = new Set(wanted.map((trend) => trend.machine));
    throw new InputError(`${history} holds no run on the machine "${machine}"${suggest(machine as string, known)}`);
  }
  const unread = [...new Set(gaps.flatMap(({ id }) => id ?? []))]
    .filter((id) => !options.only && isWanted(id) && !all.some((trend) => trend.id === id))
    .map(
      (id): Trend => ({
        key: id,
        id,
        machine: "",
        unit: "s",
        points: [],
        steps: [],
        verdict: "inconclusive",
        message: "no line of its history could be read",
      }),
    );
  trends.push(...unread);
  const pointer = await plotHistory(trends, warnings, options.out);
  respond(options, {
    json: { benchmarks: trends.map(({ key: _, alarm: __, ...trend }) => trend), warnings },
    text: () =>
      `${alignColumns(trends.map((trend) => [trend.verdict, trend.id, trend.machine, trend.message]))}\n${pointer}`,
    status: exitStatus(trends.map(({ verdict }) => verdict)),
  });
}

/** The totals, and by name the kernels that a comparison had to leave out. */
function summaryOf(results: readonly BenchResult[]): string {
  const counts = VERDICTS.map(
    (verdict) => [verdict, results.filter((result) => result.verdict === verdict).length] as const,
  );
  const fresh = results.filter(({ verdict, message }) => verdict === "skipped" && message !== "interrupted");
  const named = fresh.length > 0 ? `; new, so not compared: ${fresh.map(({ id }) => id).join(", ")}` : "";
  return `${plural(results.length, "benchmark")}: ${listed(counts.filter(([, count]) => count > 0))}${named}`;
}

async function bench(args: string[], options: Options): Promise<void> {
  const { runBenchmarks } = await import("../../bench/bench.js");
  const { actionBenchmarkJson, record } = await import("../../bench/track.js");
  const { writeAtomically } = await import("../../formats/write.js");
  const { select } = await import("../../suite/discover.js");
  const { environment } = await import("../../verify/environment.js");
  const { INTERRUPTED, interruptibly } = await import("../terminal.js");
  if (options.accept && !options.record) throw new InputError("--accept goes with --record");
  const settings = { ...options, threshold: options.threshold / 100 };
  const onStart = (id: string): void => void (process.stderr.isTTY && console.error(`timing ${id}`));
  await interruptibly(async (signal) => {
    const selection = select(args.length > 0 ? args : (options.only ?? []));
    if (selection.builtIn) console.error("These are Plumbline's built-in benchmarks, not this project's.");
    const timed = await runBenchmarks(narrowed(selection.benchmarks, options.only), { ...settings, signal, onStart });
    const tracked = options.record ? record(timed, settings) : undefined;
    const results = tracked?.results ?? timed;
    const pointer = tracked && (await plotHistory(tracked.trends, tracked.warnings, options.out));
    if (options.export) writeAtomically(options.export, actionBenchmarkJson(results));
    respond(options, {
      json: {
        benchmarks: results.map((result) => ({ ...result.output, ...result })),
        engine: options.engine,
        environment: environment(),
        warnings: tracked?.warnings ?? [],
      },
      text: () =>
        [
          alignColumns(results.map(rowOf)),
          results.length > 0 ? summaryOf(results) : "Nothing ran: the selection holds no benchmark.",
          pointer,
        ]
          .filter(Boolean)
          .join("\n"),
      status: signal.aborted ? INTERRUPTED : exitStatus(results.map(({ verdict }) => verdict)),
    });
  });
}

export default command("bench", "time kernels, compare them with another commit, and track them")
  .argument("[selection...]", "suite files, folders, prefixes of ids, or a benchmark's id without its suite")
  .option("--only <id>", "just the benchmark with this whole id; may be repeated", listOption)
  .addOption(
    new Option("--engine <name>", "benchmark is Benchmark.js, as a cross-check")
      .choices(["tinybench", "benchmark"])
      .default("tinybench"),
  )
  .option("--seconds <s>", "how long to time each kernel", positiveOption, 1)
  .option("--against <gitref>", "compare with that commit; a real slowdown exits 1")
  .option("--threshold <percent>", "the slowdown that counts", positiveOption, 5)
  .option("--budget <s>", "when to give up on a comparison that stays open", positiveOption, 180)
  .option("--record", "append to the history; a slowdown that stands in it exits 1")
  .option("--accept", "with --record: take today's level as the new normal")
  .addOption(
    new Option("--trend", "time nothing, and only look for steps in the history").conflicts([
      "record",
      "against",
      "export",
    ]),
  )
  .option("--history <file>", "the history", "plumbline-history.jsonl")
  .option("--machine <name>", "this machine's name in the history (default: its processor and cores)")
  .option("--export <file>", "write github-action-benchmark's JSON")
  .option("--out <folder>", "for the history's plots", "plumbline-out")
  .action((args: string[], options: Options) => (options.trend ? showTrends : bench)(args, options));
