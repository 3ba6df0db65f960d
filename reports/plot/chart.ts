// Draws a chart as SVG, with presentation attributes alone so that it looks the same in a page and in a paper.
import { type Markup, markup } from "../markup.js";
import { type AxisSpec, domainOf, type Interval, isDrawable, scaleOf, type Tick, ticksOf } from "./axis.js";

export interface Point {
  readonly x: number;
  readonly y: number;
  /** The marker is drawn open. */
  readonly hollow?: boolean;
  /** The ends of an error bar. */
  readonly bar?: Interval;
}

export interface Series {
  readonly name: string;
  /** `marked` is a line with markers; a `guide` is dashed, and named at its end. */
  readonly style: "line" | "dots" | "marked" | "guide";
  readonly points: readonly Point[];
  readonly faint?: boolean;
}

export interface Chart {
  readonly x: AxisSpec;
  readonly y: AxisSpec;
  readonly equalAxes?: boolean;
  readonly series: readonly Series[];
  readonly note?: string;
}

export const [WIDTH, HEIGHT] = [480, 330];
const [TOP, RIGHT, BOTTOM] = [12, WIDTH - 16, HEIGHT - 44];
export const CHARACTER_WIDTH = 6.8;
const TICKS = 6;

/** After Okabe and Ito, and Tol: told apart by colour-blind readers, and visible on white and on black. */
const COLOURS = ["#1f83c9", "#d55e00", "#009e73", "#cc79a7", "#c99700", "#8566d6", "#3fb4cf", "#8a8f98"];
const MARKERS = [
  "m-3.2 0a3.2 3.2 0 1 0 6.4 0a3.2 3.2 0 1 0-6.4 0",
  "m-3-3h6v6h-6z",
  "m0-4l4 7h-8z",
  "m0-4l4 4l-4 4l-4-4z",
];

type Place = (point: Pick<Point, "x" | "y">) => string;

const tenth = (value: number): number => Math.round(10 * value) / 10;
const shows = (chart: Chart, { x, y }: Point): boolean => isDrawable(x, chart.x) && isDrawable(y, chart.y);

/** How many points the axes cannot hold, such as a 0 on a logarithmic one. */
export const hiddenPoints = (chart: Chart): number =>
  chart.series.reduce((sum, { points }) => sum + points.filter((point) => !shows(chart, point)).length, 0);

/** The line breaks at a point that cannot be drawn. A lone point shows as a dot. */
function linePath(places: readonly (string | undefined)[]): string {
  const step = (at: string | undefined, k: number): string => {
    if (!at || at === places[k - 1]) return "";
    return places[k - 1] ? `L${at}` : `M${at}h0`;
  };
  return places.map(step).join("");
}

function drawSeries(
  { style, points, faint }: Series,
  index: number,
  place: Place,
  shown: (p: Point) => boolean,
): Markup {
  const places = points.map((point) => (shown(point) ? place(point) : undefined));
  if (style === "guide")
    return markup`<path d="${linePath(places)}" stroke="currentColor" stroke-dasharray="5 4" opacity=".7"/>`;
  const colour = COLOURS[index % COLOURS.length];
  const marker = MARKERS[(index + Math.floor(index / COLOURS.length)) % MARKERS.length];
  const markers = (hollow: boolean): Markup | false => {
    const path = places.map((at, k) => (at && Boolean(points[k].hollow) === hollow ? `M${at}${marker}` : "")).join("");
    return (
      path !== "" &&
      markup`<path d="${path}" ${hollow ? markup`class="hollow" fill="#fff"` : markup`fill="${colour}"`}/>`
    );
  };
  const bars = points
    .flatMap(({ x, bar }, k) => (bar && places[k] ? `M${place({ x, y: bar[0] })}L${place({ x, y: bar[1] })}` : []))
    .join("");
  const body =
    style === "dots"
      ? markup`<path stroke-width="3.5" d="${[...new Set(places)].map((at) => (at ? `M${at}h0` : "")).join("")}"/>`
      : markup`<path d="${linePath(places) + bars}"/>${style === "marked" && [markers(false), markers(true)]}`;
  return markup`<g stroke="${colour}" stroke-width="1.5"${faint && markup` opacity=".35"`}>${body}</g>`;
}

/** A sample of the series, 24 by 12, for a legend. */
export function swatch(series: Series, index: number): Markup {
  const points = (series.style === "dots" ? [5, 12, 19] : [1, 23]).map((x) => ({ x, y: 6 }));
  const draw = (style: Series["style"], sample: Point[]): Markup =>
    drawSeries({ ...series, style, points: sample }, index, ({ x, y }) => `${x} ${y}`, Boolean);
  const parts =
    series.style === "marked" ? [draw("line", points), draw("marked", [{ x: 12, y: 6 }])] : draw(series.style, points);
  return markup`<g fill="none" stroke-linecap="round">${parts}</g>`;
}

/** Widens one interval, so that a unit is as long on both axes. */
function equalised(x: Interval, y: Interval, width: number): [Interval, Interval] {
  const unit = Math.max((x[1] - x[0]) / width, (y[1] - y[0]) / (BOTTOM - TOP));
  const about = ([low, high]: Interval, length: number): Interval => [
    (low + high - unit * length) / 2,
    (low + high + unit * length) / 2,
  ];
  return [about(x, width), about(y, BOTTOM - TOP)];
}

const widest = (ticks: readonly Tick[]): number => CHARACTER_WIDTH * Math.max(3, ...ticks.map(({ width }) => width));
const marginFor = (y: Interval, axis: AxisSpec): number => Math.round(32 + widest(ticksOf(y, TICKS, axis)));

/** The content of an SVG of WIDTH by HEIGHT; undefined if there is nothing to draw. */
export function drawChart(chart: Chart): Markup | undefined {
  const shown = (point: Point): boolean => shows(chart, point);
  const points = chart.series.flatMap((series) => series.points.filter(shown));
  if (points.length === 0) return undefined;
  let xDomain = domainOf(
    points.map(({ x }) => x),
    chart.x,
  );
  let yDomain = domainOf(
    points.flatMap(({ y, bar }) => (bar ? [y, ...bar] : y)),
    chart.y,
  );
  let left = marginFor(yDomain, chart.y);
  if (chart.equalAxes && !chart.x.log && !chart.y.log) {
    left = marginFor(equalised(xDomain, yDomain, RIGHT - left)[1], chart.y);
    [xDomain, yDomain] = equalised(xDomain, yDomain, RIGHT - left);
  }
  const [toX, toY] = [scaleOf(xDomain, [left, RIGHT], chart.x), scaleOf(yDomain, [BOTTOM, TOP], chart.y)];
  const place: Place = ({ x, y }) => `${tenth(toX(x))} ${tenth(toY(y))}`;

  const yTicks = ticksOf(yDomain, TICKS, chart.y);
  const crowded = ticksOf(xDomain, TICKS, chart.x);
  const stride = Math.ceil((crowded.length * (widest(crowded) + 8)) / (RIGHT - left));
  const xTicks = crowded.filter((_, k) => k % stride === 0);
  const grid = [
    ...xTicks.map(({ value }) => `M${tenth(toX(value))} ${TOP}V${BOTTOM}`),
    ...yTicks.map(({ value }) => `M${left} ${tenth(toY(value))}H${RIGHT}`),
  ];
  const xLabels = xTicks.map(({ value, label, width }) => {
    const x = Math.min(toX(value), WIDTH - (CHARACTER_WIDTH * width) / 2);
    return markup`<text x="${tenth(x)}" y="${BOTTOM + 18}">${label}</text>`;
  });
  const yLabels = yTicks.map(
    ({ value, label }) => markup`<text x="${left - 6}" y="${tenth(toY(value) + 4)}">${label}</text>`,
  );
  const guideNames = chart.series.map(({ style, name, points: own }) => {
    const end = style === "guide" && own.findLast(shown);
    if (!end) return false;
    const fitsRight = toX(end.x) + CHARACTER_WIDTH * name.length + 8 < RIGHT;
    return markup`<text x="${tenth(toX(end.x) + (fitsRight ? 8 : -8))}" y="${tenth(toY(end.y) + 10)}" text-anchor="${fitsRight ? "start" : "end"}" font-size="11">${name}</text>`;
  });
  return markup`<g fill="none" stroke-linecap="round" stroke-linejoin="round">
<path d="${grid.join("")}" stroke="currentColor" opacity=".12"/>
<path d="M${left} ${TOP}H${RIGHT}V${BOTTOM}H${left}z" stroke="currentColor" opacity=".5"/>
${chart.series.map((series, k) => drawSeries(series, k, place, shown))}</g>
<g fill="currentColor" font-size="12" text-anchor="middle">${xLabels}<g text-anchor="end">${yLabels}</g>${guideNames}
<text x="${(left + RIGHT) / 2}" y="${HEIGHT - 6}" font-size="13">${chart.x.label}</text>
<text transform="translate(14 ${(TOP + BOTTOM) / 2}) rotate(-90)" font-size="13">${chart.y.label}</text></g>`;
}

/** The series that a legend names, each with its index. One that stands alone needs no legend. */
export function legendOf({ series, y }: Chart): (readonly [Series, number])[] {
  const named = series.map((each, k) => [each, k] as const).filter(([each]) => each.style !== "guide" && each.name);
  return named.length === 1 && named[0][0].name === y.label ? [] : named;
}
