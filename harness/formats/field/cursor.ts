import { InputError, isInputError } from "../../../kernels/core/errors.js";
import { limited } from "./limits.js";
import { type Numbers, type NumberType, numberIn, numbersIn, wholeNumber, widthOf } from "./numbers.js";

const [LINE_FEED, RETURN, SPACE] = [10, 13, 32];
const LONGEST_WORD = 1000;

export function lineAt(bytes: Buffer, offset: number): number {
  let line = 1;
  for (let at = bytes.indexOf(LINE_FEED); at >= 0 && at < offset; at = bytes.indexOf(LINE_FEED, at + 1)) line++;
  return line;
}

/** A file's text, short and safe to print. */
export const quoted = (text: string): string => JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);

/** Reads words, lines and binary values from a file that may mix them. */
export class Cursor {
  /** In a binary file, places are offsets and not lines. */
  binary = false;
  bigEndian = false;
  /** Where the last thing read began. */
  private mark: number;

  constructor(
    private readonly bytes: Buffer,
    private position = 0,
    private readonly end = bytes.length,
  ) {
    this.mark = position;
  }

  /** Runs `work`, and names the place that it had reached in any input error from it. */
  located<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (!isInputError(error)) throw error;
      const place = this.binary ? `offset ${this.mark}` : `line ${lineAt(this.bytes, this.mark)}`;
      throw new InputError(`${place}: ${error.message}`);
    }
  }

  /** Skips white space, and tells whether anything follows. */
  more(): boolean {
    while (this.position < this.end && this.bytes[this.position] <= SPACE) this.position++;
    return this.position < this.end;
  }

  /** The next word in capitals, without moving: binary data may begin with what looks like white space. */
  peek(): string {
    const { position, mark } = this;
    const word = this.more() ? this.word().toUpperCase() : "";
    Object.assign(this, { position, mark });
    return word;
  }

  word(): string {
    this.passWord();
    return this.bytes.toString("utf8", this.mark, Math.min(this.position, this.mark + LONGEST_WORD));
  }

  expect(keyword: string): void {
    const word = this.word();
    if (word.toUpperCase() !== keyword.toUpperCase())
      throw new InputError(`expected ${keyword}, but found ${quoted(word)}; is a count before it wrong?`);
  }

  /** The rest of the line, trimmed. */
  line(): string {
    const { bytes, end } = this;
    const start = this.position;
    let at = start;
    while (at < end && bytes[at] !== LINE_FEED && bytes[at] !== RETURN) at++;
    const text = bytes.toString("utf8", start, Math.min(at, start + LONGEST_WORD));
    // Windows may put one carriage return before a line feed, or two.
    if (bytes[at] === RETURN && bytes[at + 1] === RETURN && bytes[at + 2] === LINE_FEED) at++;
    if (bytes[at] === RETURN && bytes[at + 1] === LINE_FEED) at++;
    this.position = Math.min(at + 1, end);
    return text.trim();
  }

  number(): number {
    this.passWord();
    const { bytes, mark, position } = this;
    const value = numberIn(bytes, mark, position);
    if (value !== undefined) return value;
    const word = bytes.toString("latin1", mark, Math.min(position, mark + LONGEST_WORD));
    throw new InputError(`expected a number, but found ${quoted(word)}`);
  }

  count(what: string): number {
    return wholeNumber(this.number(), what);
  }

  /** Refuses a count of values that the rest of the file cannot hold, as each takes a byte at least. */
  room(count: number): number {
    if (count <= this.end - this.position) return limited("values in an array", count);
    throw new InputError(`the file ends before the ${count} values that it announces`);
  }

  /** Text or binary, as the file is. */
  numbers(count: number, type: NumberType): Numbers {
    this.room(count);
    if (this.binary) return numbersIn(new Uint8Array(this.take(count * widthOf(type))), type, this.bigEndian);
    const values = new Float64Array(count);
    for (let i = 0; i < count; i++) values[i] = this.number();
    return values;
  }

  /** One value, text or binary; quicker than `numbers`. */
  value(type: "Int32" | "UInt64" | "Float64"): number {
    if (!this.binary) return this.number();
    const { bytes, bigEndian } = this;
    const at = this.pass(type === "Int32" ? 4 : 8);
    if (type === "Int32") return bigEndian ? bytes.readInt32BE(at) : bytes.readInt32LE(at);
    if (type === "Float64") return bigEndian ? bytes.readDoubleBE(at) : bytes.readDoubleLE(at);
    return Number(bigEndian ? bytes.readBigUInt64BE(at) : bytes.readBigUInt64LE(at));
  }

  take(length: number): Buffer {
    return this.bytes.subarray(this.pass(length), this.position);
  }

  skipPast(text: string): void {
    const at = this.bytes.indexOf(text, this.position);
    if (at < 0) throw new InputError(`the file ends before ${quoted(text)}`);
    this.position = at + Buffer.byteLength(text);
  }

  private pass(length: number): number {
    this.mark = this.position;
    const left = this.end - this.position;
    if (length > left) throw new InputError(`the file ends early: ${length} bytes are needed, and ${left} are left`);
    this.position += length;
    return this.mark;
  }

  private passWord(): void {
    if (!this.more()) throw new InputError("the file ends early");
    this.mark = this.position;
    while (this.position < this.end && this.bytes[this.position] > SPACE) this.position++;
  }
}
