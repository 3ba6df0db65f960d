// The space-time DG form (1)-(2) on a uniform mesh of rectangles, divided by the cell's volume. Legendre products are
// orthogonal, so along one axis the form is that of a line, of the degree that the other axes leave over.
import { modalBasis } from "../../core/cells/basis.js";
import { total, tuples } from "../../core/cells/shape.js";
import { assembleLaplacian } from "../../core/dg/laplacian.js";
import { SparseBuilder, type SparseMatrix } from "../../core/linear/sparse.js";
import { boxMesh } from "../../core/mesh/box.js";
import { brokenSpace } from "../../core/space/space.js";

export interface Equation {
  /** For each axis, a Δt/h and ν Δt/h². */
  readonly advection: readonly number[];
  readonly diffusion: readonly number[];
  readonly inTime: boolean;
  readonly eta: number;
}

export interface Grid extends Equation {
  readonly cells: readonly number[];
  readonly periodic: boolean;
  readonly degree: number;
}

/** Degrees in x, y and t, sorted by their sum, so that a lower degree is a prefix. */
export const modesOf = ({ degree, inTime }: Pick<Grid, "degree" | "inTime">): number[][] =>
  tuples([degree + 1, degree + 1, inTime ? degree + 1 : 1])
    .filter((mode) => total(mode) <= degree)
    .sort((a, b) => total(a) - total(b));

/** The mean square of a mode's factors, but for the one along the axis. */
export const massAcross = (mode: readonly number[], axis?: number): number =>
  mode.reduce((mass, k, d) => (d === axis ? mass : mass / (2 * k + 1)), 1);

export const coarsened = (grid: Grid, ratios: readonly number[]): Grid => ({
  ...grid,
  cells: grid.cells.map((count, axis) => count / ratios[axis]),
  advection: grid.advection.map((weight, axis) => weight / ratios[axis]),
  diffusion: grid.diffusion.map((weight, axis) => weight / ratios[axis] ** 2),
});

/** P_i(1) P_j(1) - ∫ P_i' P_j: a cell's own block of the upwind derivative. */
const upwind = (i: number, j: number): number => (j < i && (i - j) % 2 === 1 ? -1 : 1);

/** On cells of width 1. `loads` are those of the boundary value 1 at the low end and at the high end. */
export function lineOperator(
  grid: Grid,
  axis: number,
  degree: number,
): { matrix: SparseMatrix; loads: Float64Array[] } {
  const [count, speed, diffusion, size] = [grid.cells[axis], grid.advection[axis], grid.diffusion[axis], degree + 1];
  const mesh = boxMesh({ cells: [count], upper: [count], periodic: [grid.periodic] });
  const space = brokenSpace(mesh, () => modalBasis("line", degree, "P"));
  const form = { consistency: 1, symmetry: -1, liftingPenalty: (): number => grid.eta };
  const systems = [0, 1].map((end) =>
    assembleLaplacian(space, form, { source: () => 0, dirichlet: (x) => Number(x > count / 2 === (end === 1)) }),
  );
  const loads = systems.map(({ load }) => load.map((entry) => diffusion * entry));
  const builder = new SparseBuilder(space.size);
  const { starts, columns, values } = systems[0].matrix;
  for (let row = 0; row < space.size; row++) {
    for (let k = starts[row]; k < starts[row + 1]; k++) builder.add(row, columns[k], diffusion * values[k]);
    // A wind to the left is the mirror image of one to the right.
    const [cell, i, wind] = [Math.floor(row / size), row % size, speed < 0 ? -1 : 1];
    const source = (cell - wind + count) % count;
    const isInflow = !grid.periodic && source !== cell - wind;
    if (isInflow) loads[wind > 0 ? 0 : 1][row] += Math.abs(speed) * (-wind) ** i;
    for (let j = 0; j < size; j++) {
      const weight = Math.abs(speed) * wind ** (i + j);
      builder.add(row, cell * size + j, weight * upwind(i, j));
      if (!isInflow) builder.add(row, source * size + j, -weight * (-1) ** i);
    }
  }
  return { matrix: builder.build(), loads };
}

/** L of (3), with cells numbered x first. */
export function assembleOperator(grid: Grid): SparseMatrix {
  const { cells, degree } = grid;
  const modes = modesOf(grid);
  const builder = new SparseBuilder(cells[0] * cells[1] * modes.length);
  const along = (mode: readonly number[], axis: number): number[] =>
    Array.from({ length: degree - total(mode) + mode[axis] + 1 }, (_, k) =>
      modes.findIndex((other) => `${other}` === `${mode.with(axis, k)}`),
    );
  for (const axis of [0, 1]) {
    const lines = Array.from({ length: degree + 1 }, (_, own) => lineOperator(grid, axis, own).matrix);
    const [step, side] = axis === 0 ? [1, cells[0]] : [cells[0], 1];
    for (const [m, mode] of modes.entries()) {
      const [partners, mass] = [along(mode, axis), massAcross(mode, axis)];
      const { starts, columns, values } = lines[partners.length - 1];
      for (let i = 0; i < cells[axis]; i++) {
        const row = i * partners.length + mode[axis];
        for (let k = starts[row]; k < starts[row + 1]; k++) {
          const [other, partner] = [Math.floor(columns[k] / partners.length), partners[columns[k] % partners.length]];
          for (let line = 0; line < cells[1 - axis]; line++)
            builder.add(
              (i * step + line * side) * modes.length + m,
              (other * step + line * side) * modes.length + partner,
              mass * values[k],
            );
        }
      }
    }
  }
  for (const [m, mode] of grid.inTime ? modes.entries() : []) {
    for (const [k, partner] of along(mode, 2).entries())
      for (let at = 0; at < cells[0] * cells[1] * modes.length; at += modes.length)
        builder.add(at + m, at + partner, massAcross(mode, 2) * upwind(mode[2], k));
  }
  return builder.build();
}
