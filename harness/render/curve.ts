// Pictures of 1D fields: a graph, cell by cell.
import { Canvas, textWidth } from "./canvas.js";
import type { Cells } from "./cells.js";
import { type Colour, NAN_COLOUR, PAPER } from "./colours.js";
import { type Box, extentsOf, OFF_TIE, plotBox } from "./frame.js";
import type { Host } from "./hosts/host.js";
import { drawAxes, drawTitle } from "./legend.js";
import { Extremes, rangeFor } from "./range.js";
import { type Raster, Scene } from "./raster.js";
import { blankPicture, framedBounds, type Subject } from "./subject.js";
import { type Emit, emitDisc } from "./tessellate.js";
import { AXES, DEFAULT_SIZE, type Interval, type Picture } from "./view.js";

/** From front to back. A triangle's `cell` holds its layer. */
const LAYER = { nan: 0, solution: 1, exact: 2, edges: 3 };
const COLOURS: Colour[] = [NAN_COLOUR, [33, 82, 160], [250, 175, 95], [222, 222, 222]];
/** In pixels. The exact curve is the wider, so that it shows behind a solution that matches it. */
const HALF_WIDTHS = [0, 0.85, 2, 0.5];
const DOT_RADIUS = 2.2;
/** Samples along a pixel's side, which smooth the lines. */
const SAMPLES = 2;
const MARGIN = 0.05;
const MOST_STEPS = 4096;
/** Samples stay this far inside their cell, so that an exact solution which jumps at its end is read on its side. */
const INSIDE = 1e-9;
/** A curve is as sensitive as a band this many pixels high. */
const BAND = 6;

interface Sample {
  readonly x: number;
  readonly value: number;
  readonly exact: number;
}

/** About one sample to a pixel, and at least the nodes. */
function sampleCell(cells: Cells, cell: number, axis: number, scale: number, withExact: boolean): Sample[] {
  const length = Math.abs(cells.locate(cell, [1])[axis] - cells.locate(cell, [0])[axis]);
  const { degree } = cells.block;
  const steps =
    cells.shape === "vertex" ? 0 : degree * Math.min(MOST_STEPS, Math.ceil((length * scale) / degree + OFF_TIE));
  return Array.from({ length: steps + 1 }, (_, k) => {
    const x = cells.locate(cell, [INSIDE + ((1 - 2 * INSIDE) * k) / (steps || 1)]);
    return { x: x[axis], value: cells.value(), exact: withExact ? cells.quantity.exactAt(x) : NaN };
  });
}

/** A rectangle around the segment, which reaches `half` past its ends. */
function emitSegment(layer: number, [x0, y0]: number[], [x1, y1]: number[], half: number, emit: Emit): void {
  const length = Math.hypot(x1 - x0, y1 - y0);
  if (Number.isNaN(length)) return;
  const [dx, dy] = length > 0 ? [(half * (x1 - x0)) / length, (half * (y1 - y0)) / length] : [half, 0];
  const [a, b, c, d] = [
    [x0 - dx - dy, y0 - dy + dx],
    [x0 - dx + dy, y0 - dy - dx],
    [x1 + dx - dy, y1 + dy + dx],
    [x1 + dx + dy, y1 + dy - dx],
  ].map((corner) => ({ reference: [], value: NaN, screen: [...corner, layer / COLOURS.length] }));
  emit(layer, a, b, c);
  emit(layer, b, c, d);
}

function sceneOf(curves: Sample[][], box: Box, [low, high]: Interval, range: Interval, edges: boolean): Scene {
  const [width, height] = [SAMPLES * box.width, SAMPLES * box.height];
  const scene = new Scene(width, height);
  const emit = scene.group();
  const across = (x: number): number => (width * (x - low)) / (high - low);
  // A value outside the range runs along the frame, where it is seen.
  const place = (x: number, value: number): number[] => [
    across(x),
    Number.isFinite(value) ? height * Math.min(1, Math.max(0, (range[1] - value) / (range[1] - range[0]))) : NaN,
  ];
  const stroke = (layer: number, from: number[], to: number[]): void =>
    emitSegment(layer, from, to, SAMPLES * HALF_WIDTHS[layer], emit);

  let before: Sample | undefined;
  for (const sample of curves.flat().sort((a, b) => a.x - b.x)) {
    if (before) stroke(LAYER.exact, place(before.x, before.exact), place(sample.x, sample.exact));
    before = sample;
  }
  for (const curve of curves) {
    const points = curve.map(({ x, value }) => place(x, value));
    const ends = [points[0][0], points[points.length - 1][0]];
    if (edges) for (const x of ends) stroke(LAYER.edges, [x, 0], [x, height]);
    if (points.some(([, y]) => Number.isNaN(y))) {
      for (const [x] of points) emitSegment(LAYER.nan, [x, 0], [x, height], SAMPLES, emit);
    } else if (points.length === 1)
      emitDisc(LAYER.solution, { reference: [], value: NaN, screen: [...points[0], 0] }, SAMPLES * DOT_RADIUS, emit);
    else for (let k = 1; k < points.length; k++) stroke(LAYER.solution, points[k - 1], points[k]);
  }
  return scene;
}

function paintLayers(canvas: Canvas, box: Box, { triangles }: Raster): void {
  for (let y = 0; y < box.height; y++) {
    for (let x = 0; x < box.width; x++) {
      const mean = [0, 0, 0];
      for (let k = 0; k < SAMPLES ** 2; k++) {
        const triangle = triangles[((SAMPLES * y + Math.floor(k / SAMPLES)) * box.width + x) * SAMPLES + (k % SAMPLES)];
        for (let c = 0; c < 3; c++) mean[c] += (triangle ? COLOURS[triangle.cell] : PAPER)[c] / SAMPLES ** 2;
      }
      canvas.set(box.left + x, box.top + y, mean);
    }
  }
}

function drawExactKey(canvas: Canvas, { left, top, width }: Box): void {
  const start = left + width - textWidth("exact");
  canvas.text("exact", start, top - 14);
  canvas.fill({ left: start - 20, top: top - 15, width: 15, height: 3 }, COLOURS[LAYER.exact]);
}

export async function drawCurve(subject: Subject, host: Host): Promise<Picture> {
  const { view, bounds } = subject;
  const box = plotBox(view, true);
  const extents = extentsOf(bounds);
  const axis = extents.indexOf(Math.max(...extents));
  if (extents[axis] === 0) throw blankPicture();
  const interval = framedBounds(subject)[axis];
  const withExact = view.show === "both";
  const curves = subject.blocks.flatMap((cells) =>
    Array.from({ length: cells.count }, (_, cell) =>
      sampleCell(cells, cell, axis, box.width / extents[axis], withExact),
    ),
  );
  const extremes = new Extremes();
  let hasNaN = !subject.finite;
  for (const { value, exact } of curves.flat()) {
    extremes.add(value);
    extremes.add(exact);
    hasNaN ||= !Number.isFinite(value);
  }
  const range: Interval = view.range ? [...view.range] : rangeFor(extremes.interval, subject, MARGIN);
  const raster = await sceneOf(curves, box, interval, range, view.edges ?? false).rasterise(host);
  if (!raster.triangles.some((triangle) => triangle && triangle.cell <= LAYER.solution)) throw blankPicture();

  const [width, height] = view.size ?? DEFAULT_SIZE;
  const canvas = new Canvas(width, height);
  paintLayers(canvas, box, raster);
  drawAxes(canvas, box, { name: AXES[axis], interval: interval }, { name: "", interval: range });
  drawTitle(canvas, subject.quantity.label, hasNaN);
  if (withExact) drawExactKey(canvas, box);
  const { pixels } = canvas;
  return {
    width,
    height,
    pixels,
    range,
    bounds,
    hasNaN,
    extremes: extremes.interval,
    area: BAND * box.width,
    obscured: 0,
  };
}
