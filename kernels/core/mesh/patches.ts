// Curves, and maps of the unit square, from which the blocks of a curved mesh are made.
import { InputError } from "../errors.js";

export type PlanePoint = readonly [x: number, y: number];
/** For s from 0 to 1. */
export type Curve = (s: number) => PlanePoint;
/** A smooth map of the unit square that keeps its orientation: t runs to the left of s. */
export type Patch = (s: number, t: number) => PlanePoint;

const blend = (a: PlanePoint, b: PlanePoint, share: number): PlanePoint => [
  (1 - share) * a[0] + share * b[0],
  (1 - share) * a[1] + share * b[1],
];

export const segment =
  (from: PlanePoint, to: PlanePoint): Curve =>
  (s) =>
    blend(from, to, s);

/** The graph of y(x). */
export const graph =
  (y: (x: number) => number, from: number, to: number): Curve =>
  (s) => {
    const x = from + s * (to - from);
    return [x, y(x)];
  };

/** The curve at the distance `radius(angle)` from the centre, between two angles. */
export const polarArc =
  ([x, y]: PlanePoint, radius: (angle: number) => number, from: number, to: number): Curve =>
  (s) => {
    const angle = from + s * (to - from);
    const r = radius(angle);
    return [x + r * Math.cos(angle), y + r * Math.sin(angle)];
  };

const RAY_SAMPLES = 64;
const BISECTIONS = 50;

/** For `polarArc`: how far from the centre, where `level` is negative, it first becomes 0. */
export function radiusOfLevel(
  level: (x: number, y: number) => number,
  [x, y]: PlanePoint,
  reach: number,
): (angle: number) => number {
  if (!(level(x, y) < 0)) throw new InputError(`the shape must be negative at its centre (${x}, ${y})`);
  return (angle) => {
    const isInside = (r: number): boolean => level(x + r * Math.cos(angle), y + r * Math.sin(angle)) < 0;
    let width = reach / RAY_SAMPLES;
    let inside = 0;
    for (; isInside(inside + width); inside += width)
      if (inside > reach) throw new InputError(`the shape does not end within ${reach} of its centre (${x}, ${y})`);
    for (let k = 0; k < BISECTIONS; k++) {
      width /= 2;
      if (isInside(inside + width)) inside += width;
    }
    return inside;
  };
}

/** Straight lines from one curve, at t = 0, to the other. */
export const ruled =
  (bottom: Curve, top: Curve): Patch =>
  (s, t) =>
    blend(bottom(s), top(s), t);

/** Transfinite interpolation of four curves that meet at the corners. `left` and `right` run from bottom to top. */
export function transfinite({ bottom, top, left, right }: Record<"bottom" | "top" | "left" | "right", Curve>): Patch {
  const across = ruled(bottom, top);
  return (s, t) => {
    const [straight, sides] = [across(s, t), blend(left(t), right(t), s)];
    const chords = blend(across(0, t), across(1, t), s);
    return [straight[0] + sides[0] - chords[0], straight[1] + sides[1] - chords[1]];
  };
}

/** Spacing that grows geometrically along s and t, to `ratios` times its first value: for a boundary layer or a wake. */
export function graded(patch: Patch, ratios: readonly [number, number]): Patch {
  const stretch = (s: number, ratio: number): number => (ratio === 1 ? s : (ratio ** s - 1) / (ratio - 1));
  return (s, t) => patch(stretch(s, ratios[0]), stretch(t, ratios[1]));
}

/** Bends the grid lines and keeps every point of the four sides. Amplitudes up to 0.5 fold nothing. */
export const distorted =
  (patch: Patch, amplitude: number): Patch =>
  (s, t) => {
    const wave = (amplitude * Math.sin(2 * Math.PI * s) * Math.sin(Math.PI * t)) / (2 * Math.PI);
    return patch(s + wave, t + wave);
  };
