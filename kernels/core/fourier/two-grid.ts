// Local Fourier analysis of a stencil with a textbook smoother and transfers. A site is one coarse cell.
import { total, tuples } from "../cells/shape.js";
import { InputError, isBreakdown } from "../errors.js";
import {
  adjoint,
  type ComplexMatrix,
  complexIdentity,
  complexInverse,
  complexPower,
  complexProduct,
  complexSum,
  complexZeros,
} from "../linear/complex.js";
import { eigenvalues, type Spectrum, spectralRadius } from "../linear/complex-eigenvalues.js";
import { maxNorm } from "../linear/dense.js";
import { errorOperator, type Steps } from "./cycle-symbols.js";
import { onSites, type Stencil, symbol } from "./stencil.js";

export interface TwoGrid {
  readonly stencil: Stencil;
  /** 2 along the axes that are coarsened, else 1. */
  readonly period: readonly number[];
  /** Offsets count fine cells from the coarse point. */
  readonly restriction: Stencil;
  readonly prolongation: Stencil;
  /** In coarse cells. Without it, Galerkin's product. */
  readonly coarse?: Stencil;
  /** Before and after the correction together. */
  readonly sweeps: number;
}

export type Radius = (theta: readonly number[]) => number;

/** Along each axis, by dimension. */
const SAMPLES = [128, 32, 8];
const [CLIMBS, FINEST_STEP] = [3, 1e-4];
/** The coarse operator is singular at θ = 0, so the supremum is taken this far from it. */
const GAP = 1e-3;
/** For higher derivatives it is further: where their symbol, θ to the order, is this much and so clear of round-off. */
const CLEAR = 1e-7;

export class TwoGridAnalysis {
  private readonly matrix: Stencil;
  private readonly restriction: Stencil;
  /** Its transpose, which has the shape of a restriction. */
  private readonly spreading: Stencil;
  private readonly gap: number;
  /** Real stencils have conjugate symbols at ±θ, so half of the frequencies are enough. */
  readonly frequencies: readonly number[][];

  constructor(private readonly method: TwoGrid) {
    const { stencil, period, restriction, prolongation } = method;
    const size = stencil.rowCount;
    const transposed = prolongation.terms.map(({ offset, block }) => ({
      offset,
      block: block.map((_, k) => block[(k % size) * size + Math.floor(k / size)]),
    }));
    this.matrix = onSites(stencil, period);
    this.restriction = onSites(restriction, period, true);
    this.spreading = onSites({ ...prolongation, terms: transposed }, period, true);
    this.gap = Math.max(GAP, CLEAR ** (1 / this.singularOrder()));
    const count = SAMPLES[period.length - 1];
    this.frequencies = tuples(period.map((_, axis) => (axis === 0 ? count / 2 : count) + 1)).map((index) =>
      index.map((i, axis) =>
        i === (axis === 0 ? 0 : count / 2) ? this.gap : Math.PI * ((2 * i) / count - Number(axis > 0)),
      ),
    );
  }

  /** For each sweep, with an ideal correction that removes the low harmonic and leaves the others. */
  smoothing(smoother: Steps): Radius {
    return (theta) => {
      const low = this.lowHarmonic(theta);
      const high = complexSum(complexIdentity(low.rowCount), -1, complexProduct(low, adjoint(low)));
      return spectralRadius(complexProduct(high, this.smoothed(smoother, theta))) ** (1 / this.method.sweeps);
    };
  }

  cycle(smoother: Steps): Radius {
    return (theta) => spectralRadius(this.twoGrid(smoother, theta));
  }

  /** Of one sweep and of the cycle, at the sampled frequencies. */
  spectra(smoother: Steps): Record<"smoother" | "cycle", Spectrum[]> {
    const over = (operator: (theta: readonly number[]) => ComplexMatrix): Spectrum[] =>
      this.frequencies.flatMap((theta) => unlessSingular(() => eigenvalues(operator(theta))) ?? []);
    return {
      smoother: over((theta) => errorOperator(symbol(this.matrix, theta), smoother(theta))),
      cycle: over((theta) => this.twoGrid(smoother, theta)),
    };
  }

  /** The largest of the samples, and of climbs from the best of them. */
  supremum(radius: Radius): number {
    const at = (theta: readonly number[]): number =>
      (Math.hypot(...theta) < this.gap / 2 ? undefined : unlessSingular(() => radius(theta))) ?? -1;
    const sampled = this.frequencies.map((theta) => ({ theta, value: at(theta) })).sort((a, b) => b.value - a.value);
    if (sampled[0].value < 0)
      throw new InputError("the smoother or the coarse operator is singular at every frequency");
    const peaks = sampled.slice(0, CLIMBS).map(({ theta, value }) => {
      for (let step = Math.PI / SAMPLES[theta.length - 1]; step > FINEST_STEP; ) {
        const moves = theta.flatMap((own, axis) =>
          [-step, step].map((move) => theta.with(axis, Math.max(-Math.PI, Math.min(Math.PI, own + move)))),
        );
        const values = moves.map(at);
        const best = Math.max(...values);
        if (best > value * (1 + 1e-7)) [theta, value] = [moves[values.indexOf(best)], best];
        else step /= 2;
      }
      return value;
    });
    return Math.max(...peaks);
  }

  private coarseSymbol(theta: readonly number[]): ComplexMatrix {
    if (this.method.coarse) return symbol(this.method.coarse, theta);
    return complexProduct(
      symbol(this.restriction, theta),
      symbol(this.matrix, theta),
      adjoint(symbol(this.spreading, theta)),
    );
  }

  /** The power of 1/θ by which the coarse inverse grows towards θ = 0, along a line that follows no axis. */
  private singularOrder(): number {
    const sizeAt = (length: number): number => {
      const { re, im } = complexInverse(
        this.coarseSymbol(this.method.period.map((_, axis) => length / (1 + 0.3 * axis))),
      );
      return Math.hypot(maxNorm(re), maxNorm(im));
    };
    return Math.max(1, Math.round(unlessSingular(() => Math.log2(sizeAt(0.1) / sizeAt(0.2))) ?? 1));
  }

  private smoothed(smoother: Steps, theta: readonly number[]): ComplexMatrix {
    return complexPower(errorOperator(symbol(this.matrix, theta), smoother(theta)), this.method.sweeps);
  }

  private twoGrid(smoother: Steps, theta: readonly number[]): ComplexMatrix {
    const [a, r, p] = [
      symbol(this.matrix, theta),
      symbol(this.restriction, theta),
      adjoint(symbol(this.spreading, theta)),
    ];
    return complexProduct(
      errorOperator(a, [complexProduct(p, complexInverse(this.coarseSymbol(theta)), r)]),
      this.smoothed(smoother, theta),
    );
  }

  /** An orthonormal column for each unknown of a cell. */
  private lowHarmonic(theta: readonly number[]): ComplexMatrix {
    const { period, stencil } = this.method;
    const [cells, size] = [tuples(period), stencil.rowCount];
    const low = complexZeros(cells.length * size, size);
    for (const [c, cell] of cells.entries()) {
      const phase = total(cell.map((i, axis) => (i * theta[axis]) / period[axis]));
      for (let i = 0; i < size; i++) {
        low.re[(c * size + i) * size + i] = Math.cos(phase) / Math.sqrt(cells.length);
        low.im[(c * size + i) * size + i] = Math.sin(phase) / Math.sqrt(cells.length);
      }
    }
    return low;
  }
}

function unlessSingular<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (isBreakdown(error) && error.message.includes("singular")) return undefined;
    throw error;
  }
}
