// The plot of one benchmark's history.
import { type BenchmarkHistory, costOf, scaleOf } from "../history.js";
import type { Chart, Point, Series } from "./chart.js";

const TICK_COMMIT_DIGITS = 7;
/** More marks than this would merge, so a longer history is a line, and of each stretch only its extremes. */
const [MOST_MARKS, MOST_STRETCHES, MOST_GUIDES] = [120, 300, 12];

function thinned(points: readonly Point[]): Point[] {
  const width = Math.ceil(points.length / MOST_STRETCHES);
  return Array.from({ length: Math.ceil(points.length / width) }, (_, k) => {
    const sorted = points.slice(k * width, (k + 1) * width).sort((a, b) => a.y - b.y);
    return [...new Set([sorted[0], sorted[sorted.length - 1]])].sort((a, b) => a.x - b.x).map(({ x, y }) => ({ x, y }));
  }).flat();
}

export function historyChart({ meter = "time", points, steps }: BenchmarkHistory): Chart {
  const [size, unit] = scaleOf(costOf(points.at(-1) ?? {}, meter), meter);
  const readings = points.map((point, x): Point => {
    const cost = costOf(point, meter);
    const { low = NaN, high = NaN } = point;
    return {
      x,
      y: cost / size,
      hollow: point.dirty,
      bar: Number.isFinite(low + high) ? [low / size, high / size] : undefined,
    };
  });
  const isLong = readings.length > MOST_MARKS;
  const shown = isLong ? thinned(readings) : readings;
  const costs = shown.map(({ y }) => y).filter(Number.isFinite);
  const [least, most] = [Math.min(...costs), Math.max(...costs)];
  const marks = steps
    .filter(({ until }) => until === undefined)
    .slice(-MOST_GUIDES)
    .map(
      ({ index, commit, change }): Series => ({
        name: commit?.slice(0, TICK_COMMIT_DIGITS) ?? "no commit",
        style: "guide",
        // The name stands at the end, to the right, where the curve is not.
        points: (change > 0 ? [most, least] : [least, most]).map((y) => ({ x: index - 0.5, y })),
      }),
    );
  const nameOf = (k: number): string =>
    points[k]?.commit?.slice(0, TICK_COMMIT_DIGITS) ?? points[k]?.date.slice(0, 10) ?? "";
  const dirty = isLong ? readings.filter(({ hollow }) => hollow).slice(-MOST_MARKS) : [];
  return {
    x: { label: "commit, oldest first", nameOf },
    y: { label: meter === "instructions" ? unit : `${meter === "time" ? "time" : "peak memory"} (${unit})` },
    series: [
      { name: "", style: isLong ? "line" : "marked", points: shown },
      ...(dirty.length > 0 ? [{ name: "uncommitted changes", style: "dots", points: dirty } as const] : []),
      ...marks,
    ],
    note: !isLong && points.some((point) => point.dirty) ? "Open marks are runs with uncommitted changes." : undefined,
  };
}
