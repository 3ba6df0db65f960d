// The key `history` of a suite's solver.
import { described, id, list, object, type Schema, text, textOrList } from "../../suite/schema-parts.js";

export interface HistoryFile {
  readonly file: string;
  /** The form of the lines that hold the numbers. Its {name} marks a number, and is no placeholder of the suite. */
  readonly pattern?: string | readonly string[];
  /** Goes before the name of each column. */
  readonly prefix?: string;
}

export type HistorySpec = string | HistoryFile;

const ONE: Schema = {
  ...object(
    {
      file: text("A table or a log."),
      pattern: textOrList("The form of the lines to read, such as: step {step} * mass = {mass}"),
      prefix: id("Goes before the name of each column, to tell files apart."),
    },
    ["file"],
  ),
  type: ["string", "object"],
};

export const HISTORY: Schema = described("Tables or logs whose columns become series.", {
  ...ONE,
  ...list(ONE),
  type: ["string", "object", "array"],
});

export const historiesOf = (spec: HistorySpec | readonly HistorySpec[] = []): HistoryFile[] =>
  [spec].flat().map((one) => (typeof one === "string" ? { file: one } : one));
