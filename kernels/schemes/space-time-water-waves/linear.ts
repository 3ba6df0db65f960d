// The linear equations (6.1)-(6.3). The mesh stands still, so every slab has the same matrix.
import { CellValues } from "../../core/space/values.js";
import { type Discretisation, type SlabVector, type Stepper, slabVector, type Traces } from "./discretisation.js";
import type { Forcing } from "./forcing.js";
import { StillSlab } from "./still-slab.js";
import { removeMean } from "./zero-mean.js";

export class LinearStepper implements Stepper {
  readonly state: SlabVector;
  traces: readonly Float64Array[] = [];
  private readonly load: SlabVector;
  private readonly slab: StillSlab;
  private readonly masses: Float64Array;

  constructor(
    private readonly discretisation: Discretisation,
    private readonly forcing: Forcing,
  ) {
    const { water } = discretisation;
    this.state = slabVector(discretisation);
    this.load = slabVector(discretisation);
    this.slab = new StillSlab(discretisation);
    this.masses = new Float64Array(water.size);
    const values = new CellValues(water);
    for (const cell of water.bases.keys()) {
      values.load(cell);
      values.addLoad(this.masses, () => 1);
    }
  }

  step(time: number, before: Traces): void {
    const { load } = this;
    const { surface, levels, kinematicSign } = this.discretisation;
    for (const [m, lift] of levels.lift.entries()) {
      this.forcing.write(load, m, time);
      for (let k = 0; k < surface.size; k++) {
        surface.addTested(load.phi[m], k, kinematicSign * lift * before.zeta[k]);
        load.zeta[m][k] += lift * before.phi[k];
      }
    }
    this.traces = this.slab.solveSurface(this.state, load);
  }

  complete(): void {
    const { levels } = this.discretisation;
    this.slab.fillWater(this.state, this.load);
    removeMean(this.state, levels, Array(levels.count).fill(this.masses));
  }
}
