// The blocks of three domains with curved walls, for `blockMesh`.
import { InputError } from "../errors.js";
import type { Block } from "./blocks.js";
import { graph, type PlanePoint, polarArc, ruled, segment } from "./patches.js";

export interface Annulus {
  readonly radii: readonly [inner: number, outer: number];
  readonly cells: readonly [around: number, across: number];
}

/** One block, with t running outwards. The boundaries are `inner` and `outer`. */
export function annulusBlocks({ radii, cells }: Annulus): Block[] {
  if (!(radii[0] > 0 && radii[1] > radii[0]) || cells[0] < 3)
    throw new InputError("an annulus needs 0 < inner radius < outer radius, and at least 3 cells around");
  const [inner, outer] = radii.map((radius) => polarArc([0, 0], () => radius, 2 * Math.PI, 0));
  return [{ patch: ruled(inner, outer), cells, boundaries: { bottom: "inner", top: "outer" } }];
}

/** 0 < x < length, between two graphs. The boundaries are `left`, `right`, `bottom` and `top`. */
export interface Channel {
  readonly length: number;
  readonly bottom: (x: number) => number;
  readonly top: (x: number) => number;
  readonly cells: readonly [along: number, across: number];
}

/** One block, uniform in x and along each vertical line. */
export function channelBlocks({ length, bottom, top, cells }: Channel): Block[] {
  const patch = ruled(graph(bottom, 0, length), graph(top, 0, length));
  return [{ patch, cells, boundaries: { left: "left", right: "right", bottom: "bottom", top: "top" } }];
}

/** Its whole shore can be seen from its centre. */
export interface Island {
  readonly centre: PlanePoint;
  readonly radius: (angle: number) => number;
  /** Cells between the shore and the channel's sides. */
  readonly layers: number;
}

/** A ring of four blocks, with t running outwards from the boundary `island`. Its cells there span equal angles. */
export function islandBlocks({ length, bottom, top, cells }: Channel, { centre, radius, layers }: Island): Block[] {
  const corner = (Math.PI / 2) * (cells[1] / (cells[0] + cells[1]));
  const angles = [Math.PI - corner, corner, -corner, corner - Math.PI, -corner - Math.PI];
  const sides = Object.entries({
    top: graph(top, 0, length),
    right: segment([length, top(length)], [length, bottom(length)]),
    bottom: graph(bottom, length, 0),
    left: segment([0, bottom(0)], [0, top(0)]),
  });
  return sides.map(([name, side], k) => ({
    patch: ruled(polarArc(centre, radius, angles[k], angles[k + 1]), side),
    cells: [cells[k % 2], layers],
    boundaries: { bottom: "island", top: name },
  }));
}
