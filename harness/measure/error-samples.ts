// The signed error of a field, point by point, in the sense in which a check samples it.
import { quadrature } from "../../kernels/core/cells/quadrature.js";
import { arrayOf, domainBlocks, type Field, type FieldArray, fieldDimension } from "../../kernels/core/field/field.js";
import { CellSampler } from "../../kernels/core/field/sampler.js";
import type { NormOptions } from "./norms.js";
import { withCells } from "./point-grid.js";
import type { Truth } from "./truth.js";

export interface ErrorSamples {
  readonly components: number;
  /** x, y, z of each sample. */
  readonly points: Float64Array;
  /** They add up to 1. */
  readonly weights: Float64Array;
  /** The field less the truth, as `errors[sample * components + c]`. */
  readonly errors: Float64Array;
  /** The largest size of the truth. */
  readonly scale: number;
}

export type SampleOptions = Pick<NormOptions, "sample" | "upToConstant">;

/** Above this many cells, fewer points in each will do. */
const MANY_CELLS = 5000;

/** The truth beside an array: at the points, or as each cell's mean or at its centroid. Padding is 0. */
export function truthArray(field: Field, name: string, truth: Truth, sample?: NormOptions["sample"]): FieldArray {
  const { location, components, data: own } = arrayOf(field, name);
  const [data, value, time] = [new Float64Array(own.length), new Float64Array(components), field.time ?? 0];
  const put = (row: number, points: Float64Array, k: number, weight: number): void => {
    truth.values(value, points[3 * k], points[3 * k + 1], points[3 * k + 2], time);
    for (let c = 0; c < components; c++) data[row * components + c] += weight * value[c];
  };
  const rowCount = own.length / components;
  if (location === "point") {
    for (let row = 0; row < rowCount; row++) put(row, field.points, row, 1);
    return { location, components, data };
  }
  const [volumes, centroids] = [new Float64Array(rowCount), new Float64Array(3 * rowCount)];
  for (const block of domainBlocks(field)) {
    const { points, weights } = quadrature(block.shape, sample === "centres" ? 2 : 5);
    const sampler = new CellSampler(field, block, undefined, points);
    block.rows.forEach((row, cell) => {
      sampler.load(cell);
      for (let q = 0; q < weights.length; q++) {
        const weight = weights[q] * sampler.stretch[q];
        volumes[row] += weight;
        for (let d = 0; d < 3; d++) centroids[3 * row + d] += weight * sampler.x[3 * q + d];
        if (sample !== "centres") put(row, sampler.x, q, weight);
      }
    });
  }
  volumes.forEach((volume, row) => {
    if (volume === 0) return;
    for (let c = 0; c < components; c++) data[row * components + c] /= volume;
    for (let d = 0; d < 3; d++) centroids[3 * row + d] /= volume;
    if (sample === "centres") put(row, centroids, row, 1);
  });
  return { location, components, data };
}

export const difference = (own: FieldArray, exact: FieldArray): FieldArray => ({
  ...exact,
  data: own.data.map((value, k) => value - exact.data[k]),
});

export function errorSamples(given: Field, name: string, truth: Truth, options: SampleOptions): ErrorSamples {
  const { sample } = options;
  const field = sample === "means" ? withCells(given, "sampling by means", "centres") : given;
  const own = arrayOf(field, name);
  const { components } = own;
  // Nodal and cell errors are differences of arrays. Any other is taken at each point.
  const isByArrays =
    own.location === "cell" ? sample === "means" || sample === "centres" : sample === "nodes" || sample === "vertices";
  const exact = isByArrays ? truthArray(field, name, truth, sample) : undefined;
  const array = exact ? difference(own, exact) : own;
  const isOnePoint = fieldDimension(field) === 0 || (exact && own.location === "cell");
  const rules = domainBlocks(field).map((block) => {
    const degree = isOnePoint ? 0 : 2 * block.degree + (block.rows.length > MANY_CELLS ? 0 : 2);
    return { block, ...quadrature(block.shape, degree) };
  });
  const count = rules.reduce((sum, { block, weights }) => sum + block.rows.length * weights.length, 0);
  const [points, weights, errors] = [3, 1, components].map((width) => new Float64Array(width * count));
  const value = new Float64Array(components);
  let [at, volume, scale] = [0, 0, exact ? exact.data.reduce((most, x) => Math.max(most, Math.abs(x)), 0) : 0];
  for (const rule of rules) {
    const sampler = new CellSampler(field, rule.block, array, rule.points);
    const { x, values, stretch } = sampler;
    for (let cell = 0; cell < rule.block.rows.length; cell++) {
      sampler.load(cell);
      points.set(x, 3 * at);
      for (let q = 0; q < sampler.count; q++, at++) {
        if (!exact) truth.values(value, x[3 * q], x[3 * q + 1], x[3 * q + 2], field.time ?? 0);
        weights[at] = rule.weights[q] * stretch[q];
        volume += weights[at];
        for (let c = 0; c < components; c++) {
          errors[at * components + c] = values[q * components + c] - value[c];
          scale = Math.max(scale, Math.abs(value[c]));
        }
      }
    }
  }
  for (let k = 0; k < count; k++) weights[k] /= volume;
  for (let c = 0; c < components && options.upToConstant; c++) {
    const mean = weights.reduce((sum, weight, k) => sum + weight * errors[k * components + c], 0);
    for (let k = 0; k < count; k++) errors[k * components + c] -= mean;
  }
  return { components, points, weights, errors, scale };
}

export function rootMeanSquare({ components, weights, errors }: ErrorSamples): number {
  return Math.sqrt(errors.reduce((sum, error, k) => sum + weights[Math.floor(k / components)] * error * error, 0));
}
