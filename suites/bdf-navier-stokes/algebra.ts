// Probes of the fluxes and of the matrix, with formulas of their own.

import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { largest } from "../../harness/measure/lists.js";
import type { Probe } from "../../harness/run/readings.js";
import { tuples } from "../../kernels/core/cells/shape.js";

const mismatch = (given: ArrayLike<number>, exact: readonly number[]): number =>
  largest(exact.map((value, k) => value - given[k])) / largest(exact);

/** f·n, R·n and F_W of (2.3), (2.4) and (5.22), at the 18 numbers of a point. */
function exactFluxes(point: readonly number[], gamma: number, Re: number, Pr: number): number[][] {
  const [rho, mx, my, e] = point;
  const [nx, ny] = point.slice(16);
  const [u, v] = [mx / rho, my / rho];
  const [p, vn] = [(gamma - 1) * (e - (rho * (u * u + v * v)) / 2), u * nx + v * ny];
  const [[ux, vx, thetaX], [uy, vy, thetaY]] = [4, 8].map((at) => {
    const [du, dv, de] = [1, 2, 3].map((a) => (point[at + a] * rho - point[a] * point[at]) / rho ** 2);
    return [du, dv, de - u * du - v * dv];
  });
  const tx = (((4 * ux - 2 * vy) / 3) * nx + (uy + vx) * ny) / Re;
  const ty = (((4 * vy - 2 * ux) / 3) * ny + (uy + vx) * nx) / Re;
  return [
    [rho * vn, mx * vn + p * nx, my * vn + p * ny, (e + p) * vn],
    [0, tx, ty, u * tx + v * ty + (gamma / (Re * Pr)) * (thetaX * nx + thetaY * ny)],
    [0, p * nx, p * ny, 0],
  ];
}

/** The largest relative error of each identity, over all points. */
export const identities: Probe = ({ solution: { series = {} }, functions, parameters: { n, gamma, Re, Pr } }) => {
  const exact = Array.from({ length: Number(n) }, (_, k) => {
    const point = Array.from({ length: 18 }, (_, entry) => functions[`point${entry}`](k));
    return exactFluxes(point, Number(gamma), Number(Re), Number(Pr));
  });
  const at = (name: string, k: number): number[] => Array.from(series[name]).slice(4 * k, 4 * k + 4);
  const errorOf = (name: string, flux: number): number =>
    largest(exact.map((own, k) => mismatch(at(name, k), own[flux])));
  const [H0, H1, H2, H3] = at("H", 0);
  const opposite = (k: number): number[] => at("reversed", k).map((entry) => -entry);
  return {
    errorOfA: errorOf("A", 0),
    errorOfK: errorOf("K", 1),
    errorOfD: errorOf("D", 1),
    errorOfWall: errorOf("wall", 2),
    inconsistency: errorOf("consistent", 0),
    leak: largest(exact.map((_, k) => mismatch(at("H", k), opposite(k)))),
    H0,
    H1,
    H2,
    H3,
  };
};

export const residuals: Probe = ({ solution: { series = {} } }) => ({
  mismatch: mismatch(series.linearised, Array.from(series.nonlinear)),
});

const BISECTIONS = 14;
/** Constants give an eigenvalue 0; this share of the largest entry lifts it clear of round-off. */
const LIFT = 1e-11;

/**
 * The least C_W, up to the run's own, at which the symmetric part of the matrix is positive semidefinite. The mesh is
 * periodic with two triangles in each of n × n rectangles, so Fourier modes split the matrix.
 */
export const threshold: Probe = ({ solution: { series = {}, values = {} }, parameters }) => {
  const { starts, columns, blocks, withoutPenalty } = series;
  const [n, width] = [Number(parameters.n), values.width];
  const size = 2 * width;
  /** A Hermitian matrix as the real one [[Re, -Im], [Im, Re]]. */
  const symbolOf = (entries: ArrayLike<number>, [kx, ky]: number[]): Matrix => {
    const symbol = Matrix.zeros(2 * size, 2 * size);
    for (const row of [0, 1]) {
      for (let k = starts[row]; k < starts[row + 1]; k++) {
        const rectangle = Math.floor(columns[k] / 2);
        const phase = (2 * Math.PI * (kx * (rectangle % n) + ky * Math.floor(rectangle / n))) / n;
        for (const [i, j, down, right] of tuples([width, width, 2, 2])) {
          const [a, b] = [down * size + row * width + i, right * size + (columns[k] % 2) * width + j];
          const turn = down === right ? Math.cos(phase) : (down - right) * Math.sin(phase);
          symbol.set(a, b, symbol.get(a, b) + turn * entries[(k * width + i) * width + j]);
        }
      }
    }
    return symbol.add(symbol.transpose());
  };
  let share = 0;
  for (const mode of tuples([n, n])) {
    const bare = symbolOf(withoutPenalty, mode);
    const penalty = symbolOf(blocks, mode).sub(bare);
    bare.add(Matrix.eye(2 * size).mul(LIFT * bare.max()));
    const holds = (own: number): boolean =>
      new CholeskyDecomposition(Matrix.mul(penalty, own).add(bare)).isPositiveDefinite();
    if (holds(share)) continue;
    if (!holds(1)) return { least: Infinity };
    let low = share;
    share = 1;
    for (let k = 0; k < BISECTIONS; k++) {
      const middle = (low + share) / 2;
      if (holds(middle)) share = middle;
      else low = middle;
    }
  }
  return { least: share * Number(parameters.CW) };
};
