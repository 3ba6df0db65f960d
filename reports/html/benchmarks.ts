import { join } from "shlex";
import { plural } from "../format.js";
import { type BenchmarkHistory, changeText, costOf, costText, type HistoryStep } from "../history.js";
import { type Content, type Markup, markup } from "../markup.js";
import { historyChart } from "../plot/history-chart.js";
import { VERDICTS } from "../record.js";
import { shortCommit } from "../wording.js";
import { badge, chartFigure, section } from "./parts.js";

const [MOST_STEPS, MOST_RUNS] = [12, 20];
const UNCHECKED = markup`<span class="tag" title="Imported from another program's file.">output not checked</span>`;

function stepView({ points, meter, unconfirmed }: BenchmarkHistory, step: HistoryStep): Markup {
  const { index, commit, change, until, accepted, confirm } = step;
  const subject = commit && points.slice(index).find((point) => point.commit === commit)?.subject;
  const nobody =
    until !== undefined
      ? `little by little, over ${plural(until - index + 1, "run")}`
      : points[index]?.dirty
        ? "with uncommitted changes"
        : "with no commit to blame";
  const tone = step === unconfirmed ? "inconclusive" : accepted ? "skipped" : change > 0 ? "fail" : "pass";
  const tag = step === unconfirmed ? "not confirmed" : accepted && "accepted";
  const command =
    confirm &&
    !accepted &&
    markup`<pre class="rerun" title="Measures this change again"><code>${join(["plumbline", ...confirm])}</code></pre>`;
  return markup`<li><b class="${tone} toned">${changeText(change, meter)}</b> ${commit ? markup`from <code>${shortCommit(commit)}</code> ${subject}` : nobody} <span class="quiet">${points[index]?.date.slice(0, 10)}</span> ${tag && markup`<span class="tag">${tag}</span>`}${command}</li>`;
}

function runsView({ points, meter }: BenchmarkHistory): Markup {
  const rows = points
    .slice(-MOST_RUNS)
    .reverse()
    .map((point) => {
      const marks = [point.dirty && "uncommitted changes", point.accepted && "accepted"];
      return markup`<li><b>${costText(costOf(point, meter), meter)}</b> <code>${shortCommit(point.commit)}</code> ${point.subject} <span class="quiet">${point.date.slice(0, 10)}</span> ${marks.map((mark) => mark && markup`<span class="tag">${mark}</span>`)}</li>`;
    });
  return markup`<details class="case"><summary>The last ${plural(rows.length, "run")}</summary><ul class="runs">${rows}</ul></details>`;
}

function historyView(history: BenchmarkHistory): Markup {
  const { id, machine, meter, points, parameters, verdict, message, imported, unconfirmed } = history;
  const latest = points.at(-1);
  const facts = [machine, plural(points.length, "run"), latest && `latest ${costText(costOf(latest, meter), meter)}`];
  const settings = Object.entries(parameters ?? {}).map(([name, value]) => `${name} = ${value}`);
  const steps = [...history.steps.slice(-MOST_STEPS), ...(unconfirmed ? [unconfirmed] : [])].map((step) =>
    stepView(history, step),
  );
  const isTold = verdict !== "inconclusive" || unconfirmed;
  return markup`<div class="benchmark" data-state="benchmark"><h3>${verdict && badge(verdict)} ${id} ${imported && UNCHECKED}</h3><p class="quiet">${facts.filter(Boolean).join(" · ")}</p>${!(isTold && steps.length > 0) && message && markup`<p>${message}</p>`}${latest && chartFigure(historyChart(history))}${steps.length > 0 && markup`<ul class="runs">${steps}</ul>`}${settings.length > 0 && markup`<p class="parameters"><b>Parameters</b> ${settings.join(", ")}</p>`}${latest && runsView(history)}</div>\n`;
}

/** What needs attention comes first. */
export function benchmarks(histories: readonly BenchmarkHistory[]): Content {
  const rank = ({ verdict = "pass" }: BenchmarkHistory): number => VERDICTS.indexOf(verdict);
  const tiles = histories.toSorted((a, b) => rank(a) - rank(b)).map(historyView);
  return tiles.length > 0 && section("benchmarks", "Benchmarks", [markup`<div class="tiles">${tiles}</div>`]);
}
