import { InputError } from "../../../../kernels/core/errors.js";
import { lineAt, quoted } from "../cursor.js";
import { limited } from "../limits.js";
import { expectCount, isNumberType, type Numbers, type NumberType, numbersIn, widthOf } from "../numbers.js";
import { withinAsync } from "../steps.js";
import { expander } from "./compression.js";
import { attributeOf, childrenOf, countOf, type Element, numbersInText } from "./xml-tree.js";

/** Short enough to stay in the cache, and a whole number of groups of four. */
const BASE64_RUN = 1 << 16;
const [SPACE, PADDING] = Buffer.from(" =");

function trimmed(text: Buffer): Buffer {
  return text.subarray(
    text.findIndex((byte) => byte > SPACE),
    text.findLastIndex((byte) => byte > SPACE) + 1,
  );
}

/** Writers encode the header and the data together or apart, so padding may come in the middle. */
function decodeBase64(text: Buffer): Buffer {
  const bytes = Buffer.allocUnsafe(Math.ceil(0.75 * text.length));
  let size = 0;
  for (let at = 0; at < text.length; ) {
    const ahead = text.subarray(at, at + BASE64_RUN);
    const padding = ahead.indexOf(PADDING);
    const length = padding < 0 ? ahead.length : padding;
    const written = bytes.write(ahead.toString("latin1", 0, length), size, "base64");
    // Node skips what is not base64, which would shift every value after it.
    if (written !== Math.floor(0.75 * length)) throw new InputError("the data are not valid base64");
    size += written;
    at += length + Number(padding >= 0);
  }
  return bytes.subarray(0, size);
}

function decodeStretches(stretches: readonly Buffer[]): Buffer {
  const filled = stretches.map(trimmed).filter(({ length }) => length > 0);
  const text = filled.length === 1 ? filled[0] : Buffer.concat(filled);
  const isWrapped = [..." \t\n\r"].some((space) => text.includes(space));
  if (!isWrapped) return decodeBase64(text);
  const packed = Buffer.allocUnsafe(text.length);
  let size = 0;
  for (let k = 0; k < text.length; k++) if (text[k] > SPACE) packed[size++] = text[k];
  return decodeBase64(packed.subarray(0, size));
}

/** Fills `out` with the low words of 64-bit integers. False if one is negative or needs more than 31 bits. */
function narrow(words: Int32Array, out: Int32Array): boolean {
  let bits = 0;
  for (let i = 0; i < out.length; i++) {
    const low = words[2 * i];
    out[i] = low;
    bits |= words[2 * i + 1] | (low >> 31);
  }
  return bits === 0;
}

function appendedOffsets(root: Element): number[] {
  const offsets: number[] = [];
  for (const pending = [root]; pending.length > 0; ) {
    const { attributes, children } = pending.pop() as Element;
    if (attributes.format === "appended") offsets.push(Number(attributes.offset));
    for (const child of children) pending.push(child);
  }
  return offsets.sort((a, b) => a - b);
}

/** Decodes the DataArray elements of one file. */
export class XmlArrays {
  private readonly bigEndian: boolean;
  private readonly headerType: NumberType;
  private readonly offsets: number[];
  private decoded = 0;

  constructor(
    private readonly bytes: Buffer,
    private readonly root: Element,
  ) {
    const { byte_order: order = "LittleEndian", header_type: header = "UInt32" } = root.attributes;
    if (order !== "LittleEndian" && order !== "BigEndian")
      throw new InputError(`byte_order must be LittleEndian or BigEndian, but is ${quoted(order)}`);
    if (!isNumberType(header) || !/Int(32|64)/.test(header))
      throw new InputError(`header_type must be UInt32 or UInt64, but is ${quoted(header)}`);
    this.bigEndian = order === "BigEndian";
    this.headerType = header;
    this.offsets = appendedOffsets(root);
  }

  placeOf(element: Element): string {
    return `line ${lineAt(this.bytes, element.offset)}`;
  }

  /** Refuses an array whose number of values is not `expected`, where that is given. */
  read(array: Element, expected?: number): Promise<Numbers> {
    const name = array.attributes.Name;
    return withinAsync(
      () => `${name ? `array ${quoted(name)}` : "the array"} at ${this.placeOf(array)}`,
      async () => {
        const [type, format] = [attributeOf(array, "type"), attributeOf(array, "format").toLowerCase()];
        if (!isNumberType(type)) throw new InputError(`the number type ${quoted(type)} is not supported`);
        if (expected === 0) return [];
        const values =
          format === "ascii"
            ? numbersInText(this.bytes, array)
            : await this.unpack(this.stored(array, format), type, expected);
        expectCount("values", values.length, expected ?? values.length);
        return values;
      },
    );
  }

  /** Bytes that begin with the array's header. */
  private stored(array: Element, format: string): Buffer {
    const { bytes } = this;
    if (format === "binary") return decodeStretches(array.text.map((range) => bytes.subarray(...range)));
    if (format !== "appended")
      throw new InputError(`format must be ascii, binary or appended, but is ${quoted(format)}`);
    const [appended] = childrenOf(this.root, "AppendedData");
    const base = appended ? bytes.indexOf("_", appended.offset) + 1 : 0;
    if (base === 0 || bytes.subarray(appended.offset, base - 1).some((byte) => byte > SPACE))
      throw new InputError("the file has no <AppendedData> that begins with _");
    const offset = countOf(array, "offset");
    const encoding = attributeOf(appended, "encoding");
    if (encoding === "raw") {
      // The data may spell the closing tag, so only the last one counts.
      const end = bytes.lastIndexOf("</AppendedData");
      if (end < base) throw new InputError(`the file ends early, at offset ${bytes.length}, within <AppendedData>`);
      return bytes.subarray(base + offset, end);
    }
    if (encoding !== "base64") throw new InputError(`encoding must be raw or base64, but is ${quoted(encoding)}`);
    const next = this.offsets.find((other) => other > offset);
    const end = next === undefined ? bytes.indexOf("<", base + offset) : base + next;
    return decodeStretches([bytes.subarray(base + offset, end < 0 ? bytes.length : end)]);
  }

  private async unpack(stored: Buffer, type: NumberType, expected?: number): Promise<Numbers> {
    let position = 0;
    const take = (length: number): Buffer => {
      if (!(length >= 0 && position + length <= stored.length))
        throw new InputError(
          `the data end early: ${length} bytes are needed, and ${stored.length - position} are left`,
        );
      position += length;
      return stored.subarray(position - length, position);
    };
    const header = (count: number): Numbers =>
      numbersIn(new Uint8Array(take(count * widthOf(this.headerType))), this.headerType, this.bigEndian);
    const admit = (size: number): number => {
      const count = size / widthOf(type);
      if (count < 0) throw new InputError(`the header gives a size of ${size} bytes`);
      expectCount("values", count, expected ?? count);
      limited("values in an array", count);
      this.decoded = limited("bytes of decoded data in a file", this.decoded + size);
      return size;
    };

    const { compressor } = this.root.attributes;
    if (!compressor) return numbersIn(new Uint8Array(take(admit(header(1)[0]))), type, this.bigEndian);
    const expand = await expander(compressor);
    const [blocks, blockSize, lastSize] = Array.from(header(3));
    const sizes = header(blocks);
    const size = admit(blocks && (blocks - 1) * blockSize + (lastSize || blockSize));
    const isRegular = blocks > 1 && lastSize >= 0 && lastSize <= blockSize && blockSize % 8 === 0 && lastSize % 8 === 0;
    if (type.endsWith("Int64") && !this.bigEndian && isRegular) {
      // Point numbers mostly fit in 32 bits. Narrowed a block at a time, they never take their full room.
      const [start, small, words] = [position, new Int32Array(size / 8), new Int32Array(blockSize / 4)];
      let k = 0;
      for (; k < blocks; k++) {
        const own = small.subarray((k * blockSize) / 8, ((k + 1) * blockSize) / 8);
        await expand(take(sizes[k]), new Uint8Array(words.buffer, 0, 8 * own.length));
        if (!narrow(words, own)) break;
      }
      if (k === blocks) return small;
      position = start;
    }
    const out = new Uint8Array(size);
    for (let k = 0; k < blocks; k++) await expand(take(sizes[k]), out.subarray(k * blockSize, (k + 1) * blockSize));
    return numbersIn(out, type, this.bigEndian);
  }
}
