// One line of text into cells.
import { parse } from "csv-parse/sync";
import { isFigure, isWord } from "./cell.js";

/** In order of preference. A space stands for any run of white space. */
const SEPARATORS = ["|", "&", ";", "\t", ",", " "] as const;
export type Separator = (typeof SEPARATORS)[number];

export interface Token {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

// Fixed-width fields touch when the second is negative or has overflowed.
const TOKEN = /"[^"]*"(?!\S)|[+-]?\d*\.\d+(?:[ed][+-]\d+)?(?=-\d*\.\d|\*\*)|\*{2,}(?![^\s\d-])|\S+/gi;
const RATE_IN_BRACKETS = /^\((?:-?\d+\.\d+|[-–—]+)\)$/;

const unquoted = (text: string): string => (/^"[^"]*"$/.test(text) ? text.slice(1, -1).trim() : text);

export function tokensOf(line: string): Token[] {
  const tokens: Token[] = [];
  for (const { 0: text, index } of line.matchAll(TOKEN)) {
    if (!RATE_IN_BRACKETS.test(text)) tokens.push({ text: unquoted(text), start: index, end: index + text.length });
  }
  return tokens;
}

function splitQuoted(line: string, delimiter: string): string[] | undefined {
  try {
    const [cells] = parse(line, { delimiter, relax_quotes: true, trim: delimiter !== "\t" });
    return cells?.map((cell) => cell.trim());
  } catch {
    // Stray quotes stay in their cells, which are then reported if they are used.
    return undefined;
  }
}

/** Without the outer bars, emphasis and code marks of Markdown. */
const splitAtBars = (line: string): string[] =>
  line
    .trim()
    .replace(/^\|\|?|(?<!\\)\|?\|$/g, "")
    .split(/(?<!\\)\|\|?/)
    .map((cell) =>
      cell
        .trim()
        .replace(/^(\*\*?|__|`)([^*`]+)\1$/, "$2")
        .replaceAll("\\|", "|"),
    );

export function split(line: string, separator: Separator): string[] {
  if (separator === " ")
    return /["*(]|\d-/.test(line) ? tokensOf(line).map(({ text }) => text) : line.trim().split(/\s+/);
  if (separator === "|") return splitAtBars(line);
  const cells = line.split(separator).map((cell) => cell.trim());
  if (!line.includes('"')) return cells;
  const bare = cells.map(unquoted);
  return bare.some((cell) => cell.includes('"')) ? (splitQuoted(line, separator) ?? bare) : bare;
}

/** The separator under which a line is a row of at least `least` numbers, and leaves the fewest cells unread. */
export function separatorOfRow(line: string, least: number): Separator | undefined {
  let best: Separator | undefined;
  let fewest = Infinity;
  for (const separator of SEPARATORS) {
    if (separator !== " " && !line.includes(separator)) continue;
    const cells = split(line, separator);
    const figures = cells.filter(isFigure).length;
    const words = cells.filter(isWord).length;
    // Sentences hold numbers and spaces too.
    if (figures < least || (separator === " " && words >= figures) || words >= fewest) continue;
    [best, fewest] = [separator, words];
  }
  return best;
}
