import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { InputError, messageOf } from "../../kernels/core/errors.js";

/** Writes beside the file and renames, so that a full disk or a kill leaves the old one whole. */
export function writeAtomically(file: string, content: string | Uint8Array): void {
  const draft = `${file}.${process.pid}.tmp`;
  let drafting = false;
  try {
    mkdirSync(dirname(file), { recursive: true });
    drafting = true;
    writeFileSync(draft, content);
    renameSync(draft, file);
  } catch (error) {
    if (drafting) rmSync(draft, { force: true });
    throw new InputError(`${file}: cannot write it: ${messageOf(error)}`);
  }
}
