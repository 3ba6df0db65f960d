// The paper's formulas (9) and (12), stated apart from the scheme, and the edges of its elliptic band.
import type { Probe, ProbeInput } from "../../harness/run/readings.js";
import { gauss } from "../../kernels/core/cells/quadrature.js";

/** An imaginary part below this is the round-off of a double root. */
const REAL = 1e-6;

function chunks({ solution }: ProbeInput, name: string): number[][] {
  const { series = {} } = solution;
  const [all, count] = [Array.from(series[name]), series.normal.length / 2];
  return Array.from({ length: count }, (_, k) => all.slice((k * all.length) / count, ((k + 1) * all.length) / count));
}

export const ellipticBand: Probe = ({ solution: { series = {} } }) => {
  const { slip } = series;
  const isComplex = Array.from(series.growth, (growth) => growth > REAL);
  const edges = isComplex.flatMap((own, k) => (k > 0 && own !== isComplex[k - 1] ? [(slip[k] + slip[k - 1]) / 2] : []));
  return { edges: edges.length, lower: edges[0] ?? NaN, upper: edges[1] ?? NaN, complexAtRest: Number(isComplex[0]) };
};

/** A polynomial, highest power first, times λ - root. */
const withRoot = (polynomial: readonly number[], root: number): number[] =>
  [...polynomial, 0].map((entry, k) => entry - root * (polynomial[k - 1] ?? 0));

/** The real parts of the monic polynomial's coefficients. */
function fromRoots(re: readonly number[], im: readonly number[]): number[] {
  let [real, imaginary] = [[1], [0]];
  for (const [j, root] of re.entries())
    [real, imaginary] = [
      withRoot(real, root).map((entry, k) => entry + im[j] * (imaginary[k - 1] ?? 0)),
      withRoot(imaginary, root).map((entry, k) => entry - im[j] * (real[k - 1] ?? 0)),
    ];
  return real;
}

/** How far the coefficients of the eigenvalues' polynomial are from those of (λ - q_v)(λ - q_u) p(λ) in (9). */
export const polynomial: Probe = (input) => {
  const [rho, weight] = [Number(input.parameters.rho), Number(input.parameters.epsilon) * Number(input.parameters.g)];
  const [normals, re, im] = ["normal", "re", "im"].map((name) => chunks(input, name));
  const gap = chunks(input, "left").flatMap(([h, alpha, vx, vy, ux, uy, k, phi12, phi21], face) => {
    const [nx, ny] = normals[face];
    const [qv, qu, c] = [vx * nx + vy * ny, ux * nx + uy * ny, weight * h];
    const stress = 0.5 * c * (1 - rho) * (k + (phi12 + phi21) * nx * ny);
    const quartic = [
      1,
      -2 * (qu + qv),
      qu ** 2 + qv ** 2 + 4 * qu * qv - c * (1 - alpha + rho * alpha) - stress * (1 + alpha),
      -2 * qu * qv * (qu + qv) + 2 * qv * c * (1 - alpha) + 2 * rho * c * alpha * qu + 2 * qu * stress * (1 + alpha),
      (qu * qv) ** 2 - qu ** 2 * (stress * (1 + alpha) + rho * c * alpha) + (stress - qv ** 2) * c * (1 - alpha),
    ];
    const found = fromRoots(re[face], im[face]);
    return withRoot(withRoot(quartic, qu), qv).map((entry, j) => Math.abs(entry - found[j]));
  });
  return { gap };
};

/** Of the first face: its six eigenvalues in order, and the extremes of (11). */
export const speeds: Probe = (input) => {
  const roots = chunks(input, "re")[0].sort((a, b) => a - b);
  const [slowest, fastest] = chunks(input, "speeds")[0];
  return { slowest, fastest, ...Object.fromEntries(roots.map((root, k) => [`root${k + 1}`, root])) };
};

/** How far the face integral is from ∫ G φ' dτ n by the two-point Gauss rule. */
export const pathIntegral: Probe = (input) => {
  const [rho, weight] = [Number(input.parameters.rho), Number(input.parameters.epsilon) * Number(input.parameters.g)];
  const [rights, normals, integrals] = ["right", "normal", "integral"].map((name) => chunks(input, name));
  const { nodes, weights } = gauss(2);
  const gap = chunks(input, "left").flatMap((left, face) => {
    const [rise, change] = [0, 1].map((c) => rights[face][c] - left[c]);
    const along = (share: (alpha: number) => number): number[] => {
      const parts = nodes.map((tau, q) => weights[q] * share(left[1] + tau * change) * (left[0] + tau * rise));
      return normals[face].map((n) => weight * rise * n * (parts[0] + parts[1]));
    };
    return [0, 0, ...along((alpha) => rho * alpha), ...along((alpha) => 1 - alpha)].map((entry, v) =>
      Math.abs(entry - integrals[face][v]),
    );
  });
  return { gap };
};
