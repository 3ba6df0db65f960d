// A run in progress: the surface at the end of the last slab, and the fields that describe it.
import { gaussBasis } from "../../core/cells/basis.js";
import { Breakdown, isBreakdown } from "../../core/errors.js";
import type { Field } from "../../core/field/field.js";
import { boxMesh } from "../../core/mesh/box.js";
import { moveMesh } from "../../core/mesh/mesh.js";
import type { Inputs } from "../../core/solver.js";
import { project } from "../../core/space/mass.js";
import { brokenSpace } from "../../core/space/space.js";
import { toField } from "../../core/space/to-field.js";
import { type Discretisation, discretise, type Stepper, type Traces } from "./discretisation.js";
import { JUMP_WEIGHTS, SlabEquations } from "./equations.js";
import { Forcing } from "./forcing.js";
import { blend } from "./levels.js";
import { LinearStepper } from "./linear.js";
import { NonlinearStepper } from "./nonlinear.js";

/** The core knows the place of a breakdown, but not the time. */
function at<T>(time: number, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw isBreakdown(error) ? new Breakdown(error.message, { time }) : error;
  }
}

export class Waves {
  readonly discretisation: Discretisation;
  readonly stepper: Stepper;
  private readonly now: Traces;
  private readonly keepsSlabs: boolean;
  /** φ and ζ on the surface, cell after cell of the x-t plane. */
  private slabs: { readonly time: number; readonly phi: Float64Array; readonly zeta: Float64Array }[] = [];

  constructor(inputs: Inputs) {
    const discretisation = discretise(inputs);
    const isLinear = inputs.flag("linear");
    const forcing = new Forcing(discretisation, inputs);
    const [zeta, phi] = [
      inputs.optionalFunction("zeta0") ?? inputs.function("zeta"),
      inputs.optionalFunction("phi0") ?? inputs.function("phi"),
    ];
    this.discretisation = discretisation;
    this.keepsSlabs = inputs.flag("keepSlabs");
    this.now = {
      phi: project(discretisation.surface.space, (x) => phi(x, isLinear ? 0 : zeta(x, 0, 0, 0), 0, 0)),
      zeta: project(discretisation.surface.space, (x) => zeta(x, 0, 0, 0)),
    };
    const jumpWeight = inputs.pick("jumpWeight", JUMP_WEIGHTS);
    this.stepper = at(0, () =>
      isLinear
        ? new LinearStepper(discretisation, forcing)
        : new NonlinearStepper(discretisation, new SlabEquations(discretisation, forcing, jumpWeight), this.now.zeta),
    );
  }

  /** Solves the slab that starts at this time. */
  step(time: number): void {
    const { stepper, now } = this;
    const { levels, surface } = this.discretisation;
    at(time, () => stepper.step(time, now));
    blend(now.phi, levels.end, stepper.traces);
    blend(now.zeta, levels.end, stepper.state.zeta);
    const broken = now.zeta.findIndex((zeta) => !Number.isFinite(zeta));
    if (broken >= 0)
      throw new Breakdown("the surface is no longer finite", {
        time,
        place: `the column at x = ${Number(surface.x[broken].toPrecision(4))}`,
      });
    if (!this.keepsSlabs) this.slabs = [];
    this.slabs.push({ time, phi: this.byCell(stepper.traces), zeta: this.byCell(stepper.state.zeta) });
  }

  private byCell(levels: readonly Float64Array[]): Float64Array {
    const n = levels.length;
    return new Float64Array(n * levels[0].length).map(
      (_, k) => levels[Math.floor(k / n) % n][n * Math.floor(k / n ** 2) + (k % n)],
    );
  }

  elevation(time: number): Field {
    return toField(this.discretisation.surface.space, { zeta: this.now.zeta, surfacePhi: this.now.phi }, time);
  }

  potential(time: number): Field {
    const { water, levels } = this.discretisation;
    this.stepper.complete();
    return at(time, () =>
      toField(water, { phi: blend(new Float64Array(water.size), levels.end, this.stepper.state.phi) }, time),
    );
  }

  /** The surface values over the last slab, or over all, in a plane whose y is the time. */
  history(): Field {
    const { slabs } = this;
    const { tank, levels, moving } = this.discretisation;
    const [degree, nx] = [levels.count - 1, tank.cells[0]];
    const plane = moveMesh(boxMesh({ cells: [nx, slabs.length] }), (s, r) => [
      moving.stations[degree * Math.round(s * nx)],
      slabs[0].time + r * slabs.length * levels.dt,
    ]);
    const joined = (name: keyof Traces): Float64Array =>
      Float64Array.from(slabs.flatMap((slab) => Array.from(slab[name])));
    return toField(
      brokenSpace(plane, () => gaussBasis(2, degree)),
      { slabPhi: joined("phi"), slabZeta: joined("zeta") },
    );
  }
}
