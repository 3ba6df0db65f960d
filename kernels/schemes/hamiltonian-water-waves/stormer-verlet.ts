// The non-autonomous Störmer-Verlet step (26), with Newton's method for its two implicit stages.
import { Breakdown } from "../../core/errors.js";
import { addScaled, maxNorm } from "../../core/linear/dense.js";
import { Gmres, type LinearMap } from "../../core/linear/gmres.js";
import { multiply } from "../../core/linear/sparse.js";
import type { Hamiltonian } from "./hamiltonian.js";

const MOST_NEWTON_ITERATIONS = 20;
const MOST_KRYLOV_VECTORS = 40;
/** A linear solve leaves this share of what the Newton step will leave anyway. */
const MARGIN = 0.1;

/** v = start + dt/2 E⁻¹ rate(v). */
interface Stage {
  readonly name: string;
  /** A typical size of v. */
  readonly scale: number;
  readonly rate: LinearMap;
  /** The linearisation about the last v that `rate` saw. */
  readonly change: LinearMap;
}

export class StormerVerlet {
  /** The state: a and b_s at the system's time. */
  readonly a: Float64Array;
  readonly b: Float64Array;
  /** The most that a stage has taken. */
  newtonIterations = 0;
  private readonly start: Float64Array;
  private readonly residual: Float64Array;
  private readonly update: Float64Array;
  private readonly gmres: Gmres;
  private readonly heights: Stage;
  private readonly potential: Stage;

  constructor(
    readonly system: Hamiltonian,
    private readonly tolerance: number,
  ) {
    const { width, tank } = system.grid;
    [this.a, this.b, this.start, this.residual, this.update] = [0, 1, 2, 3, 4].map(() => new Float64Array(width));
    this.gmres = new Gmres(width, MOST_KRYLOV_VECTORS);
    this.heights = {
      name: "the surface",
      scale: tank.depth,
      rate: (out) => {
        this.settle();
        system.heightRate(out);
      },
      change: (out, da) => system.heightRateChange(out, da),
    };
    this.potential = {
      name: "the potential",
      scale: tank.depth * Math.sqrt(system.forcing.g * tank.depth),
      rate: (out) => {
        this.settle();
        system.momentumRate(out);
      },
      change: (out, db) => system.momentumRateChange(out, db),
    };
  }

  /** Brings the system to the present a and b_s. */
  settle(): void {
    this.system.setHeights(this.a);
    this.system.setPotential(this.b);
  }

  /** dt may be negative. */
  step(dt: number): void {
    const { system, a, b, start, residual, update } = this;
    start.set(a);
    this.newton(this.heights, a, dt);

    // Both time levels see the mesh of the half step.
    system.momentumRate(update);
    multiply(start, system.surface.mass, b);
    addScaled(start, dt / 2, update);
    system.setTime(system.time + dt);
    system.surface.divide(start);
    this.newton(this.potential, b, dt);

    this.closingRate(residual);
    system.surface.divide(residual);
    addScaled(a, dt / 2, residual);
  }

  protected closingRate(out: Float64Array): void {
    this.system.heightRate(out);
  }

  /** The Jacobian is exact. Its sparse blocks are eliminated with their factors, and GMRES solves what is left. */
  private newton({ name, scale, rate, change }: Stage, v: Float64Array, dt: number): void {
    const { system, start, residual, update, tolerance } = this;
    const jacobian: LinearMap = (out, direction) => {
      change(out, direction);
      system.surface.divide(out);
      for (let i = 0; i < out.length; i++) out[i] = direction[i] - (dt / 2) * out[i];
    };
    for (let iteration = 0; ; iteration++) {
      rate(residual, v);
      system.surface.divide(residual);
      for (let i = 0; i < v.length; i++) residual[i] = start[i] + (dt / 2) * residual[i] - v[i];
      const size = maxNorm(residual) / scale;
      if (size <= tolerance) {
        this.newtonIterations = Math.max(this.newtonIterations, iteration);
        return;
      }
      if (iteration === MOST_NEWTON_ITERATIONS || !Number.isFinite(size)) throw this.failure(name, size);
      this.gmres.solve(update, jacobian, residual, MARGIN * Math.min(1, Math.max(size, tolerance / size)));
      addScaled(v, 1, update);
    }
  }

  private failure(name: string, size: number): Breakdown {
    const { time, x, grid } = this.system;
    const largest = maxNorm(this.residual);
    const node = this.residual.findIndex((entry) => Object.is(Math.abs(entry), largest));
    return new Breakdown(`Newton's method for ${name} stops at a residual of ${size.toExponential(1)}`, {
      time,
      place: `the surface near x = ${Number(x[grid.surfacePoints[node]].toPrecision(4))}`,
    });
  }
}
