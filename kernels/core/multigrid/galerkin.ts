import { SparseBuilder, type SparseMatrix } from "../linear/sparse.js";

function sparseProduct(a: SparseMatrix, b: SparseMatrix): SparseMatrix {
  const product = new SparseBuilder(a.rowCount, b.columnCount);
  for (let row = 0; row < a.rowCount; row++) {
    for (let k = a.starts[row]; k < a.starts[row + 1]; k++) {
      if (a.values[k] === 0) continue;
      const inner = a.columns[k];
      for (let l = b.starts[inner]; l < b.starts[inner + 1]; l++)
        product.add(row, b.columns[l], a.values[k] * b.values[l]);
    }
  }
  return product.build();
}

/** The coarse matrix R A P. */
export const galerkinProduct = (
  restriction: SparseMatrix,
  matrix: SparseMatrix,
  prolongation: SparseMatrix,
): SparseMatrix => sparseProduct(restriction, sparseProduct(matrix, prolongation));
