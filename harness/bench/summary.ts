// The results of `bench` in words, for a terminal and for a job's summary.
import { alignColumns, figure, plural } from "../../reports/format.js";
import { costOf, costText, type Meter } from "../../reports/history.js";
import { fenced } from "../../reports/markdown.js";
import { VERDICTS } from "../../reports/record.js";
import { listed, readable } from "../../reports/wording.js";
import type { BenchResult } from "./bench.js";

function rowOf(result: BenchResult, meter: Meter): string[] {
  const { verdict, id, throughput, unit, nanosecondsPerNode, output, message } = result;
  const outputs = Object.entries(output).flatMap(([name, value]) =>
    value === undefined ? [] : `${name} ${figure(value, 3)}`,
  );
  const cost = costOf(result, meter);
  return [
    verdict,
    id,
    Number.isNaN(cost) ? "" : costText(cost, meter),
    throughput === null ? "" : `${figure(throughput, 3)} ${unit}`,
    nanosecondsPerNode === undefined ? "" : `${figure(nanosecondsPerNode, 3)} ns/node`,
    outputs.length > 0 ? `${message} (${outputs.join(", ")})` : message,
  ];
}

/** The totals, and by name the kernels that a comparison had to leave out. */
function totalsOf(results: readonly BenchResult[]): string {
  const counts = VERDICTS.map((word) => [word, results.filter(({ verdict }) => verdict === word).length] as const);
  const fresh = results.filter(
    ({ verdict, message, imported }) => verdict === "skipped" && message !== "interrupted" && !imported,
  );
  const named = fresh.length > 0 ? `; new, so not compared: ${fresh.map(({ id }) => id).join(", ")}` : "";
  return `${plural(results.length, "benchmark")}: ${listed(counts.filter(([, count]) => count > 0))}${named}`;
}

export function benchText(results: readonly BenchResult[], meter: Meter): string {
  if (results.length === 0) return "Nothing ran: the selection holds no benchmark.";
  return readable(`${alignColumns(results.map((result) => rowOf(result, meter)))}\n${totalsOf(results)}`);
}

export const benchMarkdown = (text: string, isPass: boolean): string =>
  `\n## ${isPass ? "✅" : "❌"} Plumbline: benchmarks\n\n${fenced(text)}\n`;
