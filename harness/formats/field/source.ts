import { closeSync, openSync, readSync, statSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { InputError, isInputError, messageOf } from "../../../kernels/core/errors.js";
import { decodeText, ENDING_LENGTH, endingOf, readBytes, sizeOf } from "../text.js";
import { LIMITS, limited } from "./limits.js";
import type { ReadOptions, Role } from "./options.js";

/** A series names multiblock files, which name parallel files, which name pieces. This also stops a file that names itself. */
const DEEPEST_PART = 4;
const HEAD_LENGTH = 8192;
const UTF8_MARK = Buffer.from("\uFEFF");

const isGzip = (bytes: Buffer): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;
const isUtf16 = (bytes: Buffer): boolean => bytes[0] >= 0xfe || bytes[0] === 0 || bytes[1] === 0;

function unzipped(bytes: Buffer): Buffer {
  try {
    return gunzipSync(bytes, { maxOutputLength: LIMITS["bytes in a file"] });
  } catch (error) {
    throw new InputError(`its gzip data are damaged, cut short or too large: ${messageOf(error)}`);
  }
}

/** Binary data rule out decoding the whole file, but a file in UTF-16 is all text. */
function plain(stored: Buffer): Buffer {
  const bytes = isGzip(stored) ? unzipped(stored) : stored;
  if (isUtf16(bytes)) return Buffer.from(decodeText(bytes));
  return bytes.subarray(0, 3).equals(UTF8_MARK) ? bytes.subarray(3) : bytes;
}

/** Undefined for a pipe, which can be read only once, and where reading the whole file will name what is wrong. */
function startOf(file: string): Buffer | undefined {
  let handle: number | undefined;
  try {
    if (!statSync(file).isFile()) return undefined;
    handle = openSync(file, "r");
    const start = Buffer.alloc(HEAD_LENGTH);
    return start.subarray(0, readSync(handle, start, 0, HEAD_LENGTH, 0));
  } catch {
    return undefined;
  } finally {
    if (handle !== undefined) closeSync(handle);
  }
}

/** A file or folder that is being read. Every reader gets its bytes here, so that the caller hears of every file. */
export class Source {
  readonly isFolder: boolean;
  private start?: string;
  /** The content, where finding its start took reading all of it. */
  private held?: Buffer;

  constructor(
    readonly file: string,
    readonly options: ReadOptions = {},
    readonly depth = 0,
    role: Role = "results",
    /** The content, for a caller that has it already. Then `file` is only a name for messages. */
    private readonly given?: Buffer,
  ) {
    this.isFolder = false;
    if (given) return;
    const stats = statSync(file, { throwIfNoEntry: false });
    this.isFolder = stats?.isDirectory() ?? false;
    if (this.isFolder) return;
    if (!stats) throw new InputError(`${file}: there is no such file`);
    options.onFile?.(file, role);
  }

  static ofBytes(bytes: Buffer, name: string): Source {
    return new Source(name, {}, 0, "results", bytes);
  }

  /** The start of the content, a character for each byte. */
  get head(): string {
    if (this.start !== undefined || this.isFolder) return this.start ?? "";
    const start = this.given ? undefined : startOf(this.file);
    if (!start || isGzip(start) || isUtf16(start)) this.held = this.bytes();
    this.start = (this.held ?? plain(start as Buffer)).toString("latin1", 0, HEAD_LENGTH);
    return this.start;
  }

  /** All of the content. It is not kept, so that a long series does not fill the memory. */
  bytes(): Buffer {
    const { held } = this;
    this.held = undefined;
    return held ?? this.named(() => plain(this.stored()));
  }

  /** The same for a file that is all text, in which lines end with a line feed whatever saved it. */
  text(): Buffer {
    const bytes = this.bytes();
    if (!bytes.includes("\n"))
      for (let at = bytes.indexOf("\r"); at >= 0; at = bytes.indexOf("\r", at)) bytes.write("\n", at);
    return bytes;
  }

  /** As it is on the disk: raw numbers may begin like a zipped file or like UTF-16. */
  stored(): Buffer {
    if (this.given) return this.given;
    this.named(() => limited("bytes in a file", sizeOf(this.file)));
    return readBytes(this.file);
  }

  /** A file that this one names. */
  part(name: string, role?: Role): Source {
    if (this.depth === DEEPEST_PART) throw new InputError("files that name other files are nested too deeply");
    const folder = this.isFolder ? this.file : dirname(this.file);
    const file = isAbsolute(name) ? name : join(folder, name.replaceAll("\\", "/"));
    return new Source(file, this.options, this.depth + 1, role);
  }

  warn(message: string): void {
    (this.options.onWarning ?? process.emitWarning)(`${this.file}: ${message}`);
  }

  /** For text that has no closing tag. */
  requireWhole(bytes: Buffer): void {
    const ending = endingOf(bytes.toString("latin1", Math.max(0, bytes.length - ENDING_LENGTH)));
    if (ending?.isCut) throw new InputError(ending.message);
    if (ending) this.warn(ending.message);
  }

  /** Names the file, once, in an input error. Lack of memory counts as one. */
  blamed(error: unknown): unknown {
    const message = messageOf(error);
    if (error instanceof RangeError && /allocat|typed array length/i.test(message))
      return new InputError(`${this.file}: there is not enough memory to read it`);
    if (!isInputError(error) || message.startsWith(`${this.file}: `)) return error;
    return new InputError(`${this.file}: ${message}`);
  }

  named<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw this.blamed(error);
    }
  }

  async namedAsync<T>(work: () => T | Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      throw this.blamed(error);
    }
  }
}
