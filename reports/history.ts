/** The timings of one benchmark on one machine, oldest first. */
export interface BenchmarkHistory {
  readonly id: string;
  readonly machine: string;
  /** Of `seconds`, for the axis: "s", or "s per step". */
  readonly unit: string;
  /** `low` and `high` give the spread of `seconds`. */
  readonly points: readonly {
    readonly commit: string | null;
    readonly date: string;
    readonly seconds: number;
    readonly low?: number;
    readonly high?: number;
  }[];
  /** Lasting changes. `index` is the first point after one; a `change` of 0.25 is 25% slower. */
  readonly steps: readonly { readonly index: number; readonly commit: string | null; readonly change: number }[];
}
