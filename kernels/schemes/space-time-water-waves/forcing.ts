import { InputError } from "../../core/errors.js";
import type { PointFunction } from "../../core/formula/compile.js";
import type { Face } from "../../core/mesh/mesh.js";
import type { Inputs } from "../../core/solver.js";
import { FaceValues } from "../../core/space/values.js";
import { SURFACE, WAVE_MAKER } from "../../physics/water-waves/tank.js";
import { flapOf, type WaveMaker } from "../../physics/water-waves/wave-maker.js";
import type { Discretisation, SlabVector } from "./discretisation.js";
import { vectors } from "./levels.js";

/** L_h of (4.17), with g_N from the flap and the vector g, and the sources of the two surface conditions. */
export class Forcing {
  /** The kinematic source, water added through the surface, at each level as last written. */
  readonly rain: readonly Float64Array[];
  private readonly flap?: WaveMaker;
  private readonly velocity: readonly PointFunction[];
  private readonly kinematic?: PointFunction;
  private readonly dynamic?: PointFunction;
  private readonly walls: readonly Face[];
  private readonly face: FaceValues;

  constructor(
    private readonly discretisation: Discretisation,
    inputs: Inputs,
  ) {
    const { water, levels, surface } = discretisation;
    this.rain = vectors(levels.count, surface.size);
    this.flap = flapOf(inputs);
    if (this.flap && discretisation.tank.periodic) throw new InputError("a periodic tank has no wall for the flap");
    this.velocity = inputs.optionalFunction("g_x") ? [inputs.function("g_x"), inputs.function("g_y")] : [];
    this.kinematic = inputs.optionalFunction("fKinematic");
    this.dynamic = inputs.optionalFunction("fDynamic");
    this.walls = water.mesh.faces.filter(({ boundary = SURFACE }) =>
      this.velocity.length > 0 ? boundary !== SURFACE : this.flap && boundary === WAVE_MAKER,
    );
    this.face = new FaceValues(water);
  }

  /** Writes level m of the slab that starts at this time, on the mesh as it stands. */
  write(load: SlabVector, m: number, start: number): void {
    const { surface, levels, kinematicSign } = this.discretisation;
    const t = start + levels.nodes[m] * levels.dt;
    this.addWalls(load.phi[m].fill(0), t);
    for (let k = 0; k < surface.size; k++) {
      this.rain[m][k] = this.kinematic?.(surface.x[k], 0, 0, t) ?? 0;
      surface.addTested(load.phi[m], k, kinematicSign * this.rain[m][k]);
      load.zeta[m][k] = this.dynamic?.(surface.x[k], 0, 0, t) ?? 0;
    }
  }

  private addWalls(load: Float64Array, t: number): void {
    const { face, flap, velocity } = this;
    for (const wall of this.walls) {
      face.load(wall);
      const { x, size, unknowns, values } = face.left;
      for (let q = 0; q < face.count; q++) {
        let outflow = flap && wall.boundary === WAVE_MAKER ? -flap(x[3 * q + 1], t) : 0;
        for (let d = 0; d < velocity.length; d++)
          outflow += velocity[d](x[3 * q], x[3 * q + 1], 0, t) * face.normals[3 * q + d];
        for (let i = 0; i < size; i++) load[unknowns[i]] += face.weights[q] * outflow * values[q * size + i];
      }
    }
  }
}
