// Which benchmarks, or which of their histories, a command line asks for.
import { InputError } from "../../kernels/core/errors.js";
import { suggest } from "../../kernels/core/suggest.js";
import { readHistory, type Trend, trendsOf } from "./history.js";

/** With --only, those with one of the ids, each of which must exist. */
export function narrowed<T extends { readonly id: string }>(
  all: readonly T[],
  only: readonly string[] | undefined,
): readonly T[] {
  const unknown = only?.find((wanted) => !all.some(({ id }) => id === wanted));
  if (unknown === undefined) return only ? all.filter(({ id }) => only.includes(id)) : all;
  const ids = new Set(all.map(({ id }) => id));
  throw new InputError(`--only takes a whole id, and no benchmark is "${unknown}"${suggest(unknown, ids)}`);
}

/** Those that a prefix matches; each must match one. */
export function matching<T extends { readonly id: string }>(
  all: readonly T[],
  prefixes: readonly string[],
  source: string,
): readonly T[] {
  const matches = ({ id }: T, prefix: string): boolean => id.startsWith(prefix) || id.endsWith(`/${prefix}`);
  const unmatched = prefixes.find((prefix) => !all.some((item) => matches(item, prefix)));
  if (unmatched !== undefined) throw new InputError(`${source} holds no run of "${unmatched}"`);
  return all.filter((item) => prefixes.length === 0 || prefixes.some((prefix) => matches(item, prefix)));
}

export interface TrendChoice {
  readonly history: string;
  readonly threshold: number;
  readonly only?: readonly string[];
  readonly machine?: string;
  /** All meters, unless given. */
  readonly meter?: string;
}

export function chosenTrends(
  prefixes: readonly string[],
  choice: TrendChoice,
): { trends: Trend[]; warnings: string[] } {
  const { history } = choice;
  const { entries, warnings, gaps } = readHistory(history);
  if (entries.length === 0) throw new InputError([...warnings, `${history} holds no run of any benchmark`].join("\n"));
  const read = trendsOf(entries, choice.threshold, gaps);
  const message = "no line of its history could be read";
  const unread = [...new Set(gaps.flatMap(({ id }) => id ?? []))]
    .filter((id) => read.every((trend) => trend.id !== id))
    .map(
      (id): Trend => ({ key: id, id, machine: "", unit: "s", points: [], steps: [], verdict: "inconclusive", message }),
    );
  let trends = [...narrowed(matching([...read, ...unread], prefixes, history), choice.only)];
  for (const key of ["machine", "meter"] as const) {
    const [wanted, known] = [choice[key], new Set(trends.flatMap((trend) => trend[key] || []))];
    if (wanted === undefined) continue;
    if (!known.has(wanted))
      throw new InputError(`${history} holds no run with the ${key} "${wanted}"${suggest(wanted, known)}`);
    trends = trends.filter((trend) => trend[key] === wanted || unread.includes(trend));
  }
  return { trends, warnings };
}
