// The error operators of Section 4 on the 16 harmonics of Section 5. The blocks are read from the matrices that run.
import { tuples } from "../../core/cells/shape.js";
import { cycleError, overHarmonics, restrictionSymbol } from "../../core/fourier/harmonics.js";
import { FEWEST_SITES, readStencil, type Stencil, symbol } from "../../core/fourier/stencil.js";
import {
  adjoint,
  type ComplexMatrix,
  complexIdentity,
  complexInverse,
  complexSum,
  complexZeros,
} from "../../core/linear/complex.js";
import { assembleOperator, coarsened, type Grid, modesOf } from "./discretisation.js";
import { type Method, SITE } from "./method.js";
import { smootherSymbol } from "./smoother.js";
import { degreeTransfer, meshTransfer, type Transfer } from "./transfers.js";

/** An error operator, as a function of the phase from site to site. */
export type ErrorSymbol = (theta: readonly number[]) => ComplexMatrix;

export function stencilOf(grid: Grid): Stencil {
  // Open ends, and one cell more than needed, keep the cells that are read clear of the boundary.
  const cells = grid.cells.map(() => FEWEST_SITES + 1);
  return readStencil(assembleOperator({ ...grid, cells, periodic: false }), {
    cells,
    perCell: modesOf(grid).length,
    period: [1, 1],
  });
}

/** Of each conjugate pair, one. A steady problem is singular in the group of the constant, which is left out. */
export function phasesOf({ cells, inTime }: Grid, site = SITE): number[][] {
  const sites = cells.map((count) => count / site);
  const numberOf = ([i, j]: readonly number[]): number => (i % sites[0]) + (j % sites[1]) * sites[0];
  return tuples(sites)
    .filter(([i, j]) => numberOf([i, j]) <= numberOf([sites[0] - i, sites[1] - j]) && (inTime || i + j > 0))
    .map((index) => index.map((k, axis) => (2 * Math.PI * k) / sites[axis]));
}

const times = (factor: number, a: ComplexMatrix): ComplexMatrix =>
  complexSum(complexZeros(a.rowCount, a.columnCount), factor, a);

/** Here a grid's `cells` are those of one site. */
class Symbols {
  private readonly stencils = new Map<string, Stencil>();

  constructor(private readonly method: Method) {}

  overDegrees(grid: Grid): ErrorSymbol {
    if (grid.degree === 1) return this.overMeshes(grid);
    const smoothers =
      this.method.variant === "hp-MGS" ? [this.overMeshes(grid)] : [0, 1].map((axis) => this.sweep(grid, axis));
    const lower = { ...grid, degree: grid.degree - 1 };
    return this.around(grid, lower, smoothers, degreeTransfer(grid), this.overDegrees(lower));
  }

  private overMeshes(grid: Grid): ErrorSymbol {
    const smoothers = [0, 1].map((axis) =>
      this.method.variant === "hp-multigrid" ? this.sweep(grid, axis) : this.alongAxis(grid, axis),
    );
    const coarse = coarsened(grid, [2, 2]);
    return this.around(
      grid,
      coarse,
      smoothers,
      meshTransfer(grid, [2, 2]),
      coarse.cells[0] > 1 ? this.overMeshes(coarse) : undefined,
    );
  }

  private alongAxis(grid: Grid, axis: number): ErrorSymbol {
    const sweep = this.sweep(grid, axis);
    if (grid.cells[axis] === 1) return this.method.printedCoarsest ? (theta) => complement(sweep(theta)) : sweep;
    const ratios = [1, 1].with(axis, 2);
    const coarse = coarsened(grid, ratios);
    return this.around(grid, coarse, [sweep], meshTransfer(grid, ratios), this.alongAxis(coarse, axis));
  }

  private sweep(grid: Grid, axis: number): ErrorSymbol {
    const [stencil, coefficients] = [this.stencilAt(grid), this.method.coefficientsAt(grid.degree)];
    return (theta) =>
      overHarmonics(theta, grid.cells, (frequency) => smootherSymbol(stencil, axis, coefficients, frequency));
  }

  private around(
    fine: Grid,
    coarse: Grid,
    smoothers: readonly ErrorSymbol[],
    transfer: Transfer,
    coarser?: ErrorSymbol,
  ): ErrorSymbol {
    const [own, theirs] = [fine, coarse].map((grid) => this.stencilAt(grid));
    return (theta) => {
      const pre = smoothers.map((smoother) => smoother(theta));
      const transposed = restrictionSymbol(transfer.transposed, theta, fine.cells, coarse.cells);
      const correction = {
        matrix: overHarmonics(theta, fine.cells, (frequency) => symbol(own, frequency)),
        restriction: times(transfer.weight, transposed),
        coarseInverse: overHarmonics(theta, coarse.cells, (frequency) => complexInverse(symbol(theirs, frequency))),
        coarseError: coarser?.(theta),
        // A coarse wave shares its amplitude among its aliases.
        prolongation: times(1 / transfer.transposed.terms.length, adjoint(transposed)),
      };
      return cycleError(pre, correction, pre.toReversed());
    };
  }

  private stencilAt(grid: Grid): Stencil {
    const key = `${grid.cells} ${grid.degree}`;
    if (!this.stencils.has(key)) this.stencils.set(key, stencilOf(grid));
    return this.stencils.get(key) as Stencil;
  }
}

const complement = (a: ComplexMatrix): ComplexMatrix => complexSum(complexIdentity(a.rowCount), -1, a);

export const cycleSymbol = (grid: Grid, method: Method): ErrorSymbol =>
  new Symbols(method).overDegrees({ ...grid, cells: [SITE, SITE] });
