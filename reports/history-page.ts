import { plural } from "./format.js";
import type { BenchmarkHistory } from "./history.js";
import { benchmarks } from "./html/benchmarks.js";
import { page } from "./html/shell.js";
import { markup } from "./markup.js";
import { type Verdict, worst } from "./record.js";

function headline(histories: readonly BenchmarkHistory[]): [Verdict, string] {
  const verdicts = histories.flatMap(({ verdict }) => (verdict && verdict !== "skipped" ? verdict : []));
  const [verdict, all] = [worst(verdicts), plural(verdicts.length, "benchmark")];
  const count = verdicts.filter((other) => other === verdict).length;
  if (verdict === "skipped") return [verdict, "Benchmark history"];
  if (verdict === "pass") return [verdict, `No rise in cost stands in ${all}`];
  return [
    verdict,
    verdict === "inconclusive" ? `Undecided for ${count} of ${all}` : `The cost has risen in ${count} of ${all}`,
  ];
}

/** A page of benchmark histories alone. */
export function historyPage(histories: readonly BenchmarkHistory[]): string {
  const content = benchmarks(histories) || markup`<p>No timings are recorded yet.</p>`;
  const [verdict, text] = headline(histories);
  return page(
    text,
    markup`<header><p class="brand">Plumbline</p><h1 class="${verdict} toned">${text}</h1></header><main>${content}</main>`,
  );
}
