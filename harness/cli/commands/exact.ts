import type { ExactOptions } from "../../exact/respond.js";
import { assignmentOption, type CommonOptions, command, countOption, numberOption, respond } from "../command.js";

export default command("exact", "sample an exact solution; without a name, list them")
  .argument("[name]", "a solution of the library")
  .option("--set <name=value>", "change a parameter, or the time t; may repeat", assignmentOption)
  .option("--time <T>", "the time (default: the one listed)", numberOption)
  .option("--n <N>", "points along each axis, both ends among them", countOption)
  .option("--domain <low:high,...>", "the range of each axis (default: the one listed)")
  .option("-o, --output <file>", "a .csv or .vtu file (default: CSV on standard output)")
  .action(async (name: string | undefined, options: ExactOptions & CommonOptions) => {
    const { exactResponse } = await import("../../exact/respond.js");
    respond(options, exactResponse(name, options));
  });
