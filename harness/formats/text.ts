import { readFileSync, statSync } from "node:fs";
import { InputError } from "../../kernels/core/errors.js";

/** Below the longest string that Node can hold. */
const LARGEST_TEXT = 500_000_000;

const READ_FAILURES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  EISDIR: "this is a folder, not a file",
  EACCES: "there is no permission to read it",
};

export function readBytes(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new InputError(`${file}: ${READ_FAILURES[code] ?? message}`);
  }
}

/** Text as an editor or a spreadsheet saved it, with every line ending in \n. */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  let text: string;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0))
    text = new TextDecoder("utf-16le").decode(bytes);
  else if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0))
    text = new TextDecoder("utf-16be").decode(bytes);
  else {
    try {
      text = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    } catch {
      // Digits and signs are the same in every legacy code page, so only names could differ.
      text = new TextDecoder("windows-1252").decode(bytes);
    }
  }
  return text.replace(/\r+\n?/g, "\n");
}

/** 0 for a file that cannot be read, since reading it will name the cause. */
export function sizeOf(file: string): number {
  try {
    return statSync(file).size;
  } catch {
    return 0;
  }
}

export function readText(file: string, mostBytes = LARGEST_TEXT): string {
  const size = sizeOf(file);
  if (size > mostBytes) throw new InputError(`${file}: its ${size} bytes are more than the limit of ${mostBytes}`);
  return decodeText(readBytes(file));
}

export interface Ending {
  /** The form of the last line shows that the rest is missing. Otherwise only the line break is. */
  readonly isCut: boolean;
  readonly message: string;
}

/** How much of the end of a text `endingOf` looks at. */
export const ENDING_LENGTH = 8192;
const MOST_PEERS = 12;
const NUMERAL = /^[+-]?(?=\.?\d)(\d*)(?:[.,](\d*))?(?:([ed])[+-]?(\d*))?$/i;

const itemsOf = (line: string): string[] => line.match(line.includes(";") ? /[^\s;=]+/g : /[^\s,=]+/g) ?? [];
const shapeOf = (items: readonly string[]): string =>
  items.map((item) => item.replace(/[+-]?\d[\d.,]*(?:[ed][+-]?\d*)?/gi, "#")).join(" ");

/** The numbers that were printed as the last one was: those in its column or, in a stream, those before it. */
function peersOf(lines: readonly string[][], last: readonly string[]): string[] {
  const alike = lines.filter((items) => items.length === last.length && shapeOf(items) === shapeOf(last));
  if (alike.length > 1) return alike.slice(-MOST_PEERS).map((items) => items[items.length - 1]);
  const before = lines.at(-1) ?? [];
  if (NUMERAL.test(before[0] ?? "") && before.length <= last.length) return [];
  const stream = [...lines.flat(), ...last.slice(0, -1)];
  return stream.slice(stream.findLastIndex((item) => !NUMERAL.test(item)) + 1).slice(-MOST_PEERS);
}

/** What the last number lacks that all its peers have. */
function lackOf(number: string, peers: readonly string[]): string | undefined {
  const [, whole, decimals = "", letter, exponent = ""] = NUMERAL.exec(number) ?? [];
  if (whole === undefined) return undefined;
  if (letter && exponent === "") return "has no digits in its exponent";
  const others = peers.map((peer) => NUMERAL.exec(peer));
  if (others.length < 2 || !others.every((other) => other !== null)) return undefined;
  if (others.every((other) => other[3])) {
    if (letter)
      return exponent.length === 1 && others.every((other) => other[4].length > 1) ? "has half an exponent" : undefined;
    // %g writes 0 and 0.001 beside 1e-05, and neither is the start of such a number.
    const couldStartOne = whole.length === 1 && (whole !== "0" || others.some((other) => other[1] === "0"));
    return couldStartOne ? "has no exponent, and those before it have" : undefined;
  }
  const digitsOf = (digits: string): number => digits.replace(/^0+/, "").length;
  const inFull = others.filter((other) => digitsOf(other[1] + (other[2] ?? "")) >= 15).length;
  const own = digitsOf(whole + decimals);
  // One or two digits may be a round value on the boundary.
  if (inFull >= Math.max(3, 0.75 * others.length) && !letter && own > 2 && own <= 12)
    return "has far fewer digits than those before it";
  const width = others[0][2]?.length ?? 0;
  const isEven = others.every((other) => !other[3] && other[2]?.length === width);
  const isFixed = isEven && (others.length === MOST_PEERS || (width > 1 && peers.some((peer) => peer.endsWith("0"))));
  return isFixed && !letter && decimals.length < width
    ? `has fewer than the ${width} decimals of those before it`
    : undefined;
}

/** Undefined for a text that ends with a line break. A long file's last `ENDING_LENGTH` characters are enough. */
export function endingOf(text: string): Ending | undefined {
  const tail = text.slice(-ENDING_LENGTH);
  const lines = tail.split(/[\r\n]+/).map(itemsOf);
  const last = lines.pop() ?? [];
  if (last.length === 0) return undefined;
  const cut = (sign: string): Ending => ({
    isCut: true,
    message: `the file is cut short: ${sign}, and no line break follows; if it is whole, add one`,
  });
  const number = last[last.length - 1];
  const lack = /\s$/.test(tail) ? undefined : lackOf(number, peersOf(lines, last));
  if (lack) return cut(`its last number, ${number}, ${lack}`);
  const shape = shapeOf(last);
  const shapes = shape.includes("#") && /[\p{L}|(]/u.test(shape) ? lines.map(shapeOf) : [];
  if (!shapes.includes(shape) && shapes.filter((other) => other.startsWith(shape)).length > 1)
    return cut("its last line is the start of one like those before it");
  return { isCut: false, message: "the last line has no line break, so the file may be cut short" };
}

/** Refuses a text that is plainly cut short, and warns of one that only lacks its last line break. */
export function requireWhole(text: string, name: string, warn?: (message: string) => void): void {
  const ending = endingOf(text);
  if (ending?.isCut) throw new InputError(`${name}: ${ending.message}`);
  if (ending) warn?.(`${name}: ${ending.message}`);
}
