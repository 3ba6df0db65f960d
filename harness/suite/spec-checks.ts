// A check as it is written. schema-checks.ts describes every key.
import type { Parameter, Parameters } from "../../kernels/core/solver.js";
import type { NormName } from "../measure/norm-sums.js";
import type { Sampling } from "../measure/norms.js";
import type { Reduction } from "../measure/series.js";
import type { Statistic } from "../measure/statistics.js";
import type { View } from "../render/renderer.js";
import type { Amount, Kind, Lists, Tier } from "./spec.js";

export interface MeasureSpec {
  readonly field?: string;
  readonly norm?: NormName;
  readonly sample?: Sampling;
  readonly relative?: boolean;
  readonly upToConstant?: boolean;
  readonly statistic?: Statistic;
  readonly at?: readonly Amount[];
  readonly component?: number;
  readonly region?: string;
  readonly boundary?: boolean | string;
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
  readonly sameDomain?: boolean;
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
