import { type CommonOptions, command, respond } from "../command.js";

async function run(paths: string[], options: CommonOptions & { readonly out: string }): Promise<void> {
  const { exitStatus } = await import("../../../reports/record.js");
  const { terminalReport } = await import("../../../reports/terminal.js");
  const { merge } = await import("../../verify/merge.js");
  const { writeReports } = await import("../../verify/write-reports.js");

  const results = merge(paths, options.out);
  const report = await writeReports(results, options.out);
  respond(options, {
    json: results,
    text: () => `${terminalReport(results, {})}\nReport: ${report}`,
    status: exitStatus(results.checks.map(({ verdict }) => verdict)),
  });
}

export default command("merge", "join the results of shards, and write their reports")
  .argument("<results...>", "each a results.json, or its folder")
  .option("--out <folder>", "for the reports", "plumbline-out")
  .action(run);
