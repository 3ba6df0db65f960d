// Axes, the colour bar and the title.
import { ticks } from "d3-array";
import { type Canvas, textWidth } from "./canvas.js";
import { colourOf, INK, NAN_COLOUR } from "./colours.js";
import { type Box, OBLIQUE, OFF_TIE } from "./frame.js";
import { AXES, type Interval } from "./view.js";

const TICK = 3;
const BAR = { gap: 12, width: 12 };
const SPACING = { across: 70, up: 45 };
const LONGEST_LABEL = 8;
const TITLE_LINE = 10;
const TRIAD_ARM = 20;

interface Scale {
  readonly marks: { readonly pixel: number; readonly label: string }[];
  /** What to add to the labels, where whole ones would be too long. */
  readonly offset: string;
}

function short(value: number, step: number): string {
  const digits = Math.floor(Math.log10(Math.abs(value) || step)) - Math.floor(Math.log10(step)) + 2;
  const rounded = Number(value.toPrecision(Math.min(17, Math.max(1, digits))));
  const plain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e6);
  return plain ? String(rounded) : rounded.toExponential().replace("+", "");
}

function scaleOf([low, high]: Interval, length: number, spacing: number): Scale {
  const slack = 1e-6 * (high - low);
  const values = ticks(low - slack, high + slack, Math.max(2, Math.round(length / spacing)));
  const step = values.length > 1 ? values[1] - values[0] : high - low;
  const base = values.some((value) => short(value, step).length > LONGEST_LABEL) ? values[values.length >> 1] : 0;
  const marks = values.map((value) => ({
    pixel: Math.min(length - 1, Math.floor((length * (value - low)) / (high - low) + OFF_TIE)),
    label: short(value - base, step),
  }));
  return { marks, offset: base === 0 ? "" : `${base > 0 ? "+" : ""}${short(base, step)}` };
}

export function drawTitle(canvas: Canvas, title: string, hasNaN: boolean): void {
  const middle = canvas.width >> 1;
  canvas.text(title, middle, TITLE_LINE, 0.5);
  if (hasNaN) canvas.text("NaN", middle + (textWidth(title) >> 1) + 12, TITLE_LINE, 0, NAN_COLOUR);
}

export interface Axis {
  readonly name: string;
  readonly interval: Interval;
}

export function drawAxes(canvas: Canvas, { left, top, width, height }: Box, across: Axis, up: Axis): void {
  const bottom = top + height;
  canvas.fill({ left: left - 1, top, width: 1, height });
  canvas.fill({ left: left - 1, top: bottom, width: width + 1, height: 1 });
  const horizontal = scaleOf(across.interval, width, SPACING.across);
  let free = 0;
  for (const { pixel, label } of horizontal.marks) {
    canvas.fill({ left: left + pixel, top: bottom + 1, width: 1, height: TICK });
    if (left + pixel - textWidth(label) / 2 < free) continue;
    canvas.text(label, left + pixel, bottom + 11, 0.5);
    free = left + pixel + textWidth(label) / 2 + 4;
  }
  canvas.text(`${across.name} ${horizontal.offset}`.trim(), left + (width >> 1), bottom + 23, 0.5);
  const vertical = scaleOf(up.interval, height, SPACING.up);
  free = Infinity;
  for (const { pixel, label } of vertical.marks) {
    const y = bottom - 1 - pixel;
    canvas.fill({ left: left - 1 - TICK, top: y, width: TICK, height: 1 });
    if (y > free) continue;
    canvas.text(label, left - TICK - 4, y, 1);
    free = y - 9;
  }
  const name = `${up.name} ${vertical.offset}`.trim();
  canvas.text(name, Math.max(2, left - TICK - 4 - textWidth(name)), top - 13);
}

/** To the right of `beside`, as high as `room`. */
export function drawColourBar(
  canvas: Canvas,
  beside: Box,
  { top, height }: Box,
  range: Interval,
  colours = colourOf,
): void {
  const left = beside.left + beside.width + BAR.gap;
  for (let row = 0; row < height; row++) {
    canvas.fill({ left, top: top + row, width: BAR.width, height: 1 }, colours(1 - (row + 0.5) / height));
  }
  const { marks, offset } = scaleOf(range, height, SPACING.up);
  for (const { pixel, label } of marks) {
    const y = top + height - 1 - pixel;
    canvas.fill({ left: left + BAR.width, top: y, width: TICK, height: 1 });
    canvas.text(label, left + BAR.width + TICK + 3, y);
  }
  canvas.text(offset, Math.min(left, canvas.width - 2 - textWidth(offset)), top - 13);
}

/** The directions of x, y and z in an oblique view. */
export function drawTriad(canvas: Canvas): void {
  for (const [axis, name] of AXES.entries()) {
    const at = (distance: number): [number, number] => [
      Math.round(TRIAD_ARM + distance * OBLIQUE[0][axis]),
      Math.round(canvas.height - TRIAD_ARM - distance * OBLIQUE[1][axis]),
    ];
    for (let distance = 0; distance <= TRIAD_ARM; distance++) canvas.set(...at(distance), INK);
    canvas.text(name, ...at(TRIAD_ARM + 9), 0.5);
  }
}
