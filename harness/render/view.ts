import { InputError } from "../../kernels/core/errors.js";
import type { Truth } from "../measure/truth.js";

export type Interval = [low: number, high: number];
/** Along x, y and z. */
export type Bounds = [Interval, Interval, Interval];

export interface View {
  readonly field: string;
  /** From 0. Without it, a vector is drawn by its magnitude. */
  readonly component?: number;
  readonly range?: readonly [number, number];
  /** Width and height in pixels. */
  readonly size?: readonly [number, number];
  readonly edges?: boolean;
  /** The number of contour lines. */
  readonly contours?: number;
  readonly slice?: { readonly axis: "x" | "y" | "z"; readonly at: number };
  /** Fill the frame, whatever the domain's proportions. By default, only for a very elongated domain. */
  readonly stretch?: boolean;
  /** Names in place of x and y on a flat picture, such as x and t. */
  readonly labels?: readonly [string, string];
  /** Evaluated at the field's time. */
  readonly truth?: Truth;
  /** "both" draws a 1D curve over the exact one. */
  readonly show?: "value" | "error" | "both";
  /** The part of a 2D field to show, along x and y. */
  readonly window?: readonly [Interval, Interval];
  /** The coordinates to frame, in place of the domain's own. */
  readonly bounds?: Bounds;
}

export interface Picture {
  readonly width: number;
  readonly height: number;
  /** RGBA, top row first. */
  readonly pixels: Uint8Array;
  /** The ends of the colour bar, or of a curve's vertical axis. */
  readonly range: Interval;
  /** The coordinates framed. */
  readonly bounds: Bounds;
  /** Whether the field holds a NaN or an infinity, in sight or not. */
  readonly hasNaN: boolean;
  /** The least and greatest value drawn, which may lie outside the range. */
  readonly extremes: Interval;
  /** The pixels that show the domain, and how many of them lie under edges or contours. */
  readonly area: number;
  readonly obscured: number;
}

export const AXES = ["x", "y", "z"] as const;
export const DEFAULT_SIZE = [480, 360] as const;
const SMALLEST_SIZE = [200, 120];
const LARGEST_SIDE = 4096;

export function checkView({ range, size, contours, slice, show, truth, window }: View): void {
  if (window && !(window.length === 2 && window.every(([low, high]) => low < high && Number.isFinite(high - low))))
    throw new InputError(
      `a window must run from a lower number to a higher one along x and y, not ${window.join(" and ")}`,
    );
  if (range && !(range[0] < range[1] && Number.isFinite(range[1] - range[0]))) {
    throw new InputError(`the range must run from a lower number to a higher one, not from ${range[0]} to ${range[1]}`);
  }
  if (size && !size.every((side, k) => Number.isInteger(side) && side >= SMALLEST_SIZE[k] && side <= LARGEST_SIDE)) {
    const limits = `${SMALLEST_SIZE.join("×")} to ${LARGEST_SIDE}×${LARGEST_SIDE}`;
    throw new InputError(`the size must be from ${limits} whole pixels, not ${size.join("×")}`);
  }
  if (contours !== undefined && !(Number.isInteger(contours) && contours >= 0)) {
    throw new InputError(`the number of contours must be a whole number, not ${contours}`);
  }
  if (slice && !(AXES.includes(slice.axis) && Number.isFinite(slice.at))) {
    throw new InputError(`a slice needs an axis (x, y or z) and a place on it, not ${slice.axis} = ${slice.at}`);
  }
  if ((show === "error" || show === "both") && !truth)
    throw new InputError(`showing "${show}" needs an exact solution`);
}
