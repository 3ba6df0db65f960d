// The steps (56), (57) and (60), with the unknowns that are local to a cell eliminated. With a = dt/2, the change of
// the velocity up to the midpoint is  δv = W (a Kᵀ B (S - a K v) - a Cᵀ λ),  where  W⁻¹ = T⁻¹ + a² Kᵀ B K.
import { addScaled } from "../../core/linear/dense.js";
import { KernelProjection } from "../../core/linear/kernel-projection.js";
import { type GmresOptions, RestartedGmres } from "../../core/linear/restarted-gmres.js";
import { multiply, type SparseMatrix } from "../../core/linear/sparse.js";
import { addProduct, applied, product, scaled, sum } from "../../core/linear/sparse-algebra.js";
import { SparseLu } from "../../core/linear/sparse-lu.js";
import type { Step, Stepper, System } from "./system.js";

abstract class ReducedStepper implements Stepper {
  iterations = 0;
  protected readonly a: number;
  protected readonly stage: number;
  protected readonly weight: SparseMatrix;
  protected readonly v: Float64Array;
  protected readonly change: Float64Array;
  private readonly inertia: SparseMatrix;
  private readonly response: SparseMatrix;
  private readonly entropy: Float64Array;
  private readonly lifted: Float64Array;

  constructor(
    protected readonly system: System,
    { dt, stage }: Step,
    start: Float64Array,
  ) {
    const [momentum, entropy] = system.parts(start);
    this.a = stage * dt;
    this.stage = stage;
    const force = scaled(this.a, product(system.buoyancy, system.compliance));
    this.inertia = system.invert(system.velocity);
    this.weight = system.invert(sum(this.inertia, scaled(this.a, product(force, system.lifting))));
    this.response = product(this.weight, force);
    this.v = applied(system.velocity, momentum);
    this.change = new Float64Array(momentum.length);
    this.entropy = entropy.slice();
    this.lifted = new Float64Array(entropy.length);
  }

  /** Adds the pressure's share to `change`. */
  protected abstract press(time: number, source?: Float64Array): void;
  abstract multiplier(): Float64Array;

  step(time: number, source?: Float64Array): void {
    const { a, stage, v, change, entropy, lifted, system } = this;
    const sources = source && system.parts(source);
    lifted.set(entropy);
    addProduct(lifted, -a, system.lifting, v);
    if (sources) addScaled(lifted, a, sources[1]);
    multiply(change, this.response, lifted);
    if (sources) addProduct(change, a, this.weight, sources[0]);
    this.press(time, sources?.[2]);
    addProduct(lifted, -a, system.lifting, change);
    for (let i = 0; i < entropy.length; i++) entropy[i] += (lifted[i] - entropy[i]) / stage;
    addScaled(v, 1 / stage, change);
  }

  state(): Float64Array {
    const state = new Float64Array(this.system.count * this.entropy.length);
    multiply(state, this.inertia, this.v);
    state.set(this.entropy, this.v.length);
    return state;
  }
}

/** As in (58), the divergence stays what it was at the start. Aiming at that value keeps round-off from adding up. */
export class IncompressibleStepper extends ReducedStepper {
  private readonly projection = new KernelProjection(this.system.divergence, this.weight);
  private readonly first: Float64Array;

  constructor(system: System, step: Step, start: Float64Array, isProjected: boolean) {
    super(system, step, start);
    // A nearly dependent row of C is known to few digits. The start must meet it as this projection sees it, or it does work.
    if (isProjected) this.projection.project(this.v);
    this.first = this.v.slice();
  }

  protected press(): void {
    const { change, v, first, stage } = this;
    for (let i = 0; i < v.length; i++) change[i] += stage * (v[i] - first[i]);
    this.projection.project(change);
    for (let i = 0; i < v.length; i++) change[i] -= stage * (v[i] - first[i]);
  }

  multiplier(): Float64Array {
    return this.projection.multiplier.map((entry) => entry / this.a);
  }
}

/** The change of λ = T P solves (T⁻¹ + a² C W Cᵀ) δλ = a C v, with v at the stage as the old λ would make it. */
export class CompressibleStepper extends ReducedStepper {
  private readonly push = product(this.weight, this.system.gradient);
  private readonly heaviness = this.system.invert(this.system.lightness);
  private readonly lambda: Float64Array;
  private readonly rise: Float64Array;
  private readonly load: Float64Array;
  private readonly flow = new Float64Array(this.v.length);
  private readonly solve: (time: number) => void;

  /** Without options for GMRES, the matrix is formed and factored. */
  constructor(system: System, step: Step, start: Float64Array, iteration?: GmresOptions) {
    super(system, step, start);
    const { a, push, heaviness, flow } = this;
    this.lambda = applied(system.lightness, system.parts(start)[2]);
    [this.rise, this.load] = [0, 1].map(() => new Float64Array(system.space.size));
    if (!iteration) {
      const lu = new SparseLu(sum(heaviness, scaled(a * a, product(system.divergence, push))));
      this.solve = () => lu.solve(this.rise, this.load);
      return;
    }
    const apply = (out: Float64Array, x: Float64Array): void => {
      multiply(flow, push, x);
      multiply(out, heaviness, x);
      addProduct(out, a * a, system.divergence, flow);
    };
    const precondition = (out: Float64Array, x: Float64Array): void => multiply(out, system.lightness, x);
    const gmres = new RestartedGmres(system.space.size, apply, { ...iteration, precondition });
    this.solve = (time) => {
      this.iterations += gmres.solve(this.rise.fill(0), this.load, { time, place: "the equation for the pressure" });
    };
  }

  protected press(time: number, source?: Float64Array): void {
    const { a, v, change, flow, load } = this;
    addProduct(change, -a, this.push, this.lambda);
    for (let i = 0; i < v.length; i++) flow[i] = a * (v[i] + change[i]);
    multiply(load, this.system.divergence, flow);
    if (source) addScaled(load, a, source);
    this.solve(time);
    addProduct(change, -a, this.push, this.rise);
    addScaled(this.lambda, 1 / this.stage, this.rise);
  }

  multiplier(): Float64Array {
    return this.lambda.map((entry, i) => entry + (1 - 1 / this.stage) * this.rise[i]);
  }

  override state(): Float64Array {
    const state = super.state();
    multiply(this.system.parts(state)[2], this.heaviness, this.lambda);
    return state;
  }
}
