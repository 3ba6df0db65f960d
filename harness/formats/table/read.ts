import { stripVTControlCharacters } from "node:util";
import { InputError } from "../../../kernels/core/errors.js";
import { decodeText, readBytes, requireWhole, sizeOf } from "../text.js";
import { delimitedTables } from "./delimited.js";
import { isJson, jsonTables } from "./json.js";
import { errorsLeftOut, labelledTables } from "./labelled.js";
import { isLatex, latexRows } from "./latex.js";
import { namesCounter, sizeKindOf } from "./names.js";
import type { Entry } from "./pairs.js";
import { type Patterns, patternEntries, patternTable } from "./pattern.js";
import type { Line, Table } from "./table.js";
import { isTecplot, tecplotTables } from "./tecplot.js";
import { isZip, readSheets } from "./workbook.js";
import { type Writer, writersOf } from "./writers/index.js";

export const MOST_BYTES = 200_000_000;
/** Every line and number is held as text, at up to a hundred times its size in the file. */
const [MOST_LINES, MOST_NUMBERS] = [2_000_000, 10_000_000];

export interface TableOptions {
  /** The form of the lines to read, in place of every other reading. */
  readonly pattern?: Patterns;
}

/** All that is found in a file. */
export interface Document {
  readonly source: string;
  readonly tables: readonly Table[];
  /** Of plain text; none for JSON, LaTeX, Tecplot and workbooks. */
  readonly lines: readonly Line[];
  /** What a pattern marks. */
  readonly entries?: readonly Entry[];
  /** The programs that were recognised. */
  readonly writers: readonly string[];
  readonly warnings: readonly string[];
}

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

/** Has sizes, and more than bookkeeping beside them. */
const isStudy = ({ columns }: Table): boolean =>
  columns.some(sizeKindOf) && columns.some((name) => !sizeKindOf(name) && !namesCounter(name));

function tablesIn(lines: readonly Line[], name: string, writers: readonly Writer[]): Table[] {
  const known = writers.flatMap(
    ({ read, name: writer }) => read?.(lines, name).map((table) => ({ ...table, writer })) ?? [],
  );
  const apartFrom = (others: readonly Table[]): ((table: Table) => boolean) => {
    const taken = new Set(others.flatMap((table) => table.lines));
    return (table) => !table.lines.some((line) => taken.has(line));
  };
  const taken = new Set(known.flatMap((table) => table.lines));
  const rest = taken.size > 0 ? lines.filter(({ number }) => !taken.has(number)) : lines;
  const delimited = delimitedTables(rest, name);
  const labelled = delimited.some(isStudy)
    ? []
    : labelledTables(rest, name).map((table) => ({ ...table, isLabelled: true }));
  const found = [...known, ...delimited.filter(apartFrom(labelled)), ...labelled];
  const tables = found.length > 0 ? found : delimitedTables(lines, name, 1);
  return tables.map((table) => writers.reduce((plain, { explain }) => explain?.(plain) ?? plain, table));
}

/** Out go colours, invisible marks, Excel's "sep=" line and the prefix of deal.II's log. */
export const withoutMarks = (text: string): string =>
  withoutColours(text)
    // deal.II's SolverControl has no word for its residual, and shows an inner solve by a longer prefix.
    .replace(/^DEAL((?::\w*)*?)::Check (\d+)[ \t]+(?=\S)/gm, "$1 iteration $2 residual ")
    .replace(/^(?:sep=.$|DEAL(?::\w*)*?::)/gm, "");

const withoutColours = (text: string): string =>
  (text.includes("\x1b") ? stripVTControlCharacters(text) : text)
    .replace(/\r+\n?/g, "\n")
    .replace(/[\ufeff\u200b]|\cZ\s*$/g, "")
    .replaceAll("\u00a0", " ")
    .replace(/[│┃║]/g, "|");

function requireSmall(text: string, name: string): void {
  if (text.length < MOST_LINES) return;
  for (const [what, sign, most] of [
    ["lines", /\n/g, MOST_LINES],
    ["numbers", /\d[\d.eE+-]*/g, MOST_NUMBERS],
  ] as const) {
    let count = 0;
    while (count <= most && sign.test(text)) count++;
    if (count > most) throw new InputError(`${name}: it has more than the limit of ${most} ${what}; write fewer steps`);
  }
}

function parseDocument(text: string, source: string, { pattern = [] }: TableOptions): Document {
  if (text.includes("\0"))
    throw new InputError(`${source}: this is a binary file; save the table as CSV, xlsx or text`);
  requireSmall(text, source);
  const clean = withoutMarks(text);
  const bare = { source, lines: [], writers: [], warnings: [] };
  if (pattern.length > 0) {
    const lines = clean.split("\n").map((line, k) => ({ text: line, number: k + 1 }));
    const entries = patternEntries(lines, pattern, source);
    return { ...bare, lines, entries, tables: [patternTable(entries, source)] };
  }
  if (isJson(clean)) return { ...bare, tables: jsonTables(clean, source) };
  if (isLatex(clean))
    return { ...bare, tables: latexRows(clean, source).flatMap((rows) => delimitedTables(rows, source)) };
  const lines = linesOf(clean);
  const writers = writersOf(withoutColours(text));
  const known = { ...bare, writers: writers.map(({ name }) => name) };
  return isTecplot(clean)
    ? { ...known, tables: tecplotTables(lines, source) }
    : { ...known, lines, tables: tablesIn(lines, source, writers) };
}

function workbookTables(bytes: Buffer, file: string): Table[] {
  const sheets = readSheets(bytes, file);
  return sheets.flatMap(({ name, lines }) => {
    const source = sheets.length > 1 ? `${file}, sheet "${name}"` : file;
    const wide = delimitedTables(lines, source);
    const tables = wide.length > 0 ? wide : delimitedTables(lines, source, 1);
    return tables.map((table) => ({ ...table, title: table.title || (sheets.length > 1 ? name : "") }));
  });
}

/** A row that lacks its last cells, and its line break, may have lost digits too. */
function requireLastRowWhole({ source, tables, lines }: Document): void {
  const { rows = [] } = tables.find((table) => table.lines.at(-1) === lines.length && !table.sideways) ?? {};
  if (rows.at(-1)?.at(-1) !== "" || !rows.at(-2)?.at(-1)) return;
  const sign = "the last row lacks cells, and no line break follows; if it is whole, add one";
  throw new InputError(`${source}: line ${lines.length}: the file is cut short: ${sign}`);
}

/** Refuses a file that is plainly cut short. */
export function readDocument(file: string, options: TableOptions = {}): Document {
  const size = sizeOf(file);
  if (size > MOST_BYTES) throw new InputError(`${file}: its ${size} bytes are more than the limit of ${MOST_BYTES}`);
  const bytes = readBytes(file);
  if (isZip(bytes)) {
    if (options.pattern?.length) throw new InputError(`${file}: a workbook has cells, and no lines for a pattern`);
    return { source: file, tables: workbookTables(bytes, file), lines: [], writers: [], warnings: [] };
  }
  const text = decodeText(bytes);
  const warnings: string[] = [];
  // JSON and LaTeX close what they open.
  const isClosed = isJson(text.slice(0, 100_000)) || text.includes("\\end{");
  if (!isClosed && !text.includes("\0")) requireWhole(withoutColours(text), file, (message) => warnings.push(message));
  if (text.trim() === "") throw new InputError(`${file}: the file is empty`);
  const document = parseDocument(text, file, options);
  if (warnings.length > 0 && /[\d.]$/.test(text.slice(-1))) requireLastRowWhole(document);
  return { ...document, warnings };
}

export const noTable = ({ source }: Document, advice: string): InputError =>
  new InputError(`${source}: there is no table of numbers in it; ${advice}`);

export const notesOf = ({ source, writers, warnings }: Document): string[] => [
  ...(writers.length > 0 ? [`${source} is read as ${writers.join(" and ")}`] : []),
  ...warnings.map((warning) => `warning: ${warning}`),
];

function tablesOf(document: Document): Table[] {
  if (document.tables.length === 0)
    throw noTable(document, "give the form of its lines, as in --pattern 'h = {h} * error {error}'");
  const notes = [...(document.entries ? [] : errorsLeftOut(document.lines, document.tables)), ...notesOf(document)];
  return document.tables.map((table) => (notes.length > 0 ? { ...table, notes } : table));
}

/** Every table of numbers in a text, in order; at least one. The content tells the format, and `name` is for messages. */
export function parseTables(text: string, name: string, options: TableOptions = {}): Table[] {
  if (text.trim() === "") throw new InputError(`${name}: the file is empty`);
  return tablesOf(parseDocument(text, name, options));
}

export const readTables = (file: string, options: TableOptions = {}): Table[] => tablesOf(readDocument(file, options));
