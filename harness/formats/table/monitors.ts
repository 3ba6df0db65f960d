// Threads the lines of a log's monitors into solves, which may follow, alternate with, or lie inside each other.

import { cycleAlone, type Step, stepIn } from "./monitor-line.js";
import { residualKindOf } from "./names.js";
import { parseNumber } from "./number.js";
import type { Line, Table } from "./table.js";

type Solve = Step[];

/** How many of the latest solves a line may go on with. */
const OPEN_SOLVES = 64;
const NONLINEAR = /\b(?:snes|newton|picard|nonlinear)\b/i;
/** A nonlinear iteration may stall once its residual has fallen to this share. */
const SOLVED = 1e-6;
const STALLED = 0.999;
/** PETSc's reasons. A limit on the iterations is how a factor is often measured. */
const GAVE_UP = /\bDIVERGED_(?!ITS\b|MAX_IT\b)[A-Z_]+/;

const lastOf = (solve: Solve): Step => solve[solve.length - 1];
const isBroken = ({ cells }: Step): boolean => cells.some((cell) => !Number.isFinite(parseNumber(cell) ?? 0));
const isAligned = (a: Step, b: Step): boolean => a.margins.some((margin, k) => margin === b.margins[k]);
const isSameKind = (a: Step, b: Step): boolean => a.words === b.words && isAligned(a, b);

function isNext(solve: Solve, { cycle = NaN }: Step): boolean {
  const [before, last = NaN] = [solve.at(-2)?.cycle, lastOf(solve).cycle];
  return cycle === last + (before === undefined || before === last ? 1 : last - before);
}

/** A prefix may come or go: "remeshing... cycle 7" goes on from "cycle 6". */
const differsByPrefix = (a: Step, b: Step): boolean =>
  a.words !== b.words && (a.words.endsWith(b.words) || b.words.endsWith(a.words));

function solveOf(step: Step, open: readonly Solve[]): Solve | undefined {
  const own = open.findLast((solve) => isSameKind(lastOf(solve), step) && lastOf(solve).context === step.context);
  if (step.cycle === undefined) return own && lastOf(own).cycle === undefined ? own : undefined;
  const repeats = (last: Step): boolean =>
    last.cycle === step.cycle && last.cycle !== 0 && `${last.cells}` === `${step.cells}`;
  if (own && (isNext(own, step) || repeats(lastOf(own)))) return own;
  const next = open.filter((solve) => isNext(solve, step));
  const goesOn = (solve: Solve): boolean =>
    isSameKind(lastOf(solve), step) && (!own || lastOf(solve).context === step.context);
  return (
    next.findLast(goesOn) ??
    (own && step.cycle > (lastOf(own).cycle ?? Infinity) ? own : undefined) ??
    next.findLast((solve) => isSameKind(lastOf(solve), step)) ??
    next.findLast((solve) => differsByPrefix(lastOf(solve), step) || solve[0].words === step.words || step.isAside)
  );
}

function threaded(lines: readonly Line[]): Solve[] {
  const solves: Solve[] = [];
  let open: Solve[] = [];
  let counted: number | undefined;
  for (const line of lines) {
    counted = cycleAlone(line) ?? counted;
    const read = stepIn(line);
    const isOwn = (solve: Solve): boolean => solve[0].words === read?.words;
    if (!read || (read.isAside && read.cycle === undefined && !isBroken(read) && !open.some(isOwn))) continue;
    const step = { ...read, cycle: read.cycle ?? counted };
    const solve = solveOf(step, open) ?? [];
    if (solve.length === 0 && step.isAside && !isBroken(step)) continue;
    if (solve.push(step) === 1) solves.push(solve);
    // A solve that starts closes the last one of its kind, so inner solves never crowd out the outer one.
    const isReplaced = (other: Solve): boolean =>
      other === solve || (kindOf(other) === kindOf(solve) && lastOf(other).context === step.context);
    open = [...open.filter((other) => !isReplaced(other)).slice(-OPEN_SOLVES), solve];
  }
  return solves;
}

const kindOf = ([{ words, margins }]: Solve): string => `${margins[1]} ${words}`;

/** The kinds of solve that lie between two lines of another kind. */
function innerKinds(solves: readonly Solve[]): Set<string> {
  const inner = new Set<string>();
  let around: Solve[] = [];
  for (const solve of solves) {
    const [from, to] = [solve[0].line, lastOf(solve).line];
    around = around.filter((outer) => lastOf(outer).line > from).slice(-OPEN_SOLVES);
    const holds = (outer: Solve): boolean =>
      kindOf(outer) !== kindOf(solve) && (outer.find(({ line }) => line > from)?.line ?? 0) > to;
    if (!inner.has(kindOf(solve)) && solve.length > 1 && around.some(holds)) inner.add(kindOf(solve));
    around.push(solve);
  }
  return inner;
}

function tableOf(solve: Solve, source: string, isTitled: boolean): Table {
  const [{ names, words, size }] = solve;
  const isPlain = names.length === 1 && residualKindOf(names[0]) === "norm";
  return {
    source,
    title: isTitled ? words : "",
    isLabelled: true,
    columns: ["cycle", ...(isPlain ? ["residual"] : names), ...(size ? [size[0]] : [])],
    rows: solve.map((step, k) => [
      String(step.cycle ?? k),
      ...names.map((_, column) => step.cells[column] ?? ""),
      ...(size ? [size[1]] : []),
    ]),
    lines: solve.map(({ line }) => line),
  };
}

/** A line unlike all others joins the solve that it goes on with, as "diverged in cycle 9, residual 7.5" does. */
function withStraysJoined(solves: readonly Solve[], repeated: ReadonlySet<string>): Solve[] {
  const joined: Solve[] = [];
  const homes = solves.filter(({ length }) => length > 1);
  for (const solve of solves) {
    const [step] = solve;
    const takes = (home: Solve): boolean =>
      step.cycle === undefined ? home[0].cycle === undefined && differsByPrefix(home[0], step) : isNext(home, step);
    const home = repeated.has(step.words) ? undefined : (homes.findLast(([{ line }]) => line < step.line) ?? homes[0]);
    if (!home || !takes(home)) joined.push(solve);
    else {
      home.push({ ...home[0], line: step.line, cycle: step.cycle, cells: step.cells });
      home.sort((a, b) => a.line - b.line);
    }
  }
  return joined;
}

/** Why the linear solves of a log may not tell the whole story, if there is a reason. */
function troubleIn(lines: readonly Line[], nonlinear: readonly Solve[]): string | undefined {
  const stuck = nonlinear.find((solve) => {
    const norms = solve.map(({ cells }) => parseNumber(cells[0]) ?? NaN);
    const [first, before, last] = [norms[0], norms[norms.length - 2], norms[norms.length - 1]];
    return last > SOLVED * Math.max(first, SOLVED) && before !== undefined && last >= Math.min(first, STALLED * before);
  });
  if (stuck) {
    const [from, to] = [stuck[0], lastOf(stuck)];
    return `line ${to.line}: the nonlinear iteration does not converge: it starts at ${from.cells[0]}, and ends at ${to.cells[0]} without falling`;
  }
  const report = lines.find(({ text }) => GAVE_UP.test(text));
  return report && `line ${report.number}: the solver reports ${GAVE_UP.exec(report.text)?.[0]}`;
}

/** One table for each solve. Of nested linear solves the outermost count; of Newton's method, its linear solves. */
export function monitorTables(
  lines: readonly Line[],
  source: string,
): { tables: Table[]; notes: string[]; trouble?: string } {
  const threads = threaded(lines);
  const repeated = new Set(threads.filter(({ length }) => length > 1).map(([{ words }]) => words));
  const all = withStraysJoined(threads, repeated);
  const solves = all.filter(([{ words }]) => repeated.has(words));
  const linear = solves.filter(([{ words }]) => !NONLINEAR.test(words));
  const candidates = linear.length > 0 ? linear : solves;
  const inner = innerKinds(candidates);
  const kept = new Set(candidates.filter((solve) => !inner.has(kindOf(solve))));
  // A NaN counts wherever it stands.
  for (const solve of kept.size > 0 ? all : []) if (solve.some(isBroken)) kept.add(solve);
  const isTitled = new Set([...kept].map(([{ words }]) => words)).size > 1;
  const notes = new Map<string, string>();
  for (const solve of kept.size > 0 ? all : []) {
    const [{ words, line }] = solve;
    const cause = inner.has(kindOf(solve)) ? "inner solves" : repeated.has(words) ? "nonlinear steps" : "no history";
    if (!kept.has(solve) && !notes.has(kindOf(solve)))
      notes.set(kindOf(solve), `lines like line ${line} ("${words}") are not judged: ${cause}`);
  }
  const tables = [...kept].map((solve) => tableOf(solve, source, isTitled));
  const nonlinear = all.filter((solve) => !kept.has(solve) && NONLINEAR.test(solve[0].words));
  return { tables, notes: [...notes.values()], trouble: troubleIn(lines, nonlinear) };
}
