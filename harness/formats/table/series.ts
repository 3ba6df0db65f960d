import { InputError } from "../../../kernels/core/errors.js";
import { isWord } from "./cell.js";
import { readTables } from "./read.js";
import { columnName, numbersOf } from "./table.js";

/** The numeric columns of a history file, by header. A header that is printed again continues its columns. */
export function readSeries(file: string): Record<string, number[]> {
  const tables = readTables(file);
  const [first] = tables;
  const other = tables.find(({ columns }) => `${columns}` !== `${first.columns}`);
  if (other) throw new InputError(`${file}: line ${other.lines[0]}: a second table starts, but a history is one table`);
  const names = first.columns.map((_, column) => columnName(first, column));
  const twice = names.find((name, column) => names.indexOf(name) < column);
  if (twice) throw new InputError(`${file}: two columns are named "${twice}"`);
  const numeric = [...names.keys()].filter((column) => !first.rows.every((row) => isWord(row[column])));
  return Object.fromEntries(numeric.map((k) => [names[k], tables.flatMap((table) => [...numbersOf(table, k)])]));
}
