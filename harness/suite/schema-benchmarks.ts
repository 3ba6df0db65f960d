// A benchmark as it is written, and its schema.
import type { Parameters } from "../../kernels/core/solver.js";
import { MEASURE, RANGE, WITH } from "./schema-checks.js";
import { amount, described, id, list, object, PARAMETER, symbols, text } from "./schema-parts.js";
import type { Amount, Lists, MeasureSpec, RangeSpec, SolverSpec } from "./spec.js";

export interface BenchmarkSpec {
  readonly id: string;
  readonly title?: string;
  /** A module that exports a `Benchmark`, or a command. */
  readonly kernel: SolverSpec;
  readonly problem?: string;
  readonly with?: Parameters;
  readonly refine?: Lists;
  readonly size?: Amount;
  readonly growth?: Amount;
  readonly tolerance?: Amount;
  readonly work?: Amount;
  readonly unit?: string;
  readonly output: Readonly<Record<string, Omit<MeasureSpec, "with" | "from"> & RangeSpec>>;
}

const { with: _with, from: _from, ...OF_ONE_RUN } = MEASURE;

export const BENCHMARK = object(
  {
    id: id("Unique within the suite."),
    title: text("What is timed."),
    kernel: described("A module that exports a Benchmark, or a command.", { $ref: "#/definitions/solver" }),
    problem: text("One of the suite's problems."),
    with: WITH,
    refine: described("Three sizes or more: lists of equal length, by parameter.", {
      ...symbols(list(PARAMETER)),
      minProperties: 1,
    }),
    size: amount("The N of the growth, as a formula of the parameters. By default the refined parameter."),
    growth: amount("The exponent p with which the cost may grow, as N^p."),
    tolerance: amount("How far the exponent may exceed the growth; 0.25 by default."),
    work: amount("Work in one call, for the throughput."),
    unit: text("What the work is counted in."),
    output: described("What the kernel's output must be.", {
      ...symbols(object({ ...OF_ONE_RUN, ...RANGE })),
      minProperties: 1,
    }),
  },
  ["id", "kernel", "output"],
);
