import { addScaled } from "../linear/dense.js";

/** Writes du/dt. */
export type Rate = (out: Float64Array, u: Float64Array, time: number) => void;

/** An explicit Butcher tableau. Row s of `a` has s entries, and the stage's time is their sum. */
export interface Tableau {
  readonly a: readonly (readonly number[])[];
  readonly b: readonly number[];
}

/** The two methods of Shu and Osher (1988). */
export const SSP_RK2: Tableau = { a: [[], [1]], b: [1 / 2, 1 / 2] };
export const SSP_RK3: Tableau = { a: [[], [1], [1 / 4, 1 / 4]], b: [1 / 6, 1 / 6, 2 / 3] };

/** The share of the step's first state in each stage. */
const SHU_OSHER_KEEPS = new Map([
  [SSP_RK2, [0, 1 / 2]],
  [SSP_RK3, [0, 3 / 4, 1 / 3]],
]);

export const CLASSICAL_RK4: Tableau = { a: [[], [1 / 2], [0, 1 / 2], [0, 0, 1]], b: [1 / 6, 1 / 3, 1 / 3, 1 / 6] };

/** Below the subdiagonal the tableau repeats b, so that two registers are enough (van der Houwen). */
const twoRegister = (subdiagonal: readonly number[], b: readonly number[]): Tableau => ({
  a: [[], ...subdiagonal.map((entry, s) => [...b.slice(0, s), entry])],
  b,
});

/** RK4(3)5[2R+]C of Kennedy, Carpenter and Lewis (2000): five stages, fourth order. */
export const LOW_STORAGE_RK4: Tableau = twoRegister(
  [
    970286171893 / 4311952581923,
    6584761158862 / 12103376702013,
    2251764453980 / 15575788980749,
    26877169314380 / 34165994151039,
  ],
  [
    1153189308089 / 22510343858157,
    1772645290293 / 4653164025191,
    -1672844663538 / 4480602732383,
    2114624349019 / 3568978502595,
    5198255086312 / 14908931495163,
  ],
);

export const isTwoRegister = ({ a, b }: Tableau): boolean =>
  a.every((row) => row.slice(0, -1).every((entry, k) => entry === b[k]));

export const stageTimes = ({ a }: Tableau): number[] => a.map((row) => row.reduce((sum, entry) => sum + entry, 0));

export class RungeKutta {
  private readonly slopes: Float64Array[];
  private readonly stage: Float64Array;
  private readonly times: number[];

  constructor(
    private readonly tableau: Tableau,
    private readonly rate: Rate,
    size: number,
  ) {
    this.slopes = tableau.b.map(() => new Float64Array(size));
    this.stage = new Float64Array(size);
    this.times = stageTimes(tableau);
  }

  /** Advances u in place from `time` to `time + dt`. */
  step(u: Float64Array, time: number, dt: number): void {
    const { slopes, stage } = this;
    const { a, b } = this.tableau;
    for (let s = 0; s < b.length; s++) {
      stage.set(u);
      for (let k = 0; k < s; k++) addScaled(stage, dt * a[s][k], slopes[k]);
      this.rate(slopes[s], stage, time + this.times[s] * dt);
    }
    for (let s = 0; s < b.length; s++) addScaled(u, dt * b[s], slopes[s]);
  }

  /** The same step of a method of Shu and Osher, as convex stages, each of which is limited. */
  stepLimited(u: Float64Array, time: number, dt: number, limit: (stage: Float64Array) => void): void {
    const keeps = SHU_OSHER_KEEPS.get(this.tableau);
    if (!keeps) throw new RangeError("only the methods of Shu and Osher take a limiter");
    const {
      stage: first,
      slopes: [slope],
    } = this;
    first.set(u);
    for (const [s, keep] of keeps.entries()) {
      this.rate(slope, u, time + this.times[s] * dt);
      for (let i = 0; i < u.length; i++) u[i] = first[i] + (1 - keep) * (u[i] - first[i] + dt * slope[i]);
      limit(u);
    }
  }
}
