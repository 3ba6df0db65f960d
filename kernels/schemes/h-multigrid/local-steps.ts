// Local pseudo-time steps, and the choice between EXI and EXV in each cell (Sections 2.3 and 4.3).
import type { ModalOperator } from "../../core/dg/modal/operator.js";
import type { Kernel } from "../../core/formula/compile.js";
import type { Formula } from "../../core/formula/scope.js";
import type { Inputs } from "../../core/solver.js";
import { FaceValues } from "../../core/space/values.js";

/** From a cell's rates of advection and diffusion, which on a line are |a|/h and d/h². Their ratio is Re_h. */
export interface StepRule {
  isViscous(advection: number, diffusion: number): boolean;
  /** Δτ. */
  step(advection: number, diffusion: number, isViscous: boolean): number;
}

/** Formulas of the state. */
export interface Transport {
  readonly velocity: readonly Formula[];
  readonly sound: Formula;
  readonly diffusivity: Formula;
}

export function readStepRule(inputs: Inputs): StepRule {
  const [exiCfl, exiNeumann, exvCfl, exvNeumann] = ["exiCfl", "exiNeumann", "exvCfl", "exvNeumann"].map((name) =>
    inputs.number(name, { above: 0 }),
  );
  const threshold = inputs.number("switchAt", { min: 0 });
  const join = inputs.pick("limits", { least: Math.max, harmonic: (a: number, b: number) => a + b });
  return {
    isViscous: (advection, diffusion) => advection <= threshold * diffusion,
    step: (advection, diffusion, isViscous) =>
      1 /
      (isViscous ? join(advection / exvCfl, diffusion / exvNeumann) : join(advection / exiCfl, diffusion / exiNeumann)),
  };
}

/** The value of η for which the paper's limits on Δτ hold. They shrink in proportion to it (Remark 2). */
const ETA_OF_A_LINE = 2;
/** Where nothing moves, λ grows no further than this. */
const LARGEST_RATIO = 1e3;

export class LocalSteps {
  /** λ = Δτ/Δt, and 1 where EXV runs. */
  readonly ratios: Float64Array;
  readonly viscous: Uint8Array;
  /** For each cell, and each of its sides: the normal times the area over the volume, and that vector's length. */
  private readonly sides: Float64Array[];
  private readonly transportOf: Kernel;
  private readonly state: Float64Array;
  private readonly transport: Float64Array;

  constructor(
    private readonly operator: ModalOperator,
    { velocity, sound, diffusivity }: Transport,
    private readonly eta: number,
    private readonly rule: StepRule,
  ) {
    const { system, geometry, layout } = operator;
    const { cells, faces } = layout.mesh;
    this.ratios = new Float64Array(cells.length);
    this.viscous = new Uint8Array(cells.length);
    this.transportOf = system.cellKernel([...velocity, sound, diffusivity].map((formula) => system.quantity(formula)));
    this.state = new Float64Array(system.variables.length);
    this.transport = new Float64Array(velocity.length + 2);
    const sides = cells.map((): number[] => []);
    const values = new FaceValues(geometry.space);
    for (const face of faces) {
      values.load(face);
      const area = velocity.map((_, axis) =>
        values.weights.subarray(0, values.count).reduce((sum, w, q) => sum + w * values.normals[3 * q + axis], 0),
      );
      for (const { cell } of face.right ? [face.left, face.right] : [face.left])
        sides[cell].push(...[...area, values.area].map((entry) => entry / geometry.volumes[cell]));
    }
    this.sides = sides.map((own) => Float64Array.from(own));
  }

  /** From the state at each cell's centre. */
  update(u: Float64Array): void {
    const { operator, state, transport, rule } = this;
    const { dimension } = operator.system;
    const modes = operator.modes.list.length;
    for (let cell = 0; cell < this.ratios.length; cell++) {
      for (let v = 0; v < state.length; v++) state[v] = u[(cell * state.length + v) * modes];
      this.transportOf(transport, state);
      const sides = this.sides[cell];
      let advection = 0;
      let diffusion = 0;
      for (let at = 0; at < sides.length; at += dimension + 1) {
        let along = 0;
        for (let axis = 0; axis < dimension; axis++) along += transport[axis] * sides[at + axis];
        advection += (Math.abs(along) + transport[dimension] * sides[at + dimension]) / 2;
        diffusion += (transport[dimension + 1] * sides[at + dimension] ** 2) / 2;
      }
      diffusion *= this.eta / ETA_OF_A_LINE;
      const isViscous = rule.isViscous(advection, diffusion);
      this.viscous[cell] = Number(isViscous);
      this.ratios[cell] = Math.min(LARGEST_RATIO, rule.step(advection, diffusion, isViscous) / operator.dt);
    }
  }
}
