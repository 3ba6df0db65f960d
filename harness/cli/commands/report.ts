import { Option } from "commander";
import type { ReportFormat } from "../../verify/write-reports.js";
import { type CommonOptions, command, respond } from "../command.js";

interface Options extends CommonOptions {
  readonly out?: string;
  readonly format?: ReportFormat[];
}

const FORMATS: readonly ReportFormat[] = ["html", "junit", "markdown", "claims", "latex", "csv", "svg"];

async function report(path: string, options: Options): Promise<void> {
  const { readResults } = await import("../../verify/read-results.js");
  const { writeFormats } = await import("../../verify/write-reports.js");

  const source = readResults(path);
  const files = await writeFormats(source, options.out ?? source.folder, options.format);
  respond(options, {
    json: { files },
    text: () => files.join("\n") || "Nothing was written: these results hold no such table or plot.",
  });
}

export default command("report", "write reports again from stored results")
  .argument("[results]", "a results.json, or its folder", "plumbline-out")
  .option("--out <folder>", "for the reports (default: beside the results)")
  .addOption(new Option("--format <formats...>", "what to write (default: html junit markdown)").choices(FORMATS))
  .action(report);
