import type { Probe } from "../../harness/run/readings.js";
import { tuples } from "../../kernels/core/cells/shape.js";
import { complexZeros } from "../../kernels/core/linear/complex.js";
import { spectralNorm, spectralRadius } from "../../kernels/core/linear/complex-eigenvalues.js";

const [CELLS, SITE] = [8, 4];

/** The mean factor over the last third of the cycles. These residuals have no floor of round-off. */
export const lateFactor: Probe = ({ solution }) => {
  const residuals = Array.from(solution.series?.residuals ?? []);
  const cycles = Math.floor(residuals.length / 3);
  return { measured: (residuals[residuals.length - 1] / residuals[residuals.length - 1 - cycles]) ** (1 / cycles) };
};

/** The widest gap between the real parts of a spectrum, as a share of the largest. */
export const widestGap: Probe = ({ solution }) => {
  const sorted = Float64Array.from(solution.series?.allRe ?? []).sort();
  const gap = sorted.reduce((most, value, k) => Math.max(most, value - (sorted[k - 1] ?? value)), 0);
  return { gap: gap / sorted[sorted.length - 1] };
};

/**
 * The radius and the norm of the error matrix on 8 × 8 cells. Sums and differences of the mesh's four quarters are an
 * orthogonal basis in which it falls into four blocks; `coupling` is the largest entry outside them, over the norm.
 */
export const ofErrorMatrix: Probe = ({ solution }) => {
  const columns = solution.series?.columns ?? [];
  const size = Math.sqrt(columns.length);
  const [perCell, quarters] = [size / CELLS ** 2, tuples([2, 2])];
  const unknowns = quarters.map(([a, b]) =>
    tuples([perCell, SITE, SITE]).map(([m, i, j]) => m + perCell * (i + SITE * a + CELLS * (j + SITE * b))),
  );
  const sign = (wave: number, quarter: number): number =>
    (-1) ** (quarters[wave][0] * quarters[quarter][0] + quarters[wave][1] * quarters[quarter][1]);
  const pairs = tuples([4, 4]);
  const blocks = pairs.map(([rowWave, columnWave]) => {
    const block = complexZeros(size / 4);
    for (const [p, q] of pairs) {
      const weight = (sign(rowWave, p) * sign(columnWave, q)) / 4;
      for (const [i, row] of unknowns[p].entries())
        for (const [j, column] of unknowns[q].entries())
          block.re[i * block.rowCount + j] += weight * columns[column * size + row];
    }
    return block;
  });
  const own = blocks.filter((_, k) => pairs[k][0] === pairs[k][1]);
  const norm = Math.max(...own.map(spectralNorm));
  const outside = blocks
    .filter((block) => !own.includes(block))
    .map(({ re }) => re.reduce((most, x) => Math.max(most, Math.abs(x)), 0));
  return {
    matrixRadius: Math.max(...own.map(spectralRadius)),
    matrixNorm: norm,
    coupling: Math.max(...outside) / norm,
  };
};
