// A flat plate with its leading edge at the origin, and a ramp behind it if one is asked for.
import { InputError } from "../errors.js";
import type { Block } from "./blocks.js";

export interface Plate {
  /** The domain runs from x = -upstream to x = length, and reaches `height` above the wall. */
  readonly upstream: number;
  readonly length: number;
  readonly height: number;
  /** The wall turns up by `angle`, in radians, at x = `corner`. */
  readonly ramp?: { readonly corner: number; readonly angle: number };
  /** Those along x are shared among the straight parts by their lengths. */
  readonly cells: readonly [along: number, across: number];
  /** The height of the cells on the wall, from which the rows grow parabolically. By default they are equal. */
  readonly firstSpacing?: number;
}

/** For `blockMesh`. The boundaries are `inflow`, `top`, `outflow`, `symmetry` (ahead of the plate) and `wall`. */
export function plateBlocks({ upstream, length, height, ramp, cells: [along, across], firstSpacing }: Plate): Block[] {
  const ends = [-upstream, 0, ...(ramp ? [ramp.corner] : []), length];
  const columns = ends.map((x) => Math.round((along * (x + upstream)) / (length + upstream)));
  if (!(height > 0) || columns.some((column, k) => k > 0 && !(column > columns[k - 1])))
    throw new InputError("a plate needs a height, and at least one cell along each of its parts and ahead of it");
  const first = firstSpacing === undefined ? 1 : (firstSpacing * across) / height;
  if (!(first > 0 && first <= 1))
    throw new InputError(`the first spacing must be above 0 and at most ${height / across}, not ${firstSpacing}`);
  const bend = across === 1 ? 0 : ((1 - first) * across) / (across - 1);
  const wall = (x: number): number => (ramp ? Math.max(0, x - ramp.corner) * Math.tan(ramp.angle) : 0);
  return ends.slice(1).map((end, k) => ({
    patch: (s, t) => {
      const x = (1 - s) * ends[k] + s * end;
      return [x, wall(x) + height * t * (1 + bend * (t - 1))];
    },
    cells: [columns[k + 1] - columns[k], across],
    boundaries: {
      left: k === 0 ? "inflow" : undefined,
      right: end === length ? "outflow" : undefined,
      bottom: k === 0 ? "symmetry" : "wall",
      top: "top",
    },
  }));
}
