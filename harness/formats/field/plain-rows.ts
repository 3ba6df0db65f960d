// The quick way through a large table: rows that are nothing but numbers go straight into typed arrays.
import { List, numberIn } from "./numbers.js";

const [TAB, LINE_FEED, RETURN, SPACE, HASH] = Buffer.from("\t\n\r #");

export type PlainRows = { readonly columns: Float64Array[] } | { readonly oddOffset: number };

/**
 * The columns of the rows from `start` on, or where the first line begins that is no such row. `separator` is a byte
 * that stands between cells; without it, white space does. Empty lines and lines of comment are passed over.
 */
export function plainRows(bytes: Buffer, start: number, width: number, separator?: number): PlainRows {
  let lines = 1;
  for (let at = bytes.indexOf(LINE_FEED, start); at >= 0; at = bytes.indexOf(LINE_FEED, at + 1)) lines++;
  const columns = Array.from({ length: width }, () => new List(Float64Array, lines));
  const { length } = bytes;
  let at = start;
  const skipBlanks = (): void => {
    while (bytes[at] === SPACE || bytes[at] === RETURN || (bytes[at] === TAB && separator !== TAB)) at++;
  };
  for (; at < length; at++) {
    const oddOffset = at;
    skipBlanks();
    if (bytes[at] === HASH) while (at < length && bytes[at] !== LINE_FEED) at++;
    if (at === length || bytes[at] === LINE_FEED) continue;
    for (let c = 0; c < width; c++) {
      if (c > 0 && separator !== undefined && bytes[at++] !== separator) return { oddOffset };
      skipBlanks();
      const from = at;
      while (bytes[at] > SPACE && bytes[at] !== separator) at++;
      const value = numberIn(bytes, from, at);
      if (value === undefined) return { oddOffset };
      columns[c].push(value);
      skipBlanks();
    }
    if (at < length && bytes[at] !== LINE_FEED) return { oddOffset };
  }
  return { columns: columns.map((column) => column.values()) };
}
