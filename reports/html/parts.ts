// Small pieces that several sections of the page use.
import { plural } from "../format.js";
import { type Content, type Markup, markup } from "../markup.js";
import { type Chart, drawChart, HEIGHT, hiddenPoints, legendOf, swatch, WIDTH } from "../plot/chart.js";
import { type Counts, listed, readable } from "../wording.js";

/** A verdict or a status. */
export const badge = (word: string): Markup => markup`<span class="badge ${word}">${word}</span>`;

export const SELF_REPORTED = markup`<span class="tag" title="The solver gave these figures; Plumbline did not measure them.">self-reported</span>`;
export const CONTROL = markup`<span class="tag" title="A control passes only if the solver goes wrong, as it must.">control</span>`;

export const anchorOf = (kind: "check" | "claim", id: string): string =>
  `${kind}-${encodeURIComponent(readable(id)).replaceAll("%2F", "/")}`;

export const linkTo = (kind: "check" | "claim", id: string, text: Content = id): Markup =>
  markup`<a href="#${anchorOf(kind, id)}">${text}</a>`;

/** The shares of the counts, side by side. */
export function bar(counts: Counts): Markup {
  const before = (k: number): number => counts.slice(0, k).reduce((sum, [, count]) => sum + count, 0);
  const parts = counts.map(
    ([word, count], k) => markup`<rect class="${word}" x="${before(k)}" width="${count}" height="1"/>`,
  );
  return markup`<svg class="bar" viewBox="0 0 ${before(counts.length) || 1} 1" preserveAspectRatio="none" role="img" aria-label="${listed(counts)}">${parts}</svg>`;
}

export const section = (id: string, title: string, items: readonly Content[], lead?: string): Content =>
  items.length > 0 &&
  markup`<section id="${id}" data-group><h2>${title}</h2>${lead && markup`<p class="quiet">${lead}</p>`}${items}</section>\n`;

export function chartFigure(chart: Chart): Markup {
  const drawing = drawChart(chart);
  if (!drawing)
    return markup`<p class="quiet">No plot of ${chart.y.label}: no value is finite${chart.y.log && " and above 0"}.</p>`;
  const hidden = hiddenPoints(chart);
  const legend = legendOf(chart).map(
    ([series, k]) =>
      markup`<li><svg width="24" height="12" aria-hidden="true">${swatch(series, k)}</svg>${series.name}</li>`,
  );
  return markup`<figure class="chart"><svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${chart.y.label} against ${chart.x.label}">${drawing}</svg>
<figcaption>${legend.length > 0 && markup`<ul>${legend}</ul>`}${chart.note} ${hidden > 0 && `Not drawn: ${plural(hidden, "point")} outside what the axes can show${chart.y.log ? ", such as 0" : ""}.`}</figcaption></figure>`;
}
