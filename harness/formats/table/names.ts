// What a column's header says about its content.

/** `N` counts cells along one direction; `cells` and `unknowns` count them in the whole mesh. */
export const SIZE_KINDS = ["h", "N", "cells", "unknowns", "dt", "steps", "degree"] as const;
export type SizeKind = (typeof SIZE_KINDS)[number];

const COUNT_OF = "(?:n|num|no|nr|number|total)?(?:of)?(?:active|finiteelement)?";
const SIZE_KEYS: Readonly<Record<SizeKind, RegExp>> = {
  h: /^(?:(?:max|min|avg|mean)?h(?:max|min|avg|mean|[xyzk])?|(?:d|delta)[xyzr]|(?:mesh|grid|cell|element)?(?:size|spacing|width)(?:h|dx)?)$/,
  N: /^(?:n[xyz]?|1h|resolution|n?(?:cells|elements|points)per(?:direction|dir|side|axis|dimension|dim|edge))$/,
  cells: RegExp(`^(?:n[ec]|${COUNT_OF}(?:cells?|el|elems?|elements?|elts|triangles|tets)(?:count|n)?)$`),
  unknowns: RegExp(`^${COUNT_OF}(?:dofs?|degreesoffreedom|unknowns|nodes|(?:grid)?points|pts|vertices)$`),
  dt: /^(?:dt|deltat|tau|timestep(?:size|dt)?|stepsize)$/,
  steps: RegExp(`^(?:nt|${COUNT_OF}(?:time)?steps)$`),
  degree: /^(?:[pk]|(?:poly|polynomial)?deg(?:ree)?[pk]?|polynomialorder)$/,
};

const RATE_WORD = /^(?:e?oc|eoa|ooa|ooc|roc|ord|orders?|ordre|ordnung|rates?|ratios?|slope|reduction)\d*$/;
const RATE_QUALIFIER = /^(?:conv|convergence|observed|obs|estimated|experimental|apparent|of|accuracy|log2|red|p)$/;
const ORDINAL = /^(?:first|second|third|fourth|fifth|high|low|\d+(?:st|nd|rd|th))$/;
const ERROR_WORD = /err|^(?:e|fehler|norm|rmse?|[lh][012]|l?inf(?:ty|inity)?)$/;
const COUNTER_WORD =
  /^(?:cycles?|levels?|lvl|lev|refs?|refinements?|n?iters?|iterations?|its?|(?:cpu|wall|run)?time|cpu|wall|elapsed|secs?|seconds|memory|mem|index|id|cfl|cond|speedup|procs|ranks|threads|nnz|unnamed|date)$/;
const COUNTER_KEY = /^(?:i|l|t|no|run|case|step|mesh|grid)$/;
const SYMBOLS: Readonly<Record<string, string>> = { Δ: " delta ", "∆": " delta ", δ: " delta ", τ: "tau", "∞": "inf" };

const MOST_REMEMBERED = 1000;

/** A log asks about the same few names on every line. */
function remembering<T>(answer: (header: string) => T): (header: string) => T {
  const known = new Map<string, T>();
  return (header) => {
    if (known.size === MOST_REMEMBERED) known.clear();
    if (!known.has(header)) known.set(header, answer(header));
    return known.get(header) as T;
  };
}

const wordsOf = remembering((header): readonly string[] => {
  const spelled = header
    .normalize("NFKC")
    .replace(/[Δ∆δτ∞]/g, (symbol) => SYMBOLS[symbol])
    .replace(/\b([LH])[_^]/gi, "$1")
    .replace(/([a-z\d])([A-Z][a-z]{2})/g, "$1 $2")
    .toLowerCase()
    .replace(/inf(?:ty|inity)/g, "inf");
  return spelled.match(/[\p{L}\p{N}]+/gu) ?? [];
});

/** Without a unit in brackets, or a definition after "=". */
const stemOf = (header: string): string => header.replace(/(?<=\S)\s*(?:=.*|\([^()]*\)|\[[^[\]]*\])$/, "");

/** A header without case, spacing and punctuation. */
export const keyOf = (header: string): string => wordsOf(header).join("");

export const sizeKindOf = remembering((header): SizeKind | undefined => {
  const key = keyOf(stemOf(header));
  return SIZE_KINDS.find((kind) => SIZE_KEYS[kind].test(key));
});

/** "L2 rate" and "order (u)" are rates; "strain rate error" and "second order" are not. */
export function namesRate(header: string): boolean {
  const words = wordsOf(header);
  if (words.some((word) => ORDINAL.test(word))) return false;
  const last = words.findLastIndex((word) => RATE_WORD.test(word));
  return last === 0 || (last > 0 && !words.slice(last + 1).some((word) => word.includes("err")));
}

/** "EOC" and "observed order" can be nothing else; "flow rate" can. */
export const namesOnlyRate = (header: string): boolean =>
  namesRate(header) && wordsOf(header).every((word) => RATE_WORD.test(word) || RATE_QUALIFIER.test(word));

export const namesError = (header: string): boolean => wordsOf(header).some((word) => ERROR_WORD.test(word));

/** Bookkeeping: a level, an iteration count, the time taken. A capital T is a temperature. */
export const namesCounter = (header: string): boolean =>
  !namesError(header) &&
  !/^[TL]\b/.test(header) &&
  (header === "#" ||
    COUNTER_KEY.test(keyOf(stemOf(header))) ||
    wordsOf(header).some((word) => COUNTER_WORD.test(word)));

const CYCLE =
  /^#? ?(?:(?:[vwf]|mg|inner|outer|linear|ksp|cg|n)[- _]?)?(?:i|k|its?|iters?|iterations?|cycles?|steps?|sweeps?)\.?$/i;

export const namesCycle = (header: string): boolean => CYCLE.test(header);

/** SU2 writes these as logarithms to base 10. */
const SU2_RESIDUAL = /^(?:(?:rel)?(?:rms|max|bgs)\[.+\]|avg\[(?:rms|max|bgs)\].*|Res(?:_[A-Za-z]+)?\[.+\])$/;
const RESIDUAL_WORD =
  /^(?:(?:rel|abs|l2|max|rms|log(?:10)?)?res(?:id(?:u(?:als?|um|e))?)?(?:norm|vec)?\d*|[rf]norm|defect)$/;
const RESIDUAL_SIGN = /[|‖] ?(?:B ?)?r(?:\(i\)|_?[ik\d])? ?[|‖]|[|‖] ?[bf] ?- ?A ?[xu] ?[|‖]|SNES Function norm/;
const OF_RESIDUALS =
  /^(?:ratios?|factors?|rates?|reduction|time|seconds|cpu|work|tol|tolerance|evals|evaluations|calls|iters|iterations)$/;

/** How a column holds the norm of a residual; "log" where the base is not said. Undefined if it holds something else. */
export const residualKindOf = remembering((header): "norm" | "log10" | "log" | "squared" | undefined => {
  if (SU2_RESIDUAL.test(header)) return "log10";
  // MFEM's conjugate gradients.
  if (/\(B r, r\)?$/.test(header)) return "squared";
  const words = wordsOf(header);
  const at = words.findLastIndex((word) => RESIDUAL_WORD.test(word));
  const isNamed = at >= 0 || RESIDUAL_SIGN.test(header) || /^(?:r|rnorm|normr|rrel|relr)$/.test(words.join(""));
  if (!isNamed || words.slice(Math.max(0, at - 1)).some((word) => OF_RESIDUALS.test(word))) return undefined;
  if (words.some((word) => /^(?:log10|lg$)/.test(word)) || /log_\{?10/.test(header)) return "log10";
  if (words.some((word) => /^(?:log(?:res.*|2)?|ln)$/.test(word))) return "log";
  return /[|‖)](?:_\w)?(?:\^2|²|\*\*2)|squared/.test(header) ? "squared" : "norm";
});

/** The columns that `wanted` names, by the strictest reading that finds any: "L2" finds "L^2-error". */
export function columnsNamed(headers: readonly string[], wanted: string): number[] {
  const key = keyOf(wanted);
  const words = wordsOf(wanted);
  const withoutError = (text: string): string => keyOf(stemOf(text)).replace(/err(?:ors?)?|norm/g, "");
  const readings: ((header: string) => boolean)[] = [
    (header) => header === wanted,
    (header) => keyOf(header) === key,
    (header) => keyOf(stemOf(header)) === key && !namesRate(header),
    (header) => withoutError(header) === key,
    (header) => !namesRate(header) && words.every((word) => wordsOf(header).includes(word)),
  ];
  for (const reading of key === "" ? readings.slice(0, 1) : readings) {
    const found = [...headers.keys()].filter((column) => headers[column] !== "" && reading(headers[column]));
    if (found.length > 0) return found;
  }
  return [];
}
