// The values that a command prints.
import { stripVTControlCharacters } from "node:util";
import { cellNumber } from "../formats/table/cell.js";
import { stepIn } from "../formats/table/monitor-line.js";
import { residualKindOf } from "../formats/table/names.js";
import { parseNumber } from "../formats/table/number.js";
import { type Origin, unlessConsecutive } from "../formats/table/origin.js";
import { roundingOf } from "../formats/table/rounding.js";

/** `drag = 1.25` or `drag: 1.25`, anywhere in a line. The value is only looked at, as it may start another such pair. */
const ASSIGNMENT = /(?<!\w)([A-Za-z_]\w*)[ \t]*([=:])[ \t]*(?=(\S{1,100}|(?<==[ \t]*)$))/g;
/** A word that says which quantity is meant, as in `max error` or `p.max`. */
const QUALIFIER = /([A-Za-z]\w*)(?:[ \t]+|[-./])$/;
const LOG_LEVEL = /^(info|warn|warning|debug|note|notice|trace|log)$/i;
/** Meant as a number, whether or not it can be read. */
const NUMERIC = /^[+-]?(\.?\d|\*{2})/;
const TRAILER = /[,;|]\D.*$|[(#[].*$|[,;.)\]}|]+$/;
const DETACHED_EXPONENT = /^[ \t]*(?:[x×*·][ \t]*10(?:\^|\*\*|[⁰¹²³⁴-⁹⁻⁺])\S*|[eEdD][-+]\d+\b)/;

interface Figure {
  /** NaN if it cannot be read, which never passes. */
  readonly value: number;
  readonly word: string;
  readonly line: string;
}

interface Mention extends Figure {
  readonly isWholeLine: boolean;
  readonly qualifier?: string;
  /** Another number follows it. */
  readonly isList: boolean;
}

export interface Printed {
  /** Every number printed under each name, in order. */
  readonly numbers: Map<string, number[]>;
  /** For each name whose numbers cannot be told for certain, the reason. */
  readonly doubts: Map<string, string>;
  readonly origins: Map<string, Origin>;
}

const numberIn = (word: string): number | undefined => parseNumber(word) ?? parseNumber(word.replace(TRAILER, ""));

/** With an exponent that stands apart, as in `2.5 x 10^3`, the number is never its mantissa alone. */
function numberWithExponent(word: string, after: string): number | undefined {
  const exponent = DETACHED_EXPONENT.exec(after)?.[0];
  if (exponent === undefined || !NUMERIC.test(word)) return numberIn(word);
  return cellNumber(word + exponent.replace(/\s/g, "").replace("**", "^").replace(TRAILER, ""), ".") ?? NaN;
}

function mentionsIn(text: string): Map<string, Mention[]> {
  const mentions = new Map<string, Mention[]>();
  for (const line of text.split(/[\r\n]+/)) {
    for (const { 0: head, 1: name, 3: word, index } of line.matchAll(ASSIGNMENT)) {
      const before = line.slice(Math.max(0, index - 100), index);
      const end = index + head.length + word.length;
      const after = line.slice(end, end + 100).trim();
      const isWholeLine = before.trim() === "" && after === "";
      const value = numberWithExponent(word, after);
      if (value === undefined && !isWholeLine && !NUMERIC.test(word)) continue;
      const lead = QUALIFIER.exec(before);
      // In 1e-3 or 0.5s, the letters belong to a number.
      const isWord = lead && !/[\d.]$/.test(before.slice(0, lead.index)) && !LOG_LEVEL.test(lead[1]);
      const isList = parseNumber(after.split(/[\s,]+/)[0]) !== undefined;
      if (!mentions.has(name)) mentions.set(name, []);
      mentions
        .get(name)
        ?.push({ value: value ?? NaN, word, line, isWholeLine, isList, qualifier: isWord ? lead[1] : undefined });
    }
  }
  return mentions;
}

/** `max error` is another quantity than `error` if it is printed as often. Otherwise it could be one of that series. */
function doubtAbout(name: string, own: readonly Mention[], all: readonly Mention[]): string | undefined {
  const counts = new Map<string | undefined, number>();
  for (const { qualifier } of all) counts.set(qualifier, (counts.get(qualifier) ?? 0) + 1);
  const values = new Set(own.map(({ value }) => value));
  const stray = all.find(({ qualifier, value }) => counts.get(qualifier) !== own.length && !values.has(value));
  const list = own.find(({ isList }) => isList);
  const quoted = ({ line }: Mention): string => JSON.stringify(line.trim().slice(0, 100));
  const cure = `say under "prints" what text stands before it; "\\n${name} =" is the start of a line`;
  if (list) return `the line ${quoted(list)} has several numbers for "${name}"; to take the first, ${cure}`;
  return stray && `the line ${quoted(stray)} may or may not give "${name}"; ${cure}`;
}

function following(text: string, lead: string): Figure[] {
  const parts = `\n${text}`.split(lead);
  return parts.slice(1).map((rest, k) => {
    const [whole = "", word = ""] = /^[\s=:]*(\S*?)[,;)\]]*(?=\s|$)/.exec(rest) ?? [];
    const after = rest.slice(whole.length, whole.length + 100);
    const line = `${parts[k].slice(-200)}${lead}`.replace(/^[\s\S]*\n/, "") + whole;
    return {
      word,
      line,
      value: (DETACHED_EXPONENT.test(after) ? numberWithExponent(word, after) : parseNumber(word)) ?? NaN,
    };
  });
}

/** `prints` gives the text before a value. A name among `parameters` counts only if it has a line to itself. */
export function printedIn(stdout: string, prints: Readonly<Record<string, string>>, parameters: object): Printed {
  const text = stripVTControlCharacters(stdout);
  const printed: Printed = { numbers: new Map(), doubts: new Map(), origins: new Map() };
  const take = (name: string, figures: readonly Figure[]): void => {
    printed.numbers.set(
      name,
      figures.map(({ value }) => value),
    );
    const cycles = residualKindOf(name) && figures.map(({ line }) => stepIn({ text: line, number: 0 })?.cycle ?? NaN);
    const rounding = roundingOf(figures.map(({ word }) => word.replace(TRAILER, "")));
    printed.origins.set(name, { rounding, cycles: unlessConsecutive(cycles) });
  };
  for (const [name, all] of mentionsIn(text)) {
    const own = all.filter(({ qualifier }) => qualifier === undefined);
    const isEcho = Object.hasOwn(parameters, name) && !own.some(({ isWholeLine }) => isWholeLine);
    if (own.length === 0 || isEcho || Object.hasOwn(prints, name)) continue;
    const doubt = doubtAbout(name, own, all);
    if (doubt) printed.doubts.set(name, doubt);
    else take(name, own);
  }
  for (const [name, lead] of Object.entries(prints)) {
    const figures = following(text, stripVTControlCharacters(lead));
    if (figures.length > 0) take(name, figures);
  }
  return printed;
}
