// A case as files: copied into a run's folder, with each @name@ filled in.
import { isUtf8 } from "node:buffer";
import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError, within } from "../../kernels/core/errors.js";
import { readBytes } from "../formats/text.js";
import { shown } from "../suite/place.js";
import type { Fillings } from "./placeholders.js";

const PLACEHOLDER = /@@|@([A-Za-z_]\w*)@/g;
export const LEFT_OUT = [".git", "plumbline-out", "__pycache__"];
/** A larger file is data, such as a mesh, and no string could hold much more. */
const LARGEST_TEXT = 256_000_000;

interface Entry {
  readonly source: string;
  /** Within the run's folder. */
  readonly name: string;
  readonly stats: fs.Stats;
}

/** Links are followed, so that no solver writes through one into the user's files. */
function entriesOf(template: string): Entry[] {
  const walk = (source: string, name: string, above: readonly string[]): Entry[] => {
    const stats = fs.statSync(source, { throwIfNoEntry: false });
    if (!stats) throw new InputError(`there is no file or folder ${shown(source)}`);
    if (!stats.isDirectory()) return stats.isFile() ? [{ source, name: name || basename(source), stats }] : [];
    const real = fs.realpathSync(source);
    if (above.includes(real)) throw new InputError(`${shown(source)} is a link to a folder that holds it`);
    const inner = fs.readdirSync(source).filter((child) => !LEFT_OUT.includes(child));
    return [
      { source, name, stats },
      ...inner.sort().flatMap((child) => walk(join(source, child), join(name, child), [...above, real])),
    ];
  };
  return walk(template, "", []);
}

const isBinary = (bytes: Buffer): boolean =>
  bytes.includes(0) || (!isUtf8(bytes) && bytes.some((byte) => byte < 9 || (byte > 13 && byte < 26)));

/** Each byte as one character, so that text in any code page goes back as it came. Undefined if there is nothing to fill. */
function fillableText({ source, stats }: Entry): string | undefined {
  if (stats.isDirectory() || stats.size > LARGEST_TEXT) return undefined;
  const bytes = readBytes(source);
  return bytes.includes("@") && !isBinary(bytes) ? bytes.toString("latin1") : undefined;
}

const placeOf = ({ source }: Entry, text: string, offset: number): string =>
  `${shown(source)}:${text.slice(0, offset).split("\n").length}`;

/** Each name that the template uses, with the place of its first use. */
export function namesInTemplate(template: string): Map<string, string> {
  const names = new Map<string, string>();
  for (const entry of entriesOf(template)) {
    const text = fillableText(entry) ?? "";
    for (const { 1: name, index } of text.matchAll(PLACEHOLDER))
      if (name !== undefined && !names.has(name)) names.set(name, placeOf(entry, text, index));
  }
  return names;
}

export function copyTemplate(template: string, out: string, fillings: Fillings): void {
  for (const entry of entriesOf(template)) {
    const { source, name, stats } = entry;
    const target = join(out, name);
    fs.mkdirSync(stats.isDirectory() ? target : dirname(target), { recursive: true });
    if (stats.isDirectory()) continue;
    const text = fillableText(entry);
    if (text === undefined) fs.copyFileSync(source, target, fs.constants.COPYFILE_FICLONE);
    else {
      const fill = (whole: string, key?: string): string =>
        key === undefined ? "@" : Buffer.from(fillings.textOf(key, whole)).toString("latin1");
      fs.writeFileSync(
        target,
        within(shown(source), () => text.replace(PLACEHOLDER, fill)),
        "latin1",
      );
    }
    fs.chmodSync(target, stats.mode | 0o200);
  }
}
