// One of OpenFOAM's files: a header, then lists in text or binary.
import { InputError } from "../../../../kernels/core/errors.js";
import { lineAt, quoted } from "../cursor.js";
import { limited } from "../limits.js";
import { List, type Numbers, type NumberType, numberIn, numbersIn, wholeNumber, widthOf } from "../numbers.js";

const [SPACE, SLASH, STAR, QUOTE, OPEN, CLOSE] = Buffer.from(' /*"()');
const IS_MARK = new Uint8Array(256);
for (const mark of Buffer.from("(){};")) IS_MARK[mark] = 1;

export class FoamFile {
  readonly header = new Map<string, string>();
  readonly scalar: NumberType;
  private readonly label: NumberType;
  private readonly binary: boolean;
  private readonly bigEndian: boolean;
  private position = 0;

  constructor(private readonly bytes: Buffer) {
    this.expect("FoamFile");
    this.expect("{");
    for (let key = this.token(); key !== "}"; key = this.token()) {
      const words: string[] = [];
      for (let word = this.token(); word !== ";"; word = this.token()) words.push(word);
      this.header.set(key, words.join(" "));
    }
    const arch = this.header.get("arch") ?? "";
    this.binary = this.header.get("format") === "binary";
    this.bigEndian = arch.includes("MSB");
    this.scalar = arch.includes("scalar=32") ? "Float32" : "Float64";
    this.label = arch.includes("label=64") ? "Int64" : "Int32";
  }

  /** A word, a quoted text or a mark. */
  token(): string {
    const start = this.passToken();
    return this.bytes.toString("utf8", start, Math.min(this.position, start + 1000));
  }

  expect(wanted: string): void {
    const token = this.token();
    if (token !== wanted)
      this.fail(`expected ${quoted(wanted)}, but found ${quoted(token)}; is a count before it wrong?`);
  }

  /** Moves behind a keyword. */
  find(keyword: string): void {
    while (this.token() !== keyword);
  }

  /** A number, or a tuple of them in brackets. */
  tuple(components: number, bracketed: boolean, into: Float64Array, start = 0): void {
    if (bracketed) this.mark(OPEN);
    for (let c = 0; c < components; c++) into[start + c] = this.number();
    if (bracketed) this.mark(CLOSE);
  }

  /** A list of tuples, or of plain numbers. One value in braces stands for all, of which there may be `most`. */
  list(kind: "label" | "scalar", components = 1, bracketed = false, most = 1000): Numbers {
    const count = this.count();
    const size = limited("values in an array", count * components);
    if (count === 0 && this.next() !== OPEN) return [];
    const opening = this.token();
    if (opening === "{" && count <= most) {
      const values = new Float64Array(size);
      this.tuple(components, bracketed, values);
      this.expect("}");
      return values.map((_, k) => values[k % components]);
    }
    if (opening !== "(") this.fail(`expected a list, but found ${quoted(opening)}`);
    const length = this.binary ? size * widthOf(this[kind]) : size;
    if (length > this.bytes.length - this.position)
      this.fail(`the file ends before the ${count} entries that it announces`);
    const values = this.binary ? this.raw(length, this[kind]) : new Float64Array(size);
    for (let k = 0; !this.binary && k < size; k += components)
      this.tuple(components, bracketed, values as Float64Array, k);
    this.mark(CLOSE);
    return values;
  }

  /** Lists of labels, as their entries and where each begins; the last start is the total. */
  lists(): { starts: Numbers; entries: Numbers } {
    if (this.header.get("class") === "faceCompactList")
      return { starts: this.list("label"), entries: this.list("label") };
    const [starts, entries] = [new List(Int32Array), new List(Float64Array)];
    const count = this.count();
    this.mark(OPEN);
    starts.push(0);
    for (let k = 0; k < count; k++) {
      if (this.binary) for (const entry of Array.from(this.list("label"))) entries.push(entry);
      else {
        let left = this.count();
        for (this.mark(OPEN); left > 0; left--) entries.push(this.number());
        this.mark(CLOSE);
      }
      starts.push(entries.length);
    }
    this.mark(CLOSE);
    return { starts: starts.values(), entries: entries.values() };
  }

  fail(cause: string): never {
    const place = this.binary ? `offset ${this.position}` : `line ${lineAt(this.bytes, this.position)}`;
    throw new InputError(`${place}: ${cause}`);
  }

  number(): number {
    const start = this.passToken();
    const value = numberIn(this.bytes, start, this.position);
    if (value !== undefined) return value;
    this.position = start;
    return this.fail(`expected a number, but found ${quoted(this.token())}`);
  }

  private count(): number {
    return wholeNumber(this.number(), "the length of a list");
  }

  private raw(length: number, type: NumberType): Numbers {
    this.position += length;
    return numbersIn(new Uint8Array(this.bytes.subarray(this.position - length, this.position)), type, this.bigEndian);
  }

  private mark(byte: number): void {
    if (this.next() === byte) this.position++;
    else this.expect(String.fromCharCode(byte));
  }

  /** Skips white space and comments, and gives the byte that follows. */
  private next(): number | undefined {
    const { bytes } = this;
    for (;;) {
      while (bytes[this.position] <= SPACE) this.position++;
      const second = bytes[this.position + 1];
      if (bytes[this.position] !== SLASH || (second !== SLASH && second !== STAR)) return bytes[this.position];
      const closing = second === STAR ? "*/" : "\n";
      const end = bytes.indexOf(closing, this.position + 2);
      this.position = end < 0 ? bytes.length : end + closing.length;
    }
  }

  /** Returns where the token began. */
  private passToken(): number {
    const { bytes } = this;
    const first = this.next();
    if (first === undefined) this.fail("the file ends early");
    const start = this.position++;
    if (first === QUOTE) this.position = bytes.indexOf(QUOTE, start + 1) + 1 || bytes.length;
    else if (!IS_MARK[first]) while (bytes[this.position] > SPACE && !IS_MARK[bytes[this.position]]) this.position++;
    return start;
  }
}
