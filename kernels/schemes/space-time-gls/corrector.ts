// The multi-corrector loops of Boxes 4.1.1 and 4.2.1.
import { Breakdown } from "../../core/errors.js";
import { Anderson } from "../../core/linear/anderson.js";
import { addScaled } from "../../core/linear/dense.js";
import type { Inputs } from "../../core/solver.js";
import { LinearSystem } from "./linear-system.js";
import type { Slab } from "./slab.js";

export class Corrector {
  readonly system: LinearSystem;
  /** i_max. With a tolerance, the passes go on until the slab is solved, and this is the most allowed. */
  private readonly passes: number;
  private readonly tolerance: number;
  /** i_freq, counted in solves. */
  private readonly refresh: number;
  private readonly maxChange: number;
  private readonly acceleration: Acceleration;
  private readonly residual: Float64Array;
  private readonly change: Float64Array;
  private solves = 0;

  constructor(
    private readonly slab: Slab,
    inputs: Inputs,
  ) {
    this.passes = inputs.integer("passes", { min: 1 });
    this.tolerance = inputs.number("tolerance", { min: 0 });
    this.refresh = inputs.integer("refresh", { min: 1 });
    this.maxChange = inputs.number("maxChange", { min: 0, max: 0.9 });
    this.acceleration = new Acceleration(slab, this.tolerance > 0 ? inputs.integer("memory", { min: 0 }) : 0);
    this.system = new LinearSystem(slab.matrix, slab.elements, slab.method.gas, {
      isDirect: inputs.pick("linearSolver", { gmres: false, lu: true }),
      tolerance: inputs.number("linearTolerance", { above: 0, max: 0.4 }),
    });
    [this.residual, this.change] = [0, 1].map(() => new Float64Array(slab.end.length));
  }

  /** Solves the slab that has begun. Returns the norm of the predictor's residual. */
  advance(): number {
    const { slab, passes, tolerance, acceleration } = this;
    let [first, norm] = [0, 0];
    acceleration.forget();
    for (let pass = 1; pass <= passes; pass++) {
      acceleration.before();
      norm = this.correct(false);
      if (pass === 1) first = norm;
      if (slab.method.isLinearInTime && (pass < passes || tolerance > 0)) norm = Math.hypot(norm, this.correct(true));
      if (norm * slab.dt < tolerance) return first;
      acceleration.after();
    }
    if (tolerance === 0) return first;
    throw new Breakdown(`the slab's residual is still ${(norm * slab.dt).toExponential(1)} after ${passes} passes`, {
      time: slab.time,
    });
  }

  private correct(isSecondary: boolean): number {
    const { slab, system, residual, change } = this;
    const V = isSecondary ? slab.start : slab.end;
    slab.residual(residual, isSecondary);
    slab.constraints.restrict(residual);
    if (this.solves++ % this.refresh === 0) {
      slab.assemble();
      system.factor(slab.end);
    }
    const norm = system.solve(change, residual, { time: slab.time });
    slab.constraints.extend(change);
    if (this.maxChange > 0) limit(change, V, this.maxChange, slab.method.gas.gamma);
    addScaled(V, -1, change);
    slab.constrain();
    return norm;
  }
}

/** Shortens each node's correction until it changes density and temperature by about the share `most`. */
function limit(change: Float64Array, V: Float64Array, most: number, gamma: number): void {
  for (let at = 0; at < V.length; at += 4) {
    const i = -1 / V[at + 3];
    const [u, v] = [i * V[at + 1], i * V[at + 2]];
    const heating = i * change[at + 3];
    const compression =
      (change[at] + u * change[at + 1] + v * change[at + 2] + ((u * u + v * v) / 2 + i) * change[at + 3]) / (gamma - 1);
    // The density also follows the square of the change in velocity, which matters in cold, fast gas.
    const squared = i * ((change[at + 1] + u * change[at + 3]) ** 2 + (change[at + 2] + v * change[at + 3]) ** 2);
    const excess = Math.max(
      Math.abs(heating) / most,
      Math.abs(compression) / most,
      Math.sqrt(squared / (2 * (gamma - 1) * most)),
    );
    if (excess > 1) for (let k = 0; k < 4; k++) change[at + k] /= excess;
  }
}

/** Anderson's method around whatever changes the slab's unknowns. It changes the way to the solution, not the solution. */
export class Acceleration {
  private readonly anderson: Anderson;
  private readonly earlier: Float64Array;
  private readonly plain: Float64Array;

  constructor(
    private readonly slab: Slab,
    private readonly memory: number,
  ) {
    const { unknowns } = slab;
    const weights = unknowns.map((_, k) => (-1 / unknowns[k | 3]) ** [0, 0.5, 0.5, 1][k % 4]);
    this.anderson = new Anderson(weights, memory);
    [this.earlier, this.plain] = [unknowns.slice(), unknowns.slice()];
  }

  forget(): void {
    this.anderson.forget();
  }

  before(): void {
    if (this.memory > 0) this.earlier.set(this.slab.unknowns);
  }

  after(): void {
    if (this.memory === 0) return;
    const { unknowns } = this.slab;
    this.plain.set(unknowns);
    this.anderson.improve(unknowns, this.earlier);
    // An extrapolation that doubles or halves a temperature has left the range in which the history means anything.
    if (unknowns.some((entry, k) => k % 4 === 3 && !(entry > 2 * this.plain[k] && entry < this.plain[k] / 2))) {
      unknowns.set(this.plain);
      this.forget();
    }
    this.slab.constrain();
  }
}
