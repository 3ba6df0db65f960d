// The integrands of the residuals and of the matrix at one point of a slab, all divided by Δt (Section 4.1.3).
// Constant in time is the special case of linear in time in which both ends of the slab are equal.
import { add, type Expr, mul, number, ONE, ZERO } from "../../core/formula/expression.js";
import {
  applied,
  combined,
  congruent,
  diagonal,
  type Matrix,
  matrixSum,
  minus,
  multiple,
  plus,
  product,
  scaled,
  transposed,
  type Vector,
} from "../../core/formula/matrices.js";
import type { Capturing } from "./capturing.js";
import { AXES, GasState, unit } from "./entropy-variables.js";
import type { Method } from "./method.js";

/** The two Gauss points in time lie this many half slabs from the middle. */
export const GAUSS_OFFSET = 1 / Math.sqrt(3);

/** V, V_,x and V_,y. */
export type Jet = Matrix;

export interface SlabPoint {
  /** The mean and the half difference (4.45)-(4.46) of the slab's two ends. */
  readonly mean: Jet;
  readonly half: Jet;
  /** V at the end of the slab before. */
  readonly old: Vector;
  readonly metric: Matrix;
  /** 1/Δt. */
  readonly rate: Expr;
  /** At the two Gauss points in time. */
  readonly sources: Matrix;
}

const meanOf = ([early, late]: Matrix): Vector => (early === late ? early : scaled(0.5, plus(early, late)));
/** The mean of (π̃ - π) times a function of time. */
const momentOf = ([early, late]: Matrix): Vector => scaled(GAUSS_OFFSET / 2, minus(early, late));

export class WeakForm {
  private readonly state: GasState;
  private readonly advection: Matrix[];
  private readonly tau: Matrix;
  /** τ L V and the capturing, like the two above, are in the frame C. */
  private readonly weighted: Vector;
  private readonly capturing: Capturing;
  /** Whether the undifferentiated entry of (3.19) is left in the capturing, as (4.23) prints it: 1 or 0. */
  private readonly printed: number;

  constructor(
    private readonly method: Method,
    private readonly point: SlabPoint,
  ) {
    const { mean, half, metric, rate, sources } = point;
    const state = new GasState(method.gas, mean[0]);
    const pace = mul(number(2), rate);
    this.state = state;
    this.printed = Number(method.misprint === "capturing-source");
    this.advection = AXES.map((axis) => state.advection(unit(axis)));
    this.tau = method.tau(state, metric, method.hasTimeInTau ? pace : ZERO);
    const [value, ...slopes] = this.framed(mean);
    const [change] = this.framed(half);
    const source = applied(state.inverseFrame(), meanOf(sources));
    const residual = minus(plus(scaled(pace, change), this.advected(slopes)), source);
    this.weighted = applied(this.tau, residual);
    const others = [change, scaled(this.printed, value)];
    this.capturing = method.capturing({ residual, slopes, others, tau: this.tau, metric, density: state.density });
  }

  /** The factors of N, N_,x and N_,y in (4.23) and (4.49). */
  primary(): Matrix {
    const { state, point, capturing } = this;
    const [value, ...slopes] = this.framed(point.mean);
    const jump = minus(this.stateAt(1).conserved, this.oldConserved());
    const printed = applied(state.frame, scaled(capturing.nu, scaled(this.printed, value)));
    const viscous = state.viscousFlux(point.mean.slice(1));
    return [
      minus(plus(scaled(point.rate, jump), printed), meanOf(point.sources)),
      ...AXES.map((axis) =>
        minus(plus(viscous[axis], this.stabilising(axis, this.weighted, slopes)), meanOf(this.fluxes(axis))),
      ),
    ];
  }

  /** The same in (4.53). */
  secondary(): Matrix {
    const { state, point, capturing } = this;
    const tilted = point.half.map((part) => scaled(-1 / 3, part));
    const [change] = this.framed(point.half);
    const [, ...slopes] = this.framed(tilted);
    const inside = [-GAUSS_OFFSET, GAUSS_OFFSET].map((offset) => this.stateAt(offset).conserved);
    const jump = minus(plus(...inside), plus(this.stateAt(1).conserved, this.oldConserved()));
    const firstLeastSquares = scaled(mul(number(-2), point.rate), this.weighted);
    const captured = scaled(mul(number(-1 - this.printed / 3), capturing.nu), change);
    const source = momentOf(point.sources);
    const weighted = applied(this.tau, minus(this.advected(slopes), applied(state.inverseFrame(), source)));
    const viscous = state.viscousFlux(tilted.slice(1));
    return [
      minus(plus(scaled(point.rate, jump), applied(state.frame, plus(firstLeastSquares, captured))), source),
      ...AXES.map((axis) =>
        minus(plus(viscous[axis], this.stabilising(axis, weighted, slopes)), momentOf(this.fluxes(axis))),
      ),
    ];
  }

  /** The frozen coefficients of (4.27), with Δt/2 if linear in time: the mass, A_x, A_y, and the diffusivities xx, yy, xy. */
  tangent(weight: Expr): Matrix[] {
    const { state, advection, tau, capturing } = this;
    const share = this.method.isLinearInTime ? number(0.5) : ONE;
    const diffusivity = (j: number, k: number): Matrix =>
      matrixSum(
        product(advection[j], product(tau, advection[k])),
        state.diffusion(j, k),
        diagonal(4, capturing.diffusivity[j][k]),
      );
    const mass = add(this.point.rate, mul(mul(number(this.printed), share), capturing.nu));
    return [
      diagonal(4, mul(weight, mass)),
      ...[...advection, diffusivity(0, 0), diffusivity(1, 1), diffusivity(0, 1)].map((a) =>
        multiple(mul(share, weight), a),
      ),
    ].map((a) => congruent(state.frame, a));
  }

  private framed(jet: Jet): Matrix {
    return jet.map((part) => applied(transposed(this.state.frame), part));
  }

  private advected(slopes: Matrix): Vector {
    return plus(...AXES.map((axis) => applied(this.advection[axis], slopes[axis])));
  }

  /** The least-squares and capturing fluxes along an axis. */
  private stabilising(axis: number, weighted: Vector, slopes: Matrix): Vector {
    const captured = combined(this.capturing.diffusivity[axis], slopes);
    return applied(this.state.frame, plus(applied(this.advection[axis], weighted), captured));
  }

  /** `offset` runs from -1 to 1 over the slab. */
  private stateAt(offset: number): GasState {
    return new GasState(this.method.gas, plus(this.point.mean[0], scaled(offset, this.point.half[0])));
  }

  private oldConserved(): Vector {
    return new GasState(this.method.gas, this.point.old).conserved;
  }

  private fluxes(axis: number): Matrix {
    const at = (offset: number): Vector => this.stateAt(offset).flux(unit(axis));
    return this.method.isLinearInTime ? [at(-GAUSS_OFFSET), at(GAUSS_OFFSET)] : Array(2).fill(at(0));
  }
}
