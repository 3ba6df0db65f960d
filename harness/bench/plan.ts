// A benchmark made ready to run, and the check of what it has computed.
import type { Judgement } from "../../reports/record.js";
import { rungsOf } from "../checks/levels.js";
import { amountOf, missing } from "../checks/plan.js";
import { planValue } from "../checks/value.js";
import { RunFailure } from "../run/failure.js";
import type { Read } from "../run/pool.js";
import { Scenario } from "../suite/scenario.js";
import type { RunSpec } from "../suite/setup.js";
import type { SuiteBenchmark } from "../suite/suite.js";
import type { Measurement } from "./child.js";
import type { Engine } from "./engines.js";
import { GROWTH_TOLERANCE, type GrowthClaim } from "./growth.js";
import type { Kernel } from "./kernel.js";

export interface Planned {
  readonly benchmark: SuiteBenchmark;
  readonly run: RunSpec;
  readonly work?: number;
  readonly outputs: readonly (readonly [name: string, plan: ReturnType<typeof planValue>])[];
  /** With `refine`, the rest of this plan is for the largest size. */
  readonly growth?: GrowthClaim & { readonly smaller: readonly Planned[] };
}

function planAt(benchmark: SuiteBenchmark, scenario: Scenario): Planned {
  const { spec, place } = benchmark;
  const outputs = Object.entries(spec.output).map(
    ([name, own]) => [name, planValue({ spec: own, place: place.at("output", name), scenario })] as const,
  );
  return { benchmark, run: scenario.setup().run, work: amountOf({ spec, place, scenario }, "work"), outputs };
}

function planGrowth(benchmark: SuiteBenchmark, scenario: Scenario): Planned {
  const { spec, place } = benchmark;
  const written = { spec, place, scenario };
  const [expected, tolerance = GROWTH_TOLERANCE] = [
    amountOf(written, "growth") ?? missing(written, "growth"),
    amountOf(written, "tolerance"),
  ];
  if (expected <= 0) place.at("growth").fail('"growth" must be above 0');
  if (tolerance <= 0) place.at("tolerance").fail('"tolerance" must be above 0');
  const names = Object.keys(spec.refine ?? {});
  const size = spec.size ?? (names.length === 1 ? names[0] : missing(written, "size"));
  const levels = rungsOf({ spec: { refine: spec.refine }, place, scenario })
    .map((rung) => ({
      size: amountOf({ spec: { size }, place, scenario: rung.scenario }, "size") as number,
      plan: planAt(benchmark, rung.scenario),
    }))
    .sort((a, b) => a.size - b.size);
  const sizes = levels.map((level) => level.size);
  if (sizes.length < 3) place.at("refine").fail("it takes three sizes to tell growth from start-up");
  if (sizes.some((own, k) => own <= (sizes[k - 1] ?? 0)))
    place.at("refine").fail("the sizes must differ, and be above 0");
  const smaller = levels.slice(0, -1).map(({ plan }) => plan);
  return { ...levels[levels.length - 1].plan, growth: { expected, tolerance, sizes, smaller } };
}

export function planBenchmark(benchmark: SuiteBenchmark): Planned {
  const { suite, spec, place } = benchmark;
  const scenario = Scenario.of(suite, spec.problem, place.at("problem"))
    .solvedBy(spec.kernel, place.at("kernel"))
    .with(spec.with, place.at("with"));
  if (spec.refine) return planGrowth(benchmark, scenario);
  const stray = (["growth", "size", "tolerance"] as const).find((key) => spec[key] !== undefined);
  if (stray) place.at(stray).fail(`"${stray}" needs the sizes in "refine"`);
  return planAt(benchmark, scenario);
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
