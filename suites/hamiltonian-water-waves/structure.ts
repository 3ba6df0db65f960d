// Probes of the scheme's mesh, matrices and derivatives.
import { CholeskyDecomposition, EigenvalueDecomposition, inverse, Matrix } from "ml-matrix";
import { largestEntry, matrixOf } from "../../harness/measure/matrix.js";
import type { Probe } from "../../harness/run/readings.js";
import { maxNorm } from "../../kernels/core/linear/dense.js";

/** Störmer-Verlet is stable for ω dt < 2, where ω² is an eigenvalue of g E⁻¹ S. */
export const stepLimit: Probe = ({ solution, parameters }) => {
  const whitening = inverse(new CholeskyDecomposition(matrixOf(solution, "E")).lowerTriangularMatrix);
  const relative = whitening.mmul(matrixOf(solution, "S")).mmul(whitening.transpose());
  const { realEigenvalues } = new EigenvalueDecomposition(relative, { assumeSymmetric: true });
  return { limit: 2 / Math.sqrt(Number(parameters.g) * Math.max(...realEigenvalues)) };
};

/** The relative differences between what the scheme uses and central differences of H and E. */
export const identities: Probe = ({ solution, parameters }) => {
  const [g, delta] = [Number(parameters.g), Number(parameters.delta)];
  const vector = (name: string): Matrix => Matrix.columnVector(Array.from(solution.series?.[name] ?? []));
  const slopeOf = (name: string): number => (vector(name).get(1, 0) - vector(name).get(0, 0)) / (2 * delta);
  const [E, D, before, after] = ["E", "D", "before", "after"].map((name) => matrixOf(solution, name));
  const direction = vector("direction");
  const heightMiss = slopeOf("alongHeights") + direction.dot(vector("momentumRate"));
  const kineticSlope = slopeOf("alongHeights") - g * direction.dot(E.mmul(vector("a")));

  const massRate = Matrix.sub(after, before).div(2 * delta);
  const massMiss = Matrix.sub(massRate, D).sub(D.transpose());
  massMiss.set(0, 0, massMiss.get(0, 0) - Number(solution.values?.edgeRate));
  return {
    shapeDerivative: Math.abs(heightMiss / kineticSlope),
    heightGradient: Math.abs(heightMiss / slopeOf("alongHeights")),
    momentumGradient: Math.abs(direction.dot(vector("heightRate")) / slopeOf("alongMomentum") - 1),
    massRate: largestEntry(massMiss) / largestEntry(massRate),
  };
};

/** The most cells that meet at a point: 8 where the diagonals alternate, and 6 where they all lean one way. */
export const valence: Probe = ({ field }) => {
  const { points, blocks } = field("phi");
  const counts = new Float64Array(points.length / 3);
  for (const { nodes } of blocks) for (const point of nodes) counts[point]++;
  return { mostCells: maxNorm(counts) };
};
