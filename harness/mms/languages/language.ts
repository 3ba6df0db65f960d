import type { Operator } from "../../../kernels/core/formula/expression.js";
import type { Dialect, Steps } from "../printer.js";

/** One function of the file, printed but not yet laid out. */
export interface Routine extends Steps {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly unused: readonly string[];
}

export interface Listing {
  /** Lines of the opening comment. */
  readonly heading: readonly string[];
  readonly routines: readonly Routine[];
  /** For a language that has them: each vector, by the routines of its components. */
  readonly vectors: readonly { readonly name: string; readonly components: readonly string[] }[];
  /** The operators and functions that the routines use. */
  readonly calls: ReadonlySet<Operator | "number" | "variable">;
  /** The file's name without its extension, as an identifier. */
  readonly stem: string;
}

export interface Language {
  readonly title: string;
  /** Of a formula on its own, as a placeholder gives it. */
  readonly dialect: Dialect;
  /** Of the file, where that differs. */
  readonly inFile?: Dialect;
  /** A vector gets a function besides those of its components. */
  readonly hasVectors?: boolean;
  /** The language has no pi, so each function names its own. */
  readonly definesPi?: boolean;
  /** Length from which a shared subexpression gets a name; "never" where there are no assignments. */
  readonly shares?: number | "never";
  readonly ignoresCase?: boolean;
  readonly longestName?: number;
  /** Names that a function cannot have. */
  readonly reserved: ReadonlySet<string>;
  /** Where the language cannot write every name. */
  spell?(name: string): string;
  layOut(listing: Listing): string[];
}

export const words = (text: string): Set<string> => new Set(text.trim().split(/\s+/));

export const commented = (mark: string, lines: readonly string[]): string[] =>
  lines.map((line) => `${mark} ${line}`.trimEnd());

/** Whether a parameter and all after it are unused, so that a caller may leave it out. */
export const isOptional = ({ parameters, unused }: Routine, index: number): boolean =>
  parameters.slice(index).every((name) => unused.includes(name));

/** Lines of at most `width` characters, cut where `after` matches. */
export function wrapped(text: string, width: number, after: RegExp): string[] {
  const lines = [""];
  for (const piece of text.split(after)) {
    if (lines[lines.length - 1].length + piece.length > width) lines.push("");
    lines[lines.length - 1] += piece;
  }
  return lines.filter(Boolean);
}

/** The functions that formulas call, under their usual names. */
export const MATHS = "sin cos tan asin acos atan atan2 sinh cosh tanh exp log sqrt abs sign floor min max";
