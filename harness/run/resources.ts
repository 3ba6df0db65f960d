import { InputError } from "../../kernels/core/errors.js";
import { evaluateAmount, type RunSpec } from "../suite/setup.js";
import type { Amount } from "../suite/spec.js";
import { DEFAULT_TIMEOUT } from "./process.js";

/** For starting the task and measuring its output. */
const SPARE_MINUTES = 2;

/** What a run asks of Slurm, as options of sbatch. */
export function resourcesOf({ solver, parameters }: RunSpec): string[] {
  const { tasks = 1, cores = 1, memory } = solver.resources ?? {};
  const whole = (amount: Amount): number => {
    const value = evaluateAmount(amount, parameters);
    if (!Number.isInteger(value) || value < 1)
      throw new InputError(`tasks and cores are whole numbers from 1, not ${value}`);
    return value;
  };
  if (memory !== undefined && !/^\d+[KMGT]$/.test(memory))
    throw new InputError(`memory is a whole number with K, M, G or T, such as 500M, not "${memory}"`);
  return [
    `--ntasks=${whole(tasks)}`,
    `--cpus-per-task=${whole(cores)}`,
    `--time=${Math.ceil((solver.timeout ?? DEFAULT_TIMEOUT) / 60) + SPARE_MINUTES}`,
    ...(memory === undefined ? [] : [`--mem=${memory}`]),
  ];
}
