import type { GciOptions } from "../../convergence/gci-tables.js";
import { withTableFlags } from "../../convergence/study-flags.js";
import type { TableOptions } from "../../formats/table/read.js";
import { type CommonOptions, command, respond } from "../command.js";

export default withTableFlags(
  command("gci", "grid convergence index of values computed on three or more grids"),
  "values",
)
  .option("--expect <order>", "the scheme's formal order, or by column as drag=2,lift=1")
  .action(async (file: string, options: GciOptions & TableOptions & CommonOptions) => {
    const { readTables } = await import("../../formats/table/read.js");
    const { gciOfTables, gciStatus, gciText } = await import("../../convergence/gci-tables.js");
    const report = gciOfTables(readTables(file, options), options);
    respond(options, { json: report, text: () => gciText(report), status: gciStatus(report) });
  });
