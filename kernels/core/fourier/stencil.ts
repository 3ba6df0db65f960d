// Operators on an infinite periodic grid in any dimension, as block stencils, and their Fourier symbols.
// A site is one period of the grid. Where it spans several cells, the symbol couples their harmonics by itself.
import { total, tuples } from "../cells/shape.js";
import { InputError } from "../errors.js";
import { type ComplexMatrix, complexZeros } from "../linear/complex.js";
import { maxNorm } from "../linear/dense.js";
import type { SparseMatrix } from "../linear/sparse.js";

/** (A u)(site) = Σ block · u(site + offset), with the blocks stored row by row. */
export interface Stencil {
  readonly rowCount: number;
  readonly columnCount: number;
  readonly terms: readonly { readonly offset: readonly number[]; readonly block: Float64Array }[];
}

/** A box of cells, numbered with x running fastest, whose unknowns are numbered cell after cell. */
export interface Layout {
  readonly cells: readonly number[];
  readonly perCell: number;
  /** Cells in a site, along each axis. */
  readonly period: readonly number[];
}

/** Σ block · exp(i θ·offset), for the phase θ from one site to the next. */
export function symbol({ rowCount, columnCount, terms }: Stencil, theta: readonly number[]): ComplexMatrix {
  const result = complexZeros(rowCount, columnCount);
  for (const { offset, block } of terms) {
    const phase = total(offset.map((steps, axis) => steps * theta[axis]));
    const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
    for (let k = 0; k < block.length; k++) {
      result.re[k] += cos * block[k];
      result.im[k] += sin * block[k];
    }
  }
  return result;
}

/** Two sites in the middle, and one on either side of them to keep the boundary away. */
export const FEWEST_SITES = 4;
/** Neighbouring sites agree to this share of the largest entry; mesh widths carry round-off. */
const PERIODIC = 1e-9;

/** The stencil at the middle of a matrix. Refuses one that differs at the sites next to it, which no symbol describes. */
export function readStencil(matrix: SparseMatrix, rows: Layout, columns: Layout = rows): Stencil {
  const sites = rows.cells.map((count, axis) => count / rows.period[axis]);
  if (sites.some((count) => !Number.isInteger(count) || count < FEWEST_SITES))
    throw new InputError(
      `Fourier analysis needs a whole number of periods along each axis, and at least ${FEWEST_SITES}`,
    );
  const middle = sites.map((count) => Math.floor(count / 2));
  const stencil = stencilAt(matrix, middle, rows, columns);
  const allowed = PERIODIC * Math.max(...stencil.terms.map(({ block }) => maxNorm(block)));
  for (const axis of middle.keys()) {
    const other = stencilAt(matrix, middle.with(axis, middle[axis] - 1), rows, columns);
    for (const { offset } of [...stencil.terms, ...other.terms]) {
      const theirs = blockAt(other, offset);
      if (blockAt(stencil, offset).some((entry, k) => !(Math.abs(entry - theirs[k]) <= allowed)))
        throw new InputError("Fourier analysis needs a uniform grid and constant coefficients, but the stencil varies");
    }
  }
  return stencil;
}

export const blockAt = ({ rowCount, columnCount, terms }: Stencil, offset: readonly number[]): Float64Array =>
  terms.find((term) => `${term.offset}` === `${offset}`)?.block ?? new Float64Array(rowCount * columnCount);

const numberOf = (index: readonly number[], extents: readonly number[]): number =>
  index.reduceRight((number, i, axis) => number * extents[axis] + i, 0);

const product = (factors: readonly number[]): number => factors.reduce((a, b) => a * b, 1);

function locate({ cells, perCell, period }: Layout, unknown: number): { site: number[]; slot: number } {
  const cell = cells.map((count, axis) => Math.floor(unknown / perCell / product(cells.slice(0, axis))) % count);
  const within = cell.map((i, axis) => i % period[axis]);
  return {
    site: cell.map((i, axis) => Math.floor(i / period[axis])),
    slot: numberOf(within, period) * perCell + (unknown % perCell),
  };
}

function stencilAt(matrix: SparseMatrix, site: readonly number[], rows: Layout, columns: Layout): Stencil {
  const own = tuples(rows.period).flatMap((within) => {
    const cell = within.map((i, axis) => site[axis] * rows.period[axis] + i);
    return Array.from({ length: rows.perCell }, (_, i) => numberOf(cell, rows.cells) * rows.perCell + i);
  });
  const columnCount = product(columns.period) * columns.perCell;
  const terms = new Map<string, Stencil["terms"][number]>();
  for (const [i, row] of own.entries()) {
    for (let k = matrix.starts[row]; k < matrix.starts[row + 1]; k++) {
      const { site: other, slot } = locate(columns, matrix.columns[k]);
      const offset = other.map((index, axis) => index - site[axis]);
      const term = terms.get(`${offset}`) ?? { offset, block: new Float64Array(own.length * columnCount) };
      term.block[i * columnCount + slot] += matrix.values[k];
      terms.set(`${offset}`, term);
    }
  }
  return { rowCount: own.length, columnCount, terms: [...terms.values()] };
}

/** A stencil between cells, as one between sites of `period` cells. A restriction has rows at each site's first cell only. */
export function onSites(
  { rowCount, columnCount, terms }: Stencil,
  period: readonly number[],
  isRestriction = false,
): Stencil {
  const cells = isRestriction ? [period.map(() => 0)] : tuples(period);
  const width = product(period) * columnCount;
  const found = new Map<string, Stencil["terms"][number]>();
  for (const [c, cell] of cells.entries()) {
    for (const { offset: step, block } of terms) {
      const offset = cell.map((i, axis) => Math.floor((i + step[axis]) / period[axis]));
      const column = numberOf(
        cell.map((i, axis) => i + step[axis] - offset[axis] * period[axis]),
        period,
      );
      const term = found.get(`${offset}`) ?? { offset, block: new Float64Array(cells.length * rowCount * width) };
      for (const [k, entry] of block.entries())
        term.block[(c * rowCount + Math.floor(k / columnCount)) * width + column * columnCount + (k % columnCount)] +=
          entry;
      found.set(`${offset}`, term);
    }
  }
  return { rowCount: cells.length * rowCount, columnCount: width, terms: [...found.values()] };
}
