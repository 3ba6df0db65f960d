import { EigenvalueDecomposition } from "ml-matrix";
import { snapshotsOf } from "../../harness/measure/lists.js";
import { entriesOf, matrixOf } from "../../harness/measure/matrix.js";
import type { Probe, ProbeInput } from "../../harness/run/readings.js";
import { quadrature } from "../../kernels/core/cells/quadrature.js";
import { lattice, total } from "../../kernels/core/cells/shape.js";
import type { Field } from "../../kernels/core/field/field.js";
import { CellSampler } from "../../kernels/core/field/sampler.js";
import { maxNorm } from "../../kernels/core/linear/dense.js";
import { TURNING_WAVENUMBER } from "../../references/exact/turning-depth.js";

/** sqrt(Σ_K |K| Σ_corners e²), the "L2 error" of Tables 2-6, as uCorners, wCorners, rhoCorners and PCorners. */
export const cornerErrors: Probe = ({ field, truth }) => {
  const exact = new Float64Array(1);
  const errorOf = (name: string): number => {
    const [own, { values }] = [field(name), truth(name)];
    let sum = 0;
    for (const block of own.blocks) {
      const corners = new CellSampler(own, block, own.arrays[name], lattice(block.shape, 1));
      const rule = quadrature(block.shape, 2);
      const inside = new CellSampler(own, block, undefined, rule.points);
      for (let cell = 0; cell < block.rows.length; cell++) {
        corners.load(cell);
        inside.load(cell);
        const volume = total(rule.weights.map((weight, q) => weight * inside.stretch[q]));
        for (let q = 0; q < corners.count; q++) {
          values(exact, corners.x[3 * q], corners.x[3 * q + 1], corners.x[3 * q + 2], own.time as number);
          sum += volume * (corners.values[q] - exact[0]) ** 2;
        }
      }
    }
    return Math.sqrt(sum);
  };
  return Object.fromEntries(["u", "w", "rho", "P"].map((name) => [`${name}Corners`, errorOf(name)]));
};

type Integrand = (at: Readonly<Record<string, CellSampler>>, q: number, x: number, y: number, z: number) => number;

/** With the rule that defines the discrete energy: exact to degree 2p + 4. */
function integrals(field: Field, { parameters }: ProbeInput, integrands: readonly Integrand[]): number[] {
  const sums = integrands.map(() => 0);
  for (const block of field.blocks) {
    const { points, weights } = quadrature(block.shape, 2 * Number(parameters.p) + 4);
    const at = Object.fromEntries(
      Object.entries(field.arrays).map(([name, array]) => [name, new CellSampler(field, block, array, points)]),
    );
    const { x, stretch } = at.u;
    for (let cell = 0; cell < block.rows.length; cell++) {
      for (const sampler of Object.values(at)) sampler.load(cell);
      for (let q = 0; q < points.length; q++) {
        for (let k = 0; k < sums.length; k++)
          sums[k] += weights[q] * stretch[q] * integrands[k](at, q, x[3 * q], x[3 * q + 1], x[3 * q + 2]);
      }
    }
  }
  return sums;
}

/** (20), from the snapshots and the suite's own rho0 and N2. */
export const fieldEnergy: Probe = (input) => {
  const { rho0 = () => 1, N2 } = input.functions;
  const density: Integrand = ({ u, v, w, rho, P }, q, x, y, z) => {
    const pressure = P?.values[q] ?? 0;
    const kinetic = u.values[q] ** 2 + (v?.values[q] ?? 0) ** 2 + w.values[q] ** 2;
    return (kinetic + (rho.values[q] - pressure) ** 2 / N2(x, y, z, 0) + pressure ** 2) / (2 * rho0(x, y, z, 0));
  };
  const fields = snapshotsOf(input.solution, "u");
  return {
    time: fields.map(({ time }) => time as number),
    fieldEnergy: fields.map((field) => integrals(field, input, [density])[0]),
  };
};

/** For N = 1 in the unit square: the share of the energy in the mode (73) at each snapshot, and its mean frequency. */
export const boxMode: Probe = (input) => {
  const { sin, cos, PI } = Math;
  const fields = snapshotsOf(input.solution, "u");
  const measured = fields.map((field) =>
    integrals(field, input, [
      ({ u, w }, q, x, y) =>
        Math.SQRT2 * (w.values[q] * cos(PI * x) * sin(PI * y) - u.values[q] * sin(PI * x) * cos(PI * y)),
      ({ rho }, q, x, y) => 2 * rho.values[q] * cos(PI * x) * sin(PI * y),
      ({ u, w, rho }, q) => u.values[q] ** 2 + w.values[q] ** 2 + rho.values[q] ** 2,
    ]),
  );
  // The snapshots must be less than half a period apart.
  let phase = 0;
  for (const [flow, density] of measured) {
    const angle = Math.atan2(density, flow);
    phase = angle + 2 * PI * Math.round((phase - angle) / (2 * PI));
  }
  return {
    time: fields.map(({ time }) => time as number),
    modeShare: measured.map(([flow, density, all]) => (flow ** 2 + density ** 2) / all),
    frequency: phase / (input.field("u").time as number),
  };
};

/** The integral of |grad v|² + |grad rho|² at the end, cell by cell. */
export const roughness: Probe = (input) => {
  const metric = new Float64Array(9);
  const squaredGradients: Integrand = (at, q) => {
    const { dimension } = at.u;
    at.u.inverseMetric(metric, q);
    let sum = 0;
    for (const { slopes } of [at.u, at.w, at.rho]) {
      for (let i = 0; i < dimension; i++)
        for (let j = 0; j < dimension; j++)
          sum += slopes[q * dimension + i] * metric[3 * i + j] * slopes[q * dimension + j];
    }
    return sum;
  };
  return { roughness: integrals(input.field("u"), input, [squaredGradients])[0] };
};

/** The largest entry of J + Jᵀ, relative to the largest of J. */
export const skewness: Probe = ({ solution }) => {
  const [rows, columns, values] = entriesOf(solution, "bracket");
  const entries = new Map(Array.from(values, (value, k) => [`${rows[k]} ${columns[k]}`, value]));
  const sums = values.map((value, k) => value + (entries.get(`${columns[k]} ${rows[k]}`) ?? 0));
  return { symmetricPart: maxNorm(sums) / maxNorm(values) };
};

/** The columns of Table 1. */
export const spectrum: Probe = ({ solution }) => {
  const { realEigenvalues: re, imaginaryEigenvalues: im } = new EigenvalueDecomposition(matrixOf(solution, "step"));
  const moduli = re.map((real, k) => Math.hypot(real, im[k]));
  return {
    maxRe: Math.max(...re),
    minRe: Math.min(...re),
    maxIm: Math.max(...im),
    maxAbs: Math.max(...moduli),
    minAbs: Math.min(...moduli),
  };
};

/** The root of (72) that the exact solution is built on. */
export const airyRoot: Probe = () => ({ k1: TURNING_WAVENUMBER });
