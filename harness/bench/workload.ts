// Loads a module's kernel, in the process that will run it.
import { InputError } from "../../kernels/core/errors.js";
import type { Benchmark, Workload } from "../../kernels/core/solver.js";
import { importFunction } from "../run/modules.js";
import { posed } from "../run/posed.js";
import type { Setup } from "../suite/setup.js";

export async function prepare(setup: Setup): Promise<Workload> {
  const { folder, solver } = setup.run;
  const workload = await (await importFunction<Benchmark>(folder, solver.module as string))(await posed(setup));
  if (typeof workload?.run !== "function" || typeof workload.result !== "function") {
    throw new InputError(`${solver.module} must return { run, result }, two functions`);
  }
  return workload;
}

/** A promise would be timed as done when it has only begun. */
export function callOf(workload: Workload): () => void {
  return () => {
    if ((workload.run() as unknown) instanceof Promise) throw new InputError("a benchmark's run must not be async");
  };
}
