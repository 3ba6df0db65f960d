// A series of residuals may hold several solves, and only every k-th cycle of each.

export interface Solve {
  readonly history: readonly number[];
  /** Cycles from one entry to the next; NaN if that varies. */
  readonly stride: number;
}

/** A new solve starts where the count falls back. An entry that is printed twice counts once. */
export function solvesIn(residuals: readonly number[], cycles?: readonly number[]): Solve[] {
  if (cycles?.length !== residuals.length) return [{ history: residuals, stride: 1 }];
  const solves: number[][] = [];
  for (const [k, cycle] of cycles.entries()) {
    if (cycle > cycles[k - 1]) solves[solves.length - 1].push(k);
    else if (cycle !== cycles[k - 1] || residuals[k] !== residuals[k - 1]) solves.push([k]);
  }
  return solves.map((entries) => {
    const gaps = entries.slice(1).map((k, at) => cycles[k] - cycles[entries[at]]);
    const [stride = 1] = gaps;
    return { history: entries.map((k) => residuals[k]), stride: gaps.every((gap) => gap === stride) ? stride : NaN };
  });
}
