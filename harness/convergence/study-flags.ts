// The flags that `order` and `gci` share. This file loads with --help, so it imports little.
import { type Command, InvalidArgumentError, Option } from "commander";
import { countOption, listOption } from "../cli/command.js";
import { SIZE_KINDS } from "../formats/table/names.js";

function dimensionOption(text: string): number {
  if (countOption(text) > 4) throw new InvalidArgumentError("It must be 1, 2, 3 or, for space-time, 4.");
  return Number(text);
}

export const withTableFlags = (command: Command, measured: string): Command =>
  command
    .argument("<file>", "CSV, TSV, xlsx, a solver's log, Markdown, LaTeX, JSON or Tecplot")
    .option("--x <column>", "the column of sizes, by name or number (default: from the headers)")
    .option("--y <column>", `a column of ${measured}; may repeat (default: from the headers)`, listOption)
    .option("--dim <D>", "the dimension, for counts of cells or unknowns", dimensionOption)
    .addOption(new Option("--size <kind>", "what the sizes are, if the header does not say").choices(SIZE_KINDS))
    .option("--table <N>", "only this table of the file, from 1", countOption)
    .option("--pattern <form>", "the form of a log's lines, as 'h = {h} * error {L2}'; may repeat", listOption);
