// The Fourier method of Rienecker and Fenton for a periodic gravity wave that travels without changing its form.
import { LuDecomposition, Matrix } from "ml-matrix";
import { total } from "../../kernels/core/cells/shape.js";
import { InputError } from "../../kernels/core/errors.js";
import { requireAbove, requireAtLeast } from "./parameters.js";
import type { ExactSolution } from "./solution.js";

/** Newton's method climbs to the height in this many stages, from the linear wave. */
const STAGES = 8;
const ITERATIONS = 20;
const CONVERGED = 1e-14;
const DIFFERENCE_STEP = 1e-7;
/** What the surface conditions may miss between the collocation points, as a share of the wave's height. */
const ACCEPTED = 1e-6;

/** In units of g = k = 1, with the crest at X = 0 and the mean level at y = 0. */
interface Wave {
  readonly depth: number;
  readonly speed: number;
  /** The stream function and the Bernoulli sum on the surface, as seen from the crest, less those of still water. */
  readonly stream: number;
  readonly head: number;
  /** Of the potential's harmonics, from the first. */
  readonly amplitudes: readonly number[];
  /** At equally spaced points from the crest to the trough. */
  readonly heights: readonly number[];
}

function waveOf(depth: number, [speed, stream, head, ...rest]: readonly number[]): Wave {
  const modes = (rest.length - 1) / 2;
  return { depth, speed, stream, head, amplitudes: rest.slice(0, modes), heights: rest.slice(modes) };
}

function flowAt({ depth, amplitudes }: Wave, X: number, y: number): Record<"phi" | "psi" | "u" | "v", number> {
  const flow = { phi: 0, psi: 0, u: 0, v: 0 };
  for (let j = 1; j <= amplitudes.length; j++) {
    // cosh and sinh of j(y + d) over cosh(jd), written so that deep water does not overflow.
    const scale = amplitudes[j - 1] / (1 + Math.exp(-2 * j * depth));
    const [rising, falling] = [Math.exp(j * y), Math.exp(-j * (y + 2 * depth))];
    const [even, odd] = [scale * (rising + falling), scale * (rising - falling)];
    flow.phi += even * Math.sin(j * X);
    flow.psi += odd * Math.cos(j * X);
    flow.u += j * even * Math.cos(j * X);
    flow.v += j * odd * Math.sin(j * X);
  }
  return flow;
}

/** The surface is a streamline, and its pressure is constant. */
function surfaceConditions(wave: Wave, X: number, y: number): number[] {
  const { psi, u, v } = flowAt(wave, X, y);
  return [psi - wave.speed * y - wave.stream, (u * u + v * v) / 2 - wave.speed * u + y - wave.head];
}

/** The trapezoidal rule's weight among the points 0 to `last`. */
const halvedAtEnds = (index: number, last: number): number => (index === 0 || index === last ? 0.5 : 1);

function collocation(wave: Wave, height: number): number[] {
  const { heights } = wave;
  const last = heights.length - 1;
  return [
    total(heights.map((y, m) => halvedAtEnds(m, last) * y)) / last,
    heights[0] - heights[last] - height,
    ...heights.flatMap((y, m) => surfaceConditions(wave, (m * Math.PI) / last, y)),
  ];
}

function newton(equations: (unknowns: readonly number[]) => number[], guess: number[], scale: number): number[] {
  let unknowns = guess;
  for (let k = 0; k < ITERATIONS; k++) {
    const [at, residual] = [unknowns, equations(unknowns)];
    if (!(Math.hypot(...residual) > CONVERGED * scale)) break;
    const step = DIFFERENCE_STEP * scale;
    const slopes = at.map((value, i) => equations(at.with(i, value + step)).map((r, m) => (r - residual[m]) / step));
    const jacobian = new LuDecomposition(new Matrix(slopes).transpose());
    if (jacobian.isSingular()) break;
    const change = jacobian.solve(Matrix.columnVector(residual));
    unknowns = at.map((value, i) => value - change.get(i, 0));
  }
  return unknowns;
}

function findWave(depth: number, height: number, modes: number): Wave {
  const speed = Math.sqrt(Math.tanh(depth));
  const amplitude = height / (2 * STAGES);
  const amplitudes = Array.from({ length: modes }, (_, j) => (j === 0 ? amplitude / speed : 0));
  const heights = Array.from({ length: modes + 1 }, (_, m) => amplitude * Math.cos((m * Math.PI) / modes));
  let guess = [speed, 0, 0, ...amplitudes, ...heights];
  let found = guess.map((_, i) => (i === 0 ? speed : 0));
  for (let stage = 1; stage <= STAGES; stage++) {
    const before = found;
    found = newton((unknowns) => collocation(waveOf(depth, unknowns), (height * stage) / STAGES), guess, height);
    guess = found.map((value, i) => 2 * value - before[i]);
  }
  return waveOf(depth, found);
}

/** The cosine series through the heights. */
function profileOf({ heights }: Wave): (X: number) => number {
  const last = heights.length - 1;
  const terms = heights.map((_, j) => {
    const sum = total(heights.map((y, m) => halvedAtEnds(m, last) * y * Math.cos((j * m * Math.PI) / last)));
    return (2 * halvedAtEnds(j, last) * sum) / last;
  });
  return (X) => terms.reduce((sum, term, j) => sum + term * Math.cos(j * X), 0);
}

/** On the collocation points and midway between them. Shallow water also has waves with a second crest: not those. */
function isTheWave(wave: Wave, profile: (X: number) => number, height: number): boolean {
  const last = 2 * wave.amplitudes.length;
  const samples = Array.from({ length: last + 1 }, (_, m) => [(m * Math.PI) / last, profile((m * Math.PI) / last)]);
  const misses = [...collocation(wave, height), ...samples.flatMap(([X, y]) => surfaceConditions(wave, X, y))];
  const rises = samples.slice(1).map(([, y], m) => y - samples[m][1]);
  return [...misses.map(Math.abs), ...rises].every((miss) => miss <= ACCEPTED * height);
}

export const steadyWave: ExactSolution = {
  description:
    "Potential flow under a free surface y = eta, over a bed at y = -depth: the Rienecker-Fenton wave of the given " +
    "length and crest-to-trough height, moving right from a crest at x = 0, with no mean current at a fixed point.",
  dimension: 2,
  steady: false,
  parameters: { g: 1, depth: 1, length: 4.9636, height: 0.27, modes: 24 },
  domain: [
    [0, 4.9636],
    [-1, 0],
  ],
  time: 0,
  create({ g, depth, length, height, modes }) {
    requireAbove(0, { g, depth, length, height });
    requireAtLeast(2, { modes });
    if (!Number.isInteger(modes)) throw new InputError(`modes must be a whole number, but is ${modes}`);
    const k = (2 * Math.PI) / length;
    const wave = findWave(k * depth, k * height, modes);
    const profile = profileOf(wave);
    if (!isTheWave(wave, profile, k * height))
      throw new InputError(`no wave of height ${height} is found with ${modes} modes; lower it, or try other modes`);
    const unitSpeed = Math.sqrt(g / k);
    const phase = (x: number, t: number): number => k * (x - wave.speed * unitSpeed * t);
    const eta = (x: number, t: number): number => profile(phase(x, t)) / k;
    const flow = (x: number, y: number, t: number): ReturnType<typeof flowAt> => flowAt(wave, phase(x, t), k * y);
    // The term in t makes Bernoulli's sum vanish on the surface.
    const phi = (x: number, y: number, t: number): number => (unitSpeed * flow(x, y, t).phi - g * wave.head * t) / k;
    return {
      eta: (x, _y, _z, t = 0) => eta(x, t),
      phi: (x, y = 0, _z = 0, t = 0) => phi(x, y, t),
      phiSurface: (x, _y, _z, t = 0) => phi(x, eta(x, t), t),
      u: (x, y = 0, _z = 0, t = 0) => unitSpeed * flow(x, y, t).u,
      v: (x, y = 0, _z = 0, t = 0) => unitSpeed * flow(x, y, t).v,
    };
  },
};
