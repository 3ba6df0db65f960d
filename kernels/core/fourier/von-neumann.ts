// Von Neumann analysis of a linear operator on a uniform periodic mesh, from the code that applies it.
import { tuples } from "../cells/shape.js";
import { Breakdown } from "../errors.js";
import { eigenvalues, type Spectrum } from "../linear/complex-eigenvalues.js";
import { dot } from "../linear/dense.js";
import type { Tableau } from "../time/runge-kutta.js";
import { symbol } from "./stencil.js";

/** Unknowns are numbered cell after cell. */
export interface BlockOperator {
  readonly cells: number;
  readonly blockSize: number;
  apply(out: Float64Array, u: Float64Array): void;
}

/** How the equations of cell `row` depend on the unknowns of cell `column`, row by row. */
export function blockOf({ cells, blockSize, apply }: BlockOperator, row: number, column: number): Float64Array {
  const block = new Float64Array(blockSize * blockSize);
  const out = new Float64Array(cells * blockSize);
  for (let j = 0; j < blockSize; j++) {
    const unit = new Float64Array(out.length);
    unit[column * blockSize + j] = 1;
    apply(out, unit);
    for (let i = 0; i < blockSize; i++) block[i * blockSize + j] = out[row * blockSize + i];
  }
  return block;
}

/**
 * The eigenvalues of the symbol at equally spaced angles along each axis. The cells form a line, square or cube, with x
 * running fastest, and its side must outnumber twice the stencil's reach.
 */
export function symbolSpectrum(operator: BlockOperator, angles: number, dimension = 1): Spectrum {
  const { cells, blockSize } = operator;
  const side = Math.round(cells ** (1 / dimension));
  const offsets = tuples(Array(dimension).fill(side)).map((index) => index.map((i) => i - Math.floor(side / 2)));
  const middle = offsets.findIndex((offset) => offset.every((i) => i === 0));
  const terms = offsets.map((offset, column) => ({ offset, block: blockOf(operator, middle, column) }));
  const stencil = { rowCount: blockSize, columnCount: blockSize, terms };
  const modes = tuples(Array(dimension).fill(angles));
  const spectrum = { re: new Float64Array(modes.length * blockSize), im: new Float64Array(modes.length * blockSize) };
  for (const [k, mode] of modes.entries()) {
    const { re, im } = eigenvalues(
      symbol(
        stencil,
        mode.map((j) => (2 * Math.PI * j) / angles),
      ),
    );
    spectrum.re.set(re, k * blockSize);
    spectrum.im.set(im, k * blockSize);
  }
  return spectrum;
}

/** The modulus of a method's amplification factor at x + iy. */
export type Gain = (x: number, y: number) => number;

/** R(z) = 1 + Σ z^k bᵀ A^(k-1) 1. */
export function rungeKuttaGain({ a, b }: Tableau): Gain {
  const coefficients = [1];
  for (let power = new Float64Array(b.length).fill(1); coefficients.length <= b.length; ) {
    const previous = power;
    coefficients.unshift(dot(Float64Array.from(b), previous));
    power = Float64Array.from(a, (row) => dot(Float64Array.from(row), previous));
  }
  return (x, y) => {
    let re = 0;
    let im = 0;
    for (const coefficient of coefficients) {
      const next = coefficient + x * re - y * im;
      im = x * im + y * re;
      re = next;
    }
    return Math.sqrt(re * re + im * im);
  };
}

/** Over `scale` times each eigenvalue. */
export const largestGain = ({ re, im }: Spectrum, scale: number, gain: Gain): number =>
  re.reduce((most, x, k) => Math.max(most, gain(scale * x, scale * im[k])), 0);

const NEUTRAL = 1 + 1e-10;
const [SMALLEST_STEP, LARGEST_STEP, GROWTH] = [1e-3, 1e4, 1.03];
const BISECTIONS = 30;

/** The first step at which the gain exceeds 1. It scans upward, since larger steps may be stable again. */
export function stabilityLimit(gainAt: (step: number) => number): number {
  let [stable, unstable] = [0, SMALLEST_STEP];
  for (; gainAt(unstable) <= NEUTRAL; [stable, unstable] = [unstable, GROWTH * unstable]) {
    if (unstable > LARGEST_STEP) throw new Breakdown(`no step up to ${LARGEST_STEP} is unstable`);
  }
  for (let k = 0; k < BISECTIONS; k++) {
    const middle = (stable + unstable) / 2;
    if (gainAt(middle) <= NEUTRAL) stable = middle;
    else unstable = middle;
  }
  return stable;
}

/** Points of the curve where the gain is 1: its crossings with a grid over [-radius, radius]². */
export function neutralCurve(gain: Gain, radius: number, lines: number): Spectrum {
  const points: number[][] = [];
  const spacing = (2 * radius) / lines;
  for (let k = 0; k < lines * lines; k++) {
    const [x, y] = [(k % lines) * spacing - radius, Math.floor(k / lines) * spacing - radius];
    const [here, right, above] = [gain(x, y) - 1, gain(x + spacing, y) - 1, gain(x, y + spacing) - 1];
    if (here * right < 0) points.push([x + (spacing * here) / (here - right), y]);
    if (here * above < 0) points.push([x, y + (spacing * here) / (here - above)]);
  }
  return { re: Float64Array.from(points, ([x]) => x), im: Float64Array.from(points, ([, y]) => y) };
}
