// The weak derivative that (3.10), (3.11), (3.22) and (3.23) all hold:
//   ∫_K w φ_j Dψ_i − ∫_∂K (w φ_j)^ N ψ_i,   multiplied by the inverse of the mass matrix.

import { multiplyDense } from "../../core/linear/block-diagonal.js";
import { type BlockSparse, blockAt, blockPattern } from "../../core/linear/block-sparse.js";
import type { Face } from "../../core/mesh/mesh.js";
import { CellValues, FaceValues } from "../../core/space/values.js";
import type { Medium, Weight } from "./medium.js";

/** Component c of D is `signs[c]` times the derivative along `axes[c]`; N comes from the normal in the same way. */
export interface Operator {
  readonly axes: readonly number[];
  readonly signs: readonly number[];
}

export const OPERATORS: Readonly<Record<string, Operator>> = {
  gradient: { axes: [0, 1], signs: [1, 1] },
  curl: { axes: [1, 0], signs: [1, -1] },
};

export interface Derivative {
  readonly operator: Operator;
  /** From a scalar to a vector, as D r, or from a vector to a scalar, as D·Q. */
  readonly of: "scalar" | "vector";
  /** The flux takes this share from the cell L, and the rest from R. */
  readonly shareOfL: number;
  /** At a wall it takes this share of the inner trace. */
  readonly shareAtWall: number;
  readonly weight: Weight;
}

/** L is the cell that this direction leaves: the one of lower x or y. No usual mesh has an edge along it. */
const FROM_L_TO_R = [1, 0.7];

/** The flux's share of each side of the loaded face. */
function sharesOf(
  { count, weights, normals }: FaceValues,
  face: Face,
  { shareOfL, shareAtWall }: Derivative,
): number[] {
  if (!face.right) return [shareAtWall];
  let along = 0;
  for (let q = 0; q < count; q++)
    along += weights[q] * (normals[3 * q] * FROM_L_TO_R[0] + normals[3 * q + 1] * FROM_L_TO_R[1]);
  return along > 0 ? [shareOfL, 1 - shareOfL] : [1 - shareOfL, shareOfL];
}

/** A cell reads only the neighbours that have a share in the flux, which for θ = 0 or 1 is half of them. */
function patternOf({ space, modes }: Medium, derivative: Derivative, at: FaceValues): BlockSparse {
  const rows = space.bases.map((_, cell) => [cell]);
  for (const face of space.mesh.faces) {
    if (!face.right) continue;
    at.load(face);
    const [own, other] = sharesOf(at, face, derivative);
    if (other !== 0) rows[face.left.cell].push(face.right.cell);
    if (own !== 0) rows[face.right.cell].push(face.left.cell);
  }
  return derivative.of === "scalar" ? blockPattern(rows, 2 * modes, modes) : blockPattern(rows, modes, 2 * modes);
}

/** Approximates −D(w ·). A cell's vector unknowns are those of its first component, then those of its second. */
export function weakDerivative(medium: Medium, derivative: Derivative): BlockSparse {
  const { space, modes, rule } = medium;
  const { operator, weight } = derivative;
  const { axes, signs } = operator;
  const [cell, edge] = [new CellValues(space, rule), new FaceValues(space, rule)];
  const matrix = patternOf(medium, derivative, edge);
  const { values, width } = matrix;
  const componentStride = derivative.of === "scalar" ? modes * modes : modes;
  const addToRow = (start: number, factor: number, trial: Float64Array, q: number): void => {
    for (let j = 0; j < modes; j++) values[start + j] += factor * trial[q * modes + j];
  };

  for (let row = 0; row < matrix.rowCount; row++) {
    cell.load(row);
    const block = blockAt(matrix, row, row);
    for (let q = 0; q < cell.count; q++) {
      const measure = cell.weights[q] * weight(cell, q);
      for (let c = 0; c < 2; c++) {
        for (let i = 0; i < modes; i++) {
          const slope = signs[c] * cell.gradients[2 * (q * modes + i) + axes[c]];
          addToRow(block + c * componentStride + i * width, measure * slope, cell.values, q);
        }
      }
    }
  }
  for (const face of space.mesh.faces) {
    edge.load(face);
    const shares = sharesOf(edge, face, derivative);
    for (const [side, trial] of edge.sides.entries()) {
      if (shares[side] === 0) continue;
      for (const test of edge.sides) {
        const block = blockAt(matrix, test.cell, trial.cell);
        const outward = test === edge.left ? 1 : -1;
        for (let q = 0; q < edge.count; q++) {
          const measure = outward * shares[side] * edge.weights[q] * weight(trial, q);
          for (let c = 0; c < 2; c++) {
            const flux = measure * signs[c] * edge.normals[3 * q + axes[c]];
            for (let i = 0; i < modes; i++)
              addToRow(block + c * componentStride + i * width, -flux * test.values[q * modes + i], trial.values, q);
          }
        }
      }
    }
  }
  divideByMass(matrix, medium);
  return matrix;
}

function divideByMass({ rowCount, height, width, starts, values }: BlockSparse, { modes, inverseMass }: Medium): void {
  const product = new Float64Array(modes * width);
  for (let row = 0; row < rowCount; row++) {
    for (let at = starts[row] * height * width; at < starts[row + 1] * height * width; at += product.length) {
      multiplyDense(product, inverseMass.blocks[row], values.subarray(at, at + product.length), modes);
      values.set(product, at);
    }
  }
}
