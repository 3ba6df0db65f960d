// The public API. Whatever is exported here keeps working in every later release; docs/api.md describes it.
export { Breakdown } from "../kernels/core/errors.js";
export type { Field } from "../kernels/core/field/field.js";
export { type Benchmark, Inputs, type Problem, type Solution, type Solver } from "../kernels/core/solver.js";
export type { Results } from "../reports/record.js";
export { gridConvergence, judgeOrder } from "./api/convergence.js";
export { errorNorms } from "./api/error-norms.js";
export { manufacture } from "./api/manufacture.js";
export { verify } from "./api/verify.js";
export { readField } from "./formats/field/read.js";
export type { Probe } from "./run/readings.js";
