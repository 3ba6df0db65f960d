import { valueNamesIn } from "../../kernels/core/formula/syntax.js";
import { figure } from "../../reports/format.js";
import { type Judgement, type PlotEvidence, worst } from "../../reports/record.js";
import { residualKindOf } from "../formats/table/names.js";
import { asymptoticFactor } from "../measure/series.js";
import { RunFailure } from "../run/failure.js";
import { atRung, rungsOf } from "./levels.js";
import { type Measure, type Measured, planMeasure, scalarOf, seriesOf } from "./measure.js";
import { amountOf, type Case, type Plan } from "./plan.js";
import { curveOf } from "./plot.js";
import { needTolerance, type Range, rangeOf } from "./range.js";
import { solvesIn } from "./solves.js";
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

/** A drop from above this share of the first residual straight to 0 is padding or rounding, and no cycle. */
const NEAR_ZERO = 1e-10;

/** Only a direct solver reaches 0 in its first cycle. */
function withoutPadding(history: readonly number[]): readonly number[] {
  const last = history.findLastIndex((residual) => residual !== 0);
  return last > 0 && history[last] > NEAR_ZERO * history[0] ? history.slice(0, last + 1) : history;
}

/** A column of logarithms, such as SU2's rms[P], stands for the norms themselves. */
function normsIn(quantity: string): string {
  const [name, ...others] = valueNamesIn(quantity);
  const isColumn =
    name !== undefined && others.length === 0 && quantity.trim().replace(/^(['"])(.*)\1$/, "$2") === name;
  return isColumn && residualKindOf(name) === "log10" ? `10^${quantity.trim()}` : quantity;
}

/** `stride` is the number of cycles from one entry of the history to the next. */
export function judgeFactor(
  { prediction, history: given, stride = 1 }: { prediction?: number; history?: readonly number[]; stride?: number },
  { range, agreement }: Demands,
): Judgement {
  const history = given && withoutPadding(given);
  if (history?.some((residual) => residual < 0))
    throw new RunFailure("a residual norm is negative; for logarithms, write 10^ before their name");
  if (
    history?.some(
      (residual, k) => k > 0 && residual === 0 && k < history.length - 1 && history[k + 1] > NEAR_ZERO * history[0],
    )
  )
    return { verdict: "inconclusive", message: "a residual of 0 is followed by a large one, so this is no one solve" };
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

/** The worst of the solves in a series decides. */
function judgeSolves({ data, cycles, trouble }: Measured, prediction: number | undefined, demands: Demands): Judgement {
  const findings = solvesIn([data].flat(), cycles).map(
    (solve): Judgement =>
      Number.isNaN(solve.stride)
        ? { verdict: "inconclusive", message: "the cycles are not evenly spaced" }
        : judgeFactor({ ...solve, prediction }, demands),
  );
  const verdict = worst(findings.map((found) => found.verdict));
  const found = findings
    .filter((one) => one.verdict === verdict)
    .reduce((a, b) => ((b.value ?? 0) > (a.value ?? 0) ? b : a));
  const place = findings.length > 1 ? `solve ${findings.indexOf(found) + 1} of ${findings.length}: ` : "";
  const message = place + found.message;
  return verdict === "pass" && trouble
    ? { ...found, verdict: "inconclusive", message: `${message}; but in the log, ${trouble}` }
    : { ...found, message };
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
  const norms = place.at("residuals").blame(() => spec.residuals && normsIn(spec.residuals));
  const trials = (spec.refine ? rungsOf(written) : [{ label: "", scenario }]).map((rung): Trial => {
    const level = atRung(written, rung);
    return {
      label: rung.label,
      predicted: spec.quantity === undefined ? undefined : planMeasure(level),
      residuals:
        spec.residuals === undefined
          ? undefined
          : planMeasure({ ...level, spec: { quantity: norms, probe: spec.probe } }),
    };
  });
  if (spread !== undefined && trials.length < 2) place.at("spread").fail('"spread" needs at least two levels');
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
      const findings = trials.map(({ predicted, residuals }) => {
        const prediction = predicted && scalarOf(predicted, read);
        return residuals
          ? judgeSolves(residuals.evaluate(read), prediction, demands)
          : judgeFactor({ prediction }, demands);
      });
      const failed = findings.findIndex(({ verdict }) => verdict !== "pass");
      if (failed >= 0 || trials.length === 1) {
        const k = Math.max(0, failed);
        return { ...findings[k], message: [trials[k].label, findings[k].message].filter(Boolean).join(": "), evidence };
      }
      const factors = findings.map(({ value }) => value as number);
      const width = Math.max(...factors) - Math.min(...factors);
      const message = `the factors are ${factors.map((factor) => figure(factor, 3)).join(", ")}, which differ by ${figure(width, 2)}`;
      if (spread === undefined) return { verdict: "pass", message, factors, evidence };
      const runs = trials.flatMap(({ residuals }) => (residuals ? `${seriesOf(residuals, read).series}` : []));
      if (new Set(runs).size === 1) {
        const same = "the residuals are the same on every level; does the solver use the refined parameter?";
        return { verdict: "inconclusive", message: same, evidence };
      }
      return {
        verdict: width <= spread ? "pass" : "fail",
        message: `${message}, allowed ${figure(spread)}`,
        value: width,
        factors,
        evidence,
      };
    },
  };
}
