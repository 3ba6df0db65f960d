// One line of a solver's monitor, such as "3 KSP Residual norm 1.2e-4" or "cycle 3: residual = 1.2e-4".
import { residualKindOf, sizeKindOf } from "./names.js";
import { PRINTED_NUMBER } from "./number.js";
import { withoutSeverity } from "./pairs.js";
import type { Line } from "./table.js";

export interface Step {
  readonly line: number;
  /** Undefined where the lines are not numbered. */
  readonly cycle?: number;
  readonly names: readonly string[];
  readonly cells: readonly string[];
  /** The words up to the first norm. */
  readonly words: string;
  /** The numbers before the cycle's, such as a level. */
  readonly context: string;
  /** Where the line starts, and where a number that opens it ends: one of them is the same all through a solve. */
  readonly margins: readonly [number, number];
  /** It sums up a solve, or holds no number where the norm belongs. It may go on with a history, and starts none. */
  readonly isAside: boolean;
  /** The name and value of a mesh size on the line. */
  readonly size?: readonly [string, string];
}

interface Item {
  readonly label: string;
  readonly value: string;
}

const LONGEST_LINE = 1000;
const NUMBER = RegExp(
  String.raw`(?<=[=:] ?)\d+,\d+(?:[eE][+-]?\d+)?(?![\d.])|(?<![^\s=:(\[,;#|])(?:<\s*)?${PRINTED_NUMBER}(?![^\s,;:)\]|]|:\d)|(?<=\.\.)\d+(?= )|(?<=[\s=])${PRINTED_NUMBER}(?=\.\.|\.$)`,
  "g",
);
const COUNTS = /(?:^|[^a-z])(?:i|k|its?|iters?|iterations?|[vwf]?cycles?|steps?|sweeps?)\.?(?: (?:no|number)\.?)?$/i;
const COUNTS_OTHER =
  /(?:time ?step|(?:^|[^a-z])(?:levels?|lvl|mesh|grid|rank|proc\w*|zone|in|after|of|time|t|total \w+|(?:no|of) iterations))$/i;
const SUMS_UP = /\b(?:final iter|converged|convergence step)/i;
/** Without a cycle's number, these are no entries of a history. */
const STANDS_ALONE = /\b(?:initial|final|starting|converge|tolerance|tol|target|average)/i;
const NORM_AND_WORD = /^(.*?(?:(?:\bres\w*(?: norm)?|[|)](?:_\w)?)\s*[=:]\s*|resid\w* norm +))([^\s,;=:<]+)([,;]?)/i;
/** As in "residual[3] = 1e-4". */
const INDEXED = /^(\s*)([a-z_ ]+)[[(](\d+)[\])](?=\s*[=:])/i;

const bare = (label: string): string =>
  label
    .replace(/^[\s=:,;)\]]+|[\s=:,;#([]+$/g, "")
    .replace(/^\| | \|$/g, "")
    .replace(/\s+/g, " ");
const isWhole = (item?: Item): boolean => /^\d+\.?$/.test(item?.value ?? "");
const isNorm = ({ label }: Item): boolean => residualKindOf(label) !== undefined;

function itemsIn(text: string): Item[] {
  let end = 0;
  return Array.from(text.matchAll(NUMBER), ({ 0: value, index }) => {
    const label = bare(text.slice(end, index));
    end = index + value.length;
    return { label, value };
  });
}

/** The items up to a norm in whose place something else stands, if the line has one. */
function damagedItems(text: string, items: readonly Item[]): Item[] | undefined {
  const found = NORM_AND_WORD.exec(text);
  if (!found) return undefined;
  const { 1: lead, 2: value, 3: comma } = found;
  // In "residual: max 1e-3" the word belongs to the name.
  const isNumber = itemsIn(`= ${value}`)[0]?.label === "";
  if (isNumber || (items.some(isNorm) && !comma && !/=\s*$/.test(lead))) return undefined;
  const before = itemsIn(`${lead} 0`);
  return isNorm(before[before.length - 1])
    ? before.with(-1, { label: before[before.length - 1].label, value })
    : undefined;
}

/** The place of the cycle's number: named as one, or else the whole number just before the norm. */
function counterIn(items: readonly Item[], norm: number): number {
  const isNamed = (item: Item): boolean => isWhole(item) && COUNTS.test(item.label) && !COUNTS_OTHER.test(item.label);
  const before = items.slice(0, norm).findLastIndex(isNamed);
  if (before >= 0) return before;
  const near = items[norm - 1];
  if (isWhole(near) && /^after$/i.test(near.label)) return norm - 1;
  if (
    isWhole(near) &&
    !COUNTS_OTHER.test(near.label) &&
    !sizeKindOf(near.label) &&
    !/^iterations/i.test(items[norm].label)
  )
    return norm - 1;
  const after = items.findIndex((item, k) => k > norm && isNamed(item) && !/s$/.test(item.label));
  return after < 0 && items[0].label === "" && isWhole(items[0]) && norm > 1 ? 0 : after;
}

/** The number on a line such as "Iteration 3", which counts the lines below it. */
export function cycleAlone({ text }: Line): number | undefined {
  const [, label = "", value] = /^[\s=*#-]*([a-z][a-z .-]{0,30}?)[\s=:#]*(\d+)[\s=*:#-]*$/i.exec(text) ?? [];
  return COUNTS.test(label) && !COUNTS_OTHER.test(label) && !/s$/.test(label) ? Number(value) : undefined;
}

export function stepIn({ text, number }: Line): Step | undefined {
  if (!/res|norm|defect|\||r\)|\br\b/i.test(text)) return undefined;
  const plain = withoutSeverity(text.slice(0, LONGEST_LINE)).replace(INDEXED, "$1$3 $2");
  const whole = itemsIn(plain);
  const damaged = damagedItems(plain, whole);
  const items = damaged ?? whole;
  const first = items.findIndex(isNorm);
  if (first < 0) return undefined;
  const counter = counterIn(items, first);
  // Numbers that count something else, such as levels or time steps, make it no line of a monitor.
  if (counter < 0 && (first > 0 || items.some((item) => COUNTS_OTHER.test(item.label) && isWhole(item))))
    return undefined;
  const norms = items.filter((item, k) => k !== counter && isNorm(item));
  const lead = items.slice(0, first + 1).map((item) => item.label);
  const words = lead
    .join(" ")
    .replace(/[\s=:,]+|\.{2,}/g, " ")
    .replace(/\[[^\]]*\d[^\]]*\]|\S*\d[:/-]\d\S*/g, "")
    .trim();
  const [, margin = "", opening = ""] = /^(\s*)(\d*)/.exec(text) ?? [];
  const size = items.find((item, k) => k !== counter && sizeKindOf(item.label));
  return {
    line: number,
    cycle: counter < 0 ? undefined : Number(items[counter].value),
    names: norms.map((item) => item.label),
    cells: norms.map((item) => item.value),
    words,
    context: `${items.slice(0, Math.max(0, Math.min(counter, first))).map((item) => item.value)}`,
    margins: [margin.length, margin.length + opening.length],
    isAside: damaged !== undefined || (counter < 0 ? STANDS_ALONE : SUMS_UP).test(words),
    size: size && [size.label, size.value],
  };
}
