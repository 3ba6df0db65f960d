// The functions of formulas that JavaScript lacks, to about 1e-14. Equation numbers are those of NIST's DLMF.

const EULER_GAMMA = 0.5772156649015329;
const NEGLIGIBLE = 1e-17;
/** Below this the series of erf is used, and above it the continued fraction of erfc. */
const ERF_SWITCH = 1;

/** 7.6.2, whose terms have one sign. */
function erfSeries(x: number): number {
  let sum = x;
  for (let k = 1, term = x; Math.abs(term) > NEGLIGIBLE * Math.abs(sum); k++) {
    term *= (2 * x * x) / (2 * k + 1);
    sum += term;
  }
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * sum;
}

/** 7.9.1, for x of at least 1. */
function erfcFraction(x: number): number {
  let tail = x;
  for (let k = Math.ceil(12 + 240 / (x * x)); k > 0; k--) tail = x + k / 2 / tail;
  return Math.exp(-x * x) / (Math.sqrt(Math.PI) * tail);
}

const erf = (x: number): number =>
  Math.abs(x) >= ERF_SWITCH ? Math.sign(x) * (1 - erfcFraction(Math.abs(x))) : erfSeries(x);

const erfc = (x: number): number => (x >= ERF_SWITCH ? erfcFraction(x) : 1 - erf(x));

/** Below this, the first term of the power series is the value. */
const TINY = 1e-9;
const RESCALE = 1e-200;
/** Hankel's expansions reach round-off from here on. */
const isFar = (n: number, x: number): boolean => x > 25 + (n * n) / 2;
const parity = (n: number, x: number): number => (x < 0 && n % 2 === 1 ? -1 : 1);

function leadingTerm(n: number, x: number): number {
  let term = 1;
  for (let k = 1; k <= n; k++) term *= x / (2 * k);
  return term;
}

/** The sums of a_k(n)/x^k of 10.17.1, by k modulo 4. */
function hankelSums(n: number, x: number): number[] {
  const sums = [1, 0, 0, 0];
  for (let k = 1, term = 1; Math.abs(term) > NEGLIGIBLE; k++) {
    term *= (4 * n * n - (2 * k - 1) ** 2) / (8 * k * x);
    sums[k % 4] += term;
  }
  return sums;
}

/** J and Y by 10.17.3-4. The phase is not added to x, which would round it. */
function farWave(n: number, x: number): [number, number] {
  const [a, b, c, d] = hankelSums(n, x);
  const shift = ((n % 4) / 2 + 1 / 4) * Math.PI;
  const cos = Math.cos(x) * Math.cos(shift) + Math.sin(x) * Math.sin(shift);
  const sin = Math.sin(x) * Math.cos(shift) - Math.cos(x) * Math.sin(shift);
  const size = Math.sqrt(2 / (Math.PI * x));
  return [size * ((a - c) * cos - (b - d) * sin), size * ((a - c) * sin + (b - d) * cos)];
}

/** By Miller's downward recurrence: J of every order that matters, or with sign +1, I·exp(-x). */
function allOrders(n: number, x: number, sign: 1 | -1): Float64Array {
  const top = Math.ceil(Math.max(n, x) + 12 * Math.cbrt(Math.max(n, x)) + 16);
  const values = new Float64Array(top + 2);
  values[top] = RESCALE;
  for (let k = top; k > 0; k--) {
    values[k - 1] = ((2 * k) / x) * values[k] + sign * values[k + 1];
    if (Math.abs(values[k - 1]) * RESCALE > 1) for (let i = k - 1; i <= top; i++) values[i] *= RESCALE;
  }
  // 10.12.4 and 10.35.5.
  const sum = values.reduce((total, value, k) => total + (sign > 0 || k % 2 === 0 ? 2 * value : 0), -values[0]);
  return values.map((value) => value / sum);
}

function besselj(n: number, signed: number): number {
  const x = Math.abs(signed);
  if (!(x >= TINY)) return Number.isNaN(x) ? x : leadingTerm(n, signed);
  return parity(n, signed) * (isFar(n, x) ? farWave(n, x)[0] : allOrders(n, x, -1)[n]);
}

function besseli(n: number, signed: number): number {
  const x = Math.abs(signed);
  if (!(x >= TINY)) return Number.isNaN(x) ? x : leadingTerm(n, signed);
  if (!isFar(n, x)) return parity(n, signed) * Math.exp(x) * allOrders(n, x, 1)[n];
  // 10.40.1.
  const [a, b, c, d] = hankelSums(n, x);
  return (parity(n, signed) * Math.exp(x) * (a - b + c - d)) / Math.sqrt(2 * Math.PI * x);
}

/** Y₀ by Neumann's series 10.23.17, and Y₁ as minus its derivative. */
function firstNeumanns(x: number): [number, number] {
  const logarithm = Math.log(x / 2) + EULER_GAMMA;
  const j = x < TINY ? [1, x / 2] : allOrders(1, x, -1);
  let [y0, y1] = [logarithm * j[0], logarithm * j[1] - j[0] / x];
  for (let k = 1; 2 * k + 1 < j.length; k++) {
    y0 -= (2 * (-1) ** k * j[2 * k]) / k;
    y1 += ((-1) ** k * (j[2 * k - 1] - j[2 * k + 1])) / k;
  }
  return [(2 / Math.PI) * y0, (2 / Math.PI) * y1];
}

/** Y and K grow with the order, so the upward recurrence is stable. */
function upward(n: number, x: number, [low, high]: readonly number[], sign: 1 | -1): number {
  for (let k = 1; k <= n && Number.isFinite(low); k++) [low, high] = [high, ((2 * k) / x) * high + sign * low];
  return low;
}

function bessely(n: number, x: number): number {
  if (!(x > 0)) return x === 0 ? -Infinity : NaN;
  return upward(n, x, isFar(1, x) ? [farWave(0, x)[1], farWave(1, x)[1]] : firstNeumanns(x), -1);
}

/** The trapezoidal rule on 10.32.9 converges geometrically. */
function besselk(n: number, x: number): number {
  if (!(x > 0)) return x === 0 ? Infinity : NaN;
  if (Math.exp(-x) === 0) return 0;
  const step = Math.min(0.2, 0.5 / Math.sqrt(x));
  const sums = [0.5, 0.5];
  for (let k = 1, weight = 1; weight > NEGLIGIBLE ** 1.2; k++) {
    weight = Math.exp(-2 * x * Math.sinh((k * step) / 2) ** 2);
    sums[0] += weight;
    sums[1] += weight * Math.cosh(k * step);
  }
  return step * Math.exp(-x) * upward(n, x, sums, 1);
}

/** The Bessel functions take a whole order of at least 0 first. */
export const SPECIAL = { erf, erfc, besselj, bessely, besseli, besselk };

export const isSpecial = (name: string): name is keyof typeof SPECIAL => Object.hasOwn(SPECIAL, name);
