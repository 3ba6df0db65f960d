export const NORMS = ["L1", "L2", "Linf", "H1", "H1semi"] as const;
export type NormName = (typeof NORMS)[number];

/** H1 is the whole broken norm, H1semi its gradient part. Both are null where no gradient was compared. */
export interface Norms {
  readonly L1: number;
  readonly L2: number;
  readonly Linf: number;
  readonly H1: number | null;
  readonly H1semi: number | null;
}

/** A point on a cell's boundary moves this share of the way in, to the right side of a jump or a singularity there. */
export const NUDGE = 1e-10;

const [ABSOLUTE, SQUARE, LARGEST, SLOPE, EXACT] = [0, 1, 2, 3, 4];

/** Running integrals of the error and of the exact solution. A vector counts by its length. */
export class NormSums {
  volume = 0;
  private readonly sums = new Float64Array(2 * EXACT);
  /** Integrals of each component of the error, then of the exact solution. */
  private readonly moments: Float64Array;

  constructor(
    private readonly components: number,
    private readonly gradients: boolean,
    private readonly shifts = new Float64Array(2 * components),
  ) {
    this.moments = new Float64Array(2 * components);
  }

  add(weight: number, values: Float64Array, start: number, exact: Float64Array): void {
    const { components, shifts, moments, sums } = this;
    let errorSquared = 0;
    let exactSquared = 0;
    for (let c = 0; c < components; c++) {
      const error = values[start + c] - exact[c] - shifts[c];
      const truth = exact[c] - shifts[components + c];
      moments[c] += weight * error;
      moments[components + c] += weight * truth;
      errorSquared += error * error;
      exactSquared += truth * truth;
    }
    this.volume += weight;
    sums[ABSOLUTE] += weight * Math.sqrt(errorSquared);
    sums[SQUARE] += weight * errorSquared;
    sums[LARGEST] = Math.max(sums[LARGEST], errorSquared);
    sums[EXACT + ABSOLUTE] += weight * Math.sqrt(exactSquared);
    sums[EXACT + SQUARE] += weight * exactSquared;
    sums[EXACT + LARGEST] = Math.max(sums[EXACT + LARGEST], exactSquared);
  }

  /** What `add` would gather of a scalar, summed elsewhere: the volume, and of the error and the exact solution the integrals of size and square, and the largest size. */
  addSums(volume: number, error: ArrayLike<number>, exact: ArrayLike<number>): void {
    const { sums } = this;
    this.volume += volume;
    for (const [start, own] of [
      [0, error],
      [EXACT, exact],
    ] as const) {
      sums[start + ABSOLUTE] += own[ABSOLUTE];
      sums[start + SQUARE] += own[SQUARE];
      sums[start + LARGEST] = Math.max(sums[start + LARGEST], own[LARGEST] ** 2);
    }
  }

  addSlopes(weight: number, errorSquared: number, exactSquared: number): void {
    this.sums[SLOPE] += weight * errorSquared;
    this.sums[EXACT + SLOPE] += weight * exactSquared;
  }

  /** Empty sums that take the means found here out of whatever is added. */
  aboutMeans(): NormSums {
    return new NormSums(
      this.components,
      this.gradients,
      this.moments.map((moment) => moment / this.volume),
    );
  }

  /** Bare points have no volume, so their norms are `averaged`. */
  norms(averaged: boolean): { error: Norms; exact: Norms } {
    const volume = averaged ? this.volume : 1;
    const normsOf = ([absolute, square, largest, slope]: Float64Array): Norms => ({
      L1: absolute / volume,
      L2: Math.sqrt(square / volume),
      Linf: Math.sqrt(largest),
      H1: this.gradients ? Math.sqrt(square + slope) : null,
      H1semi: this.gradients ? Math.sqrt(slope) : null,
    });
    return { error: normsOf(this.sums), exact: normsOf(this.sums.subarray(EXACT)) };
  }
}
