// Times the benchmarks of a selection, one at a time, and checks what each has computed.
import { existsSync } from "node:fs";
import { isInputError, messageOf } from "../../kernels/core/errors.js";
import type { Parameters } from "../../kernels/core/solver.js";
import { plural } from "../../reports/format.js";
import type { Verdict } from "../../reports/record.js";
import { amountOf } from "../checks/plan.js";
import { planValue } from "../checks/value.js";
import { RunFailure } from "../run/failure.js";
import { locateModule } from "../run/modules.js";
import type { Read } from "../run/pool.js";
import { Scenario } from "../suite/scenario.js";
import type { RunSpec } from "../suite/setup.js";
import type { SuiteBenchmark } from "../suite/suite.js";
import { Checkout } from "./checkout.js";
import { type Comparison, compareKernels, type Sensitivity } from "./compare.js";
import type { Engine } from "./engines.js";
import { type Kernel, kernelOf } from "./kernel.js";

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

interface Planned {
  readonly benchmark: SuiteBenchmark;
  readonly run: RunSpec;
  readonly work?: number;
  readonly outputs: readonly (readonly [name: string, plan: ReturnType<typeof planValue>])[];
}

export function planBenchmark(benchmark: SuiteBenchmark): Planned {
  const { suite, spec, place } = benchmark;
  const scenario = Scenario.of(suite, spec.problem, place.at("problem"))
    .solvedBy(spec.kernel, place.at("kernel"))
    .with(spec.with, place.at("with"));
  const outputs = Object.entries(spec.output).map(
    ([name, own]) => [name, planValue({ spec: own, place: place.at("output", name), scenario })] as const,
  );
  return { benchmark, run: scenario.setup().run, work: amountOf({ spec, place, scenario }, "work"), outputs };
}

async function measure(
  { run, outputs, work: stated }: Planned,
  kernel: Kernel,
  options: BenchOptions,
): Promise<Omit<BenchResult, "id" | "suite" | "unit">> {
  const readings = outputs.flatMap(([, { requests }]) => requests.map(({ reading }) => reading));
  const {
    seconds,
    samples,
    outcomes,
    nodes,
    work: counted,
  } = await kernel.measure(readings, options.engine, options.seconds);
  const read: Read = ({ reading }) => {
    const outcome = outcomes[readings.indexOf(reading)];
    if ("failure" in outcome) throw new RunFailure(outcome.message);
    return outcome;
  };
  const findings = outputs.map(([name, plan]) => ({ name, ...plan.judge({ read }) }));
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

function describe({ ratio, low, high, pairs, verdict }: Comparison, commit: string): string {
  const word = {
    fail: "slower than",
    inconclusive: "too noisy to compare with",
    pass: high < 1 && ratio < 0.97 ? "faster than" : "as fast as",
  }[verdict];
  const advice = verdict === "inconclusive" ? "; raise --budget" : "";
  return `${word} ${commit.slice(0, 10)}: ${ratio.toFixed(3)} times its time (99% interval ${low.toFixed(3)} to ${high.toFixed(3)}, ${plural(pairs, "pair")})${advice}`;
}

/** Today's suite sets the work for both sides, and the other commit supplies only the code. */
async function compare(
  { run }: Planned,
  kernel: Kernel,
  checkout: Checkout,
  options: BenchOptions,
): Promise<Pick<BenchResult, "verdict" | "message" | "against">> {
  const folder = checkout.counterpart(run.folder);
  const { commit } = checkout;
  if (!existsSync(run.solver.module === undefined ? folder : locateModule(folder, run.solver.module).file)) {
    return { verdict: "skipped", message: `the kernel does not exist at ${commit.slice(0, 10)}` };
  }
  const old = kernelOf({ ...run, folder }, options.signal);
  const comparison = await compareKernels(old, kernel, options).finally(old.close);
  return { verdict: comparison.verdict, message: describe(comparison, commit), against: { ...comparison, commit } };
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
    return checkout && result.correct ? { ...result, ...(await compare(planned, kernel, checkout, options)) } : result;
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
