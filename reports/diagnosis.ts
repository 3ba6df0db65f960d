// What is known of why a check does not pass.
import { join } from "shlex";
import { figure } from "./format.js";
import type { CheckResult } from "./record.js";

/** Where the error lies on the finest level. */
export interface ErrorMap {
  /** With its component, if it has several. */
  readonly field: string;
  /** A PNG file, relative to results.json. */
  readonly picture: string;
  /** The field less the truth, where that is largest. */
  readonly largest: number;
  readonly at: readonly number[];
  /** `at` in words. */
  readonly place: string;
  /** Root mean square errors, and their orders between the two finest levels. */
  readonly zones: readonly { readonly name: string; readonly error: number; readonly order: number | null }[];
  /** The root mean square error of each snapshot. */
  readonly history?: { readonly times: readonly number[]; readonly errors: readonly number[] };
}

export const CAUSES = [
  "term",
  "source",
  "boundary",
  "initial",
  "time",
  "space-order",
  "time-order",
  "local",
  "unknown",
] as const;
export type Cause = (typeof CAUSES)[number];

export interface Finding {
  readonly cause: Cause;
  readonly message: string;
  /** A further study bore it out. Otherwise it is a lead. */
  readonly confirmed: boolean;
  /** What that study showed. */
  readonly confirmation?: string;
  /** As the suite writes it. */
  readonly term?: string;
  /** The solver's over the suite's. */
  readonly factor?: number;
  readonly at?: readonly number[];
}

export interface Diagnosis {
  /** Likeliest first. */
  readonly findings: readonly Finding[];
  /** What could not be tried, each with its reason. */
  readonly notTried: readonly string[];
}

export function zonesLine({ zones }: ErrorMap): string {
  const hasOrders = zones.some(({ order }) => order !== null);
  const parts = zones.map(
    ({ name, order, error }) => `${name} ${hasOrders ? (order?.toFixed(2) ?? "-") : figure(error, 2)}`,
  );
  return `${hasOrders ? "order" : "error"} by place: ${parts.join(", ")}`;
}

/** Undefined for a check that `diagnose` has nothing to say about. */
export function diagnoseCommand({ cases, rerun, diagnosis }: CheckResult): string | undefined {
  const isOpen =
    !diagnosis && cases.some(({ errorMap, message }) => errorMap || message.includes("the suite asks for t = "));
  return isOpen ? join(["plumbline", "diagnose", ...rerun.slice(1)]) : undefined;
}
