import { lattice, sidesOf } from "../../kernels/core/cells/shape.js";
import type { CellBlock, Field } from "../../kernels/core/field/field.js";

/** Places are told apart to so many steps across the domain. */
const STEPS = 2 ** 26;
/** Added before rounding down, so that round numbers land on no tie. */
const OFF_TIE = 0.3183;
const [NEXT, OWNER, ENTRY] = [3, 4, 5];

/** The nodes of a Lagrange cell that are its corners, in the order of a linear cell. */
export function cornerNodes({ shape, degree }: CellBlock): number[] {
  const indices = lattice(shape, degree).map(String);
  return lattice(shape, 1).map((corner) => indices.indexOf(`${corner.map((end) => end * degree)}`));
}

/** Sides by the place of their centre. One that is put in a second time leaves, so only a front of them is ever held. */
class Unpaired {
  private readonly heads: Int32Array;
  /** For each entry: its place, the next entry of its chain, and its owner, or -1 once it is free. */
  private entries = new Int32Array(1024 * ENTRY);
  private length = 0;
  private free = -1;

  constructor(count: number) {
    this.heads = new Int32Array(2 ** Math.ceil(Math.log2(count / 32 + 1))).fill(-1);
  }

  toggle(x: number, y: number, z: number, owner: number): void {
    const { heads } = this;
    if (this.length === this.entries.length) this.grow();
    const { entries } = this;
    const mixed = Math.imul(x, 0x9e3779b1) ^ Math.imul(y, 0x85ebca77) ^ Math.imul(z, 0xc2b2ae3d);
    const slot = (mixed ^ (mixed >>> 15)) & (heads.length - 1);
    for (let at = heads[slot], before = -1; at >= 0; before = at, at = entries[at + NEXT]) {
      if (entries[at] !== x || entries[at + 1] !== y || entries[at + 2] !== z) continue;
      if (before < 0) heads[slot] = entries[at + NEXT];
      else entries[before + NEXT] = entries[at + NEXT];
      entries[at + OWNER] = -1;
      entries[at + NEXT] = this.free;
      this.free = at;
      return;
    }
    const at = this.free >= 0 ? this.free : this.length;
    if (this.free >= 0) this.free = entries[at + NEXT];
    else this.length += ENTRY;
    entries[at] = x;
    entries[at + 1] = y;
    entries[at + 2] = z;
    entries[at + NEXT] = heads[slot];
    entries[at + OWNER] = owner;
    heads[slot] = at;
  }

  owners(): Int32Array {
    return this.entries.filter((owner, k) => k < this.length && k % ENTRY === OWNER && owner >= 0).sort();
  }

  private grow(): void {
    const larger = new Int32Array(2 * this.length);
    larger.set(this.entries);
    this.entries = larger;
  }
}

/**
 * For each block, the sides that no other cell of the blocks has, in order. They are matched by place, since cells need
 * not share points. The sides at a hanging node are among them.
 */
export function outerSides({ points }: Field, blocks: readonly CellBlock[]): [cell: number, side: number][][] {
  const [low, high] = [Infinity, -Infinity].map((start) => new Float64Array(3).fill(start));
  for (let k = 0; k < points.length; k += 3) {
    for (let d = 0; d < 3; d++) {
      if (!Number.isFinite(points[k + d])) continue;
      if (points[k + d] < low[d]) low[d] = points[k + d];
      if (points[k + d] > high[d]) high[d] = points[k + d];
    }
  }
  const scales = high.map((end, d) => (end > low[d] ? STEPS / (end - low[d]) : 0));
  const counts = blocks.map(({ shape, rows }) => sidesOf(shape).length * rows.length);
  const unpaired = new Unpaired(counts.reduce((a, b) => a + b, 0));

  function toggle(nodes: Int32Array, start: number, side: Int32Array, owner: number): void {
    // biome-ignore format: one vector
    let x = 0, y = 0, z = 0;
    for (let k = 0; k < side.length; k++) {
      const at = 3 * nodes[start + side[k]];
      x += points[at];
      y += points[at + 1];
      z += points[at + 2];
    }
    const share = 1 / side.length;
    unpaired.toggle(
      ((x * share - low[0]) * scales[0] + OFF_TIE) | 0,
      ((y * share - low[1]) * scales[1] + OFF_TIE) | 0,
      ((z * share - low[2]) * scales[2] + OFF_TIE) | 0,
      owner,
    );
  }

  let owner = 0;
  for (const block of blocks) {
    const corners = cornerNodes(block);
    const sides = sidesOf(block.shape).map((side) => Int32Array.from(side.corners, (corner) => corners[corner]));
    const size = block.nodes.length / block.rows.length;
    for (let start = 0; start < block.nodes.length; start += size)
      for (let k = 0; k < sides.length; k++) toggle(block.nodes, start, sides[k], owner++);
  }
  const owners = Array.from(unpaired.owners());
  let first = 0;
  return blocks.map(({ shape }, b) => {
    const [from, count] = [first, sidesOf(shape).length];
    first += counts[b];
    return owners
      .filter((own) => own >= from && own < first)
      .map((own) => [Math.floor((own - from) / count), (own - from) % count]);
  });
}
