// A benchmark made ready to run, and the check of what it has computed.
import type { Judgement } from "../../reports/record.js";
import { amountOf } from "../checks/plan.js";
import { planValue } from "../checks/value.js";
import { RunFailure } from "../run/failure.js";
import type { Read } from "../run/pool.js";
import { Scenario } from "../suite/scenario.js";
import type { RunSpec } from "../suite/setup.js";
import type { SuiteBenchmark } from "../suite/suite.js";
import type { Measurement } from "./child.js";
import type { Engine } from "./engines.js";
import type { Kernel } from "./kernel.js";

export interface Planned {
  readonly benchmark: SuiteBenchmark;
  readonly run: RunSpec;
  readonly work?: number;
  readonly outputs: readonly (readonly [name: string, plan: ReturnType<typeof planValue>])[];
}

export function planBenchmark(benchmark: SuiteBenchmark): Planned {
  const { suite, spec, place } = benchmark;
  const scenario = Scenario.of(suite, spec.problem, place.at("problem"))
    .solvedBy(spec.kernel, place.at("kernel"))
    .with(spec.with, place.at("with"));
  const outputs = Object.entries(spec.output).map(
    ([name, own]) => [name, planValue({ spec: own, place: place.at("output", name), scenario })] as const,
  );
  return { benchmark, run: scenario.setup().run, work: amountOf({ spec, place, scenario }, "work"), outputs };
}

export interface Checked extends Measurement {
  /** One for each entry of the suite's `output`; an `error` where it could not be read. */
  readonly findings: readonly (Judgement & { readonly name: string })[];
}

export async function runChecked(
  { outputs }: Planned,
  kernel: Kernel,
  engine: Engine,
  seconds: number,
): Promise<Checked> {
  const readings = outputs.flatMap(([, { requests }]) => requests.map(({ reading }) => reading));
  const measurement = await kernel.measure(readings, engine, seconds);
  const read: Read = ({ reading }) => {
    const outcome = measurement.outcomes[readings.indexOf(reading)];
    if ("failure" in outcome) throw new RunFailure(outcome.message);
    return outcome;
  };
  const findings = outputs.map(([name, plan]): Checked["findings"][number] => {
    try {
      return { name, ...plan.judge({ read }) };
    } catch (error) {
      if (error instanceof RunFailure) return { name, verdict: "error", message: error.message };
      throw error;
    }
  });
  return { ...measurement, findings };
}
