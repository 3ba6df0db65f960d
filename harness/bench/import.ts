// The JSON of Google Benchmark, pytest-benchmark and hyperfine, as results of our own.
import { InputError, messageOf, within } from "../../kernels/core/errors.js";
import type { Parameters } from "../../kernels/core/solver.js";
import { groupBy } from "../../reports/wording.js";
import { readText } from "../formats/text.js";
import type { BenchResult } from "./bench.js";
import { timingOf } from "./engines.js";

type Json = Readonly<Record<string, unknown>>;

interface Timed extends Partial<Pick<BenchResult, "verdict" | "message" | "unit">> {
  readonly name: unknown;
  /** Seconds. */
  readonly samples?: readonly unknown[];
  readonly seconds?: unknown;
  readonly throughput?: unknown;
  readonly parameters?: unknown;
}

const objectOf = (value: unknown): Json => (typeof value === "object" && value !== null ? (value as Json) : {});
const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const isTime = (value: unknown): value is number => typeof value === "number" && value > 0 && value < Infinity;

const TIME_UNITS = new Map<unknown, number>([
  ["ns", 1e-9],
  ["us", 1e-6],
  ["ms", 1e-3],
  ["s", 1],
]);

/** Repetitions are rows of one name. Rows of statistics count only where the repetitions were left out. */
function fromGoogle({ benchmarks }: Json): Timed[] {
  const rows = listOf(benchmarks)
    .map(objectOf)
    .filter(({ aggregate_name }) => aggregate_name !== "BigO" && aggregate_name !== "RMS");
  return groupBy(rows, (row) => String(row.run_name ?? row.name ?? "")).map(([name, own]): Timed => {
    const [failed, skipped] = [own.find((row) => row.error_occurred), own.find((row) => row.skipped)];
    if (failed) return { name, verdict: "error", message: String(failed.error_message) };
    if (skipped) return { name, verdict: "skipped", message: String(skipped.skip_message) };
    const used =
      [
        own.filter((row) => row.run_type !== "aggregate"),
        ...["median", "mean"].map((statistic) => own.filter((row) => row.aggregate_name === statistic)),
      ].find(({ length }) => length > 0) ?? [];
    const samples = used.map(({ real_time, time_unit }) => {
      if (!TIME_UNITS.has(time_unit))
        throw new InputError(`"${name}" has the unknown time_unit ${JSON.stringify(time_unit)}`);
      return isTime(real_time) && real_time * (TIME_UNITS.get(time_unit) as number);
    });
    const counted = ["items", "bytes"].find(
      (what) => used.length > 0 && used.every((row) => isTime(row[`${what}_per_second`])),
    );
    const throughput = counted && timingOf(used.map((row) => row[`${counted}_per_second`] as number)).seconds;
    return { name, samples, throughput, unit: counted && `${counted}/s` };
  });
}

const fromPytest = ({ benchmarks }: Json): Timed[] =>
  listOf(benchmarks)
    .map(objectOf)
    .map(({ fullname, name, stats, params }) => {
      const { data, q1, median, q3 } = objectOf(stats);
      return {
        name: fullname ?? name,
        seconds: median,
        samples: Array.isArray(data) ? data : [q1, median, q3],
        parameters: params,
      };
    });

const fromHyperfine = ({ results }: Json): Timed[] =>
  listOf(results)
    .map(objectOf)
    .map(({ command: name, median, times, exit_codes, parameters }): Timed => {
      if (listOf(exit_codes).some((code) => code !== 0))
        return { name, verdict: "error", message: "the command failed in some of its runs" };
      // Hyperfine takes off the start of its shell, and writes 0 for what is then below it.
      if (median === 0)
        return { name, verdict: "inconclusive", message: "too short to time through a shell; give hyperfine -N" };
      return {
        name,
        seconds: median,
        samples: Array.isArray(times) ? times.filter((time) => time !== 0) : [median],
        parameters,
      };
    });

const WRITERS = {
  "google-benchmark": { mark: "context", read: fromGoogle },
  "pytest-benchmark": { mark: "machine_info", read: fromPytest },
  hyperfine: { mark: "results", read: fromHyperfine },
};

function resultOf(timed: Timed, writer: string): BenchResult {
  const { name, samples = [], verdict, unit = "calls/s" } = timed;
  if (typeof name !== "string" || name === "") throw new InputError("a benchmark has no name");
  // An object among pytest's parameters is written with its address, which differs from run to run.
  const plain = Object.entries(objectOf(timed.parameters)).filter(
    ([, value]) => typeof value !== "object" && !String(value).startsWith("UNSERIALIZABLE"),
  );
  const parameters = Object.fromEntries(plain) as Parameters;
  const named = {
    id: `${writer}/${name}`,
    suite: writer,
    unit,
    parameters,
    imported: writer,
    correct: false,
    output: {},
  };
  if (verdict)
    return { ...named, verdict, message: timed.message as string, seconds: null, throughput: null, samples: [] };
  if (samples.length === 0 || !samples.every(isTime) || !isTime(timed.seconds ?? 1))
    throw new InputError(`"${name}" has no time above 0`);
  const timing = timingOf(samples as number[], timed.seconds as number | undefined);
  const throughput = isTime(timed.throughput) ? timed.throughput : 1 / timing.seconds;
  return { ...named, ...timing, throughput, verdict: "pass", message: "imported, with no check of its output" };
}

/** When and at which commit it was measured, as far as the file says. */
function originOf({ commit_info, datetime, context }: Json): BenchResult["origin"] {
  const { id, dirty } = objectOf(commit_info);
  // pytest-benchmark's older releases leave the zone off their UTC.
  const date = Date.parse(String(datetime ?? objectOf(context).date).replace(/(T[\d:.]+)$/, "$1Z"));
  return {
    ...(/^[0-9a-f]{40,}$/.test(String(id)) && { commit: id as string, dirty: dirty === true }),
    ...(!Number.isNaN(date) && { date: new Date(date).toISOString() }),
  };
}

function parse(text: string): BenchResult[] {
  let data: Json;
  try {
    data = objectOf(JSON.parse(text.replace(/(?<=": )-?(NaN|Infinity|inf|nan)(?=,?$)/gm, "null")));
  } catch (error) {
    throw new InputError(`this is not JSON, or it is cut short: ${messageOf(error)}`);
  }
  const [writer, { read }] = Object.entries(WRITERS).find(([, { mark }]) => mark in data) ?? ["", { read: () => [] }];
  const results = read(data).map((timed) => ({ ...resultOf(timed, writer), origin: originOf(data) }));
  if (results.length === 0)
    throw new InputError("it holds no benchmark of Google Benchmark, pytest-benchmark or hyperfine");
  return results;
}

export function importBenchmarks(files: readonly string[]): BenchResult[] {
  const results = files.flatMap((file) => {
    const text = readText(file);
    return within(file, () => parse(text));
  });
  const twice = groupBy(results, ({ id, parameters }) => JSON.stringify([id, parameters])).find(
    ([, own]) => own.length > 1,
  );
  if (twice)
    throw new InputError(
      `${files.join(", ")}: "${twice[1][0].id}" is there twice; one import is one run of each benchmark`,
    );
  return results;
}
