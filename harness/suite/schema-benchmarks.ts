// A benchmark as it is written, and its schema.
import type { Parameters } from "../../kernels/core/solver.js";
import { MEASURE, RANGE, WITH } from "./schema-checks.js";
import { amount, described, id, object, symbols, text } from "./schema-parts.js";
import type { Amount, MeasureSpec, RangeSpec, SolverSpec } from "./spec.js";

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

const { with: _with, from: _from, ...OF_ONE_RUN } = MEASURE;

export const BENCHMARK = object(
  {
    id: id("Unique within the suite."),
    title: text("What is timed."),
    kernel: described("A module that exports a Benchmark, or a command.", { $ref: "#/definitions/solver" }),
    problem: text("One of the suite's problems."),
    with: WITH,
    work: amount("Work in one call, for the throughput."),
    unit: text("What the work is counted in."),
    output: described("What the kernel's output must be.", {
      ...symbols(object({ ...OF_ONE_RUN, ...RANGE })),
      minProperties: 1,
    }),
  },
  ["id", "kernel", "output"],
);
