import { isBreakdown, isInputError, messageOf } from "../../kernels/core/errors.js";
import { withAddressLimit } from "./node.js";

/** Why a run gave no reading, as plain data. */
export interface Failure {
  /**
   * `stopped`: a module gave up, with a reason. `exited`: a command did, or crashed. `diverged`: the result is not finite.
   * `refused`: the solver would not take its input.
   */
  readonly failure: "stopped" | "exited" | "diverged" | "refused" | "error" | "interrupted";
  readonly message: string;
}

export class RunFailure extends Error {
  constructor(
    message: string,
    readonly failure: Failure["failure"] = "error",
  ) {
    super(message);
  }
}

export function failureOf(error: unknown): Failure {
  if (error instanceof RunFailure) return { failure: error.failure, message: error.message };
  if (isBreakdown(error)) return { failure: "stopped", message: `the solver stopped: ${error.message}` };
  if (isInputError(error)) return { failure: "refused", message: error.message };
  // The spot that threw, in place of the whole stack.
  const spot = /[^/\\(]+:\d+(?=:\d+\)?$)/m.exec((error as Error)?.stack?.split("\n    at ")[1] ?? "");
  return {
    failure: "error",
    message: withAddressLimit(`the run crashed: ${messageOf(error)}${spot ? ` (${spot[0]})` : ""}`),
  };
}
