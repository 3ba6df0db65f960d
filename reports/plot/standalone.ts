// Each plot as an SVG file of its own, black on white, with its legend.
import { type Export, exportsOf } from "../exports.js";
import { markup } from "../markup.js";
import type { CheckResult, PlotEvidence, Results } from "../record.js";
import { CHARACTER_WIDTH, type Chart, drawChart, HEIGHT, legendOf, swatch, WIDTH } from "./chart.js";
import { convergenceCharts, costCharts, curveChart } from "./charts.js";

const [LEGEND_LEFT, NAME_LEFT, LEGEND_ROW] = [24, 32, 17];

function svgFile(chart: Chart, title: string): string[] {
  const drawing = drawChart(chart);
  if (!drawing) return [];
  const legend = legendOf(chart);
  const rows = legend.map(
    ([series, index], row) =>
      markup`<g transform="translate(${LEGEND_LEFT} ${HEIGHT + 6 + row * LEGEND_ROW})">${swatch(series, index)}<text x="${NAME_LEFT}" y="10" font-size="12">${series.name}</text></g>\n`,
  );
  const width = legend.reduce(
    (most, [{ name }]) => Math.max(most, Math.ceil(LEGEND_LEFT + NAME_LEFT + CHARACTER_WIDTH * name.length)),
    WIDTH,
  );
  const height = HEIGHT + 8 + legend.length * LEGEND_ROW;
  const file = markup`<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" color="#000" font-family="Helvetica, Arial, sans-serif">
<title>${title}</title>
<rect width="${width}" height="${height}" fill="#fff"/>
${drawing}
${rows}</svg>
`;
  return [file.source];
}

/** None if there is nothing to draw. */
export const plotFile = (plot: PlotEvidence, title: string): string[] => svgFile(curveChart(plot), title);

const plotsOf = (check: CheckResult): string[] => [
  ...convergenceCharts(check).flatMap((chart) => svgFile(chart, check.id)),
  ...check.cases.flatMap(({ label, evidence = [] }) =>
    evidence.flatMap((item) => (item.type === "plot" ? plotFile(item, `${check.id} ${label}`.trim()) : [])),
  ),
  ...costCharts(check).flatMap((chart) => svgFile(chart, `${check.id} against cost`)),
];

export const svgFiles = (results: Results): Export[] => exportsOf(results, "plots", "svg", plotsOf);
