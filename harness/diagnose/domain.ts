// The box and the time span of a problem, and smooth formulas that pick out parts of them.
// They use only arithmetic and exp, and never overflow, since a user's solver may know no more.
import {
  add,
  call,
  div,
  type Expr,
  mul,
  neg,
  number,
  ONE,
  pow,
  sub,
  variable,
} from "../../kernels/core/formula/expression.js";
import { figure } from "../../reports/format.js";
import { type ErrorProfile, openAxes } from "../measure/error-profile.js";

export interface Side {
  readonly axis: number;
  /** 0 at the low end, 1 at the high one. */
  readonly end: number;
}

export const TIME = 3;
export const nameOfAxis = (axis: number): string => "xyzt"[axis];
export const coordinate = (axis: number): Expr => variable(nameOfAxis(axis));

const square = (a: Expr): Expr => mul(a, a);
const bell = (a: Expr): Expr => call("exp", neg(a));
/** Short enough to read in a command line, and far finer than any mesh. */
const constant = (value: number): Expr => number(Number(value.toPrecision(12)));

export class Domain {
  readonly axes: readonly number[];
  readonly low: readonly number[];
  readonly high: readonly number[];
  /** Of the finest mesh. */
  readonly widths: readonly number[];
  readonly sides: readonly Side[];

  /** From the two finest levels. `time` is undefined for a steady problem. */
  constructor(
    { extent: coarse }: ErrorProfile,
    { extent: fine }: ErrorProfile,
    readonly time?: number,
  ) {
    this.axes = openAxes(fine);
    this.widths = fine.widths;
    // Bare points may stop short of the boundary, or go past it, by a share of a cell.
    const limit = (ends: "low" | "high"): number[] =>
      fine[ends].map((x, d) => {
        const gain = fine.widths[d] / (coarse.widths[d] - fine.widths[d]);
        return fine.bare && Math.abs(gain) < 100 ? x + (x - coarse[ends][d]) * gain : x;
      });
    [this.low, this.high] = [limit("low"), limit("high")];
    this.sides = this.axes.flatMap((axis) => [0, 1].map((end) => ({ axis, end })));
  }

  length(axis: number): number {
    return axis === TIME ? (this.time ?? 1) : this.high[axis] - this.low[axis];
  }

  /** The point at these shares of the open axes. */
  pointAt(shares: readonly number[]): number[] {
    const at = [0, 1, 2].map((d) => this.low[d] + (shares[this.axes.indexOf(d)] ?? 0.5) * this.length(d));
    return at.map((x, d) => (Math.abs(x) < 1e-9 * this.length(d) ? 0 : Number(x.toPrecision(9))));
  }

  middleOf({ axis, end }: Side): number[] {
    return this.pointAt(this.axes.map((d) => (d === axis ? end : 0.5)));
  }

  nameOf(side: Side): string {
    return `${nameOfAxis(side.axis)} = ${figure(this.middleOf(side)[side.axis], 4)}`;
  }

  /** From −1 to 1 along the axis. */
  centred(axis: number): Expr {
    const middle = (this.low[axis] + this.high[axis]) / 2;
    return mul(constant(2 / this.length(axis)), sub(coordinate(axis), constant(middle)));
  }

  /** In cells of the finest mesh, and negative outside. */
  private distanceFrom({ axis, end }: Side): Expr {
    const [x, wall] = [coordinate(axis), constant((end ? this.high : this.low)[axis])];
    return mul(constant(1 / this.widths[axis]), end ? sub(wall, x) : sub(x, wall));
  }

  /** 1 on the side and beyond it, where ghost cells lie, and 0 inside. */
  onSide(side: Side): Expr {
    const z = sub(this.distanceFrom(side), number(0.02));
    return mul(number(0.5), sub(ONE, div(z, pow(add(square(z), number(1e-12)), number(0.5)))));
  }

  /** A layer along the side, that many cells thick. */
  besideSide(side: Side, cells: number): Expr {
    return bell(square(mul(constant(1 / cells), this.distanceFrom(side))));
  }

  /** 1 at t = 0, and gone after that share of the run. */
  atStart(share = 1e-7): Expr {
    return bell(square(mul(constant(1 / (share * this.length(TIME))), coordinate(TIME))));
  }

  afterStart(): Expr {
    return this.time === undefined ? ONE : sub(ONE, this.atStart());
  }

  /** A bell around a point; `width` is a share of each axis. */
  around(point: readonly number[], width: number): Expr {
    const parts = this.axes.map((d) =>
      square(mul(constant(1 / (width * this.length(d))), sub(coordinate(d), constant(point[d])))),
    );
    return bell(parts.reduce(add));
  }
}
