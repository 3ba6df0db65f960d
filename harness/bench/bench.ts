// Measures the benchmarks of a selection, one at a time, and checks what each has computed.
import { isInputError, messageOf } from "../../kernels/core/errors.js";
import type { Parameters } from "../../kernels/core/solver.js";
import { METER_KEYS } from "../../reports/history.js";
import { type Verdict, worst } from "../../reports/record.js";
import { RunFailure } from "../run/failure.js";
import type { SuiteBenchmark } from "../suite/suite.js";
import { compareWith } from "./against.js";
import { bisect, headAbove, type Probe } from "./bisect.js";
import { Checkout } from "./checkout.js";
import type { Comparison, Sensitivity } from "./compare.js";
import type { Engine } from "./engines.js";
import { type Growth, measureGrowth } from "./growth.js";
import { type Kernel, kernelOf } from "./kernel.js";
import { requireMeter } from "./meters.js";
import { type Planned, planBenchmark, runChecked } from "./plan.js";

export { planBenchmark } from "./plan.js";

export interface BenchOptions extends Sensitivity {
  readonly engine: Engine;
  /** How long each kernel is timed. */
  readonly seconds: number;
  readonly against?: string;
  /** The good commit. */
  readonly bisect?: string;
  readonly signal?: AbortSignal;
  readonly onStart?: (id: string) => void;
}

/**
 * The times are null for a kernel that failed to run, and under another meter. Each entry of the suite's `output` is
 * a further key. With `refine`, all figures but `growth` are those of the largest size.
 */
export interface BenchResult {
  readonly id: string;
  readonly suite: string;
  readonly verdict: Verdict;
  readonly message: string;
  readonly seconds: number | null;
  readonly throughput: number | null;
  readonly unit: string;
  readonly nanosecondsPerNode?: number;
  readonly samples: readonly number[];
  /** For one call, under that meter. */
  readonly instructions?: number;
  /** The peak, under that meter. */
  readonly bytes?: number;
  readonly parameters: Parameters;
  /** Whether the output was found right, whatever a comparison found. */
  readonly correct: boolean;
  readonly output: Readonly<Record<string, number | undefined>>;
  readonly against?: Comparison & { readonly commit: string };
  readonly growth?: Growth;
  /** Of a search: the first commit that is dearer, or else those that could be it; and every commit that was tried. */
  readonly culprit?: string | null;
  readonly suspects?: readonly string[];
  readonly probes?: readonly Probe[];
  /** The program whose file this is from. Nothing has checked the output. */
  readonly imported?: string;
  readonly origin?: { readonly commit?: string; readonly dirty?: boolean; readonly date?: string };
}

type Figures = Omit<BenchResult, "id" | "suite" | "unit" | "parameters">;

const UNMEASURED = { seconds: null, throughput: null, samples: [], correct: false, output: {} };

/** With no `seconds`, only the output is checked. */
async function timed(planned: Planned, kernel: Kernel, engine: Engine, duration: number): Promise<Figures> {
  const { seconds, samples, findings, nodes, work } = await runChecked(planned, kernel, engine, duration);
  const unread = findings.find(({ verdict }) => verdict === "error");
  if (unread) throw new RunFailure(unread.message);
  const wrong = findings.find(({ verdict }) => verdict !== "pass");
  const throughput = (planned.work ?? work ?? 1) / seconds;
  return {
    verdict: wrong ? "fail" : "pass",
    message: wrong ? `the output is wrong, so the cost means nothing: ${wrong.message}` : "the output is right",
    ...UNMEASURED,
    ...(duration > 0 && { seconds, throughput, nanosecondsPerNode: nodes && (1e9 * seconds) / nodes, samples }),
    correct: !wrong,
    output: Object.fromEntries(findings.map(({ name, value }) => [name, value])),
  };
}

async function measure(
  planned: Planned,
  kernel: Kernel,
  { meter = "time", engine, seconds }: BenchOptions,
): Promise<Figures> {
  const figures = await timed(planned, kernel, engine, meter === "time" ? seconds : 0);
  return meter === "time" || !figures.correct
    ? figures
    : { ...figures, [METER_KEYS[meter]]: await kernel.count(meter, 0) };
}

async function withGrowth(
  result: BenchResult,
  { growth: claim }: Planned,
  largest: Kernel,
  options: BenchOptions,
): Promise<BenchResult> {
  if (!claim) return result;
  const kernels = claim.smaller.map(({ run }) => kernelOf(run, options.signal));
  try {
    for (const [k, level] of claim.smaller.entries()) {
      const { correct, message } = await timed(level, kernels[k], options.engine, 0);
      if (!correct) return { ...result, correct, verdict: "fail", message: `at size ${claim.sizes[k]}, ${message}` };
    }
    const growth = await measureGrowth([...kernels, largest], claim, options.meter ?? "time", options.budget);
    return { ...result, verdict: growth.verdict, message: growth.message, growth };
  } finally {
    for (const kernel of kernels) kernel.close();
  }
}

async function runOne(planned: Planned, checkout: Checkout | undefined, options: BenchOptions): Promise<BenchResult> {
  const { id, suite, spec } = planned.benchmark;
  const kernel = kernelOf(planned.run, options.signal);
  const named = { id, suite: suite.name, unit: `${spec.unit ?? "calls"}/s`, parameters: planned.run.parameters };
  let result: BenchResult = { ...named, verdict: "skipped", message: "interrupted", ...UNMEASURED };
  try {
    if (options.signal?.aborted) return result;
    // A search looks at commits alone: a run in the working tree could build there.
    if (checkout && options.bisect !== undefined) {
      const found = await bisect(planned, checkout, options);
      return { ...result, ...found, correct: found.against !== undefined };
    }
    result = { ...named, ...(await measure(planned, kernel, options)) };
    if (result.correct) result = await withGrowth(result, planned, kernel, options);
    if (!checkout || !result.correct) return result;
    const compared = await compareWith(planned, checkout, options);
    if (!result.growth) return { ...result, ...compared };
    const verdict = result.verdict === "pass" ? compared.verdict : worst([result.verdict, compared.verdict]);
    return { ...result, ...compared, verdict, message: `${compared.message}; ${result.message}` };
  } catch (error) {
    if (isInputError(error)) throw error;
    if (options.signal?.aborted) return { ...result, verdict: "skipped", message: "interrupted" };
    return { ...result, verdict: "error", message: messageOf(error) };
  } finally {
    kernel.close();
  }
}

export async function runBenchmarks(
  benchmarks: readonly SuiteBenchmark[],
  options: BenchOptions,
): Promise<BenchResult[]> {
  const plans = benchmarks.map(planBenchmark);
  if (plans.length === 0) return [];
  requireMeter(
    options.meter ?? "time",
    plans.map(({ run }) => run),
  );
  const [reference, flag] =
    options.bisect === undefined ? [options.against, "--against"] : [options.bisect, "--bisect"];
  const checkout = reference === undefined ? undefined : new Checkout(plans[0].run.folder, reference, flag);
  try {
    if (checkout && options.bisect !== undefined) headAbove(checkout);
    const results: BenchResult[] = [];
    for (const planned of plans) {
      options.onStart?.(planned.benchmark.id);
      results.push(await runOne(planned, checkout, options));
    }
    return results;
  } finally {
    checkout?.remove();
  }
}
