import { isInputError, messageOf } from "../../kernels/core/errors.js";
import type { Parameters } from "../../kernels/core/solver.js";
import type { CaseResult, Judgement } from "../../reports/record.js";
import { RunFailure } from "../run/failure.js";
import type { Kind } from "../suite/spec.js";
import { planFactor } from "./factor.js";
import { planGci } from "./gci.js";
import { planImage } from "./image.js";
import { planInvariant } from "./invariant.js";
import { warningsOf } from "./measure.js";
import { planOrder } from "./order.js";
import type { Case, Plan, Ruling, Surroundings } from "./plan.js";
import { planPlot } from "./plot.js";
import { planTable } from "./table.js";
import { planExact, planValue } from "./value.js";

const PLANNERS: Readonly<Record<Kind, (written: Case) => Plan>> = {
  order: planOrder,
  exact: planExact,
  table: planTable,
  factor: planFactor,
  invariant: planInvariant,
  value: planValue,
  image: planImage,
  gci: planGci,
};

/** Throws an InputError for any mistake in the case. */
export function planCase(written: Case): Plan {
  const { spec, place, check } = written;
  if (spec.must === "stop" && spec.because === undefined)
    place.at("must").fail('"because" must say what the solver stops for');
  if (spec.because !== undefined && !spec.must) place.at("because").fail('"because" goes with "must"');
  const plan = PLANNERS[check.spec.kind](written);
  if (!spec.plot) return plan;
  const plot = planPlot(written, spec.plot);
  return {
    ...plan,
    requests: [...plot.requests, ...plan.requests],
    async judge(surroundings) {
      const ruling = await plan.judge(surroundings);
      return { ...ruling, evidence: [...(ruling.evidence ?? []), plot.draw(surroundings.read)] };
    },
  };
}

/** A control passes only by going wrong in the way that it says. A crash or an open verdict is not that. */
function asControl({ spec: { must, because = "" } }: Case, found: Judgement, stopped: boolean): Judgement {
  const happened = must === "stop" ? stopped : found.verdict === "fail";
  if (happened && found.message.includes(because))
    return { ...found, verdict: "pass", message: `${must}s as it must: ${found.message}` };
  if (happened) return { ...found, verdict: "fail", message: `${must}s, but not with "${because}": ${found.message}` };
  if (found.verdict !== "pass" && found.verdict !== "fail") return found;
  return { ...found, verdict: "fail", message: `must ${must}, and does not: ${found.message}` };
}

/** Those that all of the plan's runs have in common. */
function sharedParameters({ requests }: Plan): Parameters {
  const all = requests.map(({ run }) => run.parameters);
  return Object.fromEntries(
    Object.entries(all[0]).filter(([name, value]) => all.every((other) => other[name] === value)),
  );
}

export async function judgeCase(
  written: Case,
  plan: Plan,
  surroundings: Surroundings,
): Promise<CaseResult & Pick<Ruling, "next">> {
  let ruling: Ruling;
  let failure: RunFailure["failure"] | undefined;
  try {
    ruling = await plan.judge(surroundings);
  } catch (error) {
    failure = error instanceof RunFailure ? error.failure : "error";
    const message =
      error instanceof RunFailure || isInputError(error) ? error.message : `the check broke down: ${messageOf(error)}`;
    ruling = failure === "interrupted" ? { verdict: "skipped", message: "interrupted" } : { verdict: "error", message };
  }
  ruling = { ...ruling, message: [ruling.message, ...warningsOf(plan.requests, surroundings.read)].join("; ") };
  const { label, spec } = written;
  const stopped = failure === "stopped" || failure === "exited";
  const judged = spec.must ? { ...asControl(written, ruling, stopped), control: true } : ruling;
  const blewUp = judged.verdict === "error" && (failure === "stopped" || failure === "diverged");
  return { label, parameters: sharedParameters(plan), ...judged, ...(blewUp && { blewUp }) };
}
