// Sec. 4.2: the amplification matrix of one slab for the linear equations (47), built from the weak form (50).
import { type ComplexMatrix, complexInverse, complexProduct, complexZeros } from "../../core/linear/complex.js";
import { eigenvalues, spectralRadius } from "../../core/linear/complex-eigenvalues.js";
import { Inputs, type Problem, type Solution } from "../../core/solver.js";

type Matrix = readonly (readonly number[])[];
/** A function's degrees in time and in space. Each factor is 1 or ζ, on [-1, 1]. */
type Mode = readonly [time: number, space: number];

const BASES: Record<string, readonly Mode[]> = {
  linear: [
    [0, 0],
    [1, 0],
    [0, 1],
  ],
  bilinear: [
    [0, 0],
    [1, 0],
    [0, 1],
    [1, 1],
  ],
};

/** For (η, u, v): what the flux takes from the left state, and from the right one. */
const FLUXES: Record<string, (g: number, depth: number) => readonly [Matrix, Matrix]> = {
  alternating: (g, depth) => [waveMatrix(0, depth, 0), waveMatrix(0, 0, g)],
  // What HLLC becomes for small waves.
  upwind: (g, depth) => [
    waveMatrix(Math.sqrt(g * depth) / 2, depth / 2, g / 2),
    waveMatrix(-Math.sqrt(g * depth) / 2, depth / 2, g / 2),
  ],
};

const waveMatrix = (diagonal: number, upper: number, lower: number): Matrix => [
  [diagonal, upper, 0],
  [lower, diagonal, 0],
  [0, 0, 0],
];
const ROTATION: Matrix = [
  [0, 0, 0],
  [0, 0, -1],
  [0, 1, 0],
];

/** Along one axis, for the degrees of a test and a trial function: their mean product, and ∫ test' trial. */
const mass = (test: number, trial: number): number => (test === trial ? 1 / (2 * test + 1) : 0);
const slope = (test: number, trial: number): number => (test === 1 && trial === 0 ? 2 : 0);
const atStart = (degree: number): number => 1 - 2 * degree;

interface Wave {
  /** k Δx. */
  readonly phase: number;
  /** Δt/Δx. */
  readonly ratio: number;
  /** f Δt. */
  readonly turn: number;
}

function amplification(inputs: Inputs, { phase, ratio, turn }: Wave): ComplexMatrix {
  const modes = inputs.pick("basis", BASES);
  const [left, right] = inputs.pick("flux", FLUXES)(
    inputs.number("g", { above: 0 }),
    inputs.number("level", { above: 0 }),
  );
  const unknowns = [0, 1, 2].flatMap((variable) => modes.map(([time, space]) => ({ variable, time, space })));
  const [now, before] = [0, 1].map(() => complexZeros(unknowns.length));
  let at = 0;
  for (const test of unknowns) {
    for (const trial of unknowns) {
      const [fromLeft, fromRight, rotation] = [left, right, ROTATION].map(
        (matrix) => matrix[test.variable][trial.variable],
      );
      const [inTime, inSpace] = [mass(test.time, trial.time), mass(test.space, trial.space)];
      const stored = test.variable === trial.variable ? inSpace : 0;
      const own =
        fromLeft -
        fromRight * atStart(test.space) * atStart(trial.space) -
        (fromLeft + fromRight) * slope(test.space, trial.space);
      const [next, last] = [fromRight * atStart(trial.space), -fromLeft * atStart(test.space)];
      now.re[at] =
        stored * (1 - slope(test.time, trial.time)) +
        inTime * (turn * rotation * inSpace + ratio * (own + (next + last) * Math.cos(phase)));
      now.im[at] = inTime * ratio * (next - last) * Math.sin(phase);
      before.re[at++] = stored * atStart(test.time);
    }
  }
  return complexProduct(complexInverse(now), before);
}

/** (57)-(58), for the eigenvalue nearest to the true wave's. */
function frequencies(inputs: Inputs, k: number, dx: number, dt: number): { omega1: number; omega2: number } {
  const f = inputs.number("f");
  const angle = dt * Math.sqrt(f ** 2 + inputs.number("g") * inputs.number("level") * k ** 2);
  const { re, im } = eigenvalues(amplification(inputs, { phase: k * dx, ratio: dt / dx, turn: f * dt }));
  const distances = Array.from(re, (x, i) => Math.hypot(x - Math.cos(angle), im[i] - Math.sin(angle)));
  const nearest = distances.indexOf(Math.min(...distances));
  return {
    omega1: Math.atan2(im[nearest], re[nearest]) / dt,
    omega2: -Math.log(Math.hypot(re[nearest], im[nearest])) / dt,
  };
}

const PHASES = 64;

/** One wave's frequency and damping, and the largest |λ| at each k Δx in [0, 2π]. A `step` of 0 means ω Δt = k Δx. */
export default function analyse(problem: Problem): Solution {
  const inputs = new Inputs(problem);
  const [k, dx] = ["k", "spacing"].map((name) => inputs.number(name, { above: 0 }));
  const f = inputs.number("f");
  const dt =
    inputs.number("step", { min: 0 }) ||
    (k * dx) / Math.sqrt(f ** 2 + inputs.number("g") * inputs.number("level") * k ** 2);
  const phase = Array.from({ length: PHASES + 1 }, (_, i) => (2 * Math.PI * i) / PHASES);
  const gain = phase.map((own) => spectralRadius(amplification(inputs, { phase: own, ratio: dt / dx, turn: f * dt })));
  return { values: frequencies(inputs, k, dx, dt), series: { phase, gain } };
}
