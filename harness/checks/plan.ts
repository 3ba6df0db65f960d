// A check is planned before anything runs: the plan lists the readings it needs, and knows how to judge them.
import type { Judgement } from "../../reports/record.js";
import type { Renderer } from "../render/renderer.js";
import type { Read, Request } from "../run/pool.js";
import type { Taken } from "../run/readings.js";
import type { Place } from "../suite/place.js";
import type { Scenario } from "../suite/scenario.js";
import { evaluateAmount } from "../suite/setup.js";
import type { Amount, CaseSpec } from "../suite/spec.js";
import type { Check } from "../suite/suite.js";

/** Some keys of a suite, where they stand, and the parameters that hold there. */
export interface Written<Spec> {
  readonly spec: Spec;
  readonly place: Place;
  readonly scenario: Scenario;
}

/** A check with one choice among its `cases`, problems and `each`. */
export interface Case extends Written<CaseSpec> {
  readonly check: Check;
  readonly problem?: string;
  readonly label: string;
  /** Of all the check's cases. */
  readonly labels: readonly string[];
}

export interface Surroundings {
  readonly read: Read;
  /** As `read`, for a reading that is taken only when it is wanted. No solver is run for it. */
  recall(request: Request): Promise<Taken | undefined>;
  secondsOf(requests: readonly Request[]): number;
  renderer(): Promise<Renderer>;
  /** The folder of the reports. */
  readonly out: string;
  /** Seconds that an order check may spend on finer levels, unless it says itself. */
  readonly extend?: number;
}

/** With `next`, the judgement is open, and that plan could settle it. */
export type Ruling = Judgement & { readonly next?: Plan };

export interface Plan {
  readonly requests: readonly Request[];
  readonly selfReported: boolean;
  /** May throw a RunFailure. */
  judge(surroundings: Surroundings): Ruling | Promise<Ruling>;
}

type AmountKey<Spec> = { [Key in keyof Spec]-?: Spec[Key] extends Amount | undefined ? Key : never }[keyof Spec] &
  string;

export function amountOf<Spec>({ spec, place, scenario }: Written<Spec>, key: AmountKey<Spec>): number | undefined {
  const amount = spec[key] as Amount | undefined;
  return amount === undefined ? undefined : place.at(key).blame(() => evaluateAmount(amount, scenario.parameters));
}

export const missing = ({ place }: { readonly place: Place }, key: string): never =>
  place.fail(`the key "${key}" is missing`);
