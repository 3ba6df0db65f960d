// Finds the runs of rows in a text, among whatever else a log holds.
import { isFigure, isWord } from "./cell.js";
import { namesCounter } from "./names.js";
import { type Separator, separatorOfRow, split } from "./split.js";
import type { Line } from "./table.js";

/** Rows with nothing between them but rules. */
export interface Block {
  readonly separator: Separator;
  readonly rows: string[][];
  readonly lines: Line[];
  /** The text since the block before, comments too, nearest last. */
  readonly above: readonly Line[];
  /** An empty line parts it from the block before. */
  readonly spaced: boolean;
}

export const COMMENT = /^\s*(?:#(?!##+(?:[,;\t]|$)|N\/A|NUM!|DIV\/)+|%+|!|\/\/)/;
const EMPTY = /^[\s,;"|&]*$/;
const RULE = /^(?!\s*[-+]?\d)(?=.*(?:[-=_~\u2500-\u257f]{3}|\|\s*:?-))[-=_~+|:#,;\s\u2500-\u257f]*$|^\s*(?:```|~~~)/;
/** A closing line of rates, such as Trixi.jl's "mean". */
const SUMMARY =
  /^[\s|"*]*(?:(?:mean|average|avg|observed|expected|fit|fitted|total|sum|convergence|orders?|rates?|eoc|slope)\.? ?)+(?:[:=,;|&"*\t]|(?<= )[-\d ]|$)/i;

const isRemark = (text: string): boolean => COMMENT.test(text) || SUMMARY.test(text);

const leadsWithFigure = (cells: readonly string[], model: readonly string[]): boolean =>
  isFigure(cells[model.findIndex(isFigure)] ?? "");

/** A row whose first number is damaged is still a row: it must be reported, never dropped. */
function hasShapeOf(cells: readonly string[], model: readonly string[]): boolean {
  const [first = ""] = cells;
  const isLogLine = first.endsWith(":") || namesCounter(first);
  return cells.length === model.length && !isLogLine && cells.some((cell, k) => isFigure(cell) && isFigure(model[k]));
}

const formOf = (cell: string): string => cell.replace(/[+-]/g, "").replace(/\d+/g, "0");

/** A message without its line break, and then a row whose numbers have the form of the last row's. */
const endsAsRow = (cells: readonly string[], model: readonly string[]): boolean =>
  model.length > 1 &&
  cells.length > model.length &&
  model.some((cell) => /[.e]/i.test(cell)) &&
  model.every(
    (cell, k) =>
      isFigure(cell) && formOf(cell) === formOf(cells[cells.length - model.length + k].replace(/^.*\.{2,}/, "")),
  );

const isRowLike = (cells: readonly string[], model: readonly string[]): boolean =>
  leadsWithFigure(cells, model) || hasShapeOf(cells, model) || endsAsRow(cells, model);

/** The stricter test for a line that does not follow straight on a row: "4 processes are running" is none. */
function isStrayRow(cells: readonly string[], { rows }: Block): boolean {
  const model = rows[rows.length - 1];
  const words = cells.filter(isWord).length - model.filter(isWord).length;
  if (cells.length <= model.length) return words <= 1 && isRowLike(cells, model);
  return model.length > 1 && model.every((cell, k) => !isFigure(cell) || isFigure(cells[k]));
}

/** `least` is how many numbers make a line the start of a table. */
export function findBlocks(lines: readonly Line[], least: number): Block[] {
  const blocks: Block[] = [];
  let above: Line[] = [];
  let spaced = false;

  function open(line: Line, separator: Separator): void {
    const block = { separator, rows: [split(line.text, separator)], lines: [line], above, spaced };
    for (let before = above.at(-1); before && !isRemark(before.text); before = above.at(-1)) {
      const cells = split(before.text, separator);
      const isNear = before.number + 1 === block.lines[0].number || cells.length === block.rows[0].length;
      if (!isNear || !isStrayRow(cells, block)) break;
      block.rows.unshift(cells);
      block.lines.unshift(before);
      above.pop();
    }
    blocks.push(block);
    [above, spaced] = [[], false];
  }

  for (const line of lines) {
    const { text } = line;
    if (EMPTY.test(text)) spaced = true;
    else if (RULE.test(text)) continue;
    else if (isRemark(text)) above.push(line);
    else {
      const last = blocks.at(-1);
      const cells = last ? split(text, last.separator) : [];
      const adjoins = last && above.length === 0 && !spaced;
      if (adjoins && (isRowLike(cells, last.rows[last.rows.length - 1]) || separatorOfRow(text, least))) {
        last.rows.push(cells);
        last.lines.push(line);
        continue;
      }
      const separator = separatorOfRow(text, least) ?? (last && isStrayRow(cells, last) ? last.separator : undefined);
      if (separator) open(line, separator);
      else above.push(line);
    }
  }
  return blocks;
}
