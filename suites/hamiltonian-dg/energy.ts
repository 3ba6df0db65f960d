// The energy (3.3), the mass, and other integrals, measured on the solver's fields.
import type { Probe } from "../../harness/run/readings.js";
import { lagrangeBasis, tabulate } from "../../kernels/core/cells/basis.js";
import { quadrature } from "../../kernels/core/cells/quadrature.js";
import { total } from "../../kernels/core/cells/shape.js";
import { arrayOf, type Field } from "../../kernels/core/field/field.js";
import { CellSampler } from "../../kernels/core/field/sampler.js";
import { addScaled, dot, maxNorm } from "../../kernels/core/linear/dense.js";

const VARIABLES = ["u", "v", "eta"];

/** Quadrature over the mesh that all snapshots of a run share, exact for the product of three arrays. */
class Integrals {
  readonly x: number[] = [];
  readonly y: number[] = [];
  readonly weights: Float64Array;
  private readonly blocks;

  constructor(field: Field) {
    const weights: number[] = [];
    this.blocks = field.blocks.map((block) => {
      const rule = quadrature(block.shape, 3 * block.degree + 1);
      const sampler = new CellSampler(field, block, undefined, rule.points);
      for (let cell = 0; cell < block.rows.length; cell++) {
        sampler.load(cell);
        for (let q = 0; q < sampler.count; q++) {
          weights.push(rule.weights[q] * sampler.stretch[q]);
          this.x.push(sampler.x[3 * q]);
          this.y.push(sampler.x[3 * q + 1]);
        }
      }
      return { nodes: block.nodes, ...tabulate(lagrangeBasis(block.shape, block.degree), rule.points) };
    });
    this.weights = Float64Array.from(weights);
  }

  sample(field: Field, name: string): Float64Array {
    const { data } = arrayOf(field, name);
    const out = new Float64Array(this.weights.length);
    let next = 0;
    for (const { nodes, size, values } of this.blocks) {
      for (let first = 0; first < nodes.length; first += size) {
        for (let at = 0; at < values.length; at += size) {
          let sum = 0;
          for (let i = 0; i < size; i++) sum += values[at + i] * data[nodes[first + i]];
          out[next++] = sum;
        }
      }
    }
    return out;
  }

  /** The integral of a product of samples, with compensated summation: energies are compared to 1e-12. */
  of(...factors: ArrayLike<number>[]): number {
    let [sum, lost] = [0, 0];
    for (let q = 0; q < this.weights.length; q++) {
      let term = this.weights[q];
      for (let k = 0; k < factors.length; k++) term *= factors[k][q];
      const next = sum + (term - lost);
      lost = next - sum - (term - lost);
      sum = next;
    }
    return sum;
  }

  /** What weighs each of u, v and η in the energy. */
  coefficients(field: Field): Float64Array[] {
    return ["B", "B", "C"].map((name) => this.sample(field, name));
  }
}

/** The mean over this share of the run at each end shows a drift under the oscillation. */
const ENDS = 0.1;

/** `change` is H/H(0) − 1. `mass` is scaled by the size that it would have if η kept one sign. */
export const energy: Probe = ({ solution: { fields = [] } }) => {
  const integrals = new Integrals(fields[0]);
  const coefficients = integrals.coefficients(fields[0]);
  const first = integrals.sample(fields[0], "eta");
  const massScale = Math.sqrt(integrals.of() * integrals.of(first, first));
  const histories = fields.map((field) => {
    const state = VARIABLES.map((name) => integrals.sample(field, name));
    return { H: total(state.map((own, k) => integrals.of(coefficients[k], own, own))) / 2, M: integrals.of(state[2]) };
  });
  const change = histories.map(({ H }) => H / histories[0].H - 1);
  const count = Math.ceil(ENDS * change.length);
  return {
    time: fields.map(({ time }) => time ?? NaN),
    change,
    band: Math.max(...change) - Math.min(...change),
    trend: (total(change.slice(-count)) - total(change.slice(0, count))) / count,
    mass: histories.map(({ M }) => M / massScale),
  };
};

/** dH/dt over |δH| |rate| and dM/dt over |rate|, in L2, and how far the two schemes' rates are apart. */
export const rates: Probe = ({ field }) => {
  const own = field("eta");
  const integrals = new Integrals(own);
  const sampled = (suffix: string): Float64Array[] => VARIABLES.map((name) => integrals.sample(own, name + suffix));
  const inner = (a: Float64Array[], b: Float64Array[]): number => total(a.map((part, k) => integrals.of(part, b[k])));
  const norm = (a: Float64Array[]): number => Math.sqrt(inner(a, a));
  const coefficients = integrals.coefficients(own);
  const gradient = sampled("").map((part, k) => part.map((value, q) => value * coefficients[k][q]));
  const energyRate = (rate: Float64Array[]): number => Math.abs(inner(gradient, rate)) / (norm(gradient) * norm(rate));
  const [rate, classical] = [sampled("Rate"), sampled("ClassicalRate")];
  return {
    energyRate: energyRate(rate),
    massRate: Math.abs(integrals.of(rate[2])) / norm(rate),
    classicalEnergyRate: energyRate(classical),
    difference: norm(rate.map((part, k) => part.map((value, q) => value - classical[k][q]))) / norm(rate),
  };
};

/** The largest difference between the first snapshot and the last. */
export const distance: Probe = ({ solution: { fields = [] } }) => ({
  distance: Math.max(
    ...VARIABLES.map((name) => {
      const difference = arrayOf(fields[0], name).data.slice();
      addScaled(difference, -1, arrayOf(fields[fields.length - 1], name).data);
      return maxNorm(difference);
    }),
  ),
});

/** How fast the part cos(σt + 2θ) of η turns. Snapshots must be less than half a period apart. */
export const frequency: Probe = ({ solution: { fields = [] } }) => {
  const integrals = new Integrals(fields[0]);
  const { x, y, weights } = integrals;
  const cosine = weights.map((weight, q) => weight * (x[q] ** 2 - y[q] ** 2));
  const sine = weights.map((weight, q) => weight * 2 * x[q] * y[q]);
  const phases = fields.map((field) => {
    const eta = integrals.sample(field, "eta");
    return Math.atan2(-dot(eta, sine), dot(eta, cosine));
  });
  const turns = phases.slice(1).map((phase, k) => Math.atan2(Math.sin(phase - phases[k]), Math.cos(phase - phases[k])));
  return { frequency: total(turns) / (fields[fields.length - 1].time ?? NaN) };
};
