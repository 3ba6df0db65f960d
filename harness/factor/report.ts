import type { PlotEvidence, Verdict } from "../../reports/record.js";

/** What the `factor` command finds. */
export interface FactorReport {
  /** Null for residual histories. */
  readonly smoothing: number | null;
  /** At least 1 for an unstable cycle; null if the data cannot tell. */
  readonly factor: number | null;
  readonly stable: boolean | null;
  readonly verdict: Verdict;
  readonly message: string;
  /** Further lines for the terminal. */
  readonly notes: readonly string[];
  readonly plot: PlotEvidence;
}
