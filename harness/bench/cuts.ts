// Where a noisy series changes its level, in n log n: seeded binary segmentation (Kovács et al. 2023), narrowest first.
import { median } from "simple-statistics";

/** A cut must explain this many times σ² log n of the sum of squares. */
const PENALTY = 3;

/** The standard deviation, from neighbours' differences. The large ones, which are steps and stray runs, are left out. */
export function noiseOf(values: readonly number[]): number {
  const gaps = values.slice(1).map((value, k) => Math.abs(value - values[k]));
  if (gaps.length === 0) return 0;
  // Among a few, a step or two could be the median.
  if (gaps.length < 5) return Math.min(...gaps);
  const limit = 5 * median(gaps);
  const usual = gaps.filter((gap) => gap <= limit);
  return Math.sqrt(usual.reduce((sum, gap) => sum + gap * gap, 0) / (2 * usual.length));
}

export function sumsOf(values: readonly number[]): Float64Array {
  const sums = new Float64Array(values.length + 1);
  for (let k = 0; k < values.length; k++) sums[k + 1] = sums[k] + values[k];
  return sums;
}

/** By how much a cut lowers the sum of squares from `start` up to `end`. */
function gainOf(sums: Float64Array, start: number, cut: number, end: number): number {
  const [left, right] = [cut - start, end - cut];
  const shift = (sums[end] - sums[cut]) / right - (sums[cut] - sums[start]) / left;
  return (shift * shift * left * right) / (left + right);
}

export function bestCut(sums: Float64Array, start: number, end: number): number {
  let [best, most] = [start + 1, 0];
  for (let cut = start + 1; cut < end; cut++) {
    const gain = gainOf(sums, start, cut, end);
    if (gain > most) [best, most] = [cut, gain];
  }
  return best;
}

/** The first index of each stretch of one level, from 0 on. */
export function cutsOf(values: readonly number[], noise: number): number[] {
  const [count, sums] = [values.length, sumsOf(values)];
  const price = PENALTY * noise ** 2 * Math.log(Math.max(count, 20));
  const isCut = new Uint8Array(count);
  for (let width = 2; width < 2 * count; width = Math.ceil(1.4 * width)) {
    for (let start = 0; start < count - 1; start += Math.ceil(width / 3)) {
      const end = Math.min(start + width, count);
      if (isCut.subarray(start + 1, end).includes(1)) continue;
      const cut = bestCut(sums, start, end);
      if (gainOf(sums, start, cut, end) > price) isCut[cut] = 1;
    }
  }
  // A narrow window saw little. Between its neighbours, each cut finds its best place and must earn its price again.
  const found = [...isCut.keys()].filter((k) => isCut[k]);
  const kept = [0];
  for (let k = 0; k < found.length; k++) {
    const [start, end] = [kept[kept.length - 1], found[k + 1] ?? count];
    if (gainOf(sums, start, found[k], end) > price) kept.push(found[k]);
  }
  return kept;
}
