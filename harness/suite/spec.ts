// A suite file as it is written. schema.ts describes every key, and docs/suites.md explains them.
import type { Formula } from "../../kernels/core/formula/scope.js";
import type { Parameter, Parameters } from "../../kernels/core/solver.js";
import type { ReadKeys } from "../formats/field/keys.js";
import type { ArrayNames } from "../formats/field/rename.js";
import type { HistorySpec } from "../formats/table/history-spec.js";
import type { BenchmarkSpec } from "./schema-benchmarks.js";
import type { CheckSpec } from "./spec-checks.js";

export type { BenchmarkSpec } from "./schema-benchmarks.js";
export type * from "./spec-checks.js";

export const SUITE_FORMAT = 1;

export const TIERS = ["quick", "full", "paper"] as const;
export type Tier = (typeof TIERS)[number];

export const KINDS = ["order", "exact", "table", "factor", "invariant", "value", "image", "gci"] as const;
export type Kind = (typeof KINDS)[number];

export type Formulas = Readonly<Record<string, Formula>>;
/** A number, or a formula of the parameters. */
export type Amount = number | string;
export type Lists = Readonly<Record<string, readonly Parameter[]>>;

export interface SolverSpec extends ReadKeys {
  /** A file, with `#name` for an export other than the default. */
  readonly module?: string;
  readonly command?: readonly Parameter[];
  readonly steps?: readonly (readonly Parameter[])[];
  readonly template?: string;
  readonly build?: readonly Parameter[];
  readonly output?: string | readonly string[];
  readonly history?: HistorySpec | readonly HistorySpec[];
  readonly prints?: Readonly<Record<string, string>>;
  readonly cwd?: string;
  readonly env?: Parameters;
  readonly timeout?: number;
  readonly resources?: { readonly tasks?: Amount; readonly cores?: Amount; readonly memory?: string };
}

/** Whether it is made of programs, and not a module. */
export const isCommand = ({ command, steps }: SolverSpec): boolean => (command ?? steps) !== undefined;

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
  readonly language?: string;
  readonly name?: string;
  readonly with?: Readonly<Record<string, Amount>>;
}

export interface ProblemSpec {
  readonly solver?: SolverSpec;
  readonly parameters?: Parameters;
  readonly derived?: Readonly<Record<string, Amount>>;
  readonly manufactured?: ManufacturedSpec;
  readonly exact?: ExactSpec;
  readonly functions?: Formulas;
  readonly arrays?: ArrayNames;
  readonly time?: Amount;
  readonly dimension?: number;
  readonly coordinates?: "cartesian" | "axisymmetric";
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
