import { createRequire } from "node:module";
import { InputError } from "../../../../kernels/core/errors.js";
import { parseNumber } from "../../table/number.js";
import { Cursor, lineAt, quoted } from "../cursor.js";
import { limited } from "../limits.js";
import { List, wholeNumber } from "../numbers.js";

export interface Element {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: Element[];
  /** Where its opening tag ends in the file. */
  readonly offset: number;
  /** Where its stretches of text start and end in the file. */
  readonly text: [number, number][];
}

// An import would first scan all of its source for exports.
const sax = createRequire(import.meta.url)("sax") as typeof import("sax");

const [OPEN, CLOSE] = Buffer.from("<>");

/** The parser sees only tags: text may be huge, and appended data are not XML at all. */
export function parseXml(bytes: Buffer): Element {
  const document: Element = { name: "", attributes: {}, children: [], offset: 0, text: [] };
  const open = [document];
  const parser = sax.parser(true, { position: false });
  let [position, tagStart, count] = [0, 0, 0];
  let betweenTags = true;
  const fail = (cause: string): never => {
    throw new InputError(`line ${lineAt(bytes, position - 1)}: ${cause}`);
  };
  const endOfTag = (): void => {
    betweenTags = true;
  };
  parser.onerror = ({ message }) => fail(`this is not well-formed XML: ${message.split("\n")[0]}`);
  parser.oncomment = parser.onprocessinginstruction = parser.ondoctype = endOfTag;
  parser.onopencdata = () => fail("CDATA sections are not supported");
  parser.onopentag = ({ name, attributes }) => {
    limited("XML elements", ++count);
    const element = {
      name,
      attributes: attributes as Record<string, string>,
      children: [],
      offset: position,
      text: [],
    };
    open[open.length - 1].children.push(element);
    open.push(element);
    endOfTag();
  };
  parser.onclosetag = () => {
    open.pop();
    endOfTag();
  };

  while (open.length > 1 || document.children.length === 0) {
    const current = open[open.length - 1];
    if (current.name === "AppendedData") break;
    if (betweenTags) {
      tagStart = bytes.indexOf(OPEN, position);
      if (tagStart >= 0) current.text.push([position, tagStart]);
      position = tagStart;
      betweenTags = false;
    }
    const start = position;
    position = (start >= 0 && bytes.indexOf(CLOSE, start) + 1) || bytes.length + 1;
    if (position > bytes.length) fail(`the file ends early, within <${current.name || "VTKFile"}>`);
    limited("characters in an XML tag or comment", position - tagStart);
    parser.write(bytes.toString("utf8", start, position));
  }
  return document.children[0];
}

export const childrenOf = (element: Element | undefined, name: string): Element[] =>
  element?.children.filter((child) => child.name === name) ?? [];

export function childOf(element: Element, name: string): Element {
  const [child] = childrenOf(element, name);
  if (!child) throw new InputError(`<${element.name}> has no <${name}>`);
  return child;
}

export function attributeOf({ name, attributes }: Element, key: string): string {
  const value = attributes[key];
  if (value === undefined) throw new InputError(`<${name}> has no attribute ${key}`);
  return value;
}

export function numbersOf(element: Element, key: string, count: number): number[] {
  const text = attributeOf(element, key).trim();
  const values = text.split(/\s+/).map((word) => parseNumber(word) ?? Number.NaN);
  if (values.length === count && values.every(Number.isFinite)) return values;
  throw new InputError(`${key} must be ${count === 1 ? "a number" : `${count} numbers`}, but is ${quoted(text)}`);
}

/** The numbers that an element holds as text. */
export function numbersInText(bytes: Buffer, { text }: Element): Float64Array {
  const values = new List(Float64Array);
  for (const [start, end] of text) {
    const cursor = new Cursor(bytes, start, end);
    cursor.located(() => {
      while (cursor.more()) values.push(cursor.number());
    });
  }
  return values.values();
}

export function countOf(element: Element, key: string, otherwise?: number): number {
  if (otherwise !== undefined && !element.attributes[key]) return otherwise;
  return wholeNumber(numbersOf(element, key, 1)[0], key);
}
