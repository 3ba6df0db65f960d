// Probes of the entropy variables' matrices, and of the explicit correctors' symbol.
import { EigenvalueDecomposition, inverse, Matrix } from "ml-matrix";
import { largestEntry } from "../../harness/measure/matrix.js";
import type { Probe, ProbeInput } from "../../harness/run/readings.js";
import { arrayOf } from "../../kernels/core/field/field.js";
import { conserved, eulerFlux, gasOf, slopeOf, viscousFlux } from "./gas.js";

const UNITS = Matrix.eye(4).to2DArray();
const gap = (a: Matrix, b: Matrix): number => largestEntry(Matrix.sub(a, b)) / largestEntry(b);
const eigenvalues = (a: Matrix): number[] => new EigenvalueDecomposition(a).realEigenvalues.sort((x, y) => y - x);
const fromColumns = (column: (unit: number[]) => number[]): Matrix => new Matrix(UNITS.map(column)).transpose();
const symmetricPart = (a: Matrix): Matrix => Matrix.add(a, a.transpose()).div(2);

const blocks = ([a, b, c, d]: readonly Matrix[]): Matrix =>
  Matrix.zeros(8, 8).setSubMatrix(a, 0, 0).setSubMatrix(b, 0, 4).setSubMatrix(c, 4, 0).setSubMatrix(d, 4, 4);

function examine({ solution: { series = {} }, parameters }: ProbeInput, k: number): Record<string, number> {
  const gas = gasOf(parameters);
  const part = (name: string, length: number, index = k): number[] =>
    Array.from({ length }, (_, i) => series[name][index * length + i]);
  const squares = (name: string, count: number): Matrix[] =>
    Array.from({ length: count }, (_, j) => Matrix.from1DArray(4, 4, part(name, 16, count * k + j)));
  const [[rho, u, v, p], V] = [part("states", 4), part("V", 4)];
  const [[A0], A, K, [tau]] = [squares("A0", 1), squares("A", 2), blocks(squares("K", 4)), squares("tau", 1)];
  const bar = gas.gamma - 1;
  const U = [rho, rho * u, rho * v, p / bar + (rho * (u * u + v * v)) / 2];
  const alongOne = (i: number, j: number): Matrix =>
    fromColumns((unit) =>
      viscousFlux(
        gas,
        V,
        [0, 1].map((axis) => unit.map((entry) => (axis === j ? entry : 0))),
        i,
      ),
    );
  const differences = [
    gap(
      A0,
      fromColumns((unit) => slopeOf((W) => conserved(gas, W), V, unit)),
    ),
    ...A.map((a, axis) =>
      gap(
        a,
        fromColumns((unit) => slopeOf((W) => eulerFlux(gas, W, axis), V, unit)),
      ),
    ),
    gas.mu > 0 ? gap(K, blocks([alongOne(0, 0), alongOne(0, 1), alongOne(1, 0), alongOne(1, 1)])) : 0,
  ];
  const square = Matrix.rowVector(V).mmul(A0).mmul(Matrix.columnVector(V)).get(0, 0);
  const s = Math.log(p / rho ** gas.gamma);
  const spectrum = eigenvalues(tau.mmul(A0));
  // (3.35), squared and inverted, for local coordinates whose gradients have length 2.
  const [x, y] = A.map((a) => a.mmul(inverse(A0)));
  const Ks = squares("K", 4).map((a) => a.mmul(inverse(A0)));
  const diffusion = [0, 1, 2, 3].map((j) => Ks[j].mmul(Ks[[0, 2, 1, 3][j]]).mul(16));
  const operator = diffusion.reduce((a, b) => a.add(b), x.mmul(x).add(y.mmul(y)).mul(4));
  const scale = A0.mmul(tau);
  return {
    roundTrip: gap(Matrix.rowVector(part("U", 4)), Matrix.rowVector(U)),
    asymmetry: Math.max(...[A0, ...A, tau, ...(gas.mu > 0 ? [K] : [])].map((a) => gap(a, a.transpose()))),
    difference: Math.max(...differences),
    leastDefinite: Math.min(...[A0, tau].map((a) => eigenvalues(symmetricPart(a))[3])),
    leastDiffusion: gas.mu > 0 ? eigenvalues(symmetricPart(K))[7] / largestEntry(K) : 0,
    lemma: Math.abs(square / (rho * (1 + (bar - s) ** 2 / bar)) - 1),
    // (3.86): V · (0, 0, 0, ρr) over ρr/(c_v θ).
    heating: (V[3] * p) / (bar * rho),
    rootError: gap(scale.mmul(scale).mmul(operator), Matrix.eye(4)),
    speedRatio: series.signalSpeed[k] / Math.sqrt(eigenvalues(x.mmul(x).add(y.mmul(y)))[0]),
    ...Object.fromEntries(spectrum.map((value, j) => [`mode${j + 1}`, value])),
  };
}

/** Each measure as a series over the states. */
export const properties: Probe = (input) => {
  const states = Array.from({ length: (input.solution.series?.states.length ?? 0) / 4 }, (_, k) => examine(input, k));
  return Object.fromEntries(Object.keys(states[0]).map((name) => [name, states.map((state) => state[name])]));
};

const [PRESSURE_AT, VELOCITY_AT, REACH, WAVES] = [20, 40, 9, 720];

/** From the response to the two impulses: the largest modulus of an eigenvalue of the 2 × 2 symbol. */
export const amplification: Probe = ({ field, parameters }) => {
  const { gamma } = gasOf(parameters);
  const [p, u] = ["p", "u"].map((name) => arrayOf(field(name), name).data);
  const transform = (data: Float64Array, rest: number, centre: number, wave: (j: number) => number): number => {
    let sum = 0;
    for (let j = -REACH; j <= REACH; j++) sum += (data[centre + j] - rest) * wave(j);
    return sum / Number(parameters.eps);
  };
  const factors = Array.from({ length: WAVES + 1 }, (_, k) => {
    const [even, odd] = [Math.cos, Math.sin].map((f) => (j: number) => f((Math.PI * k * j) / WAVES));
    // By symmetry the diagonal is real and the rest imaginary.
    const [a, d] = [transform(p, 1 / gamma, PRESSURE_AT, even), transform(u, 0, VELOCITY_AT, even)];
    const coupling = transform(p, 1 / gamma, VELOCITY_AT, odd) * transform(u, 0, PRESSURE_AT, odd);
    const discriminant = (a - d) ** 2 / 4 - coupling;
    return discriminant < 0 ? Math.sqrt(a * d + coupling) : Math.abs(a + d) / 2 + Math.sqrt(discriminant);
  });
  return { g: Math.max(...factors) };
};
