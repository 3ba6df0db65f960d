// Lines of a form that the user gives, such as "cycle {cycle}: * |r| = {residual}".
import { InputError } from "../../../kernels/core/errors.js";
import { isFigure } from "./cell.js";
import { PRINTED_NUMBER } from "./number.js";
import { type Entry, tableOfRecords } from "./pairs.js";
import type { Line, Table } from "./table.js";

export type Patterns = string | readonly string[];

/** Each one multiplies the work on a line that does not match by the line's length. */
const MOST_WILDCARDS = 3;
const PIECE = /\{\{|\}\}|\{[^{}]*\}|\*+|\s+|[^{}*\s]+|[{}]/g;
const [BEFORE_VALUE, AFTER_VALUE] = [String.raw`(?<![\w+-]|\d\.)`, String.raw`(?=[\s,;)\]]|\.+(?!\d)|$)`];

interface Form {
  readonly names: readonly string[];
  readonly literals: readonly string[];
  readonly whole: RegExp;
  /** Also matches a line where something else stands in a number's place. */
  readonly damaged: RegExp;
}

const isSlot = (piece = ""): boolean => /^\{[^{}]*\}$/.test(piece);
const isLiteral = (piece = " "): boolean => !isSlot(piece) && !/^[\s*]/.test(piece);
const unescaped = (piece: string): string => (piece === "{{" || piece === "}}" ? piece[0] : piece);

function formOf(pattern: string): Form {
  const refuse = (cause: string): never => {
    throw new InputError(`the pattern "${pattern}" ${cause}`);
  };
  const pieces = pattern.replace(/^[\s*]+|[\s*]+$/g, "").match(PIECE) ?? [];
  const names = pieces.filter(isSlot).map((slot) => slot.slice(1, -1).trim());
  if (pieces.some((piece) => piece === "{" || piece === "}")) refuse("has a lone brace; write {{ or }} for a brace");
  if (!names.some(Boolean)) refuse("marks no number; write {name} where each stands");
  const twice = names.find((name, k) => name !== "" && names.indexOf(name) < k);
  if (twice) refuse(`has {${twice}} twice`);
  if (pieces.filter((piece) => piece[0] === "*").length > MOST_WILDCARDS)
    refuse(`may have at most ${MOST_WILDCARDS} *`);
  if (pieces.some((piece, k) => isSlot(piece) && isSlot(pieces[k + 1]))) refuse("needs a space between two numbers");

  const compiled = (value: string, end: string): RegExp => {
    const parts = pieces.map((piece, k) => {
      const [before, after] = [pieces[k - 1], pieces[k + 1]];
      if (piece[0] === "*") return ".*?";
      if (/^\s/.test(piece)) return isSlot(before) && isSlot(after) ? String.raw`[\s,;]+` : String.raw`\s*`;
      if (isSlot(piece)) {
        const start = isLiteral(before) ? String.raw`\s*` : BEFORE_VALUE;
        return `${start}(${value})${isLiteral(after) ? String.raw`\s*` : end}`;
      }
      // "Time =" must not find "ExecutionTime =".
      const start = /^\w/.test(piece) && !isSlot(before) && !isLiteral(before) ? String.raw`(?<!\w)` : "";
      return start + unescaped(piece).replace(/[$()+.?[\\\]^{|}]/g, "\\$&");
    });
    return RegExp(parts.join(""));
  };
  return {
    names,
    literals: pieces.filter(isLiteral).map(unescaped),
    whole: compiled(String.raw`(?:<\s*)?${PRINTED_NUMBER}`, AFTER_VALUE),
    damaged: compiled(String.raw`[^\s,;]+?`, String.raw`(?=[\s,;]|$)`),
  };
}

function cellsIn(text: string, { names, literals, whole, damaged }: Form): string[] | undefined {
  if (!literals.every((literal) => text.includes(literal))) return undefined;
  const found = whole.exec(text);
  if (found) return found.slice(1);
  const cells = literals.length > 0 ? damaged.exec(text)?.slice(1) : undefined;
  return cells && (names.length === 1 || cells.some(isFigure)) ? cells : undefined;
}

/** Every number that the patterns mark, in the order of the file. */
export function patternEntries(lines: readonly Line[], patterns: Patterns, source: string): Entry[] {
  const texts = [patterns].flat();
  const forms = texts.map(formOf);
  const used = new Set<Form>();
  const entries = lines.flatMap(({ text, number }) =>
    forms.flatMap((form) => {
      const cells = cellsIn(text, form) ?? [];
      if (cells.length > 0) used.add(form);
      return cells.flatMap((value, k) => (form.names[k] ? [{ name: form.names[k], value, line: number }] : []));
    }),
  );
  const idle = forms.findIndex((form) => !used.has(form));
  if (idle >= 0) throw new InputError(`${source}: no line fits the pattern "${texts[idle]}"`);
  return entries;
}

/** A row ends where one of its names comes again, so several patterns can gather it from several lines. */
export function patternTable(entries: readonly Entry[], source: string): Table {
  const records: Entry[][] = [];
  for (const entry of entries) {
    const open = records.at(-1);
    if (open && !open.some(({ name }) => name === entry.name)) open.push(entry);
    else records.push([entry]);
  }
  return tableOfRecords(records, source);
}
