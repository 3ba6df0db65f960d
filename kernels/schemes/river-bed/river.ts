// The weak form (3.32) of the system (2.7), and the state that it acts on.
import { modalBasis } from "../../core/cells/basis.js";
import { Detector } from "../../core/dg/modal/detector.js";
import type { Approximation } from "../../core/dg/modal/element.js";
import { projectState } from "../../core/dg/modal/functions.js";
import { minmodLimiter } from "../../core/dg/modal/minmod.js";
import { ModalOperator } from "../../core/dg/modal/operator.js";
import { CrossingRates } from "../../core/dg/modal/steps.js";
import { ncpFlux } from "../../core/dg/ncp.js";
import { InputError } from "../../core/errors.js";
import type { Kernel } from "../../core/formula/compile.js";
import type { Inputs } from "../../core/solver.js";
import { MOBILE_BED_WAVES, mobileBed } from "../../physics/mobile-bed.js";
import { readBoundaries, readMesh } from "./channel.js";
import { Downslope } from "./downslope.js";

export class River {
  readonly operator: ModalOperator;
  /** In each cell, the flow's unknowns and then the bed's. */
  readonly u: Float64Array;
  readonly epsilon: number;
  /** The number of the flow's unknowns in a cell. */
  readonly flowBlock: number;
  readonly downslope?: Downslope;
  /** Limits the bed's slopes where it jumps. */
  readonly limit?: (u: Float64Array) => void;
  private readonly crossing: CrossingRates;
  private readonly ratioOf: Kernel;
  private readonly mean: Float64Array;
  private readonly ratio = new Float64Array(1);

  constructor(inputs: Inputs, inTime = inputs.choice("method", ["space", "space-time"]) === "space-time") {
    const mesh = readMesh(inputs);
    this.epsilon = inputs.number("epsilon", { min: 0 });
    const system = mobileBed({
      dimension: mesh.dimension,
      froude: inputs.number("F", { above: 0 }),
      beta: inputs.number("beta", { min: 1 }),
      epsilon: this.epsilon,
      friction: inputs.number("Cf", { min: 0 }),
    });
    // The space of (A.1)-(A.3). Taking each function's mean off would change the basis, but not the solution.
    const approximation: Approximation = {
      basisOf: (shape) => modalBasis(shape, 1, shape === "quadrilateral" ? "Q" : "P"),
      time: inTime ? [inputs.flag("timeInSlopes") ? Infinity : 1] : undefined,
    };
    const { ghostAt, isWall } = readBoundaries(inputs, mesh, system);
    this.operator = new ModalOperator({
      ...approximation,
      system,
      mesh,
      flux: ncpFlux(MOBILE_BED_WAVES),
      boundary: ghostAt,
      forcing: system.variables.map((name) => inputs.optionalFunction(`f_${name}`)),
    });
    const initial = system.variables.map((v) => [v, inputs.optionalFunction(`initial_${v}`) ?? inputs.function(v)]);
    this.u = projectState(this.operator, Object.fromEntries(initial));
    this.flowBlock = this.operator.layout.block - this.operator.modes.list.length;
    this.crossing = new CrossingRates(this.operator);
    this.ratioOf = system.cellKernel([system.quantity("(1 + bedDepth/h)/3")]);
    this.mean = new Float64Array(system.state.length);

    const kappa = inputs.number("kappa", { min: 0 });
    if (kappa > 0 && inTime) throw new InputError("the space-time method has no downslope term, and needs kappa = 0");
    if (kappa > 0)
      this.downslope = new Downslope(this.operator, approximation, {
        kappa,
        eta: inputs.number("eta", { above: 0 }),
        isWall,
      });
    if (inputs.flag("limiter")) this.limit = localLimiter(this.operator, inputs.number("threshold", { above: 0 }));
  }

  /** One over the step of CFL number 1. The bed is dissipated at the speeds of the fast waves, so those count. */
  stepRate(): number {
    const { operator, epsilon, u } = this;
    const stiffness = Math.max(1, epsilon > 0 && !operator.modes.inTime ? 1 / epsilon : this.feedback());
    return operator.system.dimension * (stiffness * this.crossing.measure(u) + (this.downslope?.rate(u) ?? 0));
  }

  /**
   * A steady flow answers a jump in the bed with a discharge that moves sand too. A sawtooth in the cell means then
   * decays at 2 S (1 + d/h)/Δx, where the fastest mode of a plain wave has 6 S/Δx. This is their largest ratio.
   */
  private feedback(): number {
    const { operator, u, mean, ratio } = this;
    const { block, modes } = operator.layout;
    let largest = 0;
    for (let at = 0; at < u.length; at += block) {
      for (let v = 0; v < mean.length; v++) mean[v] = u[at + v * modes.list.length];
      this.ratioOf(ratio, mean);
      largest = Math.max(largest, ratio[0]);
    }
    return largest;
  }
}

/** Minmod, in the cells where the detector is above the threshold. */
function localLimiter(operator: ModalOperator, threshold: number): (u: Float64Array) => void {
  const minmod = minmodLimiter(operator, [{ variable: "b" }]);
  const detector = new Detector(operator);
  const marks = new Float64Array(operator.layout.mesh.cells.length);
  return (u) => {
    detector.measure(marks, u, ["b"]);
    for (let cell = 0; cell < marks.length; cell++) marks[cell] /= threshold;
    minmod(u, marks);
  };
}
