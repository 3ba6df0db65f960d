// The weak form (24) with the fluxes of Section 3.3.
import { modalBasis } from "../../core/cells/basis.js";
import { ModalOperator, type ModalProblem } from "../../core/dg/modal/operator.js";
import type { Terms } from "../../core/dg/modal/steps.js";
import type { MovingFlux } from "../../core/dg/ncp.js";
import { InputError } from "../../core/errors.js";
import type { Kernel } from "../../core/formula/compile.js";
import { hllcFlux } from "../../physics/hllc.js";
import { preconditionerOf } from "./preconditioner.js";
import { A0_PARTS, axesOf, EulerSystem, entropyMatrix, type Medium, type VariableSet } from "./variables.js";

/** The last entry of a state. A ghost sets it to 1 where the flux is the inner pressure alone. */
const IS_WALL = "isWall";

export const FLUXES = ["hllc", "llf"] as const;

interface Flux {
  readonly statement: MovingFlux;
  /** What it needs of each cell's mean state. */
  readonly means: Readonly<Record<string, string>>;
}

/** (22), or in entropy variables (23). */
function laxFriedrichs({ fluid, dimension, pressureJump, extraSpeed }: Medium, set: VariableSet): Flux {
  const v = axesOf(dimension).map((axis) => `mean${axis}`);
  const means = {
    ...Object.fromEntries(v.map((name, axis) => [name, `v[${axis}]`])),
    meanSound: fluid.incompressible ? `${extraSpeed}` : "sqrt(soundSquared)",
  };
  const [left, right] = ["_l", "_r"].map((side) => `abs(dot([${v.map((name) => name + side)}], n)) + meanSound${side}`);
  const withJump = (jump: string): MovingFlux => ({
    define: {
      left,
      right,
      carried: [1, ...axesOf(dimension).map((axis) => `0.5*(v_l + v_r)[${axis}]`), "0.5*(H_l + H_r)"],
    },
    flux: `0.5*(F_l + F_r - max(left, right)*(${jump}) - ${pressureJump}*(p_r - p_l)*carried)`,
  });
  if (set !== "entropy") return { means, statement: withJump("U_r - U_l") };
  // V* is the mean state with the larger eigenvalue. Blending near a tie keeps the flux continuous.
  const share = "max(0, min(1, 0.5 + (left - right)/(0.02*(left + right) + 1e-300)))";
  const starred = (name: string): string => `(${name}_r + ${share}*(${name}_l - ${name}_r))`;
  const [first, corner, inertia, last] = Object.keys(A0_PARTS).map(starred);
  const a0 = entropyMatrix({ first, corner, inertia, last }, v.map(starred));
  const jumps = ["V1", ...axesOf(dimension).map((axis) => `V${"xyz"[axis]}`), "Vlast"].map((V) => `${V}_r - ${V}_l`);
  return { means: { ...means, ...A0_PARTS }, statement: withJump(`dot([${a0.map((row) => `[${row}]`)}], [${jumps}])`) };
}

export interface Discretisation extends Pick<ModalProblem, "mesh" | "forcing" | "points" | "timePoints"> {
  readonly medium: Medium;
  readonly set: VariableSet;
  readonly flux: (typeof FLUXES)[number];
  /** In space: 0 or 1. */
  readonly degree: number;
  /** In time: 0 or 1. A steady problem has none. */
  readonly timeDegree?: number;
  boundaries?(system: EulerSystem): ModalProblem["boundary"];
}

export class FluidOperator extends ModalOperator {
  declare readonly system: EulerSystem;
  private readonly means: Kernel;
  private inverseP?: Terms;
  private readonly mean: Float64Array;
  private readonly found: Float64Array;

  constructor({ medium, set, flux, degree, timeDegree, boundaries, ...rest }: Discretisation) {
    if (flux === "hllc" && medium.fluid.incompressible) throw new InputError("HLLC needs a finite speed of sound");
    const { statement, means }: Flux =
      flux === "hllc" ? { statement: hllcFlux(medium.dimension), means: {} } : laxFriedrichs(medium, set);
    const system = new EulerSystem(medium, set, [...Object.keys(means), IS_WALL]);
    const pushed = `p_l*[0, ${axesOf(medium.dimension).map((axis) => `n[${axis}]`)}, 0]`;
    super({
      ...rest,
      system,
      flux: { ...statement, flux: `${IS_WALL}_r > 0 ? ${pushed} : (${statement.flux})` },
      basisOf: (shape) => modalBasis(shape, degree, shape === "triangle" ? "P" : "Q"),
      time: timeDegree === undefined ? undefined : Array(timeDegree).fill(1),
      centred: true,
      boundary: boundaries?.(system),
    });
    this.means = system.cellKernel(Object.values(means).map((formula) => system.quantity(formula)));
    this.mean = new Float64Array(system.state.length);
    this.found = new Float64Array(system.cellwise.length);
  }

  override residual(out: Float64Array, u: Float64Array): void {
    const { coefficients, found } = this;
    const modes = this.modes.list.length;
    const count = this.system.cellwise.length - 1;
    for (let cell = 0, at = 0; count > 0 && at < coefficients.length; cell++, at += modes) {
      this.means(found, this.meanOf(u, cell));
      for (let k = 0; k < count; k++, at += modes) coefficients[at] = found[k];
    }
    super.residual(out, u);
  }

  /** (27). In conserved variables P is the identity. */
  precondition(out: Float64Array, u: Float64Array): void {
    if (this.system.set === "conserved") return;
    this.inverseP ??= preconditionerOf(this.system, this.layout.mesh.cells.length, this.modes.list.length);
    this.inverseP(out, u);
  }

  private meanOf(u: Float64Array, cell: number): Float64Array {
    const [modes, count] = [this.modes.list.length, this.system.variables.length];
    for (let v = 0; v < count; v++) this.mean[v] = u[(cell * count + v) * modes];
    return this.mean;
  }
}
