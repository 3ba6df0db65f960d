// Face-based connectivity (6.2): every overlap of two cells' faces is a subface. There is no 2:1 rule.
import type { FaceSide, Mesh } from "../../core/mesh/mesh.js";
import type { Leaf } from "./leaves.js";

/** A subface as one cell sees it. Its own coordinates (a, b) run over [-1, 1]², alike from both cells. */
export interface Side {
  readonly cell: number;
  /** The cell's axes: across the face, along a, and along b. */
  readonly axes: readonly number[];
  /** -1 or 1: the coordinate across the face. */
  readonly end: number;
  /** The cell's coordinate along a is centre[0] + half[0] a, and likewise for b. */
  readonly centre: readonly number[];
  readonly half: readonly number[];
}

export interface Subface {
  readonly left: Side;
  readonly right?: Side;
  readonly boundary?: string;
}

/** The cells that touch a plane from one side, and how their root's axes lie in it. */
interface Bank extends Pick<Side, "axes" | "end"> {
  readonly cells: readonly number[];
  readonly senses: readonly number[];
}

/** Lowest and highest a, then b, in the plane's coordinates. */
type Rectangle = readonly number[];

export function sidePoint({ axes, end, centre, half }: Side, a: number, b: number): number[] {
  const point = [0, 0, 0];
  point[axes[0]] = end;
  point[axes[1]] = centre[0] + half[0] * a;
  point[axes[2]] = centre[1] + half[1] * b;
  return point;
}

/** 1 if x_a × x_b points out of the cell, else -1. */
export function outwardSign({ axes, end, half }: Side): number {
  const handedness = (axes[0] + 1) % 3 === axes[1] ? 1 : -1;
  return end * handedness * Math.sign(half[0] * half[1]);
}

export function subfacesOf(mesh: Mesh, leaves: readonly Leaf[]): Subface[] {
  const families = mesh.cells.map((): number[] => []);
  for (const [cell, { root }] of leaves.entries()) families[root].push(cell);
  const level = (cell: number, axis: number, end: number): number =>
    leaves[cell].centre[axis] + end * leaves[cell].half[axis];

  function rectangleOf(cell: number, { axes, senses }: Bank): Rectangle {
    const { centre, half } = leaves[cell];
    const [a, b] = [senses[0] * centre[axes[1]], senses[1] * centre[axes[2]]];
    return [a - half[axes[1]], a + half[axes[1]], b - half[axes[2]], b + half[axes[2]]];
  }

  function sideOf(cell: number, { axes, end, senses }: Bank, part: Rectangle): Side {
    const { centre, half } = leaves[cell];
    const middle = (k: number): number => (senses[k] * (part[2 * k] + part[2 * k + 1])) / 2 - centre[axes[k + 1]];
    const reach = (k: number): number => (senses[k] * (part[2 * k + 1] - part[2 * k])) / 2;
    const [a, b] = [half[axes[1]], half[axes[2]]];
    return { cell, axes, end, centre: [middle(0) / a, middle(1) / b], half: [reach(0) / a, reach(1) / b] };
  }

  const found: Subface[] = [];
  function join(first: Bank, second: Bank): void {
    const others = second.cells.map((cell) => rectangleOf(cell, second));
    for (const cell of first.cells) {
      const own = rectangleOf(cell, first);
      for (const [k, other] of others.entries()) {
        if (other[0] >= own[1] || own[0] >= other[1] || other[2] >= own[3] || own[2] >= other[3]) continue;
        const part = own.map((edge, e) => (e % 2 === 0 ? Math.max(edge, other[e]) : Math.min(edge, other[e])));
        found.push({ left: sideOf(cell, first, part), right: sideOf(second.cells[k], second, part) });
      }
    }
  }

  function bankOf({ cell: root, corners: [origin, ...next] }: FaceSide): Bank {
    const [a, b] = [Math.log2(origin ^ next[0]) | 0, Math.log2(origin ^ next[1]) | 0];
    const signOf = (axis: number): number => 2 * ((origin >> axis) & 1) - 1;
    const across = 3 - a - b;
    const end = signOf(across);
    const cells = families[root].filter((cell) => level(cell, across, end) === end);
    return { cells, axes: [across, a, b], end, senses: [-signOf(a), -signOf(b)] };
  }

  for (const { left, right, boundary } of mesh.faces) {
    const bank = bankOf(left);
    if (right) join(bank, bankOf(right));
    else for (const cell of bank.cells) found.push({ left: sideOf(cell, bank, rectangleOf(cell, bank)), boundary });
  }
  for (const family of families.filter(({ length }) => length > 1)) {
    for (let axis = 0; axis < 3; axis++) {
      const axes = [axis, (axis + 1) % 3, (axis + 2) % 3];
      for (const plane of new Set(family.map((cell) => level(cell, axis, 1)))) {
        const [below, above] = [1, -1].map((end) => {
          return { cells: family.filter((cell) => level(cell, axis, end) === plane), axes, end, senses: [1, 1] };
        });
        join(below, above);
      }
    }
  }
  // In the cells' order, the face loop stays in the cache.
  return found.sort((a, b) => a.left.cell - b.left.cell);
}
