import { quadrature } from "../../kernels/core/cells/quadrature.js";
import { lattice } from "../../kernels/core/cells/shape.js";
import { InputError } from "../../kernels/core/errors.js";
import { arrayOf, domainBlocks, type Field } from "../../kernels/core/field/field.js";
import { CellSampler } from "../../kernels/core/field/sampler.js";
import { maxNorm } from "../../kernels/core/linear/dense.js";
import { volumeOf } from "./extent.js";
import { withCells } from "./point-grid.js";

export const STATISTICS = ["integral", "mean", "energy", "min", "max"] as const;
export type Statistic = (typeof STATISTICS)[number];

export { meshSize, volumeOf } from "./extent.js";

/** `energy` is half the integral of the square. Extremes are sought on a lattice twice as fine as the nodes. */
export function fieldStatistic(given: Field, name: string, statistic: Statistic, component?: number): number {
  const isIntegral = statistic === "integral" || statistic === "energy";
  const field = isIntegral ? withCells(given, `the statistic "${statistic}"`) : given;
  const array = arrayOf(field, name);
  const { components } = array;
  if (component === undefined ? components > 1 && statistic !== "energy" : component >= components) {
    throw new InputError(`"${name}" has ${components} component(s); choose one, counting from 0`);
  }
  const chosen = component === undefined ? Array.from({ length: components }, (_, c) => c) : [component];
  const isExtreme = statistic === "min" || statistic === "max";
  let result = { min: Infinity, max: -Infinity, integral: 0, mean: 0, energy: 0 }[statistic];
  for (const block of domainBlocks(field)) {
    const rule = quadrature(block.shape, 4 * block.degree);
    const fine = 2 * block.degree;
    const points = isExtreme ? lattice(block.shape, fine).map((index) => index.map((i) => i / fine)) : rule.points;
    const sampler = new CellSampler(field, block, array, points);
    for (let cell = 0; cell < block.rows.length; cell++) {
      sampler.load(cell);
      for (let q = 0; q < points.length; q++) {
        for (const c of chosen) {
          const value = sampler.values[q * components + c];
          if (isExtreme) result = Math[statistic](result, value);
          else result += rule.weights[q] * sampler.stretch[q] * (statistic === "energy" ? (value * value) / 2 : value);
        }
      }
    }
  }
  return statistic === "mean" ? result / volumeOf(field) : result;
}

/** Where the array first holds NaN or an infinity, in words; undefined if it is finite throughout. */
export function firstNonFinite(field: Field, name: string): string | undefined {
  const { data, components, location } = arrayOf(field, name);
  if (Number.isFinite(maxNorm(data))) return undefined;
  for (const block of domainBlocks(field)) {
    const rows = location === "cell" ? block.rows : block.nodes;
    for (let k = 0; k < rows.length; k++) {
      for (let c = 0; c < components; c++) {
        const value = data[rows[k] * components + c];
        if (Number.isFinite(value)) continue;
        const node = location === "cell" ? block.nodes[(k * block.nodes.length) / rows.length] : rows[k];
        const place = Array.from(field.points.subarray(3 * node, 3 * node + 3), (x) => Number(x.toPrecision(5)));
        return `"${name}" is ${value} at (${place.join(", ")})`;
      }
    }
  }
  return undefined;
}
