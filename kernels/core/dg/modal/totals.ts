// Integrals and balances of a modal operator's vector, by the operator's own quadrature.
import type { Formula } from "../../formula/scope.js";
import type { ModalOperator } from "./operator.js";

/** Gives the integral of each formula of the state over the mesh, at the top of the slab. */
export function integrator(operator: ModalOperator, formulas: readonly Formula[]): (u: Float64Array) => number[] {
  const { system, layout, modes, geometry } = operator;
  const kernel = system.cellKernel(formulas.map((formula) => system.quantity(formula)));
  const [state, values] = [system.state, formulas].map(({ length }) => new Float64Array(length));
  return (u) => {
    const totals = formulas.map(() => 0);
    for (const { element, cells } of layout.groups) {
      const top = modes.valuesAt(element.inside, 1);
      for (const cell of cells) {
        for (let q = 0; q < element.rule.weights.length; q++) {
          operator.stateAt(state, u, cell, top, q);
          kernel(values, state);
          const weight = geometry.weightAt(cell, layout.geometryLevels, q);
          for (let k = 0; k < totals.length; k++) totals[k] += weight * values[k];
        }
      }
    }
    return totals;
  };
}

/** The rate at which an equation's quantity left each cell through its sides, in the last `residual`. */
export function cellOutflows({ layout, modes, geometry: { faces } }: ModalOperator, v: number): Float64Array {
  const outflows = new Float64Array(layout.mesh.cells.length);
  for (const [f, { left, right }] of layout.mesh.faces.entries()) {
    for (let k = 0; k < faces.perFace; k++) {
      const [point, weight] = [f * faces.perFace + k, modes.weights[Math.floor(k / layout.pointsPerFace)]];
      outflows[left.cell] += weight * layout.numbers[faces.left[point] + 2 * v];
      if (right) outflows[right.cell] += weight * layout.numbers[faces.right[point] + 2 * v];
    }
  }
  return outflows;
}
