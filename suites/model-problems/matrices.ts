// Probes of the matrices that the solvers return as series.
import { asymmetryOf } from "../../harness/measure/matrix.js";
import type { Probe } from "../../harness/run/readings.js";
import { dot } from "../../kernels/core/linear/dense.js";

export const symmetry: Probe = ({ solution }) => ({ asymmetry: asymmetryOf(solution, "matrix") });

/** φᵀ A φ, which tends to the integral of |∇φ|². */
export const quadraticForm: Probe = ({ solution: { series = {} } }) => ({
  form: dot(Float64Array.from(series.nodal), Float64Array.from(series.product)),
});

/** The solver's 𝒜, ℬ and 𝒞 against the formulas of Sec. 5.5, with d₁₁ = d₂₂ = 0. */
export const printedSlab: Probe = ({ solution: { series = {} }, parameters }) => {
  const [a, dt, left0, right0, left1, right1] = ["a", "dt", "left0", "right0", "left1", "right1"].map((name) =>
    Number(parameters[name]),
  );
  const [dx0, dx1] = [right0 - left0, right1 - left1];
  const [a1, a2, a3] = [(left1 + right1 - left0 - right0) / 2, 2 * dx1 - dx0, 2 * dx0 + dx1];
  const [cl, cr] = [a * dt - (left1 - left0), a * dt - (right1 - right0)];
  const A = [
    [dx1 + cr, cr, -cr],
    [2 * a1 + cr - 2 * a * dt, a2 / 3 + cr, -2 * a1 - cr + 2 * a * dt],
    [-dx0 - dx1 - cr, -cr, (2 * a3 + 4 * cr) / 3],
  ];
  const B = [
    [cl, cl, -cl],
    [-cl, -cl, cl],
    [-cl, -cl, (4 * cl) / 3],
  ];
  const C = [
    [dx0, 0, 0],
    [0, dx0 / 3, 0],
    [-2 * dx0, 0, 0],
  ];
  const miss = (printed: number[][], ours: ArrayLike<number>): number =>
    Math.max(...printed.flat().map((entry, k) => Math.abs(entry - ours[k])));
  const [A00, A01, A02] = Array.from(series.A);
  return { missOfA: miss(A, series.A), missOfB: miss(B, series.B), missOfC: miss(C, series.C), A00, A01, A02 };
};
