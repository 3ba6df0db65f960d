import type { BenchmarkHistory } from "./history.js";
import { benchmarks } from "./html/benchmarks.js";
import { page } from "./html/shell.js";
import { markup } from "./markup.js";

/** A page of benchmark histories alone. */
export function historyPage(histories: readonly BenchmarkHistory[]): string {
  const content = benchmarks(histories) || markup`<p>No timings are recorded yet.</p>`;
  return page(
    "benchmark history",
    markup`<header><p class="brand">Plumbline</p><h1>Benchmark history</h1></header><main>${content}</main>`,
  );
}
