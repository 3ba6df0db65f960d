import { stripVTControlCharacters } from "node:util";
import { InputError } from "../../../kernels/core/errors.js";
import { readText } from "../text.js";
import { delimitedTables } from "./delimited.js";
import { isJson, jsonTables } from "./json.js";
import { labelledTables } from "./labelled.js";
import { isLatex, latexRows } from "./latex.js";
import type { Line, Table } from "./table.js";
import { isTecplot, tecplotTables } from "./tecplot.js";

export const MOST_BYTES = 200_000_000;

/** A spreadsheet's header cell may hold line breaks. They move behind its row, which keeps later lines' numbers. */
const BROKEN_CELL_ROW = /^(?:[^"\n]*"[^"\n]*")*(?:[^"\n]*[,;\t])?"[^"\n]*(?:\n[^"\n]*){1,3}"(?=[,;\t\n]).*/gm;

const REMARK_AFTER_NUMBERS = /(?<=\d)[ \t]+(?:[#!] |#[a-z]).*/;

const withoutRemark = (line: string): string =>
  /^\s*[-+.\d]/.test(line) ? line.replace(REMARK_AFTER_NUMBERS, "") : line;

function linesOf(text: string): Line[] {
  const unbroken = /^[^"\n]*"(?:[^"\n]*"[^"\n]*")*[^"\n]*$/m.test(text)
    ? text.replace(BROKEN_CELL_ROW, (row) => row.replaceAll("\n", " ") + row.replace(/[^\n]/g, ""))
    : text;
  const hasRemarks = /[#!]/.test(text);
  return unbroken.split("\n").map((line, k) => ({ text: hasRemarks ? withoutRemark(line) : line, number: k + 1 }));
}

function tablesIn(text: string, name: string): Table[] {
  if (isJson(text)) return jsonTables(text, name);
  if (isLatex(text)) return latexRows(text).flatMap((rows) => delimitedTables(rows, name));
  const lines = linesOf(text);
  if (isTecplot(text)) return tecplotTables(lines, name);
  const tables = delimitedTables(lines, name);
  if (tables.length > 0) return tables;
  const labelled = labelledTables(lines, name);
  return labelled.length > 0 ? labelled : delimitedTables(lines, name, 1);
}

/** Out go colours, invisible marks, Excel's "sep=" line and the prefix of deal.II's log. */
export const withoutMarks = (text: string): string =>
  (text.includes("\x1b") ? stripVTControlCharacters(text) : text)
    .replace(/\r+\n?/g, "\n")
    .replace(/[\ufeff\u200b]|\cZ\s*$/g, "")
    .replace(/[│┃║]/g, "|")
    .replace(/^(?:sep=.$|DEAL(?::\w*)*?::)/gm, "");

/** Every table of numbers in a text, in order; at least one. The content tells the format, and `name` is for messages. */
export function parseTables(text: string, name: string): Table[] {
  if (text.includes("\0")) throw new InputError(`${name}: this is a binary file; save the table as CSV or text`);
  const clean = withoutMarks(text);
  const tables = tablesIn(clean, name);
  if (tables.length > 0) return tables;
  throw new InputError(`${name}: ${clean.trim() === "" ? "the file is empty" : "there is no table of numbers in it"}`);
}

export const readTables = (file: string): Table[] => parseTables(readText(file, MOST_BYTES), file);
