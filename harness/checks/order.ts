import type { Field } from "../../kernels/core/field/field.js";
import { judgeOrder, type Level, type OrderClaim } from "../convergence/order.js";
import { errorNorms } from "../measure/norms.js";
import { firstNonFinite } from "../measure/statistics.js";
import { truthOfField } from "../measure/truth.js";
import { negligibleTermsOf } from "../mms/in-suites.js";
import { RunFailure } from "../run/failure.js";
import type { Read, Request } from "../run/pool.js";
import { atLevel, atRung, directionOf, oneFiner, planSize, type Rung, repeatedSize, rungsOf } from "./levels.js";
import { planMeasure, scalarOf } from "./measure.js";
import { amountOf, type Case, missing, type Plan, type Ruling, type Surroundings } from "./plan.js";

interface LevelError {
  readonly error: number;
  readonly scale?: number;
  readonly hint?: string;
}

/** The error of each level; under self-convergence, of each but the last. */
interface Errors {
  readonly name: string;
  readonly requests: readonly (readonly Request[])[];
  readonly fromSolver: boolean;
  readonly levels: readonly ((read: Read) => LevelError)[];
}

/** Self-convergence needs one refinement ratio throughout, to within this share. */
const SAME_RATIO = 0.02;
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
      return { error: Math.abs(own - finer), scale: Math.abs(finer) || undefined };
    };
  const [{ name, fromSolver }] = measures;
  return {
    name: `change of ${name}`,
    requests: measures.map(({ requests }) => requests),
    fromSolver,
    levels: rungs.slice(1).map((_, k) => difference(k)),
  };
}

function fieldsAgainstFiner({ spec, place }: Case, rungs: readonly Rung[]): Errors {
  const { norm = "L2", sample, upToConstant, relative } = spec;
  const name = spec.field as string;
  if (norm.startsWith("H1")) place.at("norm").fail("self-convergence is measured in L1, L2 or Linf");
  const requests = rungs.map(
    ({ scenario }): Request => ({ run: scenario.setup().run, reading: { type: "field", field: name } }),
  );
  const difference =
    (k: number) =>
    (read: Read): LevelError => {
      const [own, finer] = [k, k + 1].map((level) => read(requests[level]).field as Field);
      const flaw = firstNonFinite(own, name) ?? firstNonFinite(finer, name);
      if (flaw) throw new RunFailure(flaw, "diverged");
      // Means and nodes are those of the coarser mesh, which the finer one resolves; quadrature is the other way round.
      const [sampled, other] = sample && sample !== "quadrature" ? [own, finer] : [finer, own];
      const { error, exact } = errorNorms(sampled, name, truthOfField(other, name), {
        sample,
        upToConstant,
        valuesOnly: true,
      });
      const [size, scale] = [error[norm] as number, exact[norm] as number];
      if (Number.isNaN(size)) throw new RunFailure("this mesh and the next do not cover one domain");
      return relative ? { error: size / scale, scale: 1 } : { error: size, scale: scale || undefined };
    };
  return {
    name: `${norm} change of ${name}${sample ? ` (${sample})` : ""}`,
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
  const sizes = rungs.map((rung) => planSize(atRung(written, rung)));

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
    const all = rungs.map((rung, k) => ({ label: rung.label, size: atLevel(k, rung, () => sizes[k].evaluate(read)) }));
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
    const levels: Level[] = measured.map(({ error }, k) => ({ ...all[k], error }));
    const { scale, hint } = measured[measured.length - 1];
    const { verdict, message, observed, evidence, wantsFiner } = judgeOrder(levels, {
      ...claim,
      scale: claim.scale ?? scale,
      name: errors.name,
    });
    const notes = [
      verdict !== "pass" && hint,
      ...(verdict === "pass" ? negligibleTermsOf(rungs[0].scenario.setup()).map((term) => `warning: ${term}`) : []),
      added > 0 &&
        `added ${all
          .slice(-added)
          .map(({ label }) => label)
          .join("; ")}`,
    ];
    const next =
      wantsFiner && ratios.every((ratio) => ratio > 1 === (claim.refine !== "degree"))
        ? finerPlan(surroundings)
        : undefined;
    return {
      verdict,
      message: [message, ...notes].filter(Boolean).join("; "),
      value: observed,
      evidence: [evidence],
      next,
    };
  }

  return {
    requests: [...sizes.flatMap(({ requests }) => requests), ...errors.requests.flat()],
    selfReported: errors.fromSolver,
    judge,
  };
}
