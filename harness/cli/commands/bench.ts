import { join } from "node:path";
import { Option } from "commander";
import { InputError } from "../../../kernels/core/errors.js";
import { alignColumns, figure, plural } from "../../../reports/format.js";
import { exitStatus } from "../../../reports/record.js";
import type { BenchResult } from "../../bench/bench.js";
import type { Engine } from "../../bench/engines.js";
import type { Trend } from "../../bench/history.js";
import { type CommonOptions, command, positiveOption, respond } from "../command.js";

interface Options extends CommonOptions {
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

function duration(seconds: number): string {
  const [scale, unit] = (
    [
      [1, "s"],
      [1e-3, "ms"],
      [1e-6, "µs"],
    ] as const
  ).find(([size]) => seconds >= size) ?? [1e-9, "ns"];
  return `${figure(seconds / scale, 3)} ${unit}`;
}

function rowOf({ verdict, id, seconds, throughput, unit, nanosecondsPerNode, output, message }: BenchResult): string[] {
  const outputs = Object.entries(output).flatMap(([name, value]) =>
    value === undefined ? [] : [`${name} ${figure(value, 3)}`],
  );
  return [
    verdict,
    id,
    seconds === null ? "" : duration(seconds),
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

async function showTrends(prefixes: readonly string[], options: Options): Promise<void> {
  const { readHistory, trendsOf } = await import("../../bench/history.js");
  const { describeStep } = await import("../../bench/track.js");
  const { entries, warnings } = readHistory(options.history);
  const wanted = entries.filter(
    ({ id }) => prefixes.length === 0 || prefixes.some((prefix) => id.startsWith(prefix) || id.endsWith(`/${prefix}`)),
  );
  if (wanted.length === 0)
    throw new InputError([...warnings, `${options.history} holds no run of these benchmarks`].join("\n"));
  const trends = trendsOf(
    wanted.filter(({ machine }) => (options.machine ?? machine) === machine),
    options.threshold / 100,
  );
  const pointer = await plotHistory(trends, warnings, options.out);
  const benchmarks = trends.map(({ key: _, alarm, ...trend }) => ({
    ...trend,
    verdict: alarm ? ("fail" as const) : ("pass" as const),
  }));
  const rows = trends.map((trend, k) => [
    benchmarks[k].verdict,
    trend.id,
    trend.machine,
    trend.steps.map((step) => describeStep(trend, step)).join("; ") ||
      `no step in ${plural(trend.points.length, "run")}`,
  ]);
  respond(options, {
    json: { benchmarks, warnings },
    text: () => `${alignColumns(rows)}\n${pointer}`,
    status: exitStatus(benchmarks.map(({ verdict }) => verdict)),
  });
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
    const timed = await runBenchmarks(select(args).benchmarks, { ...settings, signal, onStart });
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
        [alignColumns(results.map(rowOf)) || "Nothing ran: the selection holds no benchmark.", pointer]
          .filter(Boolean)
          .join("\n"),
      status: signal.aborted ? INTERRUPTED : exitStatus(results.map(({ verdict }) => verdict)),
    });
  });
}

export default command("bench", "time kernels, compare them with another commit, and track them")
  .argument("[selection...]", "suite files, folders, prefixes of ids, or a benchmark's id without its suite")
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
