// R of (21): how far the solution is from satisfying the equations in a space-time cell, judged at midpoints.
import { quadrature } from "../../core/cells/quadrature.js";
import { jacobian } from "../../core/dg/law.js";
import type { ModalOperator } from "../../core/dg/modal/operator.js";
import type { Kernel } from "../../core/formula/compile.js";
import { cornersOf, type Face } from "../../core/mesh/mesh.js";
import type { Space } from "../../core/space/space.js";
import { CellValues, FaceValues, type RuleChoice } from "../../core/space/values.js";
import { VARIABLES } from "./equations.js";

export const midpointRule: RuleChoice = (shape) => quadrature(shape, 1);

/** On faces in time; on the others it is 1. */
const C0 = 1.2;
const COUNT = VARIABLES.length;

export class Roughness {
  /** On the mesh halfway through the slab. `inCell` leaves its cell loaded. */
  readonly middle: CellValues;
  private readonly side: FaceValues;
  private readonly space: Space;
  private readonly velocities: Float64Array;
  /** `[axis][variable]`, and their derivatives `[axis][variable][variable]`. */
  private readonly fluxOf: Kernel;
  private readonly jacobianOf: Kernel;
  private readonly fluxes = new Float64Array(2 * COUNT);
  private readonly jacobians = new Float64Array(2 * COUNT * COUNT);
  private readonly slopes = new Float64Array(2 * COUNT);
  private readonly sums = new Float64Array(COUNT);
  private readonly state: Float64Array;

  constructor(private readonly operator: ModalOperator) {
    const { system, geometry } = operator;
    const { mesh } = geometry.space;
    this.space = { ...geometry.space, mesh: { ...mesh, points: mesh.points.slice() } };
    this.middle = new CellValues(this.space, midpointRule);
    this.side = new FaceValues(this.space, midpointRule);
    this.velocities = new Float64Array(mesh.points.length);
    const fluxes = [0, 1].flatMap((axis) => system.flux.map((row) => row[axis]));
    this.fluxOf = system.cellKernel(fluxes);
    this.jacobianOf = system.cellKernel(jacobian(fluxes, VARIABLES));
    this.state = new Float64Array(system.state.length);
  }

  /** For the operator's slab, which started from these points. */
  follow(before: Float64Array): void {
    const after = this.operator.geometry.space.mesh.points;
    for (let k = 0; k < after.length; k++) {
      this.space.mesh.points[k] = (before[k] + after[k]) / 2;
      this.velocities[k] = (after[k] - before[k]) / this.operator.dt;
    }
  }

  /** The space-time divergence, and the jump from the slab before. The top face has no jump yet. */
  inCell(cell: number, u: Float64Array, previous: Float64Array, width: number): number {
    const { middle, state, slopes, sums, jacobians } = this;
    const { modes, layout, dt } = this.operator;
    middle.load(cell);
    const { size, values, gradients } = middle;
    slopes.fill(0);
    let jump = 0;
    for (let v = 0; v < COUNT; v++) {
      let change = 0;
      let earlier = 0;
      state[v] = 0;
      for (let m = 0, at = cell * layout.block + v * modes.list.length; m < modes.list.length; m++, at++) {
        const { space, time } = modes.list[m];
        if (space >= size) continue;
        earlier += values[space] * previous[at];
        if (time === 1) change += values[space] * u[at];
        else {
          state[v] += values[space] * u[at];
          slopes[v] += gradients[2 * space] * u[at];
          slopes[COUNT + v] += gradients[2 * space + 1] * u[at];
        }
      }
      sums[v] = (2 * change) / dt;
      jump = Math.max(jump, Math.abs(state[v] - change - earlier));
    }
    this.jacobianOf(jacobians, state);
    const corners = cornersOf(layout.mesh.cells[cell]);
    for (let axis = 0; axis < 2; axis++) {
      let velocity = 0;
      for (const corner of corners) velocity += this.velocities[3 * corner + axis] / corners.length;
      for (let v = 0, row = axis * COUNT; v < COUNT; v++, row++) {
        sums[v] -= velocity * slopes[row];
        for (let w = 0; w < COUNT; w++) sums[v] += jacobians[row * COUNT + w] * slopes[axis * COUNT + w];
      }
    }
    return this.largestSum() + (C0 * jump) / width;
  }

  /** The jump of the flux along the space-time normal, from the operator's last `loadTraces`. */
  onFace(face: Face, index: number): number {
    const { side, state, fluxes, sums } = this;
    const { geometry, layout } = this.operator;
    const { perFace, left, right } = geometry.faces;
    side.load(face);
    const { normals } = side;
    const corners = cornersOf(layout.mesh.cells[face.left.cell]);
    let gridSpeed = 0;
    for (const corner of face.left.corners)
      for (let axis = 0; axis < 2; axis++)
        gridSpeed += (this.velocities[3 * corners[corner] + axis] * normals[axis]) / 2;
    sums.fill(0);
    for (let sign = 1; sign >= -1; sign -= 2) {
      const traces = sign > 0 ? left : right;
      state.fill(0);
      for (let k = index * perFace; k < (index + 1) * perFace; k++)
        for (let v = 0; v < COUNT; v++) state[v] += layout.numbers[traces[k] + 2 * v] / perFace;
      this.fluxOf(fluxes, state);
      for (let v = 0; v < COUNT; v++)
        sums[v] += sign * (fluxes[v] * normals[0] + fluxes[COUNT + v] * normals[1] - gridSpeed * state[v]);
    }
    return this.largestSum() / Math.sqrt(1 + gridSpeed ** 2);
  }

  private largestSum(): number {
    return Math.max(Math.abs(this.sums[0]), Math.abs(this.sums[1]), Math.abs(this.sums[2]));
  }
}
