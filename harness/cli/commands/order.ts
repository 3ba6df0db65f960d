import { InvalidArgumentError, Option } from "commander";
import { withTableFlags } from "../../convergence/study-flags.js";
import type { OrderOptions } from "../../convergence/study-order.js";
import type { TableOptions } from "../../formats/table/read.js";
import { type CommonOptions, command, numberOption, positiveOption, respond } from "../command.js";

function ratioOption(text: string): number {
  if (numberOption(text) <= 1) throw new InvalidArgumentError("It must be above 1.");
  return Number(text);
}

export default withTableFlags(command("order", "judge the order of convergence in a table of errors"), "errors")
  .option("--expect <order>", 'the expected order: a number, "exact", or by column as L2=3,H1=2')
  .option("--scale <S>", "the size of the solution, which sets the level of round-off (default: 1)", positiveOption)
  .option("--floor <E>", "an error that refinement is known not to remove", positiveOption)
  .option("--tolerance <T>", "how far the order may fall short", positiveOption)
  .option("--ratio <R>", "for a table without sizes: each row is R times finer than the last", ratioOption)
  .option("--ignore-rates", "judge by the sizes alone, whatever rates the table prints")
  .addOption(
    new Option("--refine <what>", "what is refined (default: from the headers)").choices(["space", "time", "degree"]),
  )
  .action(async (file: string, options: OrderOptions & TableOptions & CommonOptions) => {
    const { readTables } = await import("../../formats/table/read.js");
    const { judgeTables, orderStatus, orderText } = await import("../../convergence/study-order.js");
    const report = judgeTables(readTables(file, options), options);
    respond(options, { json: report, text: () => orderText(report), status: orderStatus(report) });
  });
