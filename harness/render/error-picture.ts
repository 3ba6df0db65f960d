// The signed error as a picture. It is drawn without WebGL, so that every machine can explain a verdict.
import { interpolateRdBu } from "d3-scale-chromatic";
import { figure } from "../../reports/format.js";
import { type ErrorProfile, NO_PIXEL, openAxes, type Raster } from "../measure/error-profile.js";
import { Canvas } from "./canvas.js";
import type { Colour } from "./colours.js";
import { drawAxes, drawColourBar, drawTitle } from "./legend.js";
import { encodeImage } from "./png.js";
import { AXES, type Interval } from "./view.js";

const [LEFT, TOP, RIGHT, BOTTOM, SIDE] = [64, 32, 88, 34, 320];
const OUTSIDE: Colour = [205, 205, 205];

/** Blue at 0, white at ½ and red at 1. */
const diverging = (share: number): Colour =>
  interpolateRdBu(1 - share)
    .match(/\d+/g)
    ?.map(Number) ?? OUTSIDE;

export function errorPicture({ extent, largest }: ErrorProfile, { axes, sizes, pixels }: Raster, name: string): Buffer {
  const size = Math.abs(largest.value) || 1;
  const range: Interval = [-size, size];
  const [across, up] = axes.map((d) => ({ name: AXES[d], interval: [extent.low[d], extent.high[d]] as Interval }));
  const aspect = up ? (up.interval[1] - up.interval[0]) / (across.interval[1] - across.interval[0]) : 0.6;
  const [width, height] = [1 / aspect, aspect].map((ratio) => Math.round(SIDE * Math.min(1, Math.max(0.3, ratio))));
  const box = { left: LEFT, top: TOP, width, height };
  const canvas = new Canvas(LEFT + width + RIGHT, TOP + height + BOTTOM);
  const pixelAt = (x: number, y: number): number =>
    pixels[Math.floor(((y + 0.5) * sizes[1]) / height) * sizes[0] + Math.floor(((x + 0.5) * sizes[0]) / width)];
  const colours = Array.from({ length: 255 }, (_, level) => diverging(level / 254));
  for (let x = 0; x < width; x++) {
    for (let y = 0; y < height; y++) {
      const pixel = pixelAt(x, y);
      const level = 127 * ((2 * (y + 0.5)) / height - 1);
      const isUnderCurve = pixel !== NO_PIXEL && level * pixel > 0 && Math.abs(level) <= Math.abs(pixel);
      if (up) canvas.set(LEFT + x, TOP + height - 1 - y, colours[pixel + 127] ?? OUTSIDE);
      else if (isUnderCurve) canvas.set(LEFT + x, TOP + height - 1 - y, diverging(pixel > 0 ? 0.85 : 0.15));
    }
  }
  drawAxes(canvas, box, across, up ?? { name: "error", interval: range });
  if (up) drawColourBar(canvas, box, box, range, diverging);
  const cut = openAxes(extent)[2];
  drawTitle(
    canvas,
    `error of ${name}${cut === undefined ? "" : ` at ${AXES[cut]} = ${figure(largest.at[cut], 3)}`}`,
    false,
  );
  return encodeImage(canvas);
}
