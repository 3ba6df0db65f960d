// What is drawn for each kind of evidence.
import type { CaseResult, CheckResult, ConvergenceEvidence, PlotEvidence } from "../record.js";
import { groupBy, needsAttention, numeral } from "../wording.js";
import type { Chart, Series } from "./chart.js";

export { historyChart } from "./history-chart.js";

/** The expected slope runs this factor under the errors, so that it does not hide them. */
const GUIDE_OFFSET = 0.4;

export const isByDegree = ({ sizeName }: ConvergenceEvidence): boolean => sizeName === "p";

export const isJudged = ({ judged }: ConvergenceEvidence, level: number): boolean =>
  judged !== null && level >= judged[0] && level <= judged[1];

/** Spans the judged levels, and starts under the first of them. */
function guideOf(study: ConvergenceEvidence): Series[] {
  const { levels, expected, judged } = study;
  const spanned = levels.filter(({ error }, k) => error > 0 && (!judged || isJudged(study, k)));
  if (expected === null || spanned.length < 2) return [];
  const [first, last] = [spanned[0], spanned[spanned.length - 1]];
  const shrinks = isByDegree(study) ? 10 ** (first.size - last.size) : last.size / first.size;
  const points = [
    { x: first.size, y: GUIDE_OFFSET * first.error },
    { x: last.size, y: GUIDE_OFFSET * first.error * shrinks ** expected },
  ];
  const name = isByDegree(study) ? `rate ${numeral(expected, 3)}` : `slope ${numeral(expected, 3)}`;
  return [{ name, style: "guide", points }];
}

interface Study {
  readonly owner: CaseResult;
  readonly study: ConvergenceEvidence;
}

const nameOf = ({ owner, study }: Study): string =>
  [owner.label || study.name, owner.control && "(control)"].filter(Boolean).join(" ");

function convergenceChart(studies: readonly Study[]): Chart {
  const [{ study: first }] = studies;
  const hasFailure = studies.some(({ owner }) => needsAttention(owner));
  const curves = studies.map(
    ({ owner, study }): Series => ({
      name: nameOf({ owner, study }),
      style: "marked",
      faint: hasFailure && !needsAttention(owner),
      points: study.levels.map(({ size, error }, k) => ({ x: size, y: error, hollow: !isJudged(study, k) })),
    }),
  );
  // One guide for each expected order: beside a failing curve if there is one, else under the lowest.
  const finest = ({ study }: Study): number => study.levels.at(-1)?.error ?? 0;
  const guides = studies
    .toSorted((a, b) => Number(needsAttention(b.owner)) - Number(needsAttention(a.owner)) || finest(a) - finest(b))
    .flatMap(({ study }) => guideOf(study));
  return {
    x: isByDegree(first) ? { label: "degree p", nameOf: String } : { label: first.sizeName, log: true },
    y: { label: first.name, log: true },
    series: [...curves, ...groupBy(guides, ({ name }) => name).map(([, [guide]]) => guide)],
    note: `Filled marks are the judged levels.${guides.length > 0 ? " Dashed: the expected order." : ""}`,
  };
}

const studiesOf = ({ cases }: CheckResult): Study[] =>
  cases.flatMap((owner) =>
    (owner.evidence ?? []).flatMap((study) => (study.type === "convergence" ? [{ owner, study }] : [])),
  );

/** The studies of all cases share one chart, unless they measure different things. */
export const convergenceCharts = (check: CheckResult): Chart[] =>
  groupBy(studiesOf(check), ({ study }) => `${study.sizeName}\n${study.name}`).map(([, group]) =>
    convergenceChart(group),
  );

/** What each case pays for its accuracy: the lowest curve is the best buy. */
export function costCharts(check: CheckResult): Chart[] {
  const timed = studiesOf(check).filter(
    ({ study }) => study.levels.length > 1 && study.levels.every(({ seconds }) => seconds),
  );
  return groupBy(timed, ({ study }) => study.name).map(([name, group]) => ({
    x: { label: "time of the run (s)", log: true },
    y: { label: name, log: true },
    series: group.map((each) => ({
      name: nameOf(each),
      style: "marked",
      points: each.study.levels.map(({ seconds, error }) => ({ x: seconds as number, y: error })),
    })),
    note: "Error against cost. Each time is of one run, with its start-up, beside other runs.",
  }));
}

export const curveChart = ({ xLabel, yLabel, logY, equalAxes, curves }: PlotEvidence): Chart => ({
  x: { label: xLabel },
  y: { label: yLabel, log: logY },
  equalAxes,
  series: curves.map(({ name, style, x, y }) => ({
    name,
    style,
    points: y.map((value, k) => ({ x: x[k], y: value })),
  })),
});

export const percentChange = (change: number): string =>
  `${numeral(Math.abs(100 * change), 3)}% ${change < 0 ? "faster" : "slower"}`;
