// A cylinder of unit diameter at the origin, in a rectangle: a ring of four blocks, and eight more around it.
import { InputError } from "../errors.js";
import type { Block } from "./blocks.js";
import { graded, type PlanePoint, polarArc, ruled, segment } from "./patches.js";

export interface Cylinder {
  /** The rectangle is [-upstream, length] × [-height, height]. */
  readonly upstream: number;
  readonly length: number;
  readonly height: number;
  /** Cells on a quarter of the cylinder. There are about 5.9 n² in all. */
  readonly n: number;
}

/** Half the side of the square that holds the ring. */
const SQUARE = 1;
/** For each direction away from the cylinder: cells as a share of n, and the last one's width over the first's. */
const RING = { share: 0.4, growth: 4 };
const SIDE = { share: 1 / 3, growth: 12 };
const WAKE = { share: 1.75, growth: 10 };

/** For `blockMesh`. The boundaries are `inflow`, `outflow`, `sides` and `wall`. */
export function cylinderBlocks({ upstream, length, height, n }: Cylinder): Block[] {
  if (!(Math.min(upstream, length, height) > SQUARE))
    throw new InputError(`the rectangle must reach further than ${SQUARE} from the cylinder's centre`);
  const count = ({ share }: typeof RING): number => Math.ceil(share * n - 1e-9);
  const angles = [3, 1, -1, -3, -5].map((eighths) => (eighths * Math.PI) / 4);
  const corners = angles.map((a): PlanePoint => [SQUARE * Math.sign(Math.cos(a)), SQUARE * Math.sign(Math.sin(a))]);
  const ring = [0, 1, 2, 3].map((k): Block => {
    const arc = polarArc([0, 0], () => 0.5, angles[k], angles[k + 1]);
    return {
      patch: graded(ruled(arc, segment(corners[k], corners[k + 1])), [1, RING.growth]),
      cells: [n, count(RING)],
      boundaries: { bottom: "wall" },
    };
  });
  const strips = (
    low: number,
    high: number,
    far: typeof RING,
  ): Record<"from" | "to" | "cells" | "growth", number>[] => [
    { from: -low, to: -SQUARE, cells: count(SIDE), growth: 1 / SIDE.growth },
    { from: -SQUARE, to: SQUARE, cells: n, growth: 1 },
    { from: SQUARE, to: high, cells: count(far), growth: far.growth },
  ];
  const outer = strips(upstream, length, WAKE).flatMap((x, i) =>
    strips(height, height, SIDE).flatMap((y, j): Block[] => {
      if (i === 1 && j === 1) return [];
      const patch = ruled(segment([x.from, y.from], [x.to, y.from]), segment([x.from, y.to], [x.to, y.to]));
      const boundaries = {
        left: i === 0 ? "inflow" : undefined,
        right: i === 2 ? "outflow" : undefined,
        bottom: j === 0 ? "sides" : undefined,
        top: j === 2 ? "sides" : undefined,
      };
      return [{ patch: graded(patch, [x.growth, y.growth]), cells: [x.cells, y.cells], boundaries }];
    }),
  );
  return [...ring, ...outer];
}
