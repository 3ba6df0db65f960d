// The unknowns of one slab, with its residuals and its matrix.
import { Breakdown, InputError } from "../../core/errors.js";
import type { Kernel } from "../../core/formula/compile.js";
import { mul } from "../../core/formula/expression.js";
import { congruent, diagonal } from "../../core/formula/matrices.js";
import type { BlockSparse } from "../../core/linear/block-sparse.js";
import { Inputs, type Problem } from "../../core/solver.js";
import { BoundaryIntegral } from "./boundary-integral.js";
import { readConditions } from "./conditions.js";
import { Constraints } from "./constraints.js";
import { readMesh } from "./domain.js";
import { Elements } from "./elements.js";
import { entropyVariables, stateKernel } from "./entropy-variables.js";
import { Interior } from "./interior.js";
import { type Method, readMethod } from "./method.js";

const SOURCES = ["f_rho", "f_mx", "f_my", "f_E"];

export class Slab {
  readonly method: Method;
  readonly elements: Elements;
  readonly constraints: Constraints;
  readonly boundary: BoundaryIntegral;
  /** V at the slab's end, then, if it is linear in time, at its start. */
  readonly unknowns: Float64Array;
  readonly end: Float64Array;
  readonly start: Float64Array;
  /** 1/Δt at each node. */
  readonly rates: Float64Array;
  readonly matrix: BlockSparse;
  time = 0;
  dt = 0;
  private readonly interior: Interior;
  private readonly lumped: Kernel;
  private readonly work: Float64Array;

  constructor(problem: Problem) {
    const inputs = new Inputs(problem);
    const method = readMethod(inputs);
    const elements = new Elements(readMesh(inputs), inputs.integer("gaussPoints", { min: 2, max: 5 }));
    const conditions = readConditions(problem, elements.mesh);
    const sources = SOURCES.map((name) => inputs.optionalFunction(name));
    const size = 4 * elements.nodeCount;
    this.method = method;
    this.elements = elements;
    this.constraints = new Constraints(elements, method.gas, conditions);
    this.interior = new Interior(
      elements,
      method,
      sources.some(Boolean) ? sources.map((f) => f ?? (() => 0)) : undefined,
    );
    this.boundary = new BoundaryIntegral(elements, method, conditions, this.interior.arrays);
    this.unknowns = new Float64Array(method.isLinearInTime ? 2 * size : size);
    this.end = this.unknowns.subarray(0, size);
    this.start = this.unknowns.subarray(-size);
    this.rates = this.interior.arrays.rates;
    this.matrix = this.interior.pattern;
    this.lumped = stateKernel(
      method.gas,
      ({ frame }, [area, rate]) => congruent(frame, diagonal(4, mul(area, rate))).flat(),
      [2],
    );
    this.work = new Float64Array(size);
    this.initialise(inputs);
  }

  private initialise(inputs: Inputs): void {
    const { elements, method } = this;
    const data = ["rho", "u", "v", "theta"].map(
      (name) => inputs.optionalFunction(`initial_${name}`) ?? inputs.function(name),
    );
    for (let node = 0; node < elements.nodeCount; node++) {
      const [rho, u, v, theta] = data.map((f) => f(elements.places[2 * node], elements.places[2 * node + 1], 0, 0));
      if (!(rho > 0 && theta > 0))
        throw new InputError(
          `the initial density and temperature must be above 0, not ${rho} and ${theta}, at ${elements.describeNode(node)}`,
        );
      this.end.set(entropyVariables(method.gas, rho, u, v, theta), 4 * node);
    }
    this.constraints.impose(this.end, 0);
    this.begin(0, 0);
  }

  /** The predictor of Boxes 4.1.1 and 4.2.1. */
  begin(time: number, dt: number): void {
    [this.time, this.dt] = [time, dt];
    this.interior.arrays.old.set(this.end);
    this.start.set(this.end);
    this.interior.sampleSources(time, dt);
    this.constrain();
  }

  /** Call whenever the unknowns have changed. */
  constrain(): void {
    const { end, start, work, time, dt } = this;
    const { mean, half } = this.interior.arrays;
    const { isLinearInTime } = this.method;
    this.constraints.impose(end, time + dt);
    if (isLinearInTime) {
      // Data that change in time keep the third order only if they hold at the Radau points, 1/3 and 1.
      for (let i = 0; i < end.length; i++) work[i] = (2 * start[i] + end[i]) / 3;
      this.constraints.impose(work, time + dt / 3);
      for (let i = 0; i < end.length; i++) start[i] += 1.5 * (work[i] - (2 * start[i] + end[i]) / 3);
    }
    for (let i = 0; i < end.length; i++) {
      mean[i] = (end[i] + start[i]) / 2;
      half[i] = (end[i] - start[i]) / 2;
    }
    for (let i = 3; i < end.length; i += 4)
      if (!(end[i] < 0 && start[i] < 0)) this.stop("the temperature is not positive", i);
  }

  /** R, or R̃, over Δt, before the constraints act on it. */
  residual(out: Float64Array, isSecondary = false): void {
    this.interior.residual(out, isSecondary);
    this.boundary.addResidual(out, this.time, this.dt, isSecondary);
    for (let i = 0; i < out.length; i++) if (!Number.isFinite(out[i])) this.stop("the residual is not finite", i);
  }

  /** M* over Δt, constrained. */
  assemble(): void {
    const { matrix, elements } = this;
    if (this.method.isImplicit) {
      this.interior.assemble();
      this.boundary.addTangent(matrix, this.time + this.dt / 2);
    } else {
      // (4.28).
      const [V, weights, block] = [4, 2, 16].map((length) => new Float64Array(length));
      for (let node = 0; node < elements.nodeCount; node++) {
        for (let i = 0; i < 4; i++) V[i] = this.end[4 * node + i];
        weights[0] = elements.areas[node];
        weights[1] = this.rates[node];
        this.lumped(block, V, weights);
        matrix.values.set(block, 16 * node);
      }
    }
    this.constraints.restrictMatrix(matrix);
  }

  stop(cause: string, unknown: number): never {
    throw new Breakdown(cause, { time: this.time, place: `the cells of ${this.elements.describeNode(unknown >> 2)}` });
  }
}
