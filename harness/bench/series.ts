// The logarithms of a benchmark's costs, with the tests that tell a change from their noise.
import { linearRegression, mean, median, sampleStandardDeviation } from "simple-statistics";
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

/** A level must hold for this many runs; a shorter stretch is an excursion. */
export const SHORTEST_LEVEL = 3;
/** A few runs cannot show that a machine is noisier than this. */
const MOST_EARLY_NOISE = 0.1;
/** In standard errors: what makes a change certain, and what makes one worth a doubt. */
export const [CERTAIN, SUSPECT] = [5, 3.5];
/** A run that is this many deviations from its level is a stray one. */
const STRAY = 4;
/** In deviations. Noise on a slope can look like a step that is lower than this. */
const LOW_STEP = 3.5;
/** A departure clears the last few runs by this many times the least noise. */
const [DEPARTURE, QUIET_RUNS] = [12, 10];

/** The runs from `start` up to `end`. */
export type Span = readonly [start: number, end: number];
const lengthOf = ([start, end]: Span): number => end - start;

export class Series {
  readonly noise: number;
  private readonly logs: number[];
  private readonly machine: number[];
  private readonly least: number;

  constructor(
    runs: readonly Run[],
    threshold: number,
    private readonly leastNoise: number,
  ) {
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

  /**
   * Where the runs leave a quiet stretch for good. Wild wobbles or a steep climb after a step swell the noise of the
   * whole, so this goes by the scatter before it alone.
   */
  departureIn([start, end]: Span): Step | undefined {
    const margin = Math.max(this.least, DEPARTURE * this.leastNoise);
    for (let index = start + SHORTEST_LEVEL; index + SHORTEST_LEVEL <= end; index++) {
      if (this.logs[index] - this.logs[index - 1] < margin) continue;
      const from: Span = [Math.max(start, index - QUIET_RUNS), index];
      const quiet = this.logs.slice(...from);
      const bar = Math.max(...quiet) + Math.max(margin, CERTAIN * sampleStandardDeviation(quiet));
      const to: Span = [index, index + SHORTEST_LEVEL];
      const lasts = this.levelOf([Math.max(index, end - QUIET_RUNS), end]) > bar;
      const shift = this.levelOf(to) - this.levelOf(from);
      if (lasts && this.logs.slice(...to).every((value) => value > bar) && this.isOwn(shift, from, to))
        return { index, change: Math.expm1(shift) };
    }
    return undefined;
  }

  /** A rise from one span to the other that the noise would hardly make. */
  suspect(from: Span, to: Span): Step | undefined {
    const shift = lengthOf(from) > 0 ? this.shift(from, to, SUSPECT) : 0;
    return shift > 0 && this.isOwn(shift, from, to) ? { index: to[0], change: Math.expm1(shift) } : undefined;
  }
}
