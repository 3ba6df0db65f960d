import { alignColumns } from "../../../reports/format.js";
import { type CommonOptions, command, respond } from "../command.js";

async function list(args: string[], options: CommonOptions): Promise<void> {
  const selection = (await import("../../suite/discover.js")).select(args);
  const { planSelection, reasonToSkip } = await import("../../verify/verify.js");
  const planned = planSelection(selection);
  const { planBenchmark } = await import("../../bench/bench.js");
  for (const benchmark of selection.benchmarks) planBenchmark(benchmark);
  const checks = selection.checks.map((check) => ({
    id: check.id,
    suite: check.suite.name,
    kind: check.spec.kind,
    claim: check.spec.claim ?? null,
    tier: check.tier,
    manufactured: planned.get(check)?.some(({ written }) => written.scenario.isManufactured) ?? false,
    title: check.spec.title,
    skip: reasonToSkip(check) ?? null,
  }));
  const benchmarks = selection.benchmarks.map(({ id, suite, spec }) => ({ id, suite: suite.name, title: spec.title }));
  const rows = [
    ...checks.map(({ id, kind, tier, title }) => [id, kind, tier, title ?? ""]),
    ...benchmarks.map(({ id, title }) => [id, "benchmark", "", title ?? ""]),
  ];
  respond(options, { json: { checks, benchmarks }, text: () => alignColumns(rows) });
}

export default command("list", "list the checks and benchmarks of every tier")
  .argument("[selection...]", "suite files, folders, or prefixes of ids")
  .action(list);
