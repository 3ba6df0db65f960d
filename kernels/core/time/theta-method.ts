import { Breakdown } from "../errors.js";
import { addScaled, euclideanNorm } from "../linear/dense.js";
import { Gmres } from "../linear/gmres.js";
import type { Rate } from "./runge-kutta.js";

const NEWTON_STEPS = 40;
const KRYLOV_VECTORS = 60;
const LINEAR_TOLERANCE = 1e-5;
/** Relative size of the difference that stands for the Jacobian. */
const INCREMENT = 1e-8;

/**
 * The one-leg method Δu/Δt = f(u + θ Δu); θ = 1/2 is the implicit midpoint rule. The stage is found by Newton's
 * method with GMRES and no matrix, to a residual of `tolerance` times its size.
 */
export class ThetaMethod {
  private readonly gmres: Gmres;
  private readonly stage: Float64Array;
  private readonly slope: Float64Array;
  private readonly defect: Float64Array;
  private readonly nearby: Float64Array;

  constructor(
    private readonly settings: { readonly theta: number; readonly tolerance: number },
    private readonly rate: Rate,
    size: number,
  ) {
    this.gmres = new Gmres(size, KRYLOV_VECTORS);
    [this.stage, this.slope, this.defect, this.nearby] = [0, 1, 2, 3].map(() => new Float64Array(size));
  }

  /** Advances u in place from `time` to `time + dt`. */
  step(u: Float64Array, time: number, dt: number): void {
    const { stage, slope, defect, nearby, rate } = this;
    const { theta, tolerance } = this.settings;
    const reach = theta * dt;
    stage.set(u);
    for (let iteration = 0; ; iteration++) {
      rate(slope, stage, time + reach);
      for (let i = 0; i < u.length; i++) defect[i] = u[i] + reach * slope[i] - stage[i];
      const residual = euclideanNorm(defect);
      const size = Math.max(euclideanNorm(stage), residual);
      if (residual <= tolerance * size && Number.isFinite(size)) break;
      if (iteration === NEWTON_STEPS || !Number.isFinite(size)) {
        const cause = `the implicit step of ${dt} stalls with a relative residual of ${(residual / size).toPrecision(2)}`;
        throw new Breakdown(cause, { time });
      }
      const increment = INCREMENT * size;
      const jacobian = (out: Float64Array, unit: Float64Array): void => {
        nearby.set(stage);
        addScaled(nearby, increment, unit);
        rate(out, nearby, time + reach);
        for (let i = 0; i < out.length; i++) out[i] = unit[i] - (reach * (out[i] - slope[i])) / increment;
      };
      this.gmres.solve(defect, jacobian, defect, LINEAR_TOLERANCE);
      addScaled(stage, 1, defect);
    }
    addScaled(u, dt, slope);
  }
}
