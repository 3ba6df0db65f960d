// Names for a block's columns, from the lines above it.
import { type Block, COMMENT } from "./blocks.js";
import { isFigure, isVacant, isWord } from "./cell.js";
import { plainText } from "./latex.js";
import { keyOf, namesCounter, namesError, namesRate, sizeKindOf } from "./names.js";
import { pairsIn } from "./pairs.js";
import { split, type Token, tokensOf } from "./split.js";

export interface Header {
  readonly columns: readonly string[];
  readonly title: string;
}

/** How far above the rows a header may stand, behind units, comments and messages. */
const REACH = 4;
const MESSAGE = /^\W*(?:warning|note|info|debug)\b|^\s*error:|(?::|\.\.\.|!)\s*$/i;
const UNIT = /^(?:\(.*\)|\[.*\])$/;
const SECOND_WORD = /^(?:err(?:ors?)?|norm|size|\(.*\)|\[.*\])$/i;
const FIRST_WORD = /^(?:#|no\.|num|max|rel\.?|abs\.?|cpu|wall|conv\.?|delta)$/i;

export const isKnownName = (name: string): boolean =>
  sizeKindOf(name) !== undefined || namesError(name) || namesRate(name) || namesCounter(name);

export const widthOf = ({ rows }: Block): number => rows.reduce((width, row) => Math.max(width, row.length), 0);

/** A comment sign becomes spaces, so that the words keep their places. */
const uncommented = (text: string): string => text.replace(COMMENT, (sign) => " ".repeat(sign.length));

function joinWhere(tokens: readonly Token[], joins: (left: Token, right: Token) => boolean): string[] {
  const names: string[] = [];
  tokens.forEach((token, k) => {
    names.push(k > 0 && joins(tokens[k - 1], token) ? `${names.pop()} ${token.text}` : token.text);
  });
  return names;
}

const areClose = (left: Token, right: Token): boolean => right.start - left.end === 1;

/** Each word goes to the column that it stands over. */
function namesByPosition(words: readonly Token[], block: Block, width: number): string[] | undefined {
  const cells = tokensOf(block.lines[block.rows.findLastIndex((row) => row.length === width)].text);
  const names = cells.map((): string[] => []);
  for (const word of words) {
    const gaps = cells.map(({ start, end }) => Math.max(start, word.start) - Math.min(end, word.end));
    names[gaps.indexOf(Math.min(...gaps))].push(word.text);
  }
  const joined = names.map((parts) => parts.join(" "));
  return joined.every((name) => name !== "") && joined.some(sizeKindOf) ? joined : undefined;
}

function alignedNames(text: string, block: Block, width: number): string[] | undefined {
  const words = tokensOf(text.replaceAll("\t", "  "));
  const [first] = block.rows;
  // deal.II leaves its rates unnamed; the dash in their first row gives them away.
  const filled = [...Array(width).keys()].filter((k) => first.length < width || !isVacant(first[k]));
  const isIndexed =
    block.rows.every((row, k) => row[0] === String(k)) && words[0]?.start >= tokensOf(block.lines[0].text)[0].end;
  const phrases = joinWhere(
    words,
    (a, b) => areClose(a, b) && !isOwnColumn(a) && !isOwnColumn(b) && !namesCounter(a.text),
  );
  // "val L2" over an error and its rate has a word for each, but the second does not stand over the rate.
  const cells = tokensOf(block.lines.at(-1)?.text ?? "");
  const isAstray = (k: number): boolean =>
    !filled.includes(k) && !namesRate(words[k].text) && words[k].end <= cells[k]?.start;
  const arePhrases =
    words.length === width &&
    phrases.length === filled.length &&
    /\S {2,}\S/.test(text) &&
    words.some((_, k) => isAstray(k));
  const readings = [
    ...(arePhrases ? [phrases] : []),
    joinWhere(words, areClose),
    joinWhere(
      words,
      (a, b) => areClose(a, b) && (FIRST_WORD.test(a.text) || (SECOND_WORD.test(b.text) && !isOwnColumn(a))),
    ),
    joinWhere(words, (_, b) => UNIT.test(b.text)),
    phrases,
    ...[",", ";", "|"].filter((mark) => text.includes(mark)).map((mark) => text.split(mark).map((name) => name.trim())),
  ];
  for (const names of readings) {
    if (names.length === width) return names.map((name) => name.replace(/,$/, ""));
    // pandas leaves its index unnamed.
    if (names.length === width - 1 && names.length === words.length && isIndexed) return ["", ...names];
    if (names.length === filled.length && !names.some(namesRate)) {
      return first.map((_, k) => names[filled.indexOf(k)] ?? "");
    }
  }
  return namesByPosition(words, block, width);
}

const isOwnColumn = ({ text }: Token): boolean => sizeKindOf(text) !== undefined || namesRate(text);

function delimitedNames(text: string, block: Block, width: number): string[] | undefined {
  const cells = split(text, block.separator);
  const named = cells.filter((cell) => cell !== "");
  if (block.separator === "\t" && cells.length !== width) {
    return named.length === width ? named : alignedNames(text, block, width);
  }
  // A lone cell is a title. Other misfits are headers, so that the rows which break them are reported.
  if (named.length < Math.min(2, width)) return undefined;
  return cells.length === width || named.some(sizeKindOf) ? cells : undefined;
}

/** "h = 0.1, error = 3e-4" reports a run, where "N=16 N=32" names columns. */
function reportsRun(text: string): boolean {
  const [first, ...others] = pairsIn({ text, number: 0 });
  const isSize =
    first && isFigure(first.value) && sizeKindOf(first.name) !== undefined && text.trimStart().startsWith(first.name);
  return isSize && others.length > 0 && others.every(({ name }) => name !== first.name);
}

function namesIn(text: string, block: Block, width: number): string[] | undefined {
  if (MESSAGE.test(text) || reportsRun(text)) return undefined;
  const read = block.separator === " " ? alignedNames : delimitedNames;
  const names = read(uncommented(text), block, width) ?? read(text, block, width);
  return names?.some((name) => /\p{L}/u.test(name) && !isFigure(name)) ? names.map(plainText) : undefined;
}

/** Puts the names of a line of groups ("rho", "rho_v1") before those that repeat below it ("error", "EOC"). */
function withGroups(names: readonly string[], text: string, block: Block): string[] | undefined {
  const repeats = (name: string): boolean => name !== "" && names.indexOf(name) !== names.lastIndexOf(name);
  const start = names.findIndex((name) => repeats(name) && !namesRate(name));
  if (start < 0 && names[0] !== "") return undefined;
  let groups: string[];
  if (block.separator === " ") {
    const starts = [...names.keys()].filter((k) => names[k] === names[start]);
    const words = tokensOf(uncommented(text));
    const found = [joinWhere(words, areClose), words.map((word) => word.text)].find((g) => g.length === starts.length);
    if (!found) return undefined;
    groups = names.map((_, k) => found[starts.indexOf(k)] ?? "");
  } else {
    groups = split(uncommented(text), block.separator).map(plainText);
    if (groups.slice(1).every((group) => group === "")) return undefined;
  }
  let group = "";
  return names.map((name, k) => {
    group = groups[k] || group;
    if (name === "") return groups[k] ?? "";
    if (sizeKindOf(name) || group === "") return name;
    return /^err(?:or)?$/.test(keyOf(name)) ? group : `${group} ${name}`;
  });
}

export function titleOf(text = ""): string {
  // A log's "Number of unknowns: 4225" only happens to stand above the table.
  if (/:\s+[\d.]+\s*$/.test(text)) return "";
  const words = uncommented(text).replace(/\s+/g, " ");
  return plainText(words.replace(/^[ "|&]+|[ ,;:"|&]+$/g, ""));
}

/** Of the rows that hold only numbers, so that a remark on one row does not count. */
export const plainWidthOf = ({ rows }: Block): number =>
  rows.reduce((width, row) => (row.some(isWord) ? width : Math.max(width, row.length)), 0);

export function findHeader(block: Block): Header | undefined {
  const width = widthOf(block);
  const found = headerOfWidth(block, width);
  const plain = found || block.separator !== " " ? width : plainWidthOf(block);
  return plain > 0 && plain < width ? headerOfWidth(block, plain) : found;
}

function headerOfWidth(block: Block, width: number): Header | undefined {
  const nearest = block.above.slice(-REACH - 2).reverse();
  const candidates = nearest.slice(0, REACH).map(({ text }) => namesIn(text, block, width));
  const hasSize = (names?: string[]): boolean => names?.some(sizeKindOf) ?? false;
  const isUnits = (names?: string[]): boolean => names?.every((name) => UNIT.test(name) || isVacant(name)) ?? false;
  const hasGroups = candidates[0] && nearest[1] && withGroups(candidates[0], nearest[1].text, block);
  const sized = hasGroups && !isUnits(candidates[0]) ? -1 : candidates.findIndex(hasSize);
  // Units such as [-] have no letter, and so make no candidate.
  const hasUnits = isUnits(candidates[0] ?? (nearest[0] && split(uncommented(nearest[0].text), block.separator)));
  const at = sized >= 0 ? sized : Number(hasUnits);
  const names = candidates[at];
  if (!names) return undefined;
  const grouped = nearest[at + 1] && withGroups(names, nearest[at + 1].text, block);
  return { columns: grouped || names, title: titleOf(nearest[at + (grouped ? 2 : 1)]?.text) };
}
