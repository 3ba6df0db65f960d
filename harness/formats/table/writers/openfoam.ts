// OpenFOAM's log, and the tables of its function objects: probes, forces, residuals and the like.
import { InputError } from "../../../../kernels/core/errors.js";
import { isVacant } from "../cell.js";
import { type Entry, tableOfRecords } from "../pairs.js";
import type { Line, Table } from "../table.js";

const TITLES = /^# (?:Probe \d+ \(|Forces?\b|Moments?\b|Residuals *\n|Solver information|Region type|Field minima)/;
const HEAD_LENGTH = 100_000;
/** Components, by their number. */
const COMPONENTS: Readonly<Record<number, readonly string[]>> = {
  3: ["x", "y", "z"],
  6: ["xx", "xy", "xz", "yy", "yz", "zz"],
  9: ["xx", "xy", "xz", "yx", "yy", "yz", "zx", "zy", "zz"],
};
/** What a probe outside the mesh reads. */
const NOT_FOUND = /^-1(?:\.0*)?e\+30[07]$|^-1\.79769\d*e\+30[78]$/;

export function isFoamTable(text: string): boolean {
  const head = text.slice(0, HEAD_LENGTH);
  const signs = [/^# +Time\b/m, TITLES, /^ *[\d.e+-]+[ \t]+\(+[-\d]\S* \S+ /m];
  // Any two will do, so that a damaged header is reported.
  return signs.filter((sign) => sign.test(head)).length >= 2;
}

/** The parts of a line at its outermost level: words, and whatever stands in brackets. */
function partsOf(text: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const sign of text.trim()) {
    depth += Number(sign === "(") - Number(sign === ")");
    if (depth > 0 || !/\s/.test(sign)) parts[parts.length - 1] += sign;
    else if (parts[parts.length - 1] !== "") parts.push("");
  }
  return parts;
}

const cellsOf = (text: string): string[] => text.match(/[^\s()]+/g) ?? [];

/** One name for each number of a value, from a header such as `U`, `(f_x f_y f_z)` or `forces(pressure viscous)`. */
function namesOf(header: string, value: string): string[] {
  if (!value.startsWith("(")) return [header];
  const parts = partsOf(value.slice(1, -1));
  const [, stem = "", listed = ""] = /^(\w*)\((.*)\)$/.exec(header) ?? [];
  const own = listed.split(/[\s,]+/);
  return parts.flatMap((part, k) =>
    own.length === parts.length
      ? namesOf([stem, own[k]].filter(Boolean).join("_"), part)
      : namesOf(`${header}_${COMPONENTS[parts.length]?.[k] ?? k}`, part),
  );
}

function headersOf(comments: readonly string[], count: number): string[] {
  const probes = comments.flatMap((text) => /^# Probe (\d+) \(/.exec(text)?.[1] ?? []);
  const listed = comments.map((text) => /^# +(?:Probe|Time)((?:\s+\d+)+)\s*$/.exec(text)?.[1]).findLast(Boolean);
  if (probes.length > 0) return ["Time", ...(listed ? cellsOf(listed) : probes).map((k) => `probe${k}`)];
  const header = comments.findLast((text) => /^# +Time\b/.test(text))?.slice(1) ?? "";
  const byTabs = header
    .split("\t")
    .map((name) => name.trim())
    .filter(Boolean);
  return byTabs.length === count ? byTabs : partsOf(header);
}

export function foamTables(lines: readonly Line[], source: string): Table[] {
  const all = lines.filter(({ text }) => /^\s*[^\s#]/.test(text));
  // Before the first solve there is nothing to report.
  const data = all.slice(all.findIndex(({ text }) => !cellsOf(text).slice(1).every(isVacant)));
  if (data.length === 0) throw new InputError(`${source}: it has a header, but no rows`);
  const values = partsOf(data[0].text);
  const comments = lines.filter(({ text, number }) => number < data[0].number && text.startsWith("#"));
  const headers = headersOf(
    comments.map(({ text }) => text),
    values.length,
  );
  const columns = headers.flatMap((header, k) => namesOf(header, values[k] ?? ""));
  // Another program's table may have the same title.
  const isPlain = !data[0].text.includes("(") && !comments[0]?.text.startsWith("# Probe");
  if (isPlain && (columns.length !== values.length || /[,;]/.test(data[0].text))) return [];
  let flaw: string | undefined;
  const rows = data.map(({ text, number }) => {
    const cells = cellsOf(text).map((cell) => (NOT_FOUND.test(cell) ? "nan" : cell));
    if (cells.length !== columns.length)
      flaw ??= `line ${number}: the row has ${cells.length} cells, but the header names ${columns.length}`;
    else if (text.lastIndexOf("(") > text.lastIndexOf(")"))
      flaw ??= `line ${number}: the row is cut short inside its brackets`;
    return cells.length === columns.length ? cells : columns.map((_, k) => cells[k] ?? "");
  });
  const isResiduals = /^# Residuals/.test(comments[0]?.text ?? "");
  const residuals = isResiduals ? columns.slice(1) : initialResiduals(columns);
  return [{ source, title: "", columns, rows, lines: data.map(({ number }) => number), flaw, residuals }];
}

const initialResiduals = (columns: readonly string[]): string[] => columns.filter((name) => name.endsWith("_initial"));

const SOLVE =
  /Solving for ([^\s,]+), Initial residual = ([^\s,]*)(?:, Final residual = ([^\s,]*))?(?:, No Iterations (\d+))?/;
const OTHERS: readonly (readonly [RegExp, readonly string[]])[] = [
  [
    /continuity errors : sum local = (\S+), global = (\S+), cumulative = (\S+)/,
    ["continuity_local", "continuity_global", "continuity_cumulative"],
  ],
];

function endingFlaw(lines: readonly Line[], steps: readonly Map<string, Entry>[]): string | undefined {
  const crash = lines.find(({ text }) => /FOAM FATAL|Foam::error::printStack/.test(text));
  if (crash) return `line ${crash.number}: OpenFOAM stopped with an error`;
  const [before, last] = [steps.at(-2), steps[steps.length - 1]];
  const start = last.get("Time")?.line ?? 0;
  if (lines.some(({ text, number }) => number > start && /^End\s*$/.test(text))) return undefined;
  if (lines.some(({ text }) => /^Exec +: /.test(text))) return 'the log is cut short: it has no line "End"';
  return last.size < (before?.size ?? 0)
    ? `line ${start}: the log is cut short: its last step lacks solves`
    : undefined;
}

/** A row for each time: a field's first initial residual, its last final residual, and its iterations in all. */
export function foamLogTables(lines: readonly Line[], source: string): Table[] {
  const steps: Map<string, Entry>[] = [];
  for (const { text, number } of lines) {
    const time = /(?:^|\.\.\. ?|[\]:] )(?:Time|Iteration) = (\S+?)s?\s*$/.exec(text)?.[1];
    if (time !== undefined) steps.push(new Map());
    const step = steps.at(-1);
    const set = (name: string, value: string): unknown => step?.set(name, { name, value, line: number });
    if (time !== undefined) set("Time", time);
    const [, field, initial, final = "?", iterations] = SOLVE.exec(text) ?? [];
    if (field !== undefined) {
      if (!step?.has(`${field}_initial`)) set(`${field}_initial`, initial);
      set(`${field}_final`, final);
      set(`${field}_iters`, String(Number(step?.get(`${field}_iters`)?.value ?? 0) + Number(iterations)));
    }
    for (const [form, names] of OTHERS)
      for (const [k, value] of form.exec(text)?.slice(1).entries() ?? []) set(names[k], value);
  }
  // blockMesh and the like may have printed times into the same log.
  const solved = steps.filter((step, k) => step.size > 1 || (k === steps.length - 1 && k > 0));
  if (!solved.some((step) => step.size > 1)) return [];
  const flaw = endingFlaw(lines, solved);
  const table = tableOfRecords(
    solved.filter((step) => step.size > 1).map((step) => [...step.values()]),
    source,
  );
  return [{ ...table, flaw, residuals: initialResiduals(table.columns) }];
}
