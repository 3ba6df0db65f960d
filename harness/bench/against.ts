// One benchmark against the same at another commit.
import { messageOf } from "../../kernels/core/errors.js";
import { plural } from "../../reports/format.js";
import type { Meter } from "../../reports/history.js";
import { shortCommit } from "../../reports/wording.js";
import type { BenchOptions, BenchResult } from "./bench.js";
import type { Checkout } from "./checkout.js";
import { type Comparison, compareKernels } from "./compare.js";
import { type Kernel, kernelOf } from "./kernel.js";
import { ancestorOf } from "./past/ancestry.js";
import { NO_FILE, needsNoFile } from "./past/control.js";
import { pastSide, type Side, todaysSide } from "./past/side.js";
import { type Planned, runChecked } from "./plan.js";

/** Why a commit's kernel cannot be measured. `isNew`: it is not there yet. */
export class NoKernel extends Error {
  constructor(
    message: string,
    readonly isNew = false,
  ) {
    super(message);
  }
}

/** Makes one run, and returns what is wrong with it, if anything. */
async function faultOf(planned: Planned, kernel: Kernel, side: Side): Promise<string | undefined> {
  const outcome = await runChecked(planned, kernel, "tinybench", 0).catch((error) => messageOf(error));
  const doubt = side.doubt(typeof outcome === "string" ? [] : outcome.loaded);
  if (doubt) throw new NoKernel(doubt);
  if (typeof outcome === "string") return outcome;
  // It need not give the figures that later commits have added.
  const read = outcome.findings.filter(({ verdict }) => verdict !== "error");
  const wrong = (read.length > 0 ? read : outcome.findings).find(({ verdict }) => verdict !== "pass");
  return wrong && `its output is wrong, so its cost means nothing: ${wrong.message}`;
}

/** The commit's kernel, once it has given the right output with that commit's code. Else it throws NoKernel. */
export async function kernelAt(planned: Planned, checkout: Checkout, signal?: AbortSignal): Promise<Kernel> {
  const { run, state } = ancestorOf(planned.benchmark, planned.run, checkout);
  if (state === "new") throw new NoKernel("the kernel does not exist", true);
  let kernel: Kernel | undefined;
  try {
    await checkout.prepare(signal);
    const side = pastSide(run, checkout);
    kernel = kernelOf(side.run, signal);
    const fault = await faultOf(planned, kernel, side);
    const absent = checkout.written.absent.map((path) => `; the submodule ${path} was never fetched`).join("");
    if (fault)
      throw state === "unlisted" ? new NoKernel("the kernel does not exist", true) : new NoKernel(fault + absent);
    if (await needsNoFile(run, checkout, signal)) throw new NoKernel(NO_FILE);
    return kernel;
  } catch (error) {
    kernel?.close();
    throw error instanceof NoKernel ? error : new NoKernel(messageOf(error));
  }
}

const WORDS: Record<Meter, readonly [more: string, less: string, same: string, cost: string]> = {
  time: ["slower than", "faster than", "as fast as", "time"],
  instructions: ["more work than", "less work than", "as much work as", "instructions"],
  memory: ["larger than", "smaller than", "as large as", "peak memory"],
};

export function describeComparison(
  { ratio, low, high, pairs, verdict }: Comparison,
  commit: string,
  meter: Meter = "time",
): string {
  const [more, less, same, cost] = WORDS[meter];
  const word = { fail: more, inconclusive: "too noisy to compare with", pass: high < 1 && ratio < 0.97 ? less : same }[
    verdict
  ];
  const advice = verdict === "inconclusive" ? "; raise --budget" : "";
  const interval = `${meter === "time" ? "99% interval " : ""}${low.toFixed(3)} to ${high.toFixed(3)}`;
  return `${word} ${shortCommit(commit)}: ${ratio.toFixed(3)} times its ${cost} (${interval}, ${plural(pairs, "pair")})${advice}`;
}

/** Today's suite sets the work for both sides, and the other commit supplies only the code. */
export async function compareWith(
  planned: Planned,
  checkout: Checkout,
  options: BenchOptions,
): Promise<Pick<BenchResult, "verdict" | "message" | "against">> {
  const { commit } = checkout;
  const today = todaysSide(planned.run, checkout);
  const kernels: Kernel[] = [];
  try {
    kernels.push(await kernelAt(planned, checkout, options.signal), kernelOf(today.run, options.signal));
    const fault = await faultOf(planned, kernels[1], today);
    if (fault) throw new NoKernel(`on today's side, ${fault}`);
    const comparison = await compareKernels(kernels[0], kernels[1], options);
    return {
      verdict: comparison.verdict,
      message: describeComparison(comparison, commit, options.meter),
      against: { ...comparison, commit },
    };
  } catch (error) {
    if (options.signal?.aborted) throw error;
    if (error instanceof NoKernel && error.isNew)
      return { verdict: "skipped", message: `${error.message} at ${shortCommit(commit)}` };
    return { verdict: "inconclusive", message: `not compared with ${shortCommit(commit)}: ${messageOf(error)}` };
  } finally {
    for (const kernel of kernels) kernel.close();
  }
}
