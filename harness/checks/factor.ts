import { figure } from "../../reports/format.js";
import type { Judgement, PlotEvidence } from "../../reports/record.js";
import { asymptoticFactor } from "../measure/series.js";
import { RunFailure } from "../run/failure.js";
import { atRung, rungsOf } from "./levels.js";
import { type Measure, planMeasure, scalarOf, seriesOf } from "./measure.js";
import { amountOf, type Case, type Plan } from "./plan.js";
import { curveOf } from "./plot.js";
import { needTolerance, type Range, rangeOf } from "./range.js";
import { judgeRange } from "./value.js";

/** One mesh: the factor that analysis predicts, the residuals that show it, or both. */
interface Trial {
  readonly label: string;
  readonly predicted?: Measure;
  readonly residuals?: Measure;
}

interface Demands {
  readonly range?: Range;
  /** How far the measured factor may be from the predicted one. */
  readonly agreement?: (predicted: number) => number;
}

/** `stride` is the number of cycles from one entry of the history to the next. */
export function judgeFactor(
  { prediction, history, stride = 1 }: { prediction?: number; history?: readonly number[]; stride?: number },
  { range, agreement }: Demands,
): Judgement {
  if (history?.some((residual) => residual < 0)) throw new RunFailure("a residual norm is negative");
  if (history?.[0] === 0)
    return { verdict: "inconclusive", message: "the first residual is 0; start further from the solution" };
  const measured = history && asymptoticFactor(history);
  const value = measured ? measured.factor ** (1 / stride) : (prediction as number);
  if (history && history.length > 1 && measured?.unstable) {
    const peak = history.reduce((a, b) => Math.max(a, b)) / history[0];
    return {
      verdict: "fail",
      message: `the cycle is unstable: the residual reaches ${figure(peak, 3)} times the first, and its last ratios average ${figure(value, 3)}`,
    };
  }
  if (measured && !measured.settled)
    return { verdict: "inconclusive", message: "too few cycles to measure a factor; run at least five" };
  if (value >= 1)
    return { verdict: "fail", message: `the cycle is unstable: the predicted factor is ${figure(value)}`, value };
  const name = measured
    ? `the factor over cycles ${measured.cycles.map((entry) => entry * stride).join("-")}`
    : "the predicted factor";
  const findings = range ? [judgeRange(name, [value], range)] : [];
  if (agreement && prediction !== undefined) {
    const allowed = agreement(prediction);
    const holds = (factor: number): boolean => Math.abs(factor - prediction) <= allowed;
    findings.push(
      judgeRange(name, [value], { text: `the predicted ${figure(prediction)} ± ${figure(allowed, 3)}`, holds }),
    );
  }
  return (
    findings.find(({ verdict }) => verdict !== "pass") ??
    findings.at(-1) ?? { verdict: "pass", message: `${name} is ${figure(value)}`, value }
  );
}

export function planFactor(written: Case): Plan {
  const { spec, place, scenario } = written;
  if (spec.quantity === undefined && spec.residuals === undefined)
    place.fail('give "residuals", or the predicted factor as "quantity"');
  const spread = amountOf(written, "spread");
  if (spread !== undefined && !spec.refine) place.at("spread").fail('"spread" needs the levels in "refine"');
  const demands = {
    range: rangeOf(written),
    agreement: spec.quantity && spec.residuals ? needTolerance(written) : undefined,
  };
  if (!demands.range && !demands.agreement && spread === undefined) place.fail('give "expect", "max" or "spread"');
  const trials = (spec.refine ? rungsOf(written) : [{ label: "", scenario }]).map((rung): Trial => {
    const level = atRung(written, rung);
    return {
      label: rung.label,
      predicted: spec.quantity === undefined ? undefined : planMeasure(level),
      residuals:
        spec.residuals === undefined
          ? undefined
          : planMeasure({ ...level, spec: { quantity: spec.residuals, probe: spec.probe } }),
    };
  });
  return {
    requests: trials.flatMap(({ predicted, residuals }) => [
      ...(predicted?.requests ?? []),
      ...(residuals?.requests ?? []),
    ]),
    selfReported: scenario.isCommand,
    judge({ read }) {
      const curves = trials.flatMap(({ label, residuals }) =>
        residuals ? [curveOf(label || residuals.name, seriesOf(residuals, read).series)] : [],
      );
      const evidence: PlotEvidence[] =
        curves.length > 0 ? [{ type: "plot", xLabel: "cycle", yLabel: "residual", logY: true, curves }] : [];
      const findings = trials.map(({ predicted, residuals }) =>
        judgeFactor(
          {
            prediction: predicted && scalarOf(predicted, read),
            history: residuals && seriesOf(residuals, read).series,
          },
          demands,
        ),
      );
      const failed = findings.findIndex(({ verdict }) => verdict !== "pass");
      if (failed >= 0 || trials.length === 1) {
        const k = Math.max(0, failed);
        return { ...findings[k], message: [trials[k].label, findings[k].message].filter(Boolean).join(": "), evidence };
      }
      const factors = findings.map(({ value }) => value as number);
      const width = Math.max(...factors) - Math.min(...factors);
      const message = `the factors are ${factors.map((factor) => figure(factor, 3)).join(", ")}, which differ by ${figure(width, 2)}`;
      if (spread === undefined) return { verdict: "pass", message, evidence };
      return {
        verdict: width <= spread ? "pass" : "fail",
        message: `${message}, allowed ${figure(spread)}`,
        value: width,
        evidence,
      };
    },
  };
}
