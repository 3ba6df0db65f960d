import { InputError } from "../../../kernels/core/errors.js";
import { parseNumber } from "../table/number.js";

/** Values as compact as the file had them; 64-bit integers become doubles. */
export type Numbers = ArrayLike<number>;

const VIEWS = {
  Int8: Int8Array,
  UInt8: Uint8Array,
  Int16: Int16Array,
  UInt16: Uint16Array,
  Int32: Int32Array,
  UInt32: Uint32Array,
  Int64: Float64Array,
  UInt64: Float64Array,
  Float32: Float32Array,
  Float64: Float64Array,
};

export type NumberType = keyof typeof VIEWS;

export const isNumberType = (name: string): name is NumberType => Object.hasOwn(VIEWS, name);
export const widthOf = (type: NumberType): number => VIEWS[type].BYTES_PER_ELEMENT;
export const doubles = (values: Numbers): Float64Array =>
  values instanceof Float64Array ? values : new Float64Array(values);

/** Reads whole values in place, so `bytes` must be aligned and the caller's own. The host is little-endian. */
export function numbersIn(bytes: Uint8Array, type: NumberType, bigEndian: boolean): Numbers {
  const width = widthOf(type);
  const { byteOffset, length } = bytes;
  const buffer = bytes.buffer as ArrayBuffer;
  if (length % width !== 0) throw new InputError(`${length} bytes are not a whole number of ${type} values`);
  if (bigEndian && width > 1) Buffer.from(buffer, byteOffset, length)[`swap${(8 * width) as 16 | 32 | 64}`]();
  const values = new VIEWS[type](buffer, byteOffset, length / width);
  if (type === "Int64" || type === "UInt64") {
    const words = new Int32Array(buffer, byteOffset, length / 4);
    const signed = type === "Int64";
    // Nearly all such numbers are small, and then their low words are all that is needed.
    let bits = 0;
    for (let i = 0; i < words.length; i += 2) bits |= words[i + 1] | (words[i] >> 31);
    if (bits === 0) {
      for (let i = 1; i < values.length; i++) words[i] = words[2 * i];
      return words.subarray(0, values.length);
    }
    for (let i = 0; i < values.length; i++) {
      const high = words[2 * i + 1];
      values[i] = (words[2 * i] >>> 0) + (signed ? high : high >>> 0) * 2 ** 32;
    }
  }
  return values;
}

const [PLUS, MINUS, POINT, ZERO, LETTER_E] = Buffer.from("+-.0e");
const LONGEST_NUMBER = 1000;
/** Those that a double holds exactly. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));

/** The number that the bytes spell, as `parseNumber` reads it. A short one takes one exact operation (Clinger 1990). */
export function numberIn(bytes: Buffer, start: number, end: number): number | undefined {
  const sign = bytes[start] === MINUS ? -1 : 1;
  let at = start + Number(sign < 0 || bytes[start] === PLUS);
  let [whole, digits, decimals] = [0, 0, -1];
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) {
      whole = 10 * whole + digit;
      digits++;
    } else if (bytes[at] === POINT && decimals < 0) decimals = digits;
    else break;
  }
  let power = decimals < 0 ? 0 : decimals - digits;
  if (at + 1 < end && (bytes[at] | 32) === LETTER_E) {
    const direction = bytes[at + 1] === MINUS ? -1 : 1;
    let exponent = 0;
    at += 1 + Number(at + 2 < end && (direction < 0 || bytes[at + 1] === PLUS));
    for (; at < end && bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++) exponent = 10 * exponent + bytes[at] - ZERO;
    power += direction * exponent;
  }
  if (end - start > LONGEST_NUMBER) return undefined;
  if (at < end || digits === 0) return parseNumber(bytes.toString("latin1", start, end));
  if (whole > Number.MAX_SAFE_INTEGER || !(Math.abs(power) < POWERS_OF_TEN.length))
    return Number(bytes.toString("latin1", start, end));
  return sign * (power < 0 ? whole / POWERS_OF_TEN[-power] : whole * POWERS_OF_TEN[power]);
}

export function wholeNumber(value: number, what: string): number {
  if (Number.isSafeInteger(value) && value >= 0) return value;
  throw new InputError(`${what} must be a whole number, 0 or more, but is ${value}`);
}

export function expectCount(what: string, found: number, expected: number): void {
  if (found !== expected) throw new InputError(`expected ${expected} ${what}, but found ${found}`);
}

const LONG_LIST = 4096;

/** A typed array that grows. */
export class List<Store extends Int32Array | Float64Array> {
  length = 0;
  private store: Store;

  /** Once it is long, it grows straight to the `likely` length: copying is slow, and untouched memory is free. */
  constructor(
    private readonly Storage: new (length: number) => Store,
    private readonly likely = 0,
  ) {
    this.store = new Storage(64);
  }

  push(value: number): void {
    if (this.length === this.store.length) this.grow();
    this.store[this.length++] = value;
  }

  get(index: number): number | undefined {
    return index < this.length ? this.store[index] : undefined;
  }

  set(index: number, value: number): void {
    this.store[index] = value;
  }

  values(): Store {
    const { store, length } = this;
    // A view takes its whole buffer along to another thread.
    return (2 * length < store.length ? store.slice(0, length) : store.subarray(0, length)) as Store;
  }

  private grow(): void {
    const larger = new this.Storage(Math.max(2 * this.length, this.length < LONG_LIST ? 0 : this.likely));
    larger.set(this.store);
    this.store = larger;
  }
}
