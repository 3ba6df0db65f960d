// Joins small pieces to their neighbours (Section 3.6). Piece number 2 cell + fluid is what a cell holds of a fluid.
import type { CutCell, Piece } from "./cut/cell.js";
import type { Grid } from "./grid.js";

const FREE = -1;
/** Boxes whose sizes differ by less are equally good. Then the larger common face decides. */
const TIE = 1e-9;

interface Link {
  readonly piece: number;
  readonly area: number;
}

/** For each piece, the one that leads its element, or -1 if there is no such piece. */
export function merge(grid: Grid, cells: readonly CutCell[], threshold: number): Int32Array {
  const pieceOf = (piece: number): Piece => cells[piece >> 1].pieces[piece & 1] as Piece;
  /** ε^min of (22). */
  const thinness = (...pieces: number[]): number => {
    const ends = (axis: number, end: "low" | "high"): number[] =>
      pieces.map((piece) => grid.origins[piece >> 1][axis] + pieceOf(piece)[end][axis]);
    return Math.min(
      ...grid.origins[0].map((_, axis) => Math.max(...ends(axis, "high")) - Math.min(...ends(axis, "low"))),
    );
  };
  const linksOf = (piece: number): Link[] =>
    grid.walls.flatMap((_, side) => {
      const [cell, face] = [grid.neighbour(piece >> 1, side), pieceOf(piece).sides[side]];
      return cell >= 0 && face ? [{ piece: 2 * cell + (piece & 1), area: face.weight }] : [];
    });
  const best = (piece: number, links: readonly Link[]): number | undefined =>
    links
      .map((link) => ({ ...link, score: thinness(piece, link.piece) + TIE * link.area }))
      .sort((a, b) => b.score - a.score)[0]?.piece;

  const leaders = new Int32Array(2 * cells.length).fill(FREE);
  const small = new Set<number>();
  for (let piece = 0; piece < leaders.length; piece++) {
    if (!pieceOf(piece)) continue;
    if (cells[piece >> 1].type >= 0 && thinness(piece) < threshold) small.add(piece);
    else leaders[piece] = piece;
  }
  const used = new Set<number>();
  const join = (piece: number, host: number): void => {
    leaders[piece] = leaders[host];
    small.delete(piece);
    used.add(host);
  };
  const hostsOf = (piece: number): Link[] => linksOf(piece).filter((link) => leaders[link.piece] === link.piece);

  // Type 1: a large piece takes two or more small neighbours.
  for (const { piece: host } of [...small].flatMap(hostsOf)) {
    const guests = linksOf(host).filter(({ piece }) => small.has(piece));
    if (!used.has(host) && guests.length >= 2) for (const { piece } of guests) join(piece, host);
  }
  // Type 2: a small piece takes the free neighbour that makes the largest box.
  for (const piece of small) {
    const host = best(
      piece,
      hostsOf(piece).filter((link) => !used.has(link.piece)),
    );
    if (host !== undefined) join(piece, host);
  }
  // The paper ends here. What is left joins an element that it touches, and a drop with none becomes one itself.
  while (small.size > 0) {
    const joins = [...small].flatMap((piece) => {
      const host = best(
        piece,
        linksOf(piece).filter((link) => leaders[link.piece] !== FREE),
      );
      return host === undefined ? [] : [[piece, host]];
    });
    for (const [piece, host] of joins) join(piece, host);
    if (joins.length > 0) continue;
    const [first] = small;
    leaders[first] = first;
    small.delete(first);
  }
  return leaders;
}
