// Where the domain goes in the picture.
import { tuples } from "../../kernels/core/cells/shape.js";
import { InputError } from "../../kernels/core/errors.js";
import { domainBlocks, type Field, fieldDimension } from "../../kernels/core/field/field.js";
import { AXES, type Bounds, DEFAULT_SIZE, type View } from "./view.js";

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export interface Frame {
  readonly box: Box;
  /** The axes that run right and up; none in an oblique view. */
  readonly axes?: readonly [number, number];
  /** About how many pixels a unit of x, y and z takes. */
  readonly scales: readonly number[];
  /** Pixels from the box's top left corner, and a depth between −1 and 1. */
  project(x: ArrayLike<number>): number[];
}

/** Added before rounding. Round numbers land on ties, which round-off would then decide. */
export const OFF_TIE = 0.0123;

const MARGIN = { left: 58, right: 82, rightOfCurve: 24, top: 24, bottom: 32 };
/** Beyond this ratio of sides, true proportions would leave a sliver. */
const ELONGATED = 20;
/** An extent below this share of the largest is round-off. */
const FLAT = 1e-9;

const [AZIMUTH, ELEVATION] = [0.6, 0.45];
/** Right, up and away, seen from above the corner with large x and small y. */
export const OBLIQUE: readonly number[][] = [
  [Math.cos(AZIMUTH), Math.sin(AZIMUTH), 0],
  [-Math.sin(AZIMUTH) * Math.sin(ELEVATION), Math.cos(AZIMUTH) * Math.sin(ELEVATION), Math.cos(ELEVATION)],
  [-Math.sin(AZIMUTH) * Math.cos(ELEVATION), Math.cos(AZIMUTH) * Math.cos(ELEVATION), -Math.sin(ELEVATION)],
];

export const extentsOf = (bounds: Bounds): number[] => bounds.map(([low, high]) => high - low);

export function boundsOf(field: Field): Bounds {
  const { points } = field;
  const used = new Uint8Array(points.length / 3);
  for (const { nodes } of domainBlocks(field)) for (let k = 0; k < nodes.length; k++) used[nodes[k]] = 1;
  const bounds = AXES.map((name, axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (let node = 0; node < used.length; node++) {
      if (!used[node]) continue;
      const x = points[3 * node + axis];
      if (!Number.isFinite(x)) throw new InputError(`point ${node} has ${name} = ${x}`);
      low = Math.min(low, x);
      high = Math.max(high, x);
    }
    return [low, high];
  }) as Bounds;
  if (bounds[0][0] === Infinity) throw new InputError("the field has no cells to draw");
  return bounds;
}

/** The axes along which the domain extends. */
export function spannedAxes(bounds: Bounds): number[] {
  const extents = extentsOf(bounds);
  return [0, 1, 2].filter((axis) => extents[axis] > FLAT * Math.max(...extents));
}

/** Lines, and points in a row, are drawn as a graph. */
export function isCurve(field: Field, bounds: Bounds): boolean {
  const dimension = fieldDimension(field);
  return dimension === 1 || (dimension === 0 && spannedAxes(bounds).length < 2);
}

export function plotBox({ size: [width, height] = DEFAULT_SIZE }: View, curve: boolean): Box {
  const { left, top, bottom } = MARGIN;
  return {
    left,
    top,
    width: width - left - (curve ? MARGIN.rightOfCurve : MARGIN.right),
    height: height - top - bottom,
  };
}

export function frameOf(bounds: Bounds, view: View): Frame {
  const shown = spannedAxes(bounds).filter((axis) => AXES[axis] !== view.slice?.axis);
  if (shown.length < 2) throw new InputError("the picture would be blank: the cells have no area");
  const extents = extentsOf(bounds);
  const sides = shown.map((axis) => extents[axis]);
  const stretch = view.stretch ?? Math.max(...sides) > ELONGATED * Math.min(...sides);
  const flat = shown.length === 2;
  const directions = flat ? shown.map((axis) => [0, 1, 2].map((d) => Number(d === axis))) : OBLIQUE;
  const rows = directions.map((row) => row.map((entry, d) => (stretch && entry ? entry / extents[d] : entry)));
  const [x0, y0, z0] = bounds.map(([low, high]) => (low + high) / 2);
  const along = (row: number[], x: ArrayLike<number>): number =>
    row[0] * (x[0] - x0) + row[1] * (x[1] - y0) + row[2] * (x[2] - z0);
  const corners = tuples([2, 2, 2]).map((ends) => ends.map((end, axis) => bounds[axis][end]));
  const spans = rows.map((row) => 2 * Math.max(...corners.map((corner) => along(row, corner))));

  const room = plotBox(view, false);
  const scale = Math.min(room.width / spans[0], room.height / spans[1]);
  const pixels = (span: number): number => Math.max(1, Math.round(span * scale + OFF_TIE));
  const [width, height] = stretch && flat ? [room.width, room.height] : spans.map(pixels);
  const box = {
    left: room.left + ((room.width - width) >> 1),
    top: room.top + ((room.height - height) >> 1),
    width,
    height,
  };
  return {
    box,
    axes: flat ? [shown[0], shown[1]] : undefined,
    scales: extents.map((extent, axis) => (stretch && spannedAxes(bounds).includes(axis) ? width / extent : scale)),
    project: (x) => [
      width * (0.5 + along(rows[0], x) / spans[0]),
      height * (0.5 - along(rows[1], x) / spans[1]),
      flat ? 0 : along(rows[2], x) / spans[2],
    ],
  };
}
