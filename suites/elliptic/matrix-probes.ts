import { CholeskyDecomposition, EigenvalueDecomposition, inverse, Matrix, SingularValueDecomposition } from "ml-matrix";
import { asymmetryOf, largestEntry, matrixOf } from "../../harness/measure/matrix.js";
import type { Probe } from "../../harness/run/readings.js";

/** Singular values below this share of the largest count as 0. */
const ZERO = 1e-12;

export const nullSpace: Probe = ({ solution }) => {
  const stiffness = matrixOf(solution, "stiffness");
  const { diagonal } = new SingularValueDecomposition(stiffness);
  const cells = Array.from(solution.series?.cellOf ?? []);
  const alternating = Matrix.columnVector(cells.map((cell, i) => (cell === cells[i - 1] ? 0 : (-1) ** cell)));
  return {
    nullity: diagonal.filter((value) => value < ZERO * diagonal[0]).length,
    alternatingImage: largestEntry(stiffness.mmul(alternating)) / largestEntry(stiffness),
  };
};

/** `reach` is how many cells apart two coupled unknowns can be, in 1D. */
export const structure: Probe = ({ solution }) => {
  const stiffness = matrixOf(solution, "stiffness");
  const cells = solution.series?.cellOf ?? [];
  const spans = stiffness
    .to2DArray()
    .flatMap((row, i) => row.map((entry, j) => (entry === 0 ? 0 : Math.abs(cells[i] - cells[j]))));
  // With M = L Lᵀ, the eigenvalues of A relative to M are those of L⁻¹ A L⁻ᵀ.
  const whitening = inverse(new CholeskyDecomposition(symmetricPart(matrixOf(solution, "mass"))).lowerTriangularMatrix);
  const relative = symmetricPart(whitening.mmul(stiffness).mmul(whitening.transpose()));
  return {
    asymmetry: asymmetryOf(solution, "stiffness"),
    reach: spans.reduce((a, b) => Math.max(a, b)),
    lowestEigenvalue: Math.min(...new EigenvalueDecomposition(relative, { assumeSymmetric: true }).realEigenvalues),
  };
};

const symmetricPart = (matrix: Matrix): Matrix => Matrix.add(matrix, matrix.transpose()).mul(0.5);
