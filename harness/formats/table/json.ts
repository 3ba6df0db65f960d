import { isMap, isScalar, isSeq, LineCounter, type Node, parseDocument } from "yaml";
import { InputError } from "../../../kernels/core/errors.js";
import { isFigure } from "./cell.js";
import type { Table } from "./table.js";

type Entry = readonly [name: string, value: unknown];

/** Comments, and the fence of a Markdown code block. */
const withoutRemarks = (text: string): string => text.replace(/^[ \t]*(?:\/\/|#|```).*/gm, "");

export const isJson = (text: string): boolean => /^\s*(?:\{\s*["}]|\[\s*[[{"\]])/.test(withoutRemarks(text));

const textOf = (node: unknown): string => (isScalar(node) ? String(node.value).trim() : "");
const entriesOf = (node: unknown): Entry[] =>
  isMap(node) ? node.items.map(({ key, value }) => [textOf(key), value]) : [];

/** An object within a record, such as {"errors": {"L2": …}}, gives columns like "errors L2". */
const flatten = (node: unknown): Entry[] =>
  entriesOf(node).flatMap(([name, value]): Entry[] =>
    isMap(value) ? flatten(value).map(([inner, leaf]) => [`${name} ${inner}`, leaf]) : [[name, value]],
  );

/** A list of plain values, or the {"0": …, "1": …} that pandas writes for one. */
function listOf(node: unknown): readonly unknown[] | undefined {
  const entries = entriesOf(node);
  const isIndexed = entries.length > 0 && entries.every(([key], k) => key === String(k));
  const items = isSeq(node) ? node.items : isIndexed ? entries.map(([, value]) => value) : undefined;
  return items?.every(isScalar) ? items : undefined;
}

const listsIn = (node: unknown, prefix = ""): (readonly [string, readonly unknown[]])[] =>
  entriesOf(node).flatMap(([name, value]) => {
    const list = listOf(value);
    return list ? [[prefix + name, list] as const] : listsIn(value, `${prefix}${name} `);
  });

/** Lists of records, of rows or of columns, at any depth; also one record on each line. */
export function jsonTables(whole: string, source: string): Table[] {
  const text = withoutRemarks(whole);
  const counter = new LineCounter();
  const listed = /^\{.*\}[ \t]*\n\s*\{/.test(text.trimStart())
    ? `[${text.replace(/\}(?=[ \t]*\n\s*\{)/g, "},")}]`
    : text;
  // The YAML parser keeps line numbers, and takes the NaN that Python writes into JSON.
  const { contents, errors } = parseDocument(listed, { schema: "failsafe", lineCounter: counter, prettyErrors: false });
  if (errors.length > 0) {
    const { line, col } = counter.linePos(errors[0].pos[0]);
    throw new InputError(`${source}: line ${line}, column ${col}: this is not valid JSON: ${errors[0].message}`);
  }

  function table(title: string, columns: readonly string[], nodes: readonly (readonly unknown[])[]): Table[] {
    const lines = nodes.map((row) => counter.linePos((row.find(Boolean) as Node | undefined)?.range?.[0] ?? 0).line);
    const rows = nodes.map((row) => columns.map((_, k) => textOf(row[k])));
    const long = nodes.findIndex((row) => row.length > columns.length);
    const flaw =
      long < 0 ? undefined : `line ${lines[long]}: the row has more cells than the ${columns.length} columns`;
    return rows.some((row) => row.some(isFigure)) ? [{ source, title, columns, rows, lines, flaw }] : [];
  }

  function search(node: unknown, title: string, names?: readonly unknown[]): Table[] {
    if (isSeq(node) && node.items.length > 0) {
      const lists = node.items.map(listOf);
      if (lists.every((list) => list !== undefined)) {
        const header = names ?? (lists[0].map(textOf).some(isFigure) ? undefined : lists.shift());
        return table(title, header?.map(textOf) ?? lists[0].map(() => ""), lists);
      }
      const inner = node.items.flatMap((item, k) => search(item, `${title} ${k + 1}`.trim()));
      if (inner.length > 0) return inner;
      const records = node.items.map((item) => new Map(flatten(item)));
      const columns = [...new Set(records.flatMap((record) => [...record.keys()]))];
      return table(
        title,
        columns,
        records.map((record) => columns.map((name) => record.get(name))),
      );
    }
    const entries = entriesOf(node);
    const header = listOf(entries.find(([name]) => /^(?:columns|headers?)$/.test(name))?.[1]);
    const hasColumns = !header && entries.some(([, value]) => listOf(value)?.map(textOf).some(isFigure));
    const lists = hasColumns ? listsIn(node) : [];
    if (lists.length < 2) return entries.flatMap(([name, value]) => search(value, name, header));
    const length = Math.max(...lists.map(([, list]) => list.length));
    const rows = Array.from({ length }, (_, row) => lists.map(([, list]) => list[row]));
    return table(
      title,
      lists.map(([name]) => name),
      rows,
    );
  }

  return search(contents, "");
}
