// Steps and creep in a history of costs, found over all of it at once.
import { CERTAIN, type Run, Series, SHORTEST_LEVEL, type Span, type Step } from "./series.js";

export { type Run, SHORTEST_LEVEL, type Step } from "./series.js";

export interface Course {
  readonly steps: Step[];
  /** A rise with too few runs after it, or before it, to tell it from a stray run. */
  readonly unconfirmed?: Step;
  /** Of one run, as a fraction. */
  readonly noise: number;
}

/** The least noise that is assumed of times, so that a quiet stretch does not make every wobble a level. */
const LEAST_NOISE = 0.01;

/** A history that opens with one or two runs far below all that follow. */
function earlyRise(series: Series, levels: readonly Span[]): Step | undefined {
  const opening: Span = [0, levels[0]?.[0] ?? 0];
  const rise = levels.length > 0 && series.suspect(opening, levels[levels.length - 1]);
  return rise ? series.suspect(opening, levels[0]) : undefined;
}

/** The last few runs stand above the level before them. Its start is the last of `starts`, or a later level's. */
function lateRise(series: Series, levels: readonly Span[], starts: readonly number[], count: number): Step | undefined {
  const last = starts[starts.length - 1];
  for (let runs = 1; runs <= 2 * SHORTEST_LEVEL && count - runs > last; runs++) {
    const level = levels.findLast(([start]) => start <= count - runs - SHORTEST_LEVEL);
    const from: Span = [Math.max(last, level?.[0] ?? 0), count - runs];
    const rise = series.suspect(from, [count - runs, count]);
    const latest = series.levelOf([count - 1, count]) - series.levelOf(from);
    if (!rise || latest <= Math.log1p(rise.change) / 2) continue;
    const index = series.onset(from, [count - runs, count]);
    return { index, change: Math.expm1(series.levelOf([index, count]) - series.levelOf([from[0], index])) };
  }
  return undefined;
}

/** Changes of more than `threshold` that last, and that the calibration kernel does not share. */
export function courseOf(runs: readonly Run[], threshold: number, leastNoise = LEAST_NOISE): Course {
  const count = runs.length;
  if (count < 2) return { steps: [], noise: leastNoise };
  const series = new Series(runs, threshold, leastNoise);
  const levels = series.levels();
  const steps: Step[] = [];
  const [breaks, departures]: number[][] = [[0], []];
  for (const [k, to] of levels.slice(1).entries()) {
    const from = levels[k];
    const shift = series.shift(from, to, CERTAIN);
    const index = shift === 0 ? 0 : series.onset(from, to);
    if (index <= breaks[breaks.length - 1] || count - index < SHORTEST_LEVEL || !series.breaksAt(index, from, to))
      continue;
    breaks.push(index);
    if (series.isOwn(shift, from, to)) steps.push({ index, change: Math.expm1(shift) });
  }

  for (const [k, start] of [...breaks].entries()) {
    const end = breaks[k + 1] ?? count;
    const next = steps.findIndex(({ index, change }) => index === end && change > 0);
    const departure = series.departureIn([start, next < 0 ? end : Math.min(count, end + SHORTEST_LEVEL - 1)]);
    if (!departure) continue;
    // With no level in between, it is the true start of the rise that follows.
    if (next >= 0 && !levels.some((level) => level[0] >= departure.index && level[1] <= end)) {
      steps[next] = { ...steps[next], index: departure.index };
      breaks[k + 1] = departure.index;
    } else {
      steps.push(departure);
      departures.push(departure.index);
    }
  }
  breaks.push(...departures);

  const accepted = runs.flatMap((run, k) => (run.accepted ? [k] : []));
  const starts = [...new Set([...breaks, ...accepted])].sort((a, b) => a - b);
  const early = earlyRise(series, levels);
  for (const [k, start] of starts.entries()) {
    const end = starts[k + 1] ?? count;
    // The runs in which a step still climbs to its level are part of that step.
    const isStep = start > 0 ? breaks.includes(start) : early !== undefined;
    const settled = isStep ? levels.find((level) => level[0] >= start)?.[0] : start;
    const creep = series.creepIn([settled !== undefined && settled < end ? settled : start, end], levels);
    if (creep) steps.push(creep);
  }

  const unconfirmed = (accepted.length === 0 && early) || lateRise(series, levels, starts, count);
  return { steps: steps.sort((a, b) => a.index - b.index), unconfirmed, noise: series.noise };
}

export const findSteps = (runs: readonly Run[], threshold: number): Step[] => courseOf(runs, threshold).steps;
