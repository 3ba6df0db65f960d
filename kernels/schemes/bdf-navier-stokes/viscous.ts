// Sec. 5.1 and 5.3.2: the viscous flux, the stabilising term and the penalty, frozen at one state.

import type { Jet } from "../../core/dg/linearised/form.js";
import { add, div, type Expr, mul, number, sub, sum, ZERO } from "../../core/formula/expression.js";
import {
  combined,
  formula,
  inner,
  type Matrix,
  minus,
  scaled,
  transposed,
  type Vector,
} from "../../core/formula/matrices.js";
import type { Inputs } from "../../core/solver.js";
import { type ViscousGas, viscousFlux } from "../../physics/navier-stokes.js";
import { type Method, readMethod } from "./method.js";

/** The frozen, trial and test functions on one side of a face. */
export type Trace = Readonly<Record<"frozen" | "trial" | "test", Jet>>;

export interface FaceTerms {
  readonly sides: readonly Trace[];
  readonly trialJump: Vector;
  readonly testJump: Vector;
  readonly normal: Vector;
  readonly diameter: Expr;
  /** No viscous flux of energy passes: (2.10) a) and c). */
  readonly isAdiabatic?: boolean;
}

export class Viscous {
  readonly gas: ViscousGas;
  private readonly method: Method;
  private readonly stabilisation: "K" | "D";
  private readonly penalised: "state" | "flux";

  constructor(inputs: Inputs) {
    this.method = readMethod(inputs);
    this.stabilisation = inputs.choice("stabilisation", ["K", "D"]);
    this.penalised = inputs.choice("penalised", ["state", "flux"]);
    this.gas = {
      gamma: inputs.number("gamma", { above: 1 }),
      cv: 1,
      prandtl: inputs.number("Pr", { above: 0 }),
      mu: inputs.flag("viscous") ? 1 / inputs.number("Re", { above: 0 }) : 0,
    };
  }

  /** For each s, Σ_k K_sk(state) slopes[k] of (2.15). */
  flux(state: Vector, slopes: Matrix): Matrix {
    return transposed(viscousFlux(this.gas, state, transposed(slopes)));
  }

  /** d_s of (2.19): the slope of the frozen density takes the place of the test function's. */
  fluxOfD(frozen: Jet, test: Jet): Matrix {
    const [state] = frozen;
    const slopes = test.slice(1).map((slope, k) => {
      const others = minus(slope, scaled(div(frozen[k + 1][0], state[0]), test[0]));
      return others.with(0, ZERO);
    });
    const flux = this.flux(state, slopes);
    if (this.method.misprint !== "d20" || flux.length === 1) return flux;
    const names = { mu: this.gas.mu, w1: state[0], w2: state[1], w3: state[2], slope: frozen[2][0], phi: test[0][1] };
    return flux.with(1, flux[1].with(3, add(flux[1][3], formula("mu*(w2 - w3)/w1^3*slope*phi", names))));
  }

  /** The fluxes of a gradient that is `jump` along the normal. */
  private fluxOfJump(state: Vector, jump: Vector, normal: Vector): Matrix {
    return this.flux(
      state,
      normal.map((n) => scaled(n, jump)),
    );
  }

  /** Σ_s Q_s n_s · jump, for Q of (5.5). */
  private stabilising({ frozen, test }: Trace, jump: Vector, normal: Vector): Expr {
    if (this.stabilisation === "D") return inner(combined(normal, this.fluxOfD(frozen, test)), jump);
    // The adjoint has K_ksᵀ. (5.3) prints K_skᵀ.
    const alone = (k: number): Matrix => normal.map((_, l) => scaled(Number(k === l), jump));
    const fluxes =
      this.method.misprint === "transpose"
        ? normal.map((_, k) => combined(normal, this.flux(frozen[0], alone(k))))
        : this.fluxOfJump(frozen[0], jump, normal);
    return sum(fluxes.map((flux, k) => inner(flux, test[k + 1])));
  }

  /** The integrand of (5.34) and (5.9) on a face. */
  onFace({ sides, trialJump, testJump, normal, diameter, isAdiabatic }: FaceTerms): Expr {
    const { eta, penalty, misprint } = this.method;
    const mean = (term: (side: Trace) => Expr): Expr => mul(number(1 / sides.length), sum(sides.map(term)));
    // (5.7) keeps the whole flux on a wall, and then nothing makes the wall adiabatic.
    const crossing = isAdiabatic && misprint !== "wall-heat" ? testJump.with(-1, ZERO) : testJump;
    const flux = mean(({ frozen, trial }) => inner(combined(normal, this.flux(frozen[0], trial.slice(1))), crossing));
    const stabilising = mean((side) => this.stabilising(side, trialJump, normal));
    const product =
      this.penalised === "state"
        ? mul(number(this.gas.mu), inner(trialJump, testJump))
        : mean(({ frozen }) => inner(combined(normal, this.fluxOfJump(frozen[0], trialJump, normal)), testJump));
    return sub(mul(div(number(penalty), diameter), product), add(flux, mul(number(eta), stabilising)));
  }
}
