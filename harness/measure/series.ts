export const REDUCTIONS = ["first", "last", "min", "max", "mean", "length", "factor"] as const;
export type Reduction = (typeof REDUCTIONS)[number];

/** The residual has reached round-off once it has dropped by this much. */
const CONVERGED = 1e-13;
/** A residual that stalls below this share of the first has met its floor; above it, the iteration is slow. */
const DEEP = 1e-10;
const [STALLED, CLEAR_OF_FLOOR] = [0.9, 100];
/** Ratios that are averaged, all from the later half of the history. */
const WINDOW = 6;
/** Growth beyond this is an instability, even if the residual comes down again. */
const UNSTABLE_GROWTH = 1e3;

export interface MeasuredFactor {
  readonly factor: number;
  /** Whether there are enough cycles to tell. */
  readonly settled: boolean;
  readonly unstable: boolean;
  /** The first and last cycle that were averaged. */
  readonly cycles: readonly [number, number];
}

/** The geometric mean of the last ratios of residual norms, leaving out the start and any round-off floor. */
export function asymptoticFactor(residuals: readonly number[]): MeasuredFactor {
  const [first] = residuals;
  const meanRatio = (from: number, to: number): number => (residuals[to] / residuals[from]) ** (1 / (to - from));
  const converged = residuals.findIndex((residual) => residual <= CONVERGED * first);
  let end = converged < 0 ? residuals.length - 1 : converged;
  const isDeep = residuals[end] <= DEEP * first;
  // The stall may show where the history was cut, or only after that.
  for (const last of [end, residuals.length - 1]) {
    if (!(residuals[last] <= DEEP * first && last > 3 && meanRatio(last - 3, last) > STALLED)) continue;
    const clear = residuals.findLastIndex((residual) => residual > CLEAR_OF_FLOOR * residuals[last]);
    end = Math.min(end, Math.max(1, clear));
  }
  const start = Math.max(end - WINDOW, Math.floor(end / 2));
  const factor = meanRatio(start, end);
  const peak = reduceSeries(residuals, "max");
  const regrown = residuals[residuals.length - 1] > UNSTABLE_GROWTH * Math.max(residuals[end], CONVERGED * first);
  return {
    factor,
    settled: end > 0 && (isDeep || end > 3),
    unstable: factor >= 1 || peak > UNSTABLE_GROWTH * first || regrown,
    cycles: [start, end],
  };
}

export function reduceSeries(series: readonly number[], reduction: Reduction): number {
  switch (reduction) {
    case "first":
      return series[0];
    case "last":
      return series[series.length - 1];
    case "min":
    case "max":
      return series.reduce((a, b) => Math[reduction](a, b));
    case "mean":
      return series.reduce((a, b) => a + b) / series.length;
    case "length":
      return series.length;
    case "factor": {
      // An unstable iteration must not come out below 1 because its last cycles happen to fall.
      const { factor, unstable } = asymptoticFactor(series);
      return unstable ? Math.max(1, factor) : factor;
    }
  }
}
