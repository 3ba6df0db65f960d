// Writes what `init` makes, and overwrites nothing.
import { lstatSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { InputError, messageOf } from "../../kernels/core/errors.js";
import { attempt } from "../run/attempt.js";

export type NewFile = readonly [path: string, text: string];

/** lstat sees a dangling link too. */
export const isTaken = (path: string): boolean => attempt(() => lstatSync(path)) !== undefined;

export function writeNew(files: readonly NewFile[]): void {
  for (const [path, text] of files) {
    try {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text, { flag: "wx" });
    } catch (error) {
      throw new InputError(`cannot write ${path}: ${messageOf(error)}`);
    }
  }
}
