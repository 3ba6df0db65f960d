// A suite file as it is written. schema.ts describes every key, and docs/suites.md explains them.
import type { Formula } from "../../kernels/core/formula/scope.js";
import type { Parameter, Parameters } from "../../kernels/core/solver.js";
import type { NormName } from "../measure/norm-sums.js";
import type { Sampling } from "../measure/norms.js";
import type { Reduction } from "../measure/series.js";
import type { Statistic } from "../measure/statistics.js";
import type { View } from "../render/renderer.js";

export const SUITE_FORMAT = 1;

export const TIERS = ["quick", "full", "paper"] as const;
export type Tier = (typeof TIERS)[number];

export const KINDS = ["order", "exact", "table", "factor", "invariant", "value", "image", "gci"] as const;
export type Kind = (typeof KINDS)[number];

export type Formulas = Readonly<Record<string, Formula>>;
/** A number, or a formula of the parameters. */
export type Amount = number | string;
export type Lists = Readonly<Record<string, readonly Parameter[]>>;

export interface SolverSpec {
  /** A file, with `#name` for an export other than the default. */
  readonly module?: string;
  readonly command?: readonly Parameter[];
  readonly build?: readonly Parameter[];
  readonly output?: string | readonly string[];
  readonly history?: string;
  readonly prints?: Readonly<Record<string, string>>;
  readonly cwd?: string;
  readonly env?: Parameters;
  readonly timeout?: number;
  readonly resources?: { readonly tasks?: Amount; readonly cores?: Amount; readonly memory?: string };
}

export interface ManufacturedSpec {
  readonly pde?: string;
  readonly solution?: Formulas;
  readonly define?: Formulas;
  readonly sources?: Formulas;
  readonly boundary?: Formulas;
  readonly language?: string;
  readonly write?: string;
}

export interface ExactSpec {
  readonly solution?: Formulas;
  readonly define?: Formulas;
  readonly satisfies?: readonly Formula[];
  readonly name?: string;
  readonly with?: Readonly<Record<string, Amount>>;
}

export interface ProblemSpec {
  readonly solver?: SolverSpec;
  readonly parameters?: Parameters;
  readonly manufactured?: ManufacturedSpec;
  readonly exact?: ExactSpec;
  readonly functions?: Formulas;
  readonly time?: Amount;
  readonly dimension?: number;
  readonly coordinates?: "cartesian" | "axisymmetric";
}

export interface MeasureSpec {
  readonly field?: string;
  readonly norm?: NormName;
  readonly sample?: Sampling;
  readonly relative?: boolean;
  readonly upToConstant?: boolean;
  readonly statistic?: Statistic;
  readonly at?: readonly Amount[];
  readonly component?: number;
  readonly quantity?: string;
  readonly probe?: string;
  readonly from?: Readonly<Record<string, MeasureSpec & { readonly problem?: string }>>;
  readonly reduce?: Reduction;
  readonly with?: Parameters;
}

export interface RangeSpec {
  readonly expect?: Amount;
  readonly tolerance?: Amount;
  readonly relativeTolerance?: Amount;
  readonly min?: Amount;
  readonly max?: Amount;
}

export interface RefinementSpec {
  readonly refine?: Lists;
  readonly in?: "space" | "time" | "degree";
  readonly size?: Amount;
}

export interface TableData {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly (Parameter | null)[])[];
}

export interface ColumnSpec extends MeasureSpec, RefinementSpec, Pick<RangeSpec, "tolerance" | "relativeTolerance"> {
  readonly sets?: string | Readonly<Record<string, Parameters>>;
  readonly problem?: string;
  readonly withinFactor?: Amount;
  readonly orderOf?: string;
  readonly ignore?: string;
}

export interface PlotSpec {
  readonly curves: readonly {
    readonly x?: string;
    readonly y: string;
    readonly name?: string;
    readonly style?: "line" | "dots";
    readonly with?: Parameters;
  }[];
  readonly xLabel?: string;
  readonly yLabel?: string;
  readonly log?: boolean;
  readonly equalAxes?: boolean;
}

/** The keys of all kinds together; the schema lets each kind have only its own. */
export interface CaseSpec extends MeasureSpec, RangeSpec, RefinementSpec {
  readonly problem?: string | readonly string[];
  readonly each?: Lists;
  readonly must?: "fail" | "stop";
  readonly because?: string;
  readonly plot?: PlotSpec;
  readonly sharp?: boolean;
  readonly floor?: Amount;
  readonly scale?: Amount;
  readonly against?: "exact" | "finer";
  readonly extend?: number;
  readonly bound?: Amount;
  readonly table?: string | TableData;
  readonly rows?: readonly number[];
  readonly columns?: Readonly<Record<string, ColumnSpec>>;
  readonly withinFactor?: Amount;
  readonly residuals?: string;
  readonly spread?: Amount;
  readonly conserved?: boolean;
  readonly monotone?: "decreasing" | "increasing" | "strictly-decreasing" | "strictly-increasing";
  readonly order?: Amount;
  readonly view?: Omit<View, "field" | "truth">;
  readonly budget?: number;
  readonly threshold?: number;
}

export interface CheckSpec extends CaseSpec {
  readonly id: string;
  readonly kind: Kind;
  readonly title?: string;
  readonly claim?: string;
  readonly tier?: Tier;
  readonly skip?: string;
  readonly requires?: readonly string[];
  readonly cases?: readonly CaseSpec[];
}

export interface BenchmarkSpec {
  readonly id: string;
  readonly title?: string;
  /** A module that exports a `Benchmark`, or a command. */
  readonly kernel: SolverSpec;
  readonly problem?: string;
  readonly with?: Parameters;
  readonly work?: Amount;
  readonly unit?: string;
  readonly output: Readonly<Record<string, Omit<MeasureSpec, "with" | "from"> & RangeSpec>>;
}

export interface DefectSpec {
  readonly id: string;
  readonly title?: string;
  readonly file: string;
  readonly text: string;
  readonly replacement: string;
  readonly checks?: readonly string[];
}

export interface SuiteSpec extends ProblemSpec {
  readonly version?: number;
  readonly name: string;
  readonly claims?: string;
  readonly images?: string;
  readonly problems?: Readonly<Record<string, ProblemSpec>>;
  readonly checks?: readonly CheckSpec[];
  readonly benchmarks?: readonly BenchmarkSpec[];
  readonly defects?: readonly DefectSpec[];
}
