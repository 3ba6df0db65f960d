import type { SparseMatrix } from "../linear/sparse.js";
import { product } from "../linear/sparse-algebra.js";

/** The coarse matrix R A P. */
export const galerkinProduct = (
  restriction: SparseMatrix,
  matrix: SparseMatrix,
  prolongation: SparseMatrix,
): SparseMatrix => product(restriction, product(matrix, prolongation));
