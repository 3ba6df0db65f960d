// The scheme, and the forms of it that the controls show to fail: three misprints, and the usual short cut.
import { addScaled } from "../../core/linear/dense.js";
import { multiply } from "../../core/linear/sparse.js";
import type { Inputs } from "../../core/solver.js";
import { CORNERS, STRIDE } from "./elements.js";
import { Hamiltonian } from "./hamiltonian.js";
import { StormerVerlet } from "./stormer-verlet.js";

/** Leaves out the motion of the interior nodes, the lower block of (27). */
class SurfaceNodesOnly extends Hamiltonian {
  protected override gather(out: Float64Array, nodal: Float64Array): void {
    out.set(nodal.subarray(0, out.length));
  }
}

/** Sec. 4.1 prints ∂_a Φ_R = E_R + B ∂x/∂a. */
class PrintedB extends Hamiltonian {
  protected override addWallForce(out: Float64Array, factor: number, v: Float64Array): void {
    super.addWallForce(out, -factor, v);
  }
}

/** The last term of C is printed with ∇φ_i · ∇φ_i in place of ∇φ_i · ∇φ_j. */
class PrintedC extends Hamiltonian {
  protected override addCellForce(out: Float64Array, factor: number, v: Float64Array): void {
    super.addCellForce(out, factor, v);
    const { nodes, starts, geometry: g } = this.elements;
    for (let cell = 0; cell + 1 < starts.length; cell++) {
      const size = this.grid.mesh.cells[cell].nodes.length;
      const first = CORNERS * cell;
      for (let q = starts[cell]; q < starts[cell + 1]; q += STRIDE) {
        let excess = 0;
        for (let i = 0; i < size; i++) {
          for (let j = 0; j < size; j++) {
            const difference = g[q + i] * (g[q + i] - g[q + j]) + g[q + 4 + i] * (g[q + 4 + i] - g[q + 4 + j]);
            excess += this.b[nodes[first + i]] * v[nodes[first + j]] * difference;
          }
        }
        for (let l = 0; l < size; l++) out[nodes[first + l]] += factor * g[q + 8] * g[q + 4 + l] * excess;
      }
    }
  }
}

/** The third equation of (26) is printed with Φ_12 Φ_22 Φ_2R in place of Φ_12 Φ_22⁻¹ Φ_2R. */
class PrintedLastStage extends StormerVerlet {
  protected override closingRate(out: Float64Array): void {
    super.closingRate(out);
    const { load, laplace, elements } = this.system;
    const [excess, solved, image] = [0, 1, 2].map(() => new Float64Array(load.length));
    multiply(excess, elements.stiffness, load.slice().fill(0, 0, out.length));
    laplace.complete(solved, load);
    addScaled(excess.fill(0, 0, out.length), -1, solved);
    multiply(image, elements.stiffness, excess);
    addScaled(out, 1, image);
  }
}

const VARIANTS: Readonly<Record<string, readonly [typeof Hamiltonian, typeof StormerVerlet]>> = {
  corrected: [Hamiltonian, StormerVerlet],
  "surface-nodes-only": [SurfaceNodesOnly, StormerVerlet],
  "printed-b": [PrintedB, StormerVerlet],
  "printed-c": [PrintedC, StormerVerlet],
  "printed-last-stage": [Hamiltonian, PrintedLastStage],
};

/** At the given time, with the nodal values of the functions eta and phi. */
export function startAt(inputs: Inputs, time: number): StormerVerlet {
  const [System, Stepper] = inputs.pick("variant", VARIANTS);
  const system = new System(inputs);
  const stepper = new Stepper(system, inputs.number("tolerance", { above: 0 }));
  const [eta, phi] = [inputs.function("eta"), inputs.function("phi")];
  system.setTime(time);
  for (let node = 0; node < system.grid.width; node++) {
    const x = system.x[system.grid.surfacePoints[node]];
    stepper.a[node] = eta(x, 0, 0, time);
    stepper.b[node] = phi(x, stepper.a[node], 0, time);
  }
  stepper.settle();
  return stepper;
}
