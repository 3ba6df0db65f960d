// The sheets of an Office Open XML workbook (ECMA-376), as lines of cells parted by tabs.
import { createRequire } from "node:module";
import { posix } from "node:path";
import { InputError, isInputError, messageOf } from "../../../kernels/core/errors.js";
import type { Line } from "./table.js";

export interface Sheet {
  readonly name: string;
  readonly lines: readonly Line[];
}

/** Reading is synchronous, and most files are no workbooks. */
const load = createRequire(import.meta.url);
const MOST_UNPACKED_BYTES = 100_000_000;
const MOST_CELLS = 5_000_000;

export const isZip = (bytes: Buffer): boolean => bytes.toString("latin1", 0, 4) === "PK\x03\x04";

type Attributes = Readonly<Record<string, string>>;

interface Visitor {
  open?(tag: string, attributes: Attributes): void;
  /** `path` ends with the element that holds the text. */
  text?(text: string, path: readonly string[]): void;
}

function visit(xml: Uint8Array | undefined, { open, text }: Visitor): void {
  const parser = (load("sax") as typeof import("sax")).parser(true);
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  const path: string[] = [];
  parser.onopentag = ({ name, attributes }) => {
    path.push(local(name));
    open?.(
      local(name),
      Object.fromEntries(Object.entries(attributes).map(([key, value]) => [local(key), String(value)])),
    );
  };
  parser.onclosetag = () => path.pop();
  parser.ontext = (found) => text?.(found, path);
  parser.onerror = (error) => {
    throw error;
  };
  if (xml) parser.write(new TextDecoder().decode(xml)).close();
}

/** Text may come in runs, and with a phonetic guide that is no part of it. */
const isWording = (path: readonly string[]): boolean => path.at(-1) === "t" && !path.includes("rPh");

function sharedStrings(xml?: Uint8Array): string[] {
  const strings: string[] = [];
  visit(xml, {
    open: (tag) => tag === "si" && strings.push(""),
    text: (text, path) => isWording(path) && strings.push(strings.pop() + text),
  });
  return strings;
}

interface Cell {
  readonly row: number;
  readonly column: number;
  readonly type?: string;
  value: string;
  formula: string;
}

function cellsOf(xml: Uint8Array): Cell[] {
  const cells: Cell[] = [];
  let [row, column] = [0, 0];
  visit(xml, {
    open(tag, { r, t }) {
      if (tag === "row") [row, column] = [Number(r ?? row + 1), 0];
      if (tag !== "c") return;
      const letters = [...(/^[A-Z]{1,3}/.exec(r ?? "")?.[0] ?? "")];
      column = letters.reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) || column + 1;
      cells.push({ row, column, type: t, value: "", formula: "" });
    },
    text(text, path) {
      const cell = path.includes("c") ? cells.at(-1) : undefined;
      if (cell && path.at(-1) === "f") cell.formula += text;
      else if (cell && (path.at(-1) === "v" || isWording(path))) cell.value += text;
    },
  });
  return cells.filter(({ value, formula }) => value !== "" || formula !== "");
}

function textOf({ type, value, formula }: Cell, strings: readonly string[]): string {
  // A program that writes a formula may not have worked it out.
  if (value === "") return type === "str" ? "" : `=${formula}`;
  return type === "s" ? (strings[Number(value)] ?? "?") : type === "b" ? ["FALSE", "TRUE"][Number(value)] : value;
}

function linesOf(cells: readonly Cell[], strings: readonly string[]): Line[] {
  const columns = [...new Set(cells.map(({ column }) => column))].sort((a, b) => a - b);
  const places = new Map(columns.map((column, k) => [column, k]));
  const rows = new Map<number, string[]>();
  for (const cell of cells) {
    if (rows.size * columns.length > MOST_CELLS) throw new InputError(`a sheet may span at most ${MOST_CELLS} cells`);
    const row = rows.get(cell.row) ?? columns.map(() => "");
    row[places.get(cell.column) as number] = String(textOf(cell, strings))
      .replace(/[\s"]+/g, " ")
      .trim();
    rows.set(cell.row, row);
  }
  return [...rows].flatMap(([number, row]) => [
    ...(rows.has(number - 1) ? [] : [{ text: "", number: number - 1 }]),
    { text: row.join("\t"), number },
  ]);
}

function sheetsIn(bytes: Buffer): Sheet[] {
  let unpacked = 0;
  const parts = (load("fflate") as typeof import("fflate")).unzipSync(bytes, {
    filter({ name, originalSize }) {
      const isNeeded = /^xl\/(?:[^/]*\.xml|_rels\/.*|worksheets\/[^/]*\.xml)$/.test(name);
      unpacked += isNeeded ? originalSize : 0;
      if (unpacked > MOST_UNPACKED_BYTES)
        throw new InputError(`it unpacks to more than the limit of ${MOST_UNPACKED_BYTES} bytes`);
      return isNeeded;
    },
  });
  if (!parts["xl/workbook.xml"])
    throw new InputError("this archive is no xlsx workbook; save the table as xlsx or CSV");
  const targets = new Map<string, string>();
  visit(parts["xl/_rels/workbook.xml.rels"], {
    open: (tag, { Id, Target = "" }) =>
      tag === "Relationship" && targets.set(Id, posix.resolve("/xl", Target).slice(1)),
  });
  const strings = sharedStrings(parts["xl/sharedStrings.xml"]);
  const sheets: Sheet[] = [];
  visit(parts["xl/workbook.xml"], {
    open(tag, { name, id }) {
      const target = targets.get(id) ?? "";
      if (tag !== "sheet" || target.includes("chartsheets/")) return;
      if (!parts[target]) throw new InputError(`the sheet "${name}" is missing from the workbook`);
      sheets.push({ name, lines: linesOf(cellsOf(parts[target]), strings) });
    },
  });
  return sheets;
}

export function readSheets(bytes: Buffer, source: string): Sheet[] {
  try {
    return sheetsIn(bytes);
  } catch (error) {
    const cause = messageOf(error).split("\n")[0];
    throw new InputError(
      `${source}: ${isInputError(error) ? cause : `the workbook is damaged or cut short: ${cause}`}`,
    );
  }
}
