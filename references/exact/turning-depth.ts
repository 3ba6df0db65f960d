// van Oers, Maas and Bokhove, J. Comput. Phys. (2016), (70)-(72): an internal wave that decays below a turning depth.
import { rootOfRising } from "./root.js";
import type { ExactSolution } from "./solution.js";

/** Ai(0) and -Ai'(0). */
const [AI_VALUE, AI_DESCENT] = [0.3550280538878172, 0.2588194037928068];
/** Enough for round-off up to |s| = 3. */
const TERMS = 16;
const FREQUENCY = Math.sqrt(2 / 3);

/** a Ai + b Bi, or its derivative, by the power series of y'' = s y. */
function airy(a: number, b: number, s: number, isDerivative = false): number {
  let even = AI_VALUE * (a + Math.sqrt(3) * b);
  let odd = AI_DESCENT * (Math.sqrt(3) * b - a);
  let sum = isDerivative ? odd : even + odd * s;
  for (let n = 3, power = s * s; n < 3 * TERMS; n += 3, power *= s * s * s) {
    even /= n * (n - 1);
    odd /= (n + 1) * n;
    sum += power * (isDerivative ? n * even + (n + 1) * odd * s : s * (even + odd * s));
  }
  return sum;
}

/** The share of Bi that makes w vanish at the top. */
const shareOfBi = (k: number): number => -airy(1, 0, (-2 * k) / 3) / airy(0, 1, (-2 * k) / 3);

/** The first root of (72), the only one between 3 and 4. */
const K = rootOfRising((k) => -airy(1, shareOfBi(k), k / 3), 3, 4);

export const TURNING_WAVENUMBER = Math.sqrt((4 * K ** 3) / 3);

export const turningDepth: ExactSolution = {
  description:
    "Linear Boussinesq flow with N^2 = (1 + y)/2 between walls at y = 0 and 1: the first mode of frequency sqrt(2/3), which decays below y = 1/3.",
  dimension: 2,
  steady: false,
  parameters: { amplitude: 1 },
  domain: [
    [0, (2 * Math.PI) / TURNING_WAVENUMBER],
    [0, 1],
  ],
  time: 0,
  create({ amplitude }) {
    const [k1, b] = [TURNING_WAVENUMBER, amplitude * shareOfBi(K)];
    const profile = (y: number): number => airy(amplitude, b, K * (1 / 3 - y));
    const slope = (y: number): number => -K * airy(amplitude, b, K * (1 / 3 - y), true);
    const N2 = (y: number): number => (1 + y) / 2;
    const phase = (x: number, t: number): number => k1 * x - FREQUENCY * t;
    return {
      u: (x, y = 0, _z = 0, t = 0) => (slope(y) / k1) * Math.cos(phase(x, t)),
      w: (x, y = 0, _z = 0, t = 0) => profile(y) * Math.sin(phase(x, t)),
      rho: (x, y = 0, _z = 0, t = 0) => (N2(y) / FREQUENCY) * profile(y) * Math.cos(phase(x, t)),
      P: (x, y = 0, _z = 0, t = 0) => ((FREQUENCY * slope(y)) / k1 ** 2) * Math.cos(phase(x, t)),
    };
  },
};
