// The job of a worker: make a run, or read what a command wrote, and take its readings.
import { FACTORS } from "../../kernels/core/cells/shape.js";
import type { Solution, Solver } from "../../kernels/core/solver.js";
import { suggest } from "../../kernels/core/suggest.js";
import { renameArrays } from "../formats/field/rename.js";
import { type RunSpec, Setup } from "../suite/setup.js";
import type { Produce } from "./commands.js";
import { type Failure, failureOf, RunFailure } from "./failure.js";
import { importFunction } from "./modules.js";
import { posed } from "./posed.js";
import { Gauge, type Reading, type Taken } from "./readings.js";
import type { StoredSolution } from "./stored.js";

export interface Job {
  readonly run: RunSpec;
  readonly readings: readonly Reading[];
  readonly produce?: Produce;
  /** The files can be read again later. */
  readonly isHeld?: boolean;
}

export type Outcome = Taken | Failure;

async function solve(setup: Setup, produce: Produce | undefined): Promise<Solution> {
  const { folder, solver, arrays } = setup.run;
  if (produce) return (await import("./produce.js")).solutionOf(produce, setup.run);
  const solution = await (await importFunction<Solver>(folder, solver.module as string))(await posed(setup));
  const strange = solution?.fields
    ?.flatMap((field) => field.blocks ?? [])
    .find(({ shape }) => !Object.hasOwn(FACTORS, shape));
  if (strange)
    throw new RunFailure(
      `the solver's field has the cell shape "${strange.shape}"${suggest(String(strange.shape), Object.keys(FACTORS))}`,
    );
  if (!arrays || !solution?.fields) return solution;
  return { ...solution, fields: solution.fields.map((field) => renameArrays(field, arrays)) };
}

/** One outcome for each reading. */
export async function takeReadings(setup: Setup, solution: Solution, readings: readonly Reading[]): Promise<Outcome[]> {
  const gauge = new Gauge(setup, solution);
  const outcomes: Outcome[] = [];
  // A probe that breaks down is not the solver stopping.
  const ofGauge = (error: unknown): Failure =>
    error instanceof RunFailure ? failureOf(error) : { ...failureOf(error), failure: "error" };
  for (const reading of readings) outcomes.push(await gauge.take(reading).catch(ofGauge));
  return outcomes;
}

export default async function work({
  run,
  readings,
  produce,
  isHeld,
}: Job): Promise<{ outcomes: Outcome[]; seconds: number }> {
  const started = performance.now();
  const outcomes = await (async () => {
    const setup = new Setup(run);
    const solution: StoredSolution = await solve(setup, produce);
    const isPutOff = ({ type }: Reading): boolean =>
      type === "growth" && isHeld === true && (solution.steps?.length ?? 0) > 1;
    const taken = await takeReadings(
      setup,
      solution,
      readings.filter((reading) => !isPutOff(reading)),
    );
    return readings.map((reading) => (isPutOff(reading) ? { isPutOff: true } : (taken.shift() as Outcome)));
  })().catch((error) => readings.map(() => failureOf(error)));
  return { outcomes, seconds: (performance.now() - started) / 1000 };
}
