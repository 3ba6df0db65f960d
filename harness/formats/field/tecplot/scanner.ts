// Tecplot's text: records of KEY=value, and numbers that commas or white space set apart.
import { InputError } from "../../../../kernels/core/errors.js";
import { lineAt, quoted } from "../cursor.js";
import { limited } from "../limits.js";
import { numberIn, wholeNumber } from "../numbers.js";

const [SPACE, COMMA, HASH, STAR, LINE_FEED] = Buffer.from(" ,#*\n");
const TOKEN = /"(?:[^"\\]|\\.)*"|'[^']*'|\([^)]*\)|=|[^\s,="]+/y;
const LONGEST_TOKEN = 4096;
/** Values that `1000*0.5` may stand for, for each byte of the file. */
const MOST_REPEATS = 1000;

export class Scanner {
  private position = 0;
  private repeats = 0;
  private repeated = 0;
  private announced = 0;

  constructor(private readonly bytes: Buffer) {}

  /** The next word, quoted text, bracket or equals sign, without moving; "" at the end. */
  peek(): string {
    if (!this.more()) return "";
    TOKEN.lastIndex = 0;
    const token = TOKEN.exec(this.bytes.toString("latin1", this.position, this.position + LONGEST_TOKEN))?.[0];
    return token ?? this.fail("a quotation is not closed");
  }

  /** Without its quotes. */
  take(): string {
    const token = this.peek() || this.fail("the file ends early");
    this.position += token.length;
    return Buffer.from(token.replace(/^(["'])(.*)\1$/s, "$2"), "latin1")
      .toString()
      .trim();
  }

  atNumber(): boolean {
    return /^([-+]?\.?\d|[-+]?(nan|inf(inity)?)$)/i.test(this.peek());
  }

  skipLine(): void {
    this.position = this.bytes.indexOf(LINE_FEED, this.position) + 1 || this.bytes.length;
  }

  /** Call before making room for values. */
  announce(count: number): number {
    this.announced += limited("values in an array", count);
    if (this.announced > MOST_REPEATS * this.bytes.length)
      this.fail(`the file ends before the ${count} values that it announces`);
    return count;
  }

  number(): number {
    if (this.repeats > 0) {
      this.repeats--;
      return this.repeated;
    }
    if (!this.more()) this.fail("the file ends before all the values that its zone announces");
    const { bytes, position: start } = this;
    let [end, star] = [start, -1];
    for (; bytes[end] > SPACE && bytes[end] !== COMMA; end++) if (bytes[end] === STAR) star = end;
    const [value, count] = [
      numberIn(bytes, star < 0 ? start : star + 1, end),
      star < 0 ? 1 : numberIn(bytes, start, star),
    ];
    if (value === undefined || !count)
      return this.fail(`expected a number, but found ${quoted(this.peek())}; is the zone's count wrong?`);
    this.position = end;
    this.repeated = value;
    this.repeats = count === 1 ? 0 : wholeNumber(count - 1, "a count of repeats");
    return value;
  }

  endOfZone(): void {
    if (this.repeats > 0 || this.atNumber()) this.fail("the zone has more values than it announces");
  }

  fail(cause: string): never {
    throw new InputError(`line ${lineAt(this.bytes, this.position)}: ${cause}`);
  }

  private more(): boolean {
    for (const { bytes } = this; ; this.skipLine()) {
      while (bytes[this.position] <= SPACE || bytes[this.position] === COMMA) this.position++;
      if (bytes[this.position] !== HASH) return this.position < bytes.length;
    }
  }
}
