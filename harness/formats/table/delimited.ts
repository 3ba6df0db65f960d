// Tables made of lines: CSV, TSV, Markdown, and aligned text inside a log.
import { type Block, COMMENT, findBlocks } from "./blocks.js";
import { isFigure, isWord } from "./cell.js";
import { findHeader, type Header, isKnownName, plainWidthOf, titleOf, widthOf } from "./header.js";
import { plainText } from "./latex.js";
import { namesRate, sizeKindOf } from "./names.js";
import { tokensOf } from "./split.js";
import type { Line, Table } from "./table.js";

interface Draft {
  readonly block: Block;
  readonly header?: Header;
}

const firstFigure = ({ rows }: Block): string | undefined => rows[0].find(isFigure);

/** Tabs that only line up columns come in runs of varying length. */
function withoutPaddingTabs(block: Block): Block {
  if (block.separator !== "\t" || block.rows.every((row) => row.length === block.rows[0].length)) return block;
  const rows = block.rows.map((row) => row.filter((cell) => cell !== ""));
  return rows.every((row) => row.length === rows[0].length) ? { ...block, rows } : block;
}

/** A message between two rows may happen to have a word for each column. */
const looksLikeHeader = ({ columns }: Header, { spaced }: Block): boolean =>
  columns.some(sizeKindOf) || (spaced && columns.some(isKnownName));

/** Rows go on after an empty line or a message, unless a header or a fresh start shows a new table. */
function joinBlocks(blocks: readonly Block[]): Draft[] {
  const drafts: Draft[] = [];
  let width = 0;
  for (const block of blocks) {
    const header = findHeader(block);
    const last = drafts.at(-1);
    const isAlone = block.rows.length === 1;
    const fits =
      last?.block.separator === block.separator &&
      (widthOf(block) === width || isAlone || last.block.rows.length === 1 || block.above.length === 0);
    const isMessage = header && last?.header?.columns.some(sizeKindOf) && !looksLikeHeader(header, block);
    const isRepeated = header && isAlone && `${header.columns}` === `${last?.header?.columns}`;
    const hasOwnHeader = header && !isMessage && !isRepeated;
    // A lone line of numbers in a log is no table, and nothing goes on from it.
    const isParted =
      block.above.some(({ text }) => !COMMENT.test(text)) || (block.above.length > 0 && widthOf(block) !== width);
    const isNoise = last && !last.header && last.block.rows.length === 1 && isParted;
    const restarts = last && block.above.length > 0 && firstFigure(block) === firstFigure(last.block);
    if (!last || !fits || hasOwnHeader || isNoise || restarts) {
      const inherited = fits &&
        !isNoise &&
        last?.header && { ...last.header, title: titleOf(block.above.at(-1)?.text) };
      drafts.push({ block, header: hasOwnHeader ? header : inherited || header });
      width = widthOf(block);
    } else {
      for (const row of block.rows) last.block.rows.push(row);
      for (const line of block.lines) last.block.lines.push(line);
      width = Math.max(width, widthOf(block));
    }
  }
  // Where the first row is short of its rates and stands apart, only the whole table fits the header.
  return drafts.map(({ block, header }) => ({
    block,
    header: (header?.columns.length !== widthOf(block) && findHeader(block)) || header,
  }));
}

/** Finds the columns of a short row of aligned text, where nothing marks an empty cell. */
function spread(block: Block, row: number, columns: readonly string[]): string[] | undefined {
  const cells = block.rows[row];
  const filled = [...columns.keys()].filter((k) => !namesRate(columns[k]));
  if (row === 0 && filled.length === cells.length) return columns.map((_, k) => cells[filled.indexOf(k)] ?? "");
  const full = block.rows.findIndex((other) => other.length === columns.length);
  const model = full < 0 ? [] : tokensOf(block.lines[full].text);
  const places = tokensOf(block.lines[row].text).map(({ start, end }) =>
    model.findIndex((token) => token.start === start || token.end === end),
  );
  if (places.some((place, k) => place <= (places[k - 1] ?? -1))) return undefined;
  return columns.map((_, k) => cells[places.indexOf(k)] ?? "");
}

/** Words before or after a row's numbers would shift the columns, and may say that the row is bad. */
function remarkIn(block: Block): string | undefined {
  const { rows, lines, separator } = block;
  if (separator !== " ") return undefined;
  const width = plainWidthOf(block);
  const row = rows.findIndex(
    (cells) => width > 0 && cells.length > width && cells.filter((cell) => !isWord(cell)).length <= width,
  );
  if (row < 0) return undefined;
  const side = isWord(rows[row][0]) ? "before" : "after";
  const words = rows[row].filter(isWord).join(" ");
  return `line ${lines[row].number}: the remark "${words}" stands ${side} the numbers; remove it, or give the form of the rows with --pattern`;
}

function tabulate({ block, header }: Draft, source: string): Table {
  const columns = header?.columns ?? Array<string>(widthOf(block)).fill("");
  let flaw = block.rows.some((cells) => cells.length > columns.length) ? remarkIn(block) : undefined;
  const rows = block.rows.map((cells, row) => {
    if (cells.length === columns.length) return cells;
    const padded = columns.map((_, k) => cells[k] ?? "");
    const isLong = cells.slice(columns.length).some((cell) => cell !== "");
    const placed = isLong ? undefined : block.separator === " " ? spread(block, row, columns) : padded;
    if (placed) return placed;
    const place = `line ${block.lines[row].number}, column ${Math.min(cells.length, columns.length) + 1}`;
    const cause = isLong && block.separator === "," ? "; numbers with commas need quotes, or another separator" : "";
    flaw ??= `${place}: the row has ${cells.length} cells, but the table has ${columns.length} columns${cause}`;
    return padded;
  });
  const title = header?.title ?? titleOf(block.above.at(-1)?.text);
  return { source, title, columns, rows, lines: block.lines.map(({ number }) => number), flaw };
}

/** A table with no header above it may have one in its first row ("h, 1, 2, 3"), or its first column. */
function withInnerHeader(table: Table): Table {
  const [first, ...rest] = table.rows;
  if (table.columns.some(sizeKindOf) || !isWord(first[0]) || rest.length === 0) return table;
  if (isKnownName(plainText(first[0])) && rest.every((row) => isFigure(row[0]))) {
    return { ...table, columns: first.map(plainText), rows: rest, lines: table.lines.slice(1) };
  }
  if (!sizeKindOf(plainText(first[0])) || !rest.every((row) => isWord(row[0]))) return table;
  const rows = first.slice(1).map((_, k) => table.rows.map((row) => row[k + 1]));
  const columns = table.rows.map((row) => plainText(row[0]));
  return { ...table, columns, rows, lines: rows.map(() => table.lines[0]), sideways: table.lines };
}

/** `least` is how many numbers make a line the start of a table. */
export function delimitedTables(lines: readonly Line[], source: string, least = 2): Table[] {
  return joinBlocks(findBlocks(lines, least).map(withoutPaddingTabs))
    .filter(({ block, header }) => header || block.rows.length > 1)
    .map((draft) => withInnerHeader(tabulate(draft, source)));
}
