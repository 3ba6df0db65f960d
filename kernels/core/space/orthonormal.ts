import { SparseBuilder, type SparseMatrix } from "../linear/sparse.js";
import { addDense } from "../linear/sparse-algebra.js";
import type { Space } from "./space.js";

/**
 * E with E M Eᵀ = I, for the mass matrix of a broken space whose cells have equally many unknowns. Row i holds the
 * coefficients of the i-th orthonormal function, found by Gram-Schmidt in each cell.
 */
export function orthonormalFunctions(space: Space, { starts, columns, values }: SparseMatrix): SparseMatrix {
  const { size } = space.bases[0];
  const builder = new SparseBuilder(space.size);
  const [rows, images] = [0, 1].map(() => new Float64Array(size * size));
  const inner = (i: number, j: number): number => {
    let total = 0;
    for (let k = 0; k < size; k++) total += rows[i * size + k] * images[j * size + k];
    return total;
  };
  for (let first = 0; first < space.size; first += size) {
    rows.fill(0);
    images.fill(0);
    for (let i = 0; i < size; i++) {
      rows[i * size + i] = 1;
      for (let k = starts[first + i]; k < starts[first + i + 1]; k++) images[i * size + columns[k] - first] = values[k];
      for (let j = 0; j < i; j++) {
        const overlap = inner(i, j);
        for (let k = 0; k < size; k++) {
          rows[i * size + k] -= overlap * rows[j * size + k];
          images[i * size + k] -= overlap * images[j * size + k];
        }
      }
      const length = Math.sqrt(inner(i, i));
      for (let k = i * size; k < (i + 1) * size; k++) {
        rows[k] /= length;
        images[k] /= length;
      }
    }
    addDense(builder, [first, first], rows);
  }
  return builder.build();
}
