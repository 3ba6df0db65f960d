import { requireAbove } from "./parameters.js";
import type { ExactSolution } from "./solution.js";

/** The n-th term of zeta falls as 1/k_n², so the rest of the series is felt only at the flap itself. */
const HIGHEST_WAVENUMBER = 400;

const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(x) / x);

/** cosh(k a) / cosh(k b) for 0 ≤ a ≤ b, without overflow. */
const coshRatio = (k: number, a: number, b: number): number =>
  (Math.exp(k * (a - b)) + Math.exp(-k * (a + b))) / (1 + Math.exp(-2 * k * b));

export const waveMaker: ExactSolution = {
  description:
    "Linear water waves in the basin 0 < x < length, -1 < y < 0 with g = 1, from rest. The wall x = 0 pushes with the " +
    "velocity speed (1 + y) sin(frequency t). A sum of standing waves for the elevation zeta and the potential phi.",
  dimension: 2,
  steady: false,
  parameters: { length: 10, speed: 0.05, frequency: 2 },
  domain: [
    [0, 10],
    [-1, 0],
  ],
  time: 20,
  create({ length, speed, frequency: s }) {
    requireAbove(0, { length, frequency: s });
    const modes = Array.from({ length: Math.ceil((HIGHEST_WAVENUMBER * length) / Math.PI) }, (_, n) => {
      const k = (n * Math.PI) / length;
      const share = n === 0 ? 1 / 2 : 2 * (Math.tanh(k) / k - (1 - 1 / Math.cosh(k)) / (k * k));
      return { k, w: Math.sqrt(k * Math.tanh(k)), forcing: (speed * share) / length };
    });

    /** The flow of the flap under a surface where phi = 0, for a velocity of 1 + y. */
    function nearField(x: number, y: number): number {
      let sum = 0;
      for (let k = Math.PI / 2, sign = 1; k < HIGHEST_WAVENUMBER; k += Math.PI, sign = -sign) {
        const decay = coshRatio(k, length - x, length) / (k * Math.tanh(k * length));
        sum -= 2 * (sign / k - 1 / (k * k)) * Math.cos(k * (y + 1)) * decay;
      }
      return sum;
    }

    // Each mode is a forced oscillator. Written with sinc, its response also holds at resonance, w = s.
    return {
      zeta(x, _y, _z, t = 0) {
        let sum = 0;
        for (const { k, w, forcing } of modes) {
          const response = (s * t * Math.sin(((w + s) * t) / 2) * sinc(((w - s) * t) / 2)) / (w + s);
          sum += forcing * response * Math.cos(k * x);
        }
        return sum;
      },
      phi(x, y = 0, _z = 0, t = 0) {
        let sum = speed * Math.sin(s * t) * nearField(x, y);
        for (const { k, w, forcing } of modes) {
          const response = (t * (Math.cos(((w + s) * t) / 2) * sinc(((w - s) * t) / 2) - sinc(w * t))) / (w + s);
          sum += forcing * response * Math.cos(k * x) * coshRatio(k, y + 1, 1);
        }
        return sum;
      },
    };
  },
};

export const harmonicWave: ExactSolution = {
  description:
    "Linear water waves over the level bed y = -depth with g = 1: the elevation zeta = amplitude sin(omega t - k x) " +
    "and its potential phi, where omega² = k tanh(k depth).",
  dimension: 2,
  steady: false,
  parameters: { amplitude: 0.05, wavelength: 1, depth: 1 },
  domain: [
    [0, 2],
    [-1, 0],
  ],
  time: 1,
  create({ amplitude, wavelength, depth }) {
    requireAbove(0, { wavelength, depth });
    const k = (2 * Math.PI) / wavelength;
    const omega = Math.sqrt(k * Math.tanh(k * depth));
    return {
      zeta: (x, _y, _z, t = 0) => amplitude * Math.sin(omega * t - k * x),
      phi: (x, y = 0, _z = 0, t = 0) =>
        (amplitude / omega) * coshRatio(k, y + depth, depth) * Math.cos(omega * t - k * x),
    };
  },
};
