// Sec. 5.3.1: the Euler fluxes, linearised at one state and applied to another.
import { jacobian } from "../../core/dg/law.js";
import { call, compare, div, type Expr, mul, number, sub, substitute, ZERO } from "../../core/formula/expression.js";
import { combined, formula, inner, minus, plus, scaled, type Vector } from "../../core/formula/matrices.js";
import { euler } from "../../physics/euler.js";

export class Inviscid {
  private readonly law: ReturnType<typeof euler>;

  constructor(
    readonly dimension: number,
    readonly gamma: number,
  ) {
    this.law = euler(dimension, gamma);
  }

  get names(): readonly string[] {
    return this.law.variables;
  }

  private at(state: Vector, quantity: Expr): Expr {
    return substitute(quantity, Object.fromEntries(this.names.map((name, k) => [name, state[k]])));
  }

  /** A formula in the names of the Euler equations. */
  of(state: Vector, quantity: string): Expr {
    return this.at(state, this.law.quantity(quantity));
  }

  /** Dq(frozen) w. For a quantity that is homogeneous of degree 1, this is q(w) when the two states agree. */
  private linearised(quantity: Expr, frozen: Vector, w: Vector): Expr {
    return inner(
      jacobian([quantity], this.names).map((slope) => this.at(frozen, slope)),
      w,
    );
  }

  /** A_s(frozen) w of (5.26). */
  flux(frozen: Vector, w: Vector, axis: number): Vector {
    return this.law.flux.map((row) => this.linearised(row[axis], frozen, w));
  }

  pressure(frozen: Vector, w: Vector): Expr {
    return this.linearised(this.law.quantity("p"), frozen, w);
  }

  /** DF_W(frozen, n) w of (5.28). */
  wallFlux(frozen: Vector, w: Vector, normal: Vector): Vector {
    return [ZERO, ...scaled(this.pressure(frozen, w), normal), ZERO];
  }

  /** T f(Λ) T⁻¹ w for the matrix (5.16). Only the two acoustic waves differ from the one that the flow carries. */
  private spectral(frozen: Vector, normal: Vector, w: Vector, f: (speed: Expr) => Expr): Vector {
    const velocity = frozen.slice(1, -1).map((momentum) => div(momentum, frozen[0]));
    const [vn, c, h] = [inner(velocity, normal), this.of(frozen, "sqrt(soundSquared)"), this.of(frozen, "(E + p)/rho")];
    const [dp, du] = [this.pressure(frozen, w), sub(inner(w.slice(1, -1), normal), mul(vn, w[0]))];
    const acoustic = [1, -1].map((sign) => {
      const s = mul(number(sign), c);
      const strength = formula("(dp + s*du)*(1/(2*c*c))", { dp, du, s, c });
      const excess = sub(f(formula("vn + s", { vn, s })), f(vn));
      const wave = [number(1), ...plus(velocity, scaled(s, normal)), formula("h + s*vn", { h, s, vn })];
      return scaled(strength, scaled(excess, wave));
    });
    return plus(scaled(f(vn), w), ...acoustic);
  }

  /** Vijayasundaram's flux (5.18), frozen as in (5.27). */
  vijayasundaram(frozen: readonly Vector[], [inside, outside]: readonly Vector[], normal: Vector): Vector {
    const mean = combined([number(0.5), number(0.5)], frozen);
    return plus(
      this.spectral(mean, normal, inside, (speed) => call("max", speed, ZERO)),
      this.spectral(mean, normal, outside, (speed) => call("min", speed, ZERO)),
    );
  }

  /** (5.19), for the Riemann problem linearised at the inner state: waves that leave come from inside. */
  outerState(frozen: Vector, inside: Vector, far: Vector, normal: Vector): Vector {
    const leaving = this.spectral(frozen, normal, minus(inside, far), (speed) => compare("le", ZERO, speed));
    return plus(far, leaving);
  }
}
