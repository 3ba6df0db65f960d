import { relative } from "node:path";
import { type Document, isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from "yaml";
import { InputError, isInputError, messageOf } from "../../kernels/core/errors.js";
import { readText } from "../formats/text.js";
import { keepArgumentsAsTyped } from "./as-typed.js";

const MOST_ALIASES = 1000;
export const LARGEST_FILE = 16_000_000;

/** A path as short as it can be, for messages. */
export function shown(file: string): string {
  const path = relative(process.cwd(), file);
  return path.startsWith("..") ? file : path;
}

const NO_COMMENTS = "JSON has no comments; remove this one, or write YAML, where they start with #";

/** The offset of a comment as JavaScript writes it. */
function commentIn(json: string): number | undefined {
  for (const { 0: token, index } of json.matchAll(/"(?:[^"\\\n]+|\\.)*"?|#.*|(?<=^|[\s,{[])\/(?:\/|\*)/gm))
    if (token.startsWith("/")) return index;
  return undefined;
}

interface Source {
  readonly file: string;
  readonly document: Document;
  readonly lines: LineCounter;
}

/** A spot in a YAML or JSON file, which mistakes are reported against. */
export class Place {
  private constructor(
    private readonly source: Source,
    private readonly path: readonly (string | number)[],
    private readonly fallback?: Place,
  ) {}

  static open(file: string): { data: unknown; place: Place } {
    const lines = new LineCounter();
    const text = readText(shown(file), LARGEST_FILE);
    const document = parseDocument(text, { lineCounter: lines, prettyErrors: false, merge: true });
    const [error] = [...document.errors, ...document.warnings];
    const comment = /\.json$/i.test(file) ? commentIn(text) : undefined;
    if (error || comment !== undefined) {
      const { line, col } = lines.linePos(comment ?? error.pos[0]);
      throw new InputError(`${shown(file)}:${line}:${col}: ${comment === undefined ? error.message : NO_COMMENTS}`);
    }
    keepArgumentsAsTyped(document);
    try {
      return { data: document.toJS({ maxAliasCount: MOST_ALIASES }), place: new Place({ file, document, lines }, []) };
    } catch (failure) {
      throw new InputError(`${shown(file)}: ${messageOf(failure)}`);
    }
  }

  at(...keys: (string | number)[]): Place {
    return new Place(this.source, [...this.path, ...keys], this.fallback?.at(...keys));
  }

  /** For keys that override others: where this place lacks a key, the other one's is meant. */
  over(fallback: Place): Place {
    return new Place(this.source, this.path, fallback);
  }

  get exists(): boolean {
    return this.find().missing === 0;
  }

  get position(): { line: number; col: number } {
    return this.source.lines.linePos(this.find().offset);
  }

  toString(): string {
    return `${shown(this.source.file)}:${this.position.line}:${this.position.col}`;
  }

  fail(message: string): never {
    throw new InputError(`${this}: ${message}`);
  }

  /** Runs `work`, and reports its input errors here. */
  blame<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (isInputError(error)) this.fail(error.message);
      throw error;
    }
  }

  /** The nearest thing on the path that the file has, and how many steps short of the path it is. */
  private find(): { offset: number; missing: number } {
    const { document } = this.source;
    let node: unknown = document.contents;
    let offset = 0;
    let missing = this.path.length;
    for (const key of this.path) {
      if (isAlias(node)) node = node.resolve(document);
      const pair = isMap(node)
        ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === String(key))
        : undefined;
      const marker = isSeq(node) ? node.items[Number(key)] : pair?.key;
      if (!isNode(marker)) break;
      offset = marker.range?.[0] ?? offset;
      node = pair ? pair.value : marker;
      missing--;
    }
    const other = this.fallback?.find();
    return other && other.missing < missing ? other : { offset, missing };
  }
}
