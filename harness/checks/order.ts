import { arrayOf, type Field, fieldDimension } from "../../kernels/core/field/field.js";
import { figure } from "../../reports/format.js";
import { judgeOrder, type Level, type OrderClaim, type OrderJudgement, ROUND_OFF } from "../convergence/order.js";
import type { Circumstances } from "../convergence/order-trend.js";
import { errorNorms } from "../measure/norms.js";
import { describePart, partOf } from "../measure/part.js";
import { SINGLE_ROUNDING } from "../measure/precision.js";
import { firstNonFinite } from "../measure/statistics.js";
import { truthOfField } from "../measure/truth.js";
import { negligibleTermsOf } from "../mms/in-suites.js";
import { RunFailure } from "../run/failure.js";
import type { Read, Request } from "../run/pool.js";
import type { Setup } from "../suite/setup.js";
import { atLevel, atRung, directionOf, oneFiner, type Rung, repeatedSize, rungsOf } from "./levels.js";
import { type Measured, partSpecOf, planMeasure, refuse, scalarOf } from "./measure.js";
import { amountOf, type Case, missing, type Plan, type Ruling, type Surroundings } from "./plan.js";
import { judgeSafely, planSizes } from "./sizes.js";

type LevelError = Omit<Measured, "data"> & { readonly error: number };

/** The error of each level; under self-convergence, of each but the last. */
interface Errors {
  readonly name: string;
  readonly requests: readonly (readonly Request[])[];
  readonly fromSolver: boolean;
  readonly levels: readonly ((read: Read) => LevelError)[];
}

/** Self-convergence needs one refinement ratio throughout, to within this share. */
const SAME_RATIO = 0.02;
/** A solver may overshoot its end by a step, so levels end together within this factor. */
const SAME_END = 1.3;
const MOST_ADDED_LEVELS = 4;

const isFieldError = ({ spec }: Case): boolean => spec.field !== undefined && !spec.statistic && !spec.at;

function againstExact(written: Case, rungs: readonly Rung[]): Errors {
  const { spec, place } = written;
  if (spec.statistic || spec.at) place.fail('this is no error; give a quantity that is one, or say "against: finer"');
  const measures = rungs.map((rung) => planMeasure(atRung(written, rung)));
  return {
    name: measures[0].name,
    requests: measures.map(({ requests }) => requests),
    fromSolver: measures[0].fromSolver,
    levels: measures.map((measure) => (read) => ({
      ...measure.evaluate(read),
      error: Math.abs(scalarOf(measure, read)),
    })),
  };
}

function valuesAgainstFiner(written: Case, rungs: readonly Rung[]): Errors {
  const measures = rungs.map((rung) => planMeasure(atRung(written, rung)));
  const difference =
    (k: number) =>
    (read: Read): LevelError => {
      const [own, finer] = [scalarOf(measures[k], read), scalarOf(measures[k + 1], read)];
      return {
        error: Math.abs(own - finer),
        scale: Math.abs(finer) || undefined,
        floor: measures[k].evaluate(read).floor,
      };
    };
  const [{ name, fromSolver }] = measures;
  return {
    name: `change of ${name}`,
    requests: measures.map(({ requests }) => requests),
    fromSolver,
    levels: rungs.slice(1).map((_, k) => difference(k)),
  };
}

function fieldsAgainstFiner(written: Case, rungs: readonly Rung[]): Errors {
  const { spec, place } = written;
  refuse(written, ["reduce", "quantity", "probe", "from"], "a field's self-convergence");
  const { norm = "L2", sample, upToConstant, relative } = spec;
  const name = spec.field as string;
  if (norm.startsWith("H1")) place.at("norm").fail("self-convergence is measured in L1, L2 or Linf");
  const setups = rungs.map(({ scenario }) => scenario.setup());
  const part = partSpecOf(written, setups[0]);
  const requests = rungs.map((_, k): Request => ({ run: setups[k].run, reading: { type: "field", field: name } }));
  const difference =
    (k: number) =>
    (read: Read): LevelError => {
      const [own, finer] = [k, k + 1].map((level) => read(requests[level]).field as Field);
      const flaw = firstNonFinite(own, name) ?? firstNonFinite(finer, name);
      if (flaw) throw new RunFailure(flaw, "diverged");
      // Means and nodes are those of the coarser mesh, which the finer one resolves; quadrature is the other way round.
      const [sampled, other] = (sample ? sample !== "quadrature" : fieldDimension(own) === 0)
        ? [own, finer]
        : [finer, own];
      const { error, exact } = errorNorms(sampled, name, truthOfField(other, name), {
        sample,
        upToConstant,
        valuesOnly: true,
        ...partOf(part, setups[k].scope),
      });
      const [size, scale] = [error[norm] as number, exact[norm] as number];
      if (Number.isNaN(size)) throw new RunFailure("this mesh and the next do not cover one domain");
      const floor = arrayOf(own, name).single ? SINGLE_ROUNDING * (relative ? 1 : scale) : undefined;
      return relative ? { error: size / scale, scale: 1, floor } : { error: size, scale: scale || undefined, floor };
    };
  return {
    name: `${norm} change of ${name}${describePart(part)}${sample ? ` (${sample})` : ""}`,
    requests: requests.map((request) => [request]),
    fromSolver: false,
    levels: rungs.slice(1).map((_, k) => difference(k)),
  };
}

function claimOf(written: Case): OrderClaim {
  const { spec, place } = written;
  const expect = spec.expect === "exact" ? "exact" : (amountOf(written, "expect") ?? missing(written, "expect"));
  const [tolerance, floor, scale] = [
    amountOf(written, "tolerance"),
    amountOf(written, "floor"),
    amountOf(written, "scale"),
  ];
  for (const [key, value] of Object.entries({ expect, tolerance, floor, scale })) {
    if (typeof value === "number" && value <= 0) place.at(key).fail(`"${key}" must be above 0`);
  }
  if (typeof expect === "number" && (tolerance ?? 0) >= expect)
    place.at("tolerance").fail("with this tolerance, no convergence at all would pass");
  return { expect, tolerance, floor, scale, sharp: spec.sharp, refine: directionOf(written) };
}

/** Single precision is a floor that needs no declaring. Where the errors are to be exact, it is their round-off. */
function judgeRounded(levels: readonly Level[], claim: OrderClaim, floor = 0): OrderJudgement {
  if (floor <= (claim.floor ?? 0)) return judgeOrder(levels, claim);
  if (claim.expect === "exact") {
    const found = judgeOrder(levels, { ...claim, scale: (2 * floor) / ROUND_OFF });
    return {
      ...found,
      message: found.message.replace(/\(round-off is [^)]*\)$/, `(Float32 rounds to ${figure(2 * floor, 2)})`),
    };
  }
  const found = judgeOrder(levels, { ...claim, floor });
  return { ...found, message: found.message.replaceAll("the declared floor", "the Float32 floor") };
}

const circumstancesOf = ({ run, isTimed, time }: Setup, singleFloor?: number): Circumstances => ({
  isSteady: (run.manufactured ?? run.exact) !== undefined && !isTimed && time === undefined,
  isDouble: singleFloor === undefined,
  hasNoSource: !run.manufactured,
});

/** An error taken ever earlier falls for that reason alone. */
function differentTimes(measured: readonly LevelError[]): string | undefined {
  const times = measured.flatMap(({ time }) => time ?? []);
  const sizes = times.map(Math.abs);
  if (!(Math.max(...sizes) > SAME_END * Math.min(...sizes))) return undefined;
  return `the levels end at different times: t = ${times.map((time) => figure(time)).join(", ")}; give the suite a "time"`;
}

/** `added` levels at the end were not in the suite. */
export function planOrder(written: Case, added = 0): Plan {
  const { spec } = written;
  const rungs = rungsOf(written);
  const claim = claimOf(written);
  const isSelf = spec.against === "finer";
  const errors = (isSelf ? (isFieldError(written) ? fieldsAgainstFiner : valuesAgainstFiner) : againstExact)(
    written,
    rungs,
  );
  const sizes = planSizes(rungs.map((rung) => atRung(written, rung)));

  /** The next level costs about as much more than the last as the last did, and at least twice as much. */
  function finerPlan({ secondsOf, extend }: Surroundings): Plan | undefined {
    const budget = spec.extend ?? extend ?? 0;
    const costs = errors.requests.map(secondsOf);
    const [before, last] = costs.slice(-2);
    const spent = costs.slice(costs.length - added).reduce((a, b) => a + b, 0);
    const refine = oneFiner(spec.refine ?? {}, claim.refine === "degree");
    if (!refine || added === MOST_ADDED_LEVELS || !(spent + last * Math.max(2, last / before) < budget))
      return undefined;
    return planOrder({ ...written, spec: { ...spec, refine } }, added + 1);
  }

  function judge(surroundings: Surroundings): Ruling {
    const { read } = surroundings;
    const study = sizes.evaluate(read);
    const all = rungs.map(({ label }, k) => ({ label, size: study.sizes[k] }));
    const measured = errors.levels.map((errorOf, k) => atLevel(k, rungs[k], () => errorOf(read)));
    const repeated = repeatedSize(all);
    if (repeated) return { verdict: "fail", message: repeated };
    if (isSelf && measured.every(({ error }) => error === 0)) {
      return {
        verdict: "fail",
        message: "the outputs are identical on every level: does the solver use the refined parameter?",
      };
    }
    const ratios = all.slice(1).map(({ size }, k) => all[k].size / size);
    if (
      isSelf &&
      claim.refine !== "degree" &&
      ratios.some((ratio) => ratio < 1 || Math.abs(ratio / ratios[0] - 1) > SAME_RATIO)
    ) {
      return {
        verdict: "inconclusive",
        message: 'self-convergence needs levels from coarse to fine at one ratio; for others use the kind "gci"',
      };
    }
    const { scale, hint, floor, rounding, highestOrder = Infinity } = measured[measured.length - 1];
    const flaw = study.flaw ?? (spec.sameDomain === false ? undefined : differentTimes(measured));
    const { verdict, message, observed, evidence, wantsFiner } = judgeSafely({ ...study, flaw }, (own) =>
      judgeRounded(
        measured.map(({ error }, k) => ({ label: all[k].label, size: own[k], error })),
        {
          ...claim,
          scale: claim.scale ?? scale,
          name: errors.name,
          rounding,
          known: isFieldError(written) ? circumstancesOf(rungs[0].scenario.setup(), floor) : undefined,
        },
        floor,
      ),
    );
    const isCapped = claim.refine === "space" && typeof claim.expect === "number" && claim.expect > highestOrder;
    const notes = [
      verdict !== "pass" && hint,
      verdict !== "pass" &&
        isCapped &&
        `the file's cells are linear, and between their nodes no order above ${highestOrder} can show; write cells of the solver's degree, or say sample: nodes`,
      ...(verdict === "pass" ? negligibleTermsOf(rungs[0].scenario.setup()).map((term) => `warning: ${term}`) : []),
      added > 0 &&
        `added ${all
          .slice(-added)
          .map(({ label }) => label)
          .join("; ")}`,
    ];
    const costOf = (label: string): number =>
      surroundings.secondsOf(errors.requests[all.findIndex((level) => level.label === label)] ?? []);
    const next =
      wantsFiner && ratios.every((ratio) => ratio > 1 === (claim.refine !== "degree"))
        ? finerPlan(surroundings)
        : undefined;
    return {
      verdict,
      message: [message, ...notes].filter(Boolean).join("; "),
      value: observed,
      roundOff: Math.max(ROUND_OFF * (claim.scale ?? scale ?? 1), floor ?? 0),
      evidence: [{ ...evidence, levels: evidence.levels.map((level) => ({ ...level, seconds: costOf(level.label) })) }],
      next,
    };
  }

  return {
    requests: [...sizes.requests, ...errors.requests.flat()],
    selfReported: errors.fromSolver,
    judge,
  };
}
