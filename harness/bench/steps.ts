// Steps and creep in a history of costs, found over all of it at once.
import { linearRegression, mean, median } from "simple-statistics";
import { cutsOf, noiseOf } from "./cuts.js";

export interface Step {
  /** The first run at the new level. */
  readonly index: number;
  /** +0.3 is 30% slower. */
  readonly change: number;
  /** For a creep, which no one run began: the last run of it. */
  readonly until?: number;
}

export interface Run {
  /** Or whatever else the meter reads. */
  readonly seconds: number;
  /** The calibration kernel's time in the same sitting. */
  readonly calibration: number;
  readonly accepted?: boolean;
}

export interface Course {
  readonly steps: Step[];
  /** A rise with too few runs after it, or before it, to tell it from a stray run. */
  readonly unconfirmed?: Step;
  /** Of one run, as a fraction. */
  readonly noise: number;
}

/** A level must hold for this many runs; a shorter stretch is an excursion. */
export const SHORTEST_LEVEL = 3;
/** The least noise that is assumed of times, so that a quiet stretch does not make every wobble a level. */
const LEAST_NOISE = 0.01;
/** A few runs cannot show that a machine is noisier than this. */
const MOST_EARLY_NOISE = 0.1;
/** In standard errors: what makes a change certain, and what makes one worth a doubt. */
const [CERTAIN, SUSPECT] = [5, 3.5];
/** A run that is this many deviations from its level is a stray one. */
const STRAY = 4;
/** In deviations. Noise on a slope can look like a step that is lower than this. */
const LOW_STEP = 3.5;

/** The runs from `start` up to `end`. */
type Span = readonly [start: number, end: number];
const lengthOf = ([start, end]: Span): number => end - start;

class Series {
  readonly noise: number;
  private readonly logs: number[];
  private readonly machine: number[];
  private readonly least: number;

  constructor(runs: readonly Run[], threshold: number, leastNoise: number) {
    this.logs = runs.map(({ seconds }) => Math.log(seconds / runs[0].seconds));
    this.machine = runs.map(({ calibration }) => Math.log(calibration));
    const most = runs.length < 2 * SHORTEST_LEVEL ? MOST_EARLY_NOISE : Infinity;
    this.noise = Math.max(leastNoise, Math.min(most, noiseOf(this.logs)));
    this.least = Math.log1p(threshold);
  }

  /** The stretches that are long enough to be levels. The first and last runs stand for one, even while they climb. */
  levels(): Span[] {
    const [count, cuts] = [this.logs.length, cutsOf(this.logs, this.noise)];
    const spans = cuts
      .map((start, k): Span => [start, cuts[k + 1] ?? count])
      .filter((span) => lengthOf(span) >= SHORTEST_LEVEL);
    if ((spans[0]?.[0] ?? count) >= SHORTEST_LEVEL) spans.unshift([0, SHORTEST_LEVEL]);
    if (count - (spans.at(-1)?.[1] ?? count) >= SHORTEST_LEVEL) spans.push([count - SHORTEST_LEVEL, count]);
    return spans;
  }

  levelOf(span: Span, logs = this.logs): number {
    return median(logs.slice(...span));
  }

  /** Sharper than the median, with stray runs drawn in. */
  private meanOf(span: Span): number {
    const [level, reach] = [this.levelOf(span), STRAY * this.noise];
    return mean(this.logs.slice(...span).map((value) => Math.min(level + reach, Math.max(level - reach, value))));
  }

  /** The change of level, if it is beyond the threshold and the noise; else 0. */
  shift(from: Span, to: Span, errors: number): number {
    const shift = this.levelOf(to) - this.levelOf(from);
    const doubt = errors * this.noise * Math.sqrt(1 / lengthOf(from) + 1 / lengthOf(to));
    return Math.abs(shift) > Math.max(this.least, doubt) ? shift : 0;
  }

  /** Whether a shift is the code's, and not shared by the calibration kernel. */
  isOwn(shift: number, from: Span, to: Span): boolean {
    const machine = this.levelOf(to, this.machine) - this.levelOf(from, this.machine);
    return shift !== 0 && Math.sign(shift) * (shift - machine) > this.least;
  }

  /** The first run that has left one level on the way to the next. */
  onset(from: Span, to: Span): number {
    const [before, after] = [this.meanOf(from), this.meanOf(to)];
    const share = (k: number): number => (this.logs[k] - before) / (after - before);
    // Least squares, with stray runs cut down to size.
    let [best, most, sum] = [to[0], -Infinity, 0];
    for (let k = to[1] - 1; k > from[0]; k--) {
      sum += Math.min(1.4, Math.max(-0.4, share(k))) - 0.5;
      if (sum > most) [best, most] = [k, sum];
    }
    const clear = Math.max(this.least, CERTAIN * this.noise) / Math.abs(after - before);
    while (best - 1 > from[0] && share(best - 1) > clear) best--;
    return best;
  }

  /** Whether the level breaks at this run, rather than sliding through it. */
  breaksAt(index: number, [start]: Span, [, end]: Span): boolean {
    const before: Span = [Math.max(start, index - 5), index];
    if (this.shift(before, [index, index + 1], CERTAIN) !== 0) return true;
    const levels = [this.meanOf([start, index]), this.meanOf([index, end])];
    const reach = STRAY * this.noise;
    const [low, high] = [Math.min(...levels) - reach, Math.max(...levels) + reach];
    const points = this.logs.slice(start, end).map((value, k) => [k, Math.min(high, Math.max(low, value))]);
    const { m, b } = linearRegression(points);
    const misfit = (model: (k: number) => number): number =>
      points.reduce((sum, [k, y]) => sum + (y - model(k)) ** 2, 0);
    const [ofStep, ofLine] = [misfit((k) => levels[k + start < index ? 0 : 1]), misfit((k) => b + m * k)];
    const variance = Math.min(this.noise ** 2, ofStep / points.length);
    // A step was free to choose its place, so a low one must beat the line clearly.
    const isLow = (levels[1] - levels[0]) ** 2 < LOW_STEP ** 2 * variance;
    return ofStep + variance * (isLow ? 3 * Math.log(points.length) : -STRAY) < ofLine;
  }

  /** A change between the first runs of a stretch and its last ones, or else between its first level and its last. */
  creepIn([start, end]: Span, levels: readonly Span[]): Step | undefined {
    const width = Math.max(SHORTEST_LEVEL, Math.floor((end - start) / 5));
    if (end - start < 2 * width) return undefined;
    const pairs: [Span, Span, errors: number][] = [];
    for (let runs = width; runs >= SHORTEST_LEVEL; runs >>= 1)
      pairs.unshift([[start, start + width], [end - runs, end], 1.1 * CERTAIN]);
    const inside = levels.filter((level) => level[0] >= start && level[1] <= end);
    if (inside.length > 1) pairs.push([inside[0], inside[inside.length - 1], CERTAIN]);
    const found = pairs.find(([first, tail, errors]) => {
      const shift = this.shift(first, tail, errors);
      // The median of a few can be two stray runs, or a step that is not yet confirmed.
      const few = lengthOf(tail) < 2 * SHORTEST_LEVEL ? this.logs.slice(...tail) : [];
      return this.isOwn(shift, first, tail) && few.every((value) => (value - this.levelOf(first)) / shift > 0.5);
    });
    if (!found) return undefined;
    const [first, last] = found;
    const [before, after] = [this.levelOf(first), this.levelOf(last)];
    // It is dated from where the runs stay above a tenth of the way.
    let [index, most, sum] = [last[0], -Infinity, 0];
    for (let k = end - 1; k > start; k--) {
      sum += (this.logs[k] - before) / (after - before) - 0.1;
      if (sum > most) [index, most] = [k, sum];
    }
    return { index, change: Math.expm1(after - before), until: end - 1 };
  }

  /** A rise from one span to the other that the noise would hardly make. */
  suspect(from: Span, to: Span): Step | undefined {
    const shift = lengthOf(from) > 0 ? this.shift(from, to, SUSPECT) : 0;
    return shift > 0 && this.isOwn(shift, from, to) ? { index: to[0], change: Math.expm1(shift) } : undefined;
  }
}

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
    if (rise && latest > Math.log1p(rise.change) / 2)
      return { ...rise, index: series.onset(from, [count - runs, count]) };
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
  const breaks = [0];
  for (const [k, to] of levels.slice(1).entries()) {
    const from = levels[k];
    const shift = series.shift(from, to, CERTAIN);
    const index = shift === 0 ? 0 : series.onset(from, to);
    if (index <= breaks[breaks.length - 1] || count - index < SHORTEST_LEVEL || !series.breaksAt(index, from, to))
      continue;
    breaks.push(index);
    if (series.isOwn(shift, from, to)) steps.push({ index, change: Math.expm1(shift) });
  }

  const accepted = runs.flatMap((run, k) => (run.accepted ? [k] : []));
  const starts = [...new Set([...breaks, ...accepted])].sort((a, b) => a - b);
  for (const [k, start] of starts.entries()) {
    const end = starts[k + 1] ?? count;
    // The runs in which a step still climbs to its level are part of that step.
    const settled = breaks.includes(start) && start > 0 ? levels.find((level) => level[0] >= start)?.[0] : start;
    const creep = series.creepIn([settled !== undefined && settled < end ? settled : start, end], levels);
    if (creep) steps.push(creep);
  }

  const unconfirmed = (accepted.length === 0 && earlyRise(series, levels)) || lateRise(series, levels, starts, count);
  return { steps: steps.sort((a, b) => a.index - b.index), unconfirmed, noise: series.noise };
}

export const findSteps = (runs: readonly Run[], threshold: number): Step[] => courseOf(runs, threshold).steps;
