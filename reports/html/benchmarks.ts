import { plural } from "../format.js";
import { type BenchmarkHistory, costOf, costText } from "../history.js";
import { type Content, type Markup, markup } from "../markup.js";
import { historyChart, percentChange } from "../plot/charts.js";
import { shortCommit } from "../wording.js";
import { chartFigure, section } from "./parts.js";

function historyView(history: BenchmarkHistory): Markup {
  const { id, machine, points, steps } = history;
  const latest = points.at(-1);
  const facts = [
    machine,
    plural(points.length, "timing"),
    latest && `latest ${costText(costOf(latest, history.meter), history.meter)}`,
  ];
  const changes = steps.map(
    ({ index, commit, change }) =>
      markup`<li><b class="${change > 0 ? "fail" : "pass"} toned">${percentChange(change)}</b> from <code>${shortCommit(commit)}</code> ${points[index]?.date.slice(0, 10)}</li>`,
  );
  return markup`<div class="benchmark" data-state="benchmark"><h3>${id}</h3><p class="quiet">${facts.filter(Boolean).join(" · ")}</p>${latest && chartFigure(historyChart(history))}${steps.length > 0 && markup`<ul>${changes}</ul>`}</div>\n`;
}

export const benchmarks = (histories: readonly BenchmarkHistory[]): Content =>
  histories.length > 0 &&
  section("benchmarks", "Benchmarks", [markup`<div class="tiles">${histories.map(historyView)}</div>`]);
