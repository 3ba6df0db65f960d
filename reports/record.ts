// What a run of `verify` found. This is the content of results.json, and every report is a view of it.

import type { Diagnosis, ErrorMap } from "./diagnosis.js";
import type { Drift } from "./drift.js";
import type { BenchmarkHistory } from "./history.js";

export const RESULTS_FORMAT = 1;

export type Verdict = "pass" | "fail" | "inconclusive" | "error" | "skipped";
export type ClaimStatus = "reproduced" | "consistent" | "corrected" | "differs" | "open";

/** A refinement study, coarse to fine. */
export interface ConvergenceEvidence {
  readonly type: "convergence";
  /** What was measured, and what shrinks: "L2 error of u", "h". */
  readonly name: string;
  readonly sizeName: string;
  readonly levels: readonly {
    readonly label: string;
    readonly size: number;
    readonly error: number;
    /** Of its run. */
    readonly seconds?: number;
  }[];
  /** Between each level and the next; null where an error is 0. */
  readonly orders: readonly (number | null)[];
  readonly expected: number | null;
  readonly observed: number | null;
  /** Indices of the first and last level that decided the verdict. */
  readonly judged: readonly [number, number] | null;
  readonly diagnosis: string;
}

export interface Comparison {
  readonly reference: number;
  readonly ours: number;
  readonly matches: boolean;
}

/** Reference figures beside ours. A plain cell is an input or a label. */
export interface TableEvidence {
  readonly type: "table";
  /** Whose the reference figures are: "paper", "recomputed" or "expected". */
  readonly source: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly (Comparison | number | string | null)[])[];
}

/** A history, a curve or a spectrum. */
export interface PlotEvidence {
  readonly type: "plot";
  readonly xLabel: string;
  readonly yLabel: string;
  readonly logY: boolean;
  /** Both axes have one scale, as in the complex plane. */
  readonly equalAxes?: boolean;
  readonly curves: readonly {
    readonly name: string;
    readonly style: "line" | "dots";
    readonly x: readonly number[];
    readonly y: readonly number[];
  }[];
}

/** `actual`, `expected` and `difference` are PNG files, relative to results.json. */
export interface ImageEvidence {
  readonly type: "image";
  readonly state: "same" | "changed" | "new";
  readonly actual: string;
  readonly expected?: string;
  readonly difference?: string;
  /** Where `approve` stores the picture, relative to the folder in which `verify` ran. */
  readonly reference: string;
  /** The picture to store, when it differs from `actual` in having its own colour range. */
  readonly candidate?: string;
}

export type Evidence = ConvergenceEvidence | TableEvidence | PlotEvidence | ImageEvidence;

export interface Judgement {
  readonly verdict: Verdict;
  readonly message: string;
  readonly evidence?: readonly Evidence[];
  /** The figure that was judged, where there is one. */
  readonly value?: number;
  /** The size below which the errors of an order or exact check are round-off. */
  readonly roundOff?: number;
  /** Of a factor check with several levels. */
  readonly factors?: readonly number[];
  readonly errorMap?: ErrorMap;
  /** The error is numerical: the result is not finite, or the solver stopped at a state it cannot go on from. */
  readonly blewUp?: boolean;
}

/** One set of parameters of a check. */
export interface CaseResult extends Judgement {
  /** What sets it apart from the check's other cases; empty if there is only one. */
  readonly label: string;
  /** Those that all its runs share. */
  readonly parameters: Readonly<Record<string, number | string | boolean>>;
  /** The case is a control: it passes because the solver fails, as it must. */
  readonly control?: boolean;
}

export interface CheckResult {
  readonly id: string;
  readonly suite: string;
  readonly kind: string;
  readonly claim: string | null;
  readonly title?: string;
  /** The worst of its cases. */
  readonly verdict: Verdict;
  readonly message: string;
  /** Time in the runs that it needs, shared ones included. */
  readonly seconds: number;
  /** The solver gave the errors itself; Plumbline did not measure them. */
  readonly selfReported: boolean;
  /** The arguments of the `plumbline` command that runs it again. */
  readonly rerun: readonly string[];
  readonly cases: readonly CaseResult[];
  /** Added by `diagnose`. */
  readonly diagnosis?: Diagnosis;
}

export interface ClaimResult {
  readonly id: string;
  readonly status: ClaimStatus;
  readonly statement: string;
  /** The section, table or figure of the paper. */
  readonly where: string;
  readonly citation: string;
  /** Why the status is not `reproduced`, or what else a reader should know. */
  readonly note?: string;
  /** What is run, and what must come out. */
  readonly setup?: string;
  readonly accept?: string;
  /** The paper's figures. */
  readonly published?: Pick<TableEvidence, "columns" | "rows">;
  /** Ids of the checks that name it. */
  readonly checks: readonly string[];
}

export interface Environment {
  readonly plumbline: string;
  readonly node: string;
  readonly platform: string;
  readonly cpu: string;
  readonly cores: number;
  /** Of the project that was checked; null outside git. */
  readonly commit: string | null;
  readonly dirty: boolean;
}

/** The status that a claim has if all these checks pass. */
export interface ClaimDemand {
  readonly id: string;
  readonly status: ClaimStatus;
  readonly checks: readonly string[];
}

/** What `merge` needs to know of the whole, of which these results are a part. */
export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
  /** Of all shards together. */
  readonly checks: readonly string[];
  readonly demands: readonly ClaimDemand[];
}

/** Digests of what was checked. */
export interface Sources {
  /** Of the uncommitted changes; null if there are none. */
  readonly changes: string | null;
  /** Of each suite, and of the scripts that it names. */
  readonly files: Readonly<Record<string, string>>;
  /** Parameters that were set on the command line. */
  readonly settings?: CaseResult["parameters"];
}

export interface Results {
  readonly version: typeof RESULTS_FORMAT;
  readonly started: string;
  readonly seconds: number;
  readonly tier: string;
  readonly environment: Environment;
  /** Solver runs made. One that several checks share counts once. */
  readonly runs: number;
  readonly checks: readonly CheckResult[];
  readonly claims: readonly ClaimResult[];
  readonly shard?: Shard;
  readonly against?: Drift;
  /** The benchmarks' histories that the report shows. Only the stored file has them. */
  readonly histories?: readonly BenchmarkHistory[];
  readonly sources?: Sources;
  /** What a reader must know before trusting the verdicts, such as that built-in checks ran and not the project's. */
  readonly notes?: readonly string[];
}

/** Worst first. */
export const VERDICTS: readonly Verdict[] = ["error", "fail", "inconclusive", "pass", "skipped"];

export const worst = (verdicts: readonly Verdict[]): Verdict =>
  VERDICTS.find((verdict) => verdicts.includes(verdict)) ?? "skipped";

/** A case is skipped only by an interruption; a check that its suite skips has no cases. */
export const wasInterrupted = ({ cases }: CheckResult): boolean => cases.some(({ verdict }) => verdict === "skipped");

/** 0 when something ran and all of it passed. */
export const exitStatus = (verdicts: readonly Verdict[]): number => (worst(verdicts) === "pass" ? 0 : 1);
