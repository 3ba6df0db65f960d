// Symbols of smoothers and multigrid cycles. Each is a list of steps x ← x + N (b - A x), given by their N.
// That yields the operators for the error and for the residual without A⁻¹, which is singular at θ = 0.

import {
  type ComplexMatrix,
  complexIdentity,
  complexInverse,
  complexProduct,
  complexSum,
  complexZeros,
} from "../linear/complex.js";
import type { BlockRelaxation, Smoothing } from "../multigrid/block-relaxation.js";
import type { CycleShape } from "../multigrid/cycle.js";
import { inTurn } from "./harmonics.js";
import { type Layout, readStencil, type Stencil, symbol } from "./stencil.js";

/** The steps at a frequency, in the order in which they act. */
export type Steps = (theta: readonly number[]) => ComplexMatrix[];

/** The counterpart of a cycle's `Level`. All levels share one site: a cell of the coarsest grid, or more. */
export interface FourierLevel {
  readonly matrix: Stencil;
  readonly smooth: Steps;
  readonly prolongation: Stencil;
  readonly restriction: Stencil;
}

/** N = ω G⁻¹ for each sweep, with G read from the smoother that runs. */
export function relaxationSteps(relaxation: BlockRelaxation, { sweeps, damping }: Smoothing, layout: Layout): Steps {
  const inverted = sweeps.map((sweep) => readStencil(relaxation.inverted(sweep), layout));
  return (theta) =>
    inverted.map((g) => complexSum(complexZeros(g.rowCount), damping, complexInverse(symbol(g, theta))));
}

const repeated = <T>(list: readonly T[], times: number): T[] => Array.from({ length: times }, () => list).flat();

/** An iteration for the equations of one grid. */
export interface FourierIteration {
  readonly matrix: Stencil;
  readonly steps: Steps;
}

export const exactIteration = (matrix: Stencil): FourierIteration => ({
  matrix,
  steps: (theta) => [complexInverse(symbol(matrix, theta))],
});

/** The counterpart of `multigridCycle`. */
export function fourierCycle(
  levels: readonly FourierLevel[],
  coarsest: FourierIteration,
  { pre, post, visits }: CycleShape,
): FourierIteration {
  return levels.reduceRight(
    (coarser: FourierIteration, { matrix, smooth, prolongation, restriction }): FourierIteration => ({
      matrix,
      steps(theta) {
        const solve = asOneStep(symbol(coarser.matrix, theta), repeated(coarser.steps(theta), visits));
        const correction = complexProduct(symbol(prolongation, theta), solve, symbol(restriction, theta));
        const smoothing = smooth(theta);
        return [...repeated(smoothing, pre), correction, ...repeated(smoothing, post)];
      },
    }),
    coarsest,
  );
}

const identityMinus = (a: ComplexMatrix): ComplexMatrix => complexSum(complexIdentity(a.rowCount), -1, a);

const asOneStep = (a: ComplexMatrix, steps: readonly ComplexMatrix[]): ComplexMatrix =>
  steps.reduce((sum, step) => complexSum(sum, 1, complexProduct(step, identityMinus(complexProduct(a, sum)))));

/** M = … (I - N₂ A)(I - N₁ A). */
export const errorOperator = (a: ComplexMatrix, steps: readonly ComplexMatrix[]): ComplexMatrix =>
  inTurn(steps.map((step) => identityMinus(complexProduct(step, a))));

/** A M A⁻¹. */
export const residualOperator = (a: ComplexMatrix, steps: readonly ComplexMatrix[]): ComplexMatrix =>
  inTurn(steps.map((step) => identityMinus(complexProduct(a, step))));
