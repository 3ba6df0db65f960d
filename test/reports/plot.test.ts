import { expect } from "chai";
import { historyPage } from "../../reports/history-page.js";
import { drawChart, hiddenPoints } from "../../reports/plot/chart.js";
import { convergenceCharts, curveChart } from "../../reports/plot/charts.js";
import { elementsOf, stored } from "./support.js";

/** The corners of each drawn line, in pixels; the grid and the frame come first, and are left out. */
const linesOf = (chart) =>
  elementsOf(`<svg>${drawChart(chart).source}</svg>`)
    .filter(({ tag, fill }) => tag === "path" && !fill)
    .slice(2)
    .map(({ d }) => [...d.matchAll(/[ML]([\d.]+) ([\d.]+)/g)].map(([, x, y]) => [Number(x), Number(y)]));

const slopes = (line) => line.slice(1).map(([x, y], k) => (y - line[k][1]) / (x - line[k][0]));

function chartOf(sizeName, sizes, errorOf, expected) {
  const levels = sizes.map((size) => ({ label: "", size, error: errorOf(size) }));
  const study = { type: "convergence", name: "error", sizeName, levels, orders: [], expected, judged: [1, 3] };
  return convergenceCharts({ cases: [{ verdict: "pass", label: "", evidence: [study] }] })[0];
}

describe("plots", () => {
  it("draw h³ straight, and the expected slope 2 two thirds as steep, over the judged levels", () => {
    const chart = chartOf("h", [0.5, 0.3, 0.1, 0.02], (h) => h ** 3, 2);
    const [curve, guide] = linesOf(chart);
    for (const slope of slopes(curve)) expect(slopes(guide)[0] / slope).to.be.closeTo(2 / 3, 0.01);
    expect(guide.map(([x]) => x)).to.eql([curve[1][0], curve[3][0]]);
    expect(chart.series[0].points.map(({ hollow }) => hollow)).to.eql([true, false, false, false]);
  });

  it("draw exponential convergence in the degree straight, and parallel to its rate", () => {
    const [curve, guide] = linesOf(chartOf("p", [0, 1, 2, 5], (p) => 10 ** (-1.5 * p), 1.5));
    expect(curve).to.have.length(4);
    for (const slope of slopes(curve)) expect(slope / slopes(guide)[0]).to.be.closeTo(1, 0.01);
  });

  it("leave out an error of 0, and count it", () => {
    const chart = chartOf("h", [1, 0.5, 0.25, 0.125], (h) => (h < 0.2 ? 0 : h), 1);
    expect([linesOf(chart)[0].length, hiddenPoints(chart)]).to.eql([3, 1]);
  });

  it("draw a square square on equal axes", () => {
    const curves = [{ name: "a", style: "dots", x: [0, 3], y: [5, 8] }];
    const [dots] = linesOf(curveChart({ xLabel: "", yLabel: "", equalAxes: true, curves }));
    expect(slopes(dots)[0]).to.be.closeTo(-1, 0.002);
  });

  it("merge the cases of a check, and fade those that pass beside one that fails", () => {
    const charts = convergenceCharts(stored().checks.find(({ id }) => id === "heat/fluxes"));
    expect(charts.map(({ series }) => series.map(({ name, faint }) => [name, faint]))).to.eql([
      [
        ["mode = right", true],
        ["mode = upwind", false],
        ["mode = fine", true],
        ["slope 2", undefined],
      ],
    ]);
  });

  it("name the commit of each step in a benchmark's history", () => {
    const points = [1, 1, 1.25].map((seconds, k) => ({ commit: k ? `c0ffee${k}` : null, date: "2026-01-01", seconds }));
    const history = {
      id: "a<b",
      machine: "m",
      unit: "s",
      points,
      steps: [{ index: 2, commit: "c0ffee2", change: 0.25 }],
    };
    const page = historyPage([
      history,
      { ...history, points: points.slice(0, 1), steps: [] },
      { ...history, points: [], steps: [] },
    ]);
    expect(page).to.include("25% slower</b> from <code>c0ffee2</code>").and.include("a&lt;b");
    expect(page.match(/<figure class="chart">/g)).to.have.length(2);
    expect(page).not.to.match(/NaN|Infinity|undefined/);
  });
});
