import { requireAbove } from "./parameters.js";
import type { ExactSolution } from "./solution.js";

const NEWTON_STEPS = 200;
/** exp(-40) is below round-off. */
const NEGLIGIBLE_EXPONENT = 40;

/** The foot in [0, pi] of the characteristic foot + steepness sin(foot) = phase that has not yet met the shock. */
function characteristicFoot(phase: number, steepness: number): number {
  // The left side is concave, so Newton's method climbs from 0 to the first root and never passes it.
  let foot = 0;
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const next = foot + (phase - foot - steepness * Math.sin(foot)) / (1 + steepness * Math.cos(foot));
    if (!(next > foot && next <= Math.PI)) return next > Math.PI ? Math.min(phase, Math.PI) : foot;
    foot = next;
  }
  return foot;
}

export const burgersSine: ExactSolution = {
  description:
    "u_t + (u^2/2)_x = 0 from u = mean + amplitude sin(2 pi x / period). " +
    "The entropy solution, with a shock after t = period / (2 pi amplitude).",
  dimension: 1,
  steady: false,
  parameters: { mean: 0, amplitude: 1, period: 12 },
  domain: [[0, 12]],
  time: 1,
  create({ mean, amplitude, period }) {
    requireAbove(0, { amplitude, period });
    const k = (2 * Math.PI) / period;
    return {
      u(x, _y, _z, t = 0) {
        // Seen from the frame of the mean, the wave is odd and its shock stands at half a period.
        const turns = (x - mean * t) / period;
        const phase = 2 * Math.PI * (turns - Math.round(turns));
        return mean + Math.sign(phase) * amplitude * Math.sin(characteristicFoot(Math.abs(phase), amplitude * k * t));
      },
    };
  },
};

export const burgersRiemann: ExactSolution = {
  description: "u_t + (u^2/2)_x = 0 from u = left for x < x0 and right beyond: a shock or a fan.",
  dimension: 1,
  steady: false,
  parameters: { left: 1, right: 0, x0: 1 },
  domain: [[0, 12]],
  time: 4,
  create: ({ left, right, x0 }) => ({
    u(x, _y, _z, t = 0) {
      if (left >= right || t === 0) return x - x0 < 0.5 * (left + right) * t ? left : right;
      return Math.min(right, Math.max(left, (x - x0) / t));
    },
  }),
};

export const coleHopf: ExactSolution = {
  description:
    "u_t + (u^2/2)_x = kappa u_xx from u = mean + amplitude sin(2 pi x / period), by the Cole-Hopf integral.",
  dimension: 1,
  steady: false,
  parameters: { kappa: 0.1, mean: 0, amplitude: 1, period: 12 },
  domain: [[0, 12]],
  time: 1,
  create({ kappa, mean, amplitude, period }) {
    requireAbove(0, { kappa, amplitude, period });
    const k = (2 * Math.PI) / period;
    return {
      // u is the mean of u0(x + s) under the weight exp(-action(s)). The weights are positive, so nothing cancels
      // as it does in the Bessel series, and the trapezoidal rule converges geometrically.
      u(x, _y, _z, t = 0) {
        const phase = k * (x - mean * t);
        if (t === 0) return mean + amplitude * Math.sin(phase);
        const narrowestPeak = Math.sqrt((2 * kappa) / (amplitude * k + 1 / t));
        const step = Math.min(0.4 * narrowestPeak, 0.2 / k);
        const count = Math.ceil((amplitude * t + Math.sqrt(4 * kappa * t * NEGLIGIBLE_EXPONENT)) / step);
        let [least, weights, sum] = [Infinity, 0, 0];
        for (let i = -count; i <= count; i++) {
          const s = i * step;
          const action = ((s * s) / (2 * t) - (amplitude / k) * Math.cos(phase + k * s)) / (2 * kappa);
          if (action < least) {
            // Weights are kept relative to the largest, which would overflow for a small kappa.
            const shrink = Math.exp(action - least);
            weights *= shrink;
            sum *= shrink;
            least = action;
          }
          const weight = Math.exp(least - action);
          weights += weight;
          sum += weight * Math.sin(phase + k * s);
        }
        return mean + (amplitude * sum) / weights;
      },
    };
  },
};
