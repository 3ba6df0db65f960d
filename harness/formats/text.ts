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
