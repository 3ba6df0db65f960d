// The values that a command prints.
import { stripVTControlCharacters } from "node:util";
import { parseNumber } from "../formats/table/number.js";

/** `drag = 1.25` or `drag: 1.25`, anywhere in a line. The value is only looked at, as it may start another such pair. */
const ASSIGNMENT = /(?<!\w)([A-Za-z_]\w*)[ \t]*([=:])[ \t]*(?=(\S{1,100}))/g;
/** A word that says which quantity is meant, as in `max error` or `p.max`. */
const QUALIFIER = /([A-Za-z]\w*)(?:[ \t]+|[-./])$/;
const LOG_LEVEL = /^(info|warn|warning|debug|note|notice|trace|log)$/i;
/** Meant as a number, whether or not it can be read. */
const NUMERIC = /^[+-]?(\.?\d|\*{2})/;

interface Mention {
  /** NaN if it cannot be read, which never passes. */
  readonly value: number;
  readonly line: string;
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
}

const numberIn = (word: string): number | undefined =>
  parseNumber(word) ?? parseNumber(word.replace(/[,;|]\D.*$|[(#[].*$|[,;.)\]}|]+$/, ""));

function mentionsIn(text: string): Map<string, Mention[]> {
  const mentions = new Map<string, Mention[]>();
  for (const line of text.split(/[\r\n]+/)) {
    for (const { 0: head, 1: name, 3: word, index } of line.matchAll(ASSIGNMENT)) {
      const before = line.slice(Math.max(0, index - 100), index);
      const end = index + head.length + word.length;
      const after = line.slice(end, end + 100).trim();
      const isWholeLine = before.trim() === "" && after === "";
      const value = numberIn(word);
      if (value === undefined && !isWholeLine && !NUMERIC.test(word)) continue;
      const lead = QUALIFIER.exec(before);
      // In 1e-3 or 0.5s, the letters belong to a number.
      const isWord = lead && !/[\d.]$/.test(before.slice(0, lead.index)) && !LOG_LEVEL.test(lead[1]);
      const isList = parseNumber(after.split(/[\s,]+/)[0]) !== undefined;
      if (!mentions.has(name)) mentions.set(name, []);
      mentions
        .get(name)
        ?.push({ value: value ?? NaN, line, isWholeLine, isList, qualifier: isWord ? lead[1] : undefined });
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

function following(text: string, lead: string): number[] {
  return `\n${text}`
    .split(lead)
    .slice(1)
    .map((rest) => parseNumber(/^[\s=:]*(\S*?)[,;)\]]*(?:\s|$)/.exec(rest)?.[1] ?? "") ?? NaN);
}

/** `prints` gives the text before a value. A name among `parameters` counts only if it has a line to itself. */
export function printedIn(stdout: string, prints: Readonly<Record<string, string>>, parameters: object): Printed {
  const text = stripVTControlCharacters(stdout);
  const printed: Printed = { numbers: new Map(), doubts: new Map() };
  for (const [name, all] of mentionsIn(text)) {
    const own = all.filter(({ qualifier }) => qualifier === undefined);
    const isEcho = Object.hasOwn(parameters, name) && !own.some(({ isWholeLine }) => isWholeLine);
    if (own.length === 0 || isEcho || Object.hasOwn(prints, name)) continue;
    const doubt = doubtAbout(name, own, all);
    if (doubt) printed.doubts.set(name, doubt);
    else
      printed.numbers.set(
        name,
        own.map(({ value }) => value),
      );
  }
  for (const [name, lead] of Object.entries(prints)) {
    const numbers = following(text, stripVTControlCharacters(lead));
    if (numbers.length > 0) printed.numbers.set(name, numbers);
  }
  return printed;
}
