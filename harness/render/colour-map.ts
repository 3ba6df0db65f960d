// Pictures of 2D and 3D fields.
import { InputError } from "../../kernels/core/errors.js";
import { Canvas } from "./canvas.js";
import type { Cells } from "./cells.js";
import { colourOf, mix, NAN_COLOUR } from "./colours.js";
import { type Frame, frameOf, plotBox } from "./frame.js";
import type { Host } from "./hosts/host.js";
import { drawAxes, drawColourBar, drawTitle, drawTriad } from "./legend.js";
import { linesOf } from "./lines.js";
import { Extremes, rangeFor } from "./range.js";
import { type Raster, Scene } from "./raster.js";
import { blankPicture, framedBounds, type Subject } from "./subject.js";
import { type Emit, emitCells, emitDots, emitSlice, emitSurface } from "./tessellate.js";
import { AXES, type Bounds, DEFAULT_SIZE, type Interval, type Picture, type View } from "./view.js";

const LINE_COLOUR = [0, 0, 0];
/** A slice moves inwards by this share of the domain, so that one along faces cuts the cells of one side. */
const OFF_FACES = 1e-6;

function slicePlane({ axis: name, at }: NonNullable<View["slice"]>, bounds: Bounds): [axis: number, at: number] {
  const axis = AXES.indexOf(name);
  const [low, high] = bounds[axis];
  const nudge = OFF_FACES * (high - low);
  if (at < low - nudge || at > high + nudge) {
    throw new InputError(`the slice ${name} = ${at} misses the domain, where ${name} runs from ${low} to ${high}`);
  }
  return [axis, Math.min(Math.max(at, low) + nudge, high - nudge)];
}

function emitBlock({ dimension, view, bounds }: Subject, cells: Cells, frame: Frame, emit: Emit): void {
  if (view.slice) emitSlice(cells, frame, ...slicePlane(view.slice, bounds), emit);
  else if (dimension === 3) emitSurface(cells, frame, emit);
  else if (dimension === 2) emitCells(cells, frame, emit);
  else emitDots(cells, frame, emit);
}

/** Cells that meet at a hanging node or along a curve can leave a single pixel bare between them. */
function fillPinholes({ triangles, values }: Raster, width: number): void {
  const around = (pixel: number): number[] => [pixel - 1, pixel + 1, pixel - width, pixel + width];
  const holes = [...triangles.keys()].filter(
    (pixel) => !triangles[pixel] && around(pixel).every((near) => triangles[near]),
  );
  for (const hole of holes) [triangles[hole], values[hole]] = [triangles[hole - 1], values[hole - 1]];
}

export async function drawColourMap(subject: Subject, host: Host): Promise<Picture> {
  const { view, bounds, dimension, quantity } = subject;
  const framed = framedBounds(subject);
  const frame = frameOf(framed, view);
  const { box, axes } = frame;
  const scene = new Scene(box.width, box.height);
  const extremes = new Extremes();
  for (const cells of subject.blocks) {
    const emit = scene.group(cells);
    emitBlock(subject, cells, frame, (cell, ...vertices) => {
      emit(cell, ...vertices);
      // The corners hold extremes that lie between pixels. An exact solution may be singular, or jump, just there.
      if (!quantity.isError) for (const { value } of vertices) extremes.add(value);
    });
  }
  const raster = await scene.rasterise(host);
  const { triangles, values } = raster;
  if (dimension > 0) fillPinholes(raster, box.width);
  const drawn = [...triangles.keys()].filter((pixel) => triangles[pixel]);
  if (drawn.length === 0) throw blankPicture();
  for (const pixel of drawn) extremes.add(values[pixel]);
  const hasNaN = !subject.finite || drawn.some((pixel) => !Number.isFinite(values[pixel]));

  const range: Interval = view.range ? [...view.range] : rangeFor(extremes.interval, subject);
  const shares = values.map((value) => (value - range[0]) / (range[1] - range[0]));
  const lines = linesOf(raster, shares, box.width, {
    edges: view.edges ?? false,
    contours: view.contours ?? 0,
    depthScale: axes ? undefined : box.width,
  });
  const [width, height] = view.size ?? DEFAULT_SIZE;
  const canvas = new Canvas(width, height);
  for (const pixel of drawn) {
    const colour = Number.isFinite(values[pixel])
      ? mix(colourOf(shares[pixel]), LINE_COLOUR, lines[pixel])
      : NAN_COLOUR;
    canvas.set(box.left + (pixel % box.width), box.top + Math.floor(pixel / box.width), colour);
  }
  if (axes) {
    const [across, up] = axes.map((axis, k) => ({ name: view.labels?.[k] ?? AXES[axis], interval: framed[axis] }));
    drawAxes(canvas, box, across, up);
  } else drawTriad(canvas);
  drawColourBar(canvas, box, plotBox(view, false), range);
  drawTitle(canvas, view.slice ? `${quantity.label} at ${view.slice.axis} = ${view.slice.at}` : quantity.label, hasNaN);
  const obscured = drawn.filter((pixel) => lines[pixel] > 0).length;
  const { pixels } = canvas;
  return { width, height, pixels, range, bounds, hasNaN, extremes: extremes.interval, area: drawn.length, obscured };
}
