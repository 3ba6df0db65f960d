// Coarsening and refinement, one direction after another, by the sensor (28) and the shares of Section 7.
import { Grid } from "./grid.js";
import { BLOCK, extentOf, VARIABLES } from "./hexahedron.js";
import { halves, type Leaf, siblingsOf } from "./leaves.js";
import { onHalf, onParent } from "./projection.js";

export interface State {
  readonly grid: Grid;
  readonly u: Float64Array;
}

export interface Shares {
  readonly coarsen: number;
  readonly refine: number;
  /** If given, as many cells are split as make the mesh grow by this factor, a third of it in each direction. */
  readonly growth?: number;
}

interface Piece {
  readonly leaf: Leaf;
  readonly u: Float64Array;
  readonly sensor: readonly number[];
}

const SENSED = 6;
/** A smaller jump is round-off, and counts as none. */
const NO_JUMP = 1e-11;

/** (28) for each cell and direction. The free stream has density and speed 1. */
export function sensorsOf({ grid, u }: State, gamma: number, mach: number): number[][] {
  const means = new Float64Array(VARIABLES * grid.size);
  grid.writeMeans(means, u);
  const heating = (squaredMach: number): number => 1 + ((gamma - 1) / 2) * squaredMach;
  const sensed = grid.leaves.map((_, cell) => {
    const [rho, mx, my, mz, energy] = means.subarray(VARIABLES * cell, VARIABLES * (cell + 1));
    const kinetic = (mx ** 2 + my ** 2 + mz ** 2) / (2 * rho);
    const p = (gamma - 1) * (energy - kinetic);
    const [pressure, squaredMach] = [gamma * mach ** 2 * p, (2 * kinetic) / (gamma * p)];
    const loss = 1 - pressure * (heating(squaredMach) / heating(mach ** 2)) ** (gamma / (gamma - 1));
    return [rho, mx / rho, my / rho, mz / rho, pressure, loss];
  });
  const sensors = sensed.map(() => [0, 0, 0]);
  for (const { left, right } of grid.subfaces) {
    if (!right) continue;
    let jump = 0;
    for (let i = 0; i < SENSED; i++) jump = Math.max(jump, Math.abs(sensed[left.cell][i] - sensed[right.cell][i]));
    if (jump < NO_JUMP) continue;
    for (const { cell, axes } of [left, right])
      sensors[cell][axes[0]] = Math.max(sensors[cell][axes[0]], (jump * extentOf(grid.mappings[cell], axes[0])) ** 2);
  }
  return sensors;
}

/** New cells inherit their sensors for the directions still to come. */
export function adapt({ grid, u }: State, sensors: readonly number[][], { coarsen, refine, growth }: Shares): State {
  let pieces = grid.leaves.map(
    (leaf, cell): Piece => ({ leaf, u: u.subarray(BLOCK * cell, BLOCK * (cell + 1)), sensor: sensors[cell] }),
  );
  for (let axis = 0; axis < 3; axis++) pieces = mergeLowest(grid, pieces, axis, coarsen);
  const coarsened = pieces.length;
  for (let axis = 0; axis < 3; axis++) {
    const goal =
      growth === undefined
        ? (1 + refine) * pieces.length
        : coarsened * ((growth * grid.size) / coarsened) ** ((axis + 1) / 3);
    pieces = splitHighest(pieces, axis, Math.max(0, Math.round(goal) - pieces.length));
  }
  const next = new Float64Array(BLOCK * pieces.length);
  for (const [cell, piece] of pieces.entries()) next.set(piece.u, BLOCK * cell);
  const leaves = pieces.map(({ leaf }) => leaf);
  return { grid: new Grid(grid.mesh, leaves), u: next };
}

/** Root cells cannot go, so they take no place in the ranking. */
function mergeLowest({ mesh }: Grid, pieces: readonly Piece[], axis: number, share: number): Piece[] {
  const leaves = pieces.map(({ leaf }) => leaf);
  const sensorOf = (pair: readonly number[], d: number): number => Math.max(...pair.map((k) => pieces[k].sensor[d]));
  const chosen = siblingsOf(leaves, axis)
    .map((siblings) => ({ ...siblings, sensor: [0, 1, 2].map((d) => sensorOf(siblings.pair, d)) }))
    .sort((a, b) => a.sensor[axis] - b.sensor[axis])
    .slice(0, Math.round((share * pieces.length) / 2));
  const next: (Piece | undefined)[] = [...pieces];
  for (const { parent, pair, sensor } of chosen) {
    const parts = pair.map((k) => pieces[k]);
    next[pair[0]] = { leaf: parent, u: onParent(mesh, parent, parts, axis), sensor };
    next[pair[1]] = undefined;
  }
  return next.filter((piece) => piece !== undefined);
}

function splitHighest(pieces: readonly Piece[], axis: number, count: number): Piece[] {
  const strength = ({ sensor }: Piece): number => sensor[axis];
  const ranked = pieces.filter((piece) => strength(piece) > 0).sort((a, b) => strength(b) - strength(a));
  const chosen = new Set(ranked.slice(0, count));
  return pieces.flatMap((piece) =>
    chosen.has(piece)
      ? halves(piece.leaf, axis).map((leaf, k) => ({ ...piece, leaf, u: onHalf(piece.u, axis, 2 * k - 1) }))
      : [piece],
  );
}
