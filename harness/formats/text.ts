import { readFileSync } from "node:fs";
import { InputError } from "../../kernels/core/errors.js";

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

export const readText = (file: string): string => decodeText(readBytes(file));
