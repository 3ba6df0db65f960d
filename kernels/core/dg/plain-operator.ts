// The weak form written out, with no tuning: the reference that the WebAssembly operator is tested against.
import type { MappedBasis } from "../space/mapped-basis.js";
import { InverseMass } from "../space/mass.js";
import { CellValues, FaceValues, ruleWithSurplus } from "../space/values.js";
import {
  type ConservationOperator,
  type ConservationProblem,
  newBoundaryPoint,
  ruleOf,
  spaceOf,
} from "./conservation.js";

export function plainOperator(problem: ConservationProblem): ConservationOperator {
  const { mesh, law, ghostState, forcing } = problem;
  const space = spaceOf(problem);
  const { dimension } = mesh;
  const variables = law.variables.length;
  const [cell, face] = [new CellValues(space, ruleOf(problem)), new FaceValues(space, ruleOf(problem))];
  // Integrated at the nodes: exact on lines, straight-sided quadrilaterals and parallelepipeds.
  const inverseMass = new InverseMass(space, ruleWithSurplus(1));
  const fluxAndSource = law.cellKernel([...law.flux.flat(), ...law.source]);
  const numericalFlux = law.faceKernel(law.numericalFlux(problem.numericalFlux));
  const [left, right] = [new Float64Array(law.state.length), new Float64Array(law.state.length)];
  const flux = new Float64Array(variables * (dimension + 1));
  const point = newBoundaryPoint();

  function readState(state: Float64Array, basis: MappedBasis, u: Float64Array, q: number): void {
    for (let v = 0; v < state.length; v++) state[v] = basis.valueOf(u, q, v * space.size);
  }

  /** ∫ F·∇φ + S φ. */
  function addCell(out: Float64Array, u: Float64Array, time: number): void {
    const { size, x, values, gradients, unknowns } = cell;
    for (let q = 0; q < cell.count; q++) {
      readState(left, cell, u, q);
      fluxAndSource(flux, left);
      for (let v = 0; v < variables; v++) {
        const source =
          flux[variables * dimension + v] + (forcing?.[v](x[3 * q], x[3 * q + 1], x[3 * q + 2], time) ?? 0);
        for (let i = 0; i < size; i++) {
          let sum = source * values[q * size + i];
          for (let d = 0; d < dimension; d++)
            sum += flux[v * dimension + d] * gradients[(q * size + i) * dimension + d];
          out[v * space.size + unknowns[i]] += cell.weights[q] * sum;
        }
      }
    }
  }

  /** -∫ F̂ [φ]. */
  function addFace(out: Float64Array, u: Float64Array): void {
    for (let q = 0; q < face.count; q++) {
      for (let axis = 0; axis < dimension; axis++) {
        point.x[axis] = face.left.x[3 * q + axis];
        point.normal[axis] = face.normals[3 * q + axis];
      }
      readState(left, face.left, u, q);
      readState(right, face.sides.at(-1) as MappedBasis, u, q);
      if (face.sides.length === 1) ghostState?.(right, point);
      numericalFlux(flux, left, right, point.normal);
      for (const side of face.sides) {
        const weight = side === face.left ? -face.weights[q] : face.weights[q];
        for (let v = 0; v < variables; v++) {
          for (let i = 0; i < side.size; i++)
            out[v * space.size + side.unknowns[i]] += weight * flux[v] * side.values[q * side.size + i];
        }
      }
    }
  }

  function rate(out: Float64Array, u: Float64Array, time: number): void {
    out.fill(0);
    point.time = time;
    for (let k = 0; k < mesh.cells.length; k++) {
      cell.load(k);
      addCell(out, u, time);
    }
    for (const each of mesh.faces) {
      face.load(each);
      point.boundary = each.boundary ?? "";
      addFace(out, u);
    }
    for (let v = 0; v < variables; v++) inverseMass.apply(out, v * space.size);
  }

  return { space, rate };
}
