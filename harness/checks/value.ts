import { figure } from "../../reports/format.js";
import type { Judgement } from "../../reports/record.js";
import { ROUND_OFF } from "../convergence/order.js";
import { hiddenByZero, type Rounding, unlessRounded } from "../formats/table/rounding.js";
import type { Read } from "../run/pool.js";
import type { MeasureSpec, RangeSpec, RefinementSpec } from "../suite/spec.js";
import { atRung, rungsOf } from "./levels.js";
import { planMeasure, scalarOf, seriesOf } from "./measure.js";
import { amountOf, type Case, missing, type Plan, type Written } from "./plan.js";
import { type Range, rangeOf } from "./range.js";
import { planSlope } from "./slope.js";

/** Every entry must be in range, and so must all that a printed zero may stand for. */
export function judgeRange(name: string, series: readonly number[], range: Range, rounding?: Rounding): Judgement {
  const hidden = series.includes(0) ? hiddenByZero(rounding) : 0;
  return unlessRounded(judgeEntries(name, series, range), hidden, hidden > 0 && !range.holds(hidden));
}

function judgeEntries(name: string, series: readonly number[], range: Range): Judgement {
  const miss = series.findIndex((value) => !range.holds(value));
  if (miss >= 0 || series.length === 1) {
    const value = series[Math.max(0, miss)];
    const entry = series.length > 1 ? ` at entry ${miss + 1}` : "";
    return {
      verdict: miss < 0 ? "pass" : "fail",
      message: `${name} is ${figure(value, 6)}${entry}, expected ${range.text}`,
      value,
    };
  }
  const [low, high] = [Math.min, Math.max].map((pick) =>
    figure(
      series.reduce((a, b) => pick(a, b)),
      6,
    ),
  );
  return { verdict: "pass", message: `${name} lies between ${low} and ${high}, expected ${range.text}` };
}

export function planValue(
  written: Written<MeasureSpec & RangeSpec & RefinementSpec>,
): Plan & { judge(given: { read: Read }): Judgement } {
  const measure = written.spec.refine
    ? planSlope(rungsOf(written).map((rung) => atRung(written, rung)))
    : planMeasure(written);
  const range = rangeOf(written) ?? written.place.fail('give "expect", "min" or "max"');
  return {
    requests: measure.requests,
    selfReported: measure.fromSolver && written.scenario.isCommand,
    judge({ read }: { read: Read }) {
      const { series, rounding } = seriesOf(measure, read);
      return judgeRange(measure.name, series, range, rounding);
    },
  };
}

export function planExact(written: Case): Plan {
  const { spec, place } = written;
  if (spec.statistic || spec.at) place.fail('an exact check measures an error; use the kind "value"');
  const measure = planMeasure(written);
  const bound = amountOf(written, "bound") ?? missing(written, "bound");
  const range = { text: `at most ${figure(bound)}`, holds: (error: number) => Math.abs(error) <= bound };
  return {
    requests: measure.requests,
    selfReported: measure.fromSolver,
    judge({ read }) {
      const { scale = 1, floor = 0, rounding } = measure.evaluate(read);
      const error = scalarOf(measure, read);
      const found = {
        ...judgeRange(measure.name, [error], range, rounding),
        roundOff: Math.max(ROUND_OFF * scale, floor),
      };
      if (found.verdict !== "fail" || Math.abs(error) > 2 * floor) return found;
      const message = `${found.message}; but Float32 alone rounds by ${figure(floor, 2)}, so write Float64 or raise the bound`;
      return { ...found, verdict: "inconclusive", message };
    },
  };
}
