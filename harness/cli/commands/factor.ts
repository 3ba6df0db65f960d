import type { FactorOptions } from "../../factor/factor.js";
import { type CommonOptions, command, listOption, positiveOption, respond } from "../command.js";

async function run(
  files: string[],
  options: CommonOptions & FactorOptions & { readonly plot?: string },
): Promise<void> {
  const { exitStatus } = await import("../../../reports/record.js");
  const { plot, ...report } = (await import("../../factor/factor.js")).factorOf(files, options);
  if (options.plot) {
    const { plotFile } = await import("../../../reports/plot/standalone.js");
    const [svg] = plotFile(plot, files.join(", "));
    if (svg) (await import("../../formats/write.js")).writeAtomically(options.plot, svg);
  }
  respond(options, {
    json: report,
    text: () => [`${report.verdict}: ${report.message}`, ...report.notes].join("\n"),
    status: exitStatus([report.verdict]),
  });
}

export default command("factor", "Fourier analysis of a stencil and cycle, or the factor in residual histories")
  .argument("<files...>", "a stencil file, or tables of residuals from coarse to fine")
  .option("--max <factor>", "the largest factor that passes", positiveOption)
  .option("--y <column>", "a column of residuals; may repeat (default: from the headers)", listOption)
  .option("--log10", "the residuals are logarithms to base 10")
  .option("--pattern <form>", "the form of a log's lines, as 'cycle {cycle} * norm {residual}'; may repeat", listOption)
  .option("--meshes", "each history is of a finer mesh than the one before")
  .option("--no-meshes", "all histories are of one mesh")
  .option("--plot <file>", "draw the spectra, or the histories, as SVG")
  .action(run);
