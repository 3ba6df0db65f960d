// The flow on one grid, advanced by the limited TVD Runge-Kutta method (3.3).
import { Breakdown, isBreakdown } from "../../core/errors.js";
import { RungeKutta, SSP_RK3 } from "../../core/time/runge-kutta.js";
import type { State } from "./adaptation.js";
import { CELL_ROW, type Grid } from "./grid.js";
import { VARIABLES } from "./hexahedron.js";
import { Limiter } from "./limiter.js";
import { OnePointOperator } from "./operator.js";
import { FOUR_POINTS, momentsOf } from "./projection.js";
import type { Setting } from "./setting.js";

export class Flow implements State {
  readonly grid: Grid;
  readonly u: Float64Array;
  readonly operator: OnePointOperator;
  /** (15) for each cell. */
  private readonly steps: Float64Array;
  private readonly stepper: RungeKutta;
  private readonly limit: (u: Float64Array) => void;
  private readonly writeSource?: (out: Float64Array, time: number) => void;
  private sourceTime = NaN;
  private isLocal = false;

  constructor(
    { grid, u }: State,
    private readonly setting: Setting,
    time = 0,
  ) {
    const { osher, boundaries, smoothing, sources } = setting;
    this.grid = grid;
    this.u = u;
    this.operator = new OnePointOperator(grid, osher, boundaries, sources !== undefined);
    this.steps = new Float64Array(grid.size);
    this.stepper = new RungeKutta(SSP_RK3, (out, stage, now) => this.rate(out, stage, now), u.length);
    const limiter = smoothing && new Limiter(grid, smoothing);
    this.limit = (stage) => limiter?.limit(stage);
    this.writeSource = sources && momentsOf(grid, sources, FOUR_POINTS);
    this.limit(u);
    this.evaluate(time);
  }

  /** Brings the wave speeds and the wall pressures up to date, and stops at a state that is not physical. */
  evaluate(time: number): void {
    this.operator.rate(new Float64Array(this.u.length), this.u, time);
  }

  /** (6) */
  rate(out: Float64Array, u: Float64Array, time: number): void {
    const now = this.isLocal ? 0 : time;
    if (now !== this.sourceTime) this.writeSource?.(this.operator.load, now);
    this.sourceTime = now;
    this.operator.rate(out, u, now);
  }

  /** Sizes every cell's step by the speeds of the last flux evaluation, and gives the shortest. */
  sizeSteps(): number {
    const { steps, grid, operator, setting } = this;
    operator.writeInflows(steps);
    let shortest = Infinity;
    for (let cell = 0; cell < grid.size; cell++) {
      steps[cell] = (setting.cfl * grid.cellRows[CELL_ROW * cell]) / steps[cell];
      shortest = Math.min(shortest, steps[cell]);
    }
    return shortest;
  }

  step(time: number, dt: number): void {
    this.stepper.stepLimited(this.u, time, dt, this.limit);
  }

  /** Local steps towards a steady state. Gives the residual of each: the root mean square rate of the mean density. */
  relax(count: number, tolerance: number): number[] {
    const { grid, u, steps } = this;
    let [before, after] = [0, 1].map(() => new Float64Array(VARIABLES * grid.size));
    const residuals: number[] = [];
    this.isLocal = true;
    grid.writeMeans(after, u);
    while (residuals.length < count && (residuals.at(-1) ?? Infinity) > tolerance) {
      this.sizeSteps();
      this.operator.scales.set(steps);
      try {
        this.stepper.stepLimited(u, 0, 1, this.limit);
      } catch (error) {
        if (!isBreakdown(error)) throw error;
        throw new Breakdown(`${error.message}, in local step ${residuals.length + 1} on ${grid.size} cells`);
      }
      [before, after] = [after, before];
      grid.writeMeans(after, u);
      let sum = 0;
      for (let cell = 0; cell < grid.size; cell++)
        sum += ((after[VARIABLES * cell] - before[VARIABLES * cell]) / steps[cell]) ** 2;
      residuals.push(Math.sqrt(sum / grid.size));
    }
    this.isLocal = false;
    this.operator.scales.fill(1);
    return residuals;
  }
}
