import { figure } from "../../reports/format.js";
import { type Judgement, type PlotEvidence, worst } from "../../reports/record.js";
import { unlessRounded } from "../formats/table/rounding.js";
import type { CaseSpec } from "../suite/spec.js";
import { planMeasure, seriesOf } from "./measure.js";
import type { Case, Plan } from "./plan.js";
import { curveOf } from "./plot.js";
import { needTolerance, rangeOf, toleranceOf } from "./range.js";
import { judgeRange } from "./value.js";

interface History {
  readonly name: string;
  readonly series: readonly number[];
  /** "t = 2" or "entry 5". */
  when(index: number): string;
}

const indexOfLargest = (values: readonly number[]): number =>
  values.reduce((best, value, k) => (value > values[best] ? k : best), 0);

function judgeConserved({ name, series, when }: History, allowed: number): Judgement {
  const drifts = series.map((value) => Math.abs(value - series[0]));
  const at = indexOfLargest(drifts);
  const message = `${name} drifts by ${figure(drifts[at], 3)} from ${figure(series[0], 6)} (most at ${when(at)}), allowed ${figure(allowed, 3)}`;
  return { verdict: drifts[at] <= allowed ? "pass" : "fail", message, value: drifts[at] };
}

function judgeMonotone(
  { name, series, when }: History,
  monotone: NonNullable<CaseSpec["monotone"]>,
  allowed: number,
): Judgement {
  const sign = monotone.endsWith("decreasing") ? 1 : -1;
  const isStrict = monotone.startsWith("strictly");
  // Against the best value so far, so that many small steps the wrong way cannot each hide under the tolerance.
  let best = sign * series[0];
  for (let k = 1; k < series.length; k++) {
    const setback = sign * series[k] - best;
    if (isStrict ? setback >= 0 : setback > allowed) {
      return {
        verdict: "fail",
        message: `${name} ${sign > 0 ? "rises" : "falls"} by ${figure(setback, 3)} at ${when(k)}`,
        value: setback,
      };
    }
    best = Math.min(best, sign * series[k]);
  }
  return { verdict: "pass", message: `${name} is ${monotone.replace("-", " ")} over ${series.length} entries` };
}

export function planInvariant(written: Case): Plan {
  const { spec, place, scenario } = written;
  const measure = planMeasure(written, true);
  const range = rangeOf(written);
  const tolerance = spec.conserved ? needTolerance(written) : toleranceOf(written);
  if (!spec.conserved && !spec.monotone && !range) place.fail('give "conserved", "monotone", "min" or "max"');
  return {
    requests: measure.requests,
    selfReported: measure.fromSolver && scenario.isCommand,
    judge({ read }) {
      const { name } = measure;
      const { series, times, rounding } = seriesOf(measure, read);
      if (series.length < 2)
        return { verdict: "inconclusive", message: `${name} has one entry; record it over the run` };
      const history = { name, series, when: (k: number) => (times ? `t = ${figure(times[k])}` : `entry ${k + 1}`) };
      const allowed = tolerance?.(series[0]) ?? 0;
      const [hidden, lastBit] = [rounding?.by ?? 0, Number.EPSILON * Math.abs(series[0])];
      const parts = [
        ...(spec.conserved
          ? [unlessRounded(judgeConserved(history, allowed), hidden, hidden > Math.max(allowed, lastBit))]
          : []),
        ...(spec.monotone ? [judgeMonotone(history, spec.monotone, allowed)] : []),
        ...(range ? [judgeRange(name, series, range, rounding)] : []),
      ];
      const verdict = worst(parts.map((part) => part.verdict));
      const deciding = parts.filter((part) => part.verdict === verdict);
      const shown = spec.conserved ? series.map((value) => value - series[0]) : series;
      const plot: PlotEvidence = {
        type: "plot",
        xLabel: times ? "t" : "entry",
        yLabel: spec.conserved ? `drift of ${name}` : name,
        logY: shown.every((value) => value > 0) && shown[0] > 1e3 * shown[shown.length - 1],
        curves: [curveOf(name, shown, times)],
      };
      return {
        verdict,
        message: deciding.map(({ message }) => message).join("; "),
        value: deciding[0].value,
        evidence: [plot],
      };
    },
  };
}
