// Finds the commit that made a kernel dearer, in checkouts of its own.
import { InputError, messageOf } from "../../kernels/core/errors.js";
import { plural } from "../../reports/format.js";
import { changeText } from "../../reports/history.js";
import { shortCommit } from "../../reports/wording.js";
import { describeComparison, kernelAt, NoKernel } from "./against.js";
import type { BenchOptions, BenchResult } from "./bench.js";
import { Checkout } from "./checkout.js";
import { type Comparison, compareKernels } from "./compare.js";
import { askGit, commitNamed, git, isShallow, SHALLOW_CURE } from "./git.js";
import type { Kernel } from "./kernel.js";
import type { Planned } from "./plan.js";

export interface Probe {
  readonly commit: string;
  /** `skipped`: it does not build, its output is wrong, or its comparison stayed open. */
  readonly state: "good" | "bad" | "skipped";
  /** Its cost over the good commit's. */
  readonly ratio?: number;
  readonly reason?: string;
}

const MOST_NAMED = 5;

/** HEAD, which must descend from the good commit. */
export function headAbove({ top, commit }: Checkout): string {
  const head = commitNamed(top, "HEAD", "--bisect");
  if (head === commit)
    throw new InputError("--bisect needs a commit before HEAD; --against HEAD judges uncommitted changes");
  if (askGit(top, ["merge-base", "--is-ancestor", commit, head]) !== undefined) return head;
  throw new InputError(
    `--bisect: ${shortCommit(commit)} is no ancestor of HEAD${isShallow(top) ? `, as far as git knows: ${SHALLOW_CURE}` : ""}`,
  );
}

/** Halves the commits that could be the first bad one, across merges too. One is left, or several that are untestable. */
async function search(top: string, probes: Probe[], probe: (commit: string) => Promise<Probe>): Promise<string[]> {
  for (;;) {
    const good = probes.filter(({ state }) => state === "good").map(({ commit }) => `^${commit}`);
    // A bad commit with a good one after it has been undone, and lists nothing.
    const [ranked] = probes
      .filter(({ state }) => state === "bad")
      .map(({ commit }) => git(top, ["rev-list", "--bisect-all", commit, ...good]).match(/^\w+/gm) ?? [])
      .filter(({ length }) => length > 0)
      .sort((a, b) => a.length - b.length);
    const next = ranked.find((commit) => probes.every((known) => known.commit !== commit));
    if (!next) return ranked;
    probes.push(await probe(next));
  }
}

/** Of commits in order, an untried one near the middle of the first stretch whose ends differ in cost. */
function betweenLevels(line: readonly string[], probes: readonly Probe[], threshold: number): string | undefined {
  let [level, untried]: [number | undefined, string[]] = [undefined, []];
  for (const commit of line) {
    const known = probes.find((probe) => probe.commit === commit);
    if (!known) untried.push(commit);
    if (known?.ratio === undefined || known.state === "skipped") continue;
    const differs = level !== undefined && Math.abs(Math.log(known.ratio / level)) > Math.log1p(threshold);
    if (differs && untried.length > 0) return untried[untried.length >> 1];
    [level, untried] = [known.ratio, []];
  }
  return undefined;
}

/** A rise that was taken back is not why HEAD is dear. So each later change of cost is found, lest it be the way back. */
async function searchLasting(
  top: string,
  probes: Probe[],
  threshold: number,
  probe: (commit: string) => Promise<Probe>,
): Promise<string[]> {
  const head = probes[1].commit;
  for (;;) {
    const suspects = await search(top, probes, probe);
    const bad = probes.find(({ commit, state }) => state === "bad" && suspects.includes(commit)) as Probe;
    const later = git(top, ["rev-list", "--ancestry-path", "--topo-order", "--reverse", `${bad.commit}..${head}`]);
    const next = betweenLevels([bad.commit, ...(later.match(/\w+/g) ?? [])], probes, threshold);
    if (!next) return suspects;
    probes.push(await probe(next));
  }
}

type Finding = Pick<BenchResult, "verdict" | "message" | "against" | "culprit" | "suspects" | "probes">;

export async function bisect(planned: Planned, good: Checkout, options: BenchOptions): Promise<Finding> {
  const { signal, meter } = options;
  const head = headAbove(good);
  let base: Kernel | undefined;
  /** A second try, if the first stays open, asks only which of the two known levels the commit is nearer to. */
  async function compareAt(commit: string, ...thresholds: number[]): Promise<Comparison> {
    options.onStart?.(`${planned.benchmark.id} at ${shortCommit(commit)}`);
    const checkout = new Checkout(good.top, commit, "--bisect");
    let kernel: Kernel | undefined;
    try {
      kernel = await kernelAt(planned, checkout, signal);
      for (;;) {
        const comparison = await compareKernels(base as Kernel, kernel, {
          ...options,
          threshold: thresholds.shift() as number,
        });
        if (comparison.verdict !== "inconclusive" || thresholds.length === 0) return comparison;
      }
    } finally {
      kernel?.close();
      checkout.remove();
    }
  }

  try {
    base = await kernelAt(planned, good, signal);
    const whole = await compareAt(head, options.threshold);
    const against = { ...whole, commit: good.commit };
    const overall = `HEAD: ${describeComparison(whole, good.commit, meter)}`;
    if (whole.verdict !== "fail") {
      const isDirty = git(good.top, ["status", "--porcelain", "--untracked-files=no"]) !== "";
      return {
        verdict: whole.verdict,
        message: `${overall}${isDirty ? "; uncommitted changes are no part of a search" : ""}`,
        against,
        culprit: null,
      };
    }
    const halfway = Math.sqrt(whole.ratio) - 1;
    const thresholds = halfway > options.threshold ? [options.threshold, halfway] : [options.threshold];
    const probes: Probe[] = [
      { commit: good.commit, state: "good", ratio: 1 },
      { commit: head, state: "bad", ratio: whole.ratio },
    ];
    const suspects = await searchLasting(good.top, probes, options.threshold, (commit) =>
      compareAt(commit, ...thresholds).then(
        ({ verdict, ratio }): Probe => ({
          commit,
          ratio,
          state: ({ pass: "good", fail: "bad", inconclusive: "skipped" } as const)[verdict],
        }),
        (error): Probe => {
          if (signal?.aborted) throw error;
          return { commit, state: "skipped", reason: messageOf(error) };
        },
      ),
    );
    const skipped = probes.filter(({ state }) => state === "skipped").length;
    const rest = `${overall}${skipped > 0 ? `; ${plural(skipped, "commit")} passed over` : ""}`;
    if (suspects.length > 1) {
      const named =
        suspects.slice(0, MOST_NAMED).map(shortCommit).join(", ") + (suspects.length > MOST_NAMED ? ", …" : "");
      const message = `one of ${suspects.length} commits did it, of which only the last can be measured: ${named}; ${rest}`;
      return { verdict: "fail", message, against, culprit: null, suspects, probes };
    }
    const [culprit] = suspects;
    const [after, before = 1] = [culprit, git(good.top, ["rev-parse", `${culprit}^@`]).split("\n")[0]].map(
      (own) => probes.find(({ commit }) => commit === own)?.ratio,
    );
    const change = changeText((after as number) / before - 1, meter);
    const subject = git(good.top, ["show", "--no-patch", "--no-show-signature", "--format=%s", culprit]);
    return {
      verdict: "fail",
      message: `${change} from ${shortCommit(culprit)} "${subject}"; ${rest}`,
      against,
      culprit,
      probes,
    };
  } catch (error) {
    if (signal?.aborted) throw error;
    const at = shortCommit(base ? head : good.commit);
    if (error instanceof NoKernel && error.isNew)
      return { verdict: "skipped", message: `${error.message} at ${at}`, culprit: null };
    return {
      verdict: "inconclusive",
      message: `no search, as ${at} cannot be measured: ${messageOf(error)}`,
      culprit: null,
    };
  } finally {
    base?.close();
  }
}
