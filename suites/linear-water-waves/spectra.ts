// Measures the eigenvalues s of the matrix P in dΦ/dt = P Φ, where Φ holds the surface potential and then the height.
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import type { Probe, ProbeInput } from "../../harness/run/readings.js";
import { InputError } from "../../kernels/core/errors.js";
import { largestGain, rungeKuttaGain, stabilityLimit } from "../../kernels/core/fourier/von-neumann.js";
import { complexMatrix } from "../../kernels/core/linear/complex.js";
import { eigenvalues, type Spectrum } from "../../kernels/core/linear/complex-eigenvalues.js";

/** Smaller eigenvalues are left out, and smaller growth rates count as stable. */
const [ZERO_MODE, STABLE] = [1e-3, 1e-8];
/** The range in which the least damping is looked for, and the ratio to which it is found. */
const [LEAST_MU, MOST_MU, MU_RATIO] = [1e-7, 1e-2, 1.001];

/** The Taylor polynomial (6.3b), by Horner's rule. */
const TAYLOR_GAIN = rungeKuttaGain({ a: [[], [1 / 4], [0, 1 / 3], [0, 0, 1 / 2]], b: [0, 0, 0, 1] });

function systemsOf({ solution: { series = {} } }: ProbeInput): { size: number; matrices: Float64Array[] } {
  const [size, all] = [2 * series.nodes.length, Float64Array.from(series.systems)];
  const entries = size * size;
  const matrices = Array.from({ length: all.length / entries }, (_, k) => all.slice(k * entries, (k + 1) * entries));
  return { size, matrices };
}

function movingModes(size: number, matrix: Float64Array): Spectrum {
  const { re, im } = eigenvalues(complexMatrix(size, matrix));
  const moves = (_: number, k: number): boolean => Math.hypot(re[k], im[k]) >= ZERO_MODE;
  return { re: re.filter(moves), im: im.filter(moves) };
}

const growthOf = ({ re }: Spectrum): number => Math.max(...re);

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** `growth` is max Re s on each mesh. The spectrum and the step limit are those of the first. */
export const stability: Probe = (input) => {
  const { size, matrices } = systemsOf(input);
  const spectra = matrices.map((matrix) => movingModes(size, matrix));
  const growth = spectra.map(growthOf);
  return {
    ...spectra[0],
    growth,
    medianGrowth: median(growth),
    stableMeshes: growth.filter((rate) => rate <= STABLE).length,
    stepLimit: stabilityLimit((dt) => largestGain(spectra[0], dt, TAYLOR_GAIN)),
  };
};

/** Bisects on μ for each mesh, by scaling the block of P that is proportional to it. */
export const leastDamping: Probe = (input) => {
  const { size, matrices } = systemsOf(input);
  const given = Number(input.parameters.mu);
  if (!(given > 0)) throw new InputError('the least damping is found by scaling "mu", which must be above 0');
  const isDamping = (k: number): boolean => k >= (size * size) / 2 && k % size >= size / 2;
  const leastMu = matrices.map((matrix) => {
    const scaled = (mu: number): Float64Array =>
      matrix.map((entry, k) => (isDamping(k) ? (entry * mu) / given : entry));
    let [low, high] = [LEAST_MU, MOST_MU];
    while (high > MU_RATIO * low) {
      const middle = Math.sqrt(low * high);
      if (growthOf(movingModes(size, scaled(middle))) <= STABLE) high = middle;
      else low = middle;
    }
    return high === MOST_MU ? Infinity : high;
  });
  return { leastMu, largestMu: Math.max(...leastMu), medianMu: median(leastMu) };
};

/** On each mesh, the mode whose potential is closest to exp(ikx); on the first, also that of every wave longer than 2h. */
export const physicalMode: Probe = (input) => {
  const { size, matrices } = systemsOf(input);
  const [length, depth, waves, nx] = ["length", "depth", "waves", "nx"].map((name) => Number(input.parameters[name]));
  const nodes = Array.from(input.solution.series?.nodes ?? []);
  const modes = matrices.map((matrix) => modesOf(Matrix.from1DArray(size, size, matrix)));
  const measure = (candidates: readonly Mode[], k: number): { error: number; decay: number } => {
    const shares = candidates.map((mode) => shareOfWave(mode, nodes, k));
    const { re, im } = candidates[shares.indexOf(Math.max(...shares))];
    return { error: im / Math.sqrt(k * Math.tanh(k * depth)) - 1, decay: -re };
  };
  const chosen = modes.map((own) => measure(own, (2 * Math.PI * waves) / length));
  const wavenumbers = Array.from({ length: Math.ceil(nx / 2) - 1 }, (_, m) => (2 * Math.PI * (m + 1)) / length);
  return {
    frequencyError: chosen.map(({ error }) => error),
    decay: chosen.map(({ decay }) => decay),
    cellsPerWave: wavenumbers.map((k) => (2 * Math.PI * nx) / (k * length)),
    frequencyErrors: wavenumbers.map((k) => measure(modes[0], k).error),
  };
};

interface Mode {
  readonly re: number;
  readonly im: number;
  /** The real and imaginary part of its potential. */
  readonly parts: readonly number[][];
}

/** Those that oscillate, one of each conjugate pair. */
function modesOf(matrix: Matrix): Mode[] {
  const { realEigenvalues, imaginaryEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix);
  const potential = (column: number): number[] => eigenvectorMatrix.getColumn(column).slice(0, matrix.rows / 2);
  return imaginaryEigenvalues.flatMap((im, j) =>
    im >= ZERO_MODE ? [{ re: realEigenvalues[j], im, parts: [potential(j), potential(j + 1)] }] : [],
  );
}

/** Up to a constant, the share of the mode's square that lies in cos kx and sin kx. */
function shareOfWave({ parts }: Mode, nodes: readonly number[], k: number): number {
  const squares = (values: readonly number[]): number => values.reduce((sum, value) => sum + value * value, 0);
  const products = parts.flatMap((part) =>
    [Math.cos, Math.sin].map((wave) => part.reduce((sum, value, i) => sum + value * wave(k * nodes[i]), 0)),
  );
  return squares(products) / squares(parts.flat());
}
