// Times the benchmarks of a selection, one at a time, and checks what each has computed.
import { isInputError, messageOf } from "../../kernels/core/errors.js";
import type { Parameters } from "../../kernels/core/solver.js";
import type { Verdict } from "../../reports/record.js";
import { RunFailure } from "../run/failure.js";
import type { SuiteBenchmark } from "../suite/suite.js";
import { compareWith } from "./against.js";
import { Checkout } from "./checkout.js";
import type { Comparison, Sensitivity } from "./compare.js";
import type { Engine } from "./engines.js";
import { type Kernel, kernelOf } from "./kernel.js";
import { type Planned, planBenchmark, runChecked } from "./plan.js";

export { planBenchmark } from "./plan.js";

export interface BenchOptions extends Sensitivity {
  readonly engine: Engine;
  /** How long each kernel is timed. */
  readonly seconds: number;
  readonly against?: string;
  readonly signal?: AbortSignal;
  readonly onStart?: (id: string) => void;
}

/** The figures are null for a kernel that failed to run. Each entry of the suite's `output` is a further key. */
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
  readonly parameters: Parameters;
  /** Whether the output was right, whatever a comparison found. */
  readonly correct: boolean;
  readonly output: Readonly<Record<string, number | undefined>>;
  readonly against?: Comparison & { readonly commit: string };
}

async function measure(
  planned: Planned,
  kernel: Kernel,
  options: BenchOptions,
): Promise<Omit<BenchResult, "id" | "suite" | "unit">> {
  const { run, work: stated } = planned;
  const {
    seconds,
    samples,
    findings,
    nodes,
    work: counted,
  } = await runChecked(planned, kernel, options.engine, options.seconds);
  const unread = findings.find(({ verdict }) => verdict === "error");
  if (unread) throw new RunFailure(unread.message);
  const wrong = findings.find(({ verdict }) => verdict !== "pass");
  return {
    verdict: wrong ? "fail" : "pass",
    message: wrong ? `the output is wrong, so the time means nothing: ${wrong.message}` : "the output is right",
    seconds,
    throughput: (stated ?? counted ?? 1) / seconds,
    nanosecondsPerNode: nodes && (1e9 * seconds) / nodes,
    samples,
    parameters: run.parameters,
    correct: !wrong,
    output: Object.fromEntries(findings.map(({ name, value }) => [name, value])),
  };
}

async function runOne(planned: Planned, checkout: Checkout | undefined, options: BenchOptions): Promise<BenchResult> {
  const { id, suite, spec } = planned.benchmark;
  const kernel = kernelOf(planned.run, options.signal);
  const named = { id, suite: suite.name, unit: `${spec.unit ?? "calls"}/s` };
  let result: BenchResult = {
    ...named,
    verdict: "skipped",
    message: "interrupted",
    seconds: null,
    throughput: null,
    samples: [],
    parameters: planned.run.parameters,
    correct: false,
    output: {},
  };
  try {
    if (!options.signal?.aborted) result = { ...named, ...(await measure(planned, kernel, options)) };
    return checkout && result.correct ? { ...result, ...(await compareWith(planned, checkout, options)) } : result;
  } catch (error) {
    if (isInputError(error)) throw error;
    if (options.signal?.aborted) return { ...result, verdict: "skipped", message: "interrupted" };
    return {
      ...result,
      verdict: "error",
      message: `${result.correct ? "in the comparison: " : ""}${messageOf(error)}`,
    };
  } finally {
    kernel.close();
  }
}

export async function runBenchmarks(
  benchmarks: readonly SuiteBenchmark[],
  options: BenchOptions,
): Promise<BenchResult[]> {
  const plans = benchmarks.map(planBenchmark);
  const checkout =
    options.against === undefined || plans.length === 0
      ? undefined
      : new Checkout(plans[0].run.folder, options.against);
  try {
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
