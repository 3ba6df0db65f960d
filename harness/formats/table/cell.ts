// What one cell of a table holds. People and spreadsheets write numbers in more ways than programs do.
import { parseNumber } from "./number.js";

export type DecimalMark = "." | ",";

const GROUPED = {
  ",": /^[+-]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?$/,
  ".": /^[+-]?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d*)?$/,
};
const SPACE_GROUPED = /^[+-]?[1-9]\d{0,2}(?:[\s'’_]\d{3})+(?:[.,]\d*)?$/;
/** 1,024 and 1.024 are each a thousand and more in one country, and about one in another. */
const EITHER_WAY = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const TIMES_TEN = /^([^\s×x*·⋅]+) ?[×x*·⋅] ?10\^\(?([+-]?\d+)\)?$/;
const BRACKETED_EXPONENT = /^(\d+\.\d+) ?\(([+-]\d+)\)$/;
const POWER = /^(2|10)\^\(?([+-]?\d+)\)?$/;
const FRACTION = /^([\d.]+) ?\/ ?(\d+)$/;
/** As in "1.2e-3 (2.01)". */
const RATE_IN_BRACKETS = /(?<=\d) ?\((?:-?\d+\.\d+|[-–—]+)\)$/;
const GRID = /^\d+(?: ?[x×] ?\d+){1,2}$/;

const withCarets = (text: string): string =>
  text.replace(/[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+/g, (raised) => {
    const digits = [...raised].map((sign) => ({ "⁻": "-", "⁺": "+" })[sign] ?? SUPERSCRIPTS.indexOf(sign));
    return `^${digits.join("")}`;
  });

function withDecimalPoint(text: string, mark: DecimalMark): string {
  const separator = mark === "." ? "," : ".";
  if (GROUPED[separator].test(text)) return text.replaceAll(separator, "").replace(",", ".");
  return (SPACE_GROUPED.test(text) ? text.replace(/[\s'’_]/g, "") : text).replace(mark, ".");
}

function typesetNumber(text: string): number | undefined {
  const scientific = TIMES_TEN.exec(text) ?? BRACKETED_EXPONENT.exec(text);
  if (scientific) return parseNumber(`${scientific[1]}e${scientific[2]}`);
  const power = POWER.exec(text);
  if (power) return power[1] === "10" ? Number(`1e${power[2]}`) : 2 ** Number(power[2]);
  const fraction = FRACTION.exec(text) ?? (text.endsWith("%") ? [text, text.slice(0, -1), "100"] : null);
  const numerator = fraction ? parseNumber(fraction[1]) : undefined;
  return fraction && numerator !== undefined ? numerator / Number(fraction[2]) : undefined;
}

export function cellNumber(text: string, mark: DecimalMark): number | undefined {
  const printed = mark === "." ? parseNumber(text) : undefined;
  if (printed !== undefined) return printed;
  const bare = withCarets(text.replace(RATE_IN_BRACKETS, "").replace(/^'/, "")).replace(/[−–]/g, "-");
  const pointed = withDecimalPoint(bare.normalize("NFKC"), mark);
  return parseNumber(pointed) ?? typesetNumber(pointed);
}

/** The decimal mark that a cell proves, "either" if its value depends on the mark, and undefined if it does not. */
export function markShownBy(text: string): DecimalMark | "either" | undefined {
  if (EITHER_WAY.test(text)) return "either";
  if (GROUPED[","].test(text)) return ".";
  if (GROUPED["."].test(text)) return ",";
  if (text.includes(",")) return cellNumber(text, ",") === undefined ? undefined : ",";
  return text.includes(".") && cellNumber(text, ".") !== undefined ? "." : undefined;
}

/** The cells along each axis of a grid written as 16x16, or 16^2. */
export function gridShape(text: string): number[] | undefined {
  if (GRID.test(text)) return text.split(/[x×]/).map(Number);
  const power = /^(\d+)\^([23])$/.exec(withCarets(text));
  return power ? Array(Number(power[2])).fill(Number(power[1])) : undefined;
}

/** Fortran fills a field with stars when its number does not fit. */
export const isOverflow = (text: string): boolean => /^(?:\*{2,}|#{3,})$/.test(text);

/** Nothing, or a sign for nothing. */
export const isVacant = (text: string): boolean => /^(?:[-–—−_.*/]|[-–—]+|n\/?a|none|null|)$/i.test(text);

/** The cell stands where a number does, even if it cannot be read. */
export const isFigure = (text: string): boolean =>
  /[\p{N}∞*#]|nan|inf/iu.test(text) &&
  ((cellNumber(text, ".") ?? cellNumber(text, ",") ?? gridShape(text)) !== undefined || isOverflow(text));

export const isWord = (text: string): boolean => !isFigure(text) && !isVacant(text);
