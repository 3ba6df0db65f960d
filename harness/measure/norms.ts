import { quadrature, type Rule } from "../../kernels/core/cells/quadrature.js";
import { centreOf, lattice, total } from "../../kernels/core/cells/shape.js";
import { InputError } from "../../kernels/core/errors.js";
import {
  arrayOf,
  type CellBlock,
  domainBlocks,
  type Field,
  fieldDimension,
  rowCountOf,
} from "../../kernels/core/field/field.js";
import { CellSampler } from "../../kernels/core/field/sampler.js";
import { boundaryOf } from "./boundary.js";
import { compareLinearCells } from "./linear-cells.js";
import { NormSums, type Norms, NUDGE } from "./norm-sums.js";
import { oneComponent, type Part, type Region } from "./part.js";
import { withCells } from "./point-grid.js";
import type { Truth } from "./truth.js";

export const SAMPLINGS = ["quadrature", "means", "nodes", "centres", "vertices"] as const;
export type Sampling = (typeof SAMPLINGS)[number];

export interface NormOptions extends Part {
  /** Where the two are compared. By default everywhere, by quadrature; for bare points, at those. */
  readonly sample?: Sampling;
  /** Overrides the field's own time. */
  readonly time?: number;
  /** Takes the mean out of the error first, as for a pressure. */
  readonly upToConstant?: boolean;
  /** Leaves out H1, which doubles the work. */
  readonly valuesOnly?: boolean;
  /** Allows fewer points on a very large mesh. Not for a refinement study: L1 and Linf depend a little on the rule. */
  readonly economise?: boolean;
}

export interface ErrorNorms {
  readonly error: Norms;
  /** The same norms of the exact solution, for relative errors. */
  readonly exact: Norms;
  readonly sample: Sampling;
  /** Of the domain, as the samples' weights add up. */
  readonly volume: number;
}

/** Degrees beyond that of the squared polynomial: the usual makes p + 4 Gauss points along an axis. */
const SURPLUS = { usual: 6, economic: 2 };
const MANY_CELLS = 100_000;

/** Throws an InputError if the norms cannot be taken. NaN in the field or the truth gives NaN. */
export function errorNorms(given: Field, name: string, whole: Truth, options: NormOptions = {}): ErrorNorms {
  const { component, boundary, region } = options;
  const isBare = fieldDimension(given) === 0;
  const placement =
    options.sample === "means" ? "centres" : options.sample === "quadrature" || boundary ? "nodes" : undefined;
  const meshed = placement
    ? withCells(given, boundary ? "a boundary" : `the sampling "${options.sample}"`, placement)
    : given;
  const place = boundary ? boundaryOf(meshed, name) : meshed;
  const [field, truth] = component === undefined ? [place, whole] : oneComponent(place, name, whole, component);
  const array = arrayOf(field, name);
  const time = options.time ?? field.time;
  if (time === undefined && !truth.steady) {
    throw new InputError('the exact solution depends on t, and the field states no time; give it with the key "time"');
  }
  if (time === undefined && region && !region.steady)
    throw new InputError("the region depends on t, and the field states no time");
  // Writers pad a vector in the plane to three components; the padding is then compared with 0.
  if (array.components !== truth.components && !(array.components === 3 && truth.components === 2)) {
    throw new InputError(`"${name}" has ${array.components} component(s), and the exact solution ${truth.components}`);
  }
  if (!domainBlocks(field).some(({ rows }) => rows.length > 0)) throw new InputError("the field has no cells");
  const sample =
    fieldDimension(field) === 0 || (isBare && placement === "nodes" && options.sample !== "quadrature")
      ? "nodes"
      : (options.sample ?? "quadrature");
  const gradients = sample === "quadrature" && !options.valuesOnly;
  const comparison = {
    field,
    name,
    truth,
    time: time ?? 0,
    sample,
    gradients,
    region,
    centred: options.upToConstant,
    economise: options.economise ?? false,
  };

  let sums = new NormSums(array.components, gradients);
  accumulate(sums, comparison);
  if (options.upToConstant) {
    sums = sums.aboutMeans();
    accumulate(sums, comparison);
  }
  if (sums.volume === 0)
    throw new InputError(region ? "the condition holds nowhere on the mesh" : "the field's cells have no volume");
  return {
    ...sums.norms(fieldDimension(field) === 0 || (isBare && sample !== "quadrature")),
    sample,
    volume: sums.volume,
  };
}

interface Comparison {
  readonly field: Field;
  readonly name: string;
  readonly truth: Truth;
  readonly time: number;
  readonly sample: Sampling;
  readonly gradients: boolean;
  readonly economise: boolean;
  readonly region?: Region;
  readonly centred?: boolean;
}

function accumulate(sums: NormSums, comparison: Comparison): void {
  const { field, name, sample } = comparison;
  const isCellWise = sample === "means" || (sample === "centres" && arrayOf(field, name).location === "cell");
  if (isCellWise) compareCells(sums, comparison);
  else for (const block of domainBlocks(field)) comparePoints(sums, comparison, block);
}

const nudged = (point: readonly number[], centre: readonly number[]): number[] =>
  point.map((x, d) => x + NUDGE * (centre[d] - x));

const isLarge = ({ rows }: CellBlock, { economise }: Comparison): boolean => economise && rows.length > MANY_CELLS;

/** The points that count in integrals, and further ones that count only for the maximum. */
function samplePoints(block: CellBlock, comparison: Comparison): Rule & { extra: number[][] } {
  const { shape, degree } = block;
  const { sample } = comparison;
  const nodes = (n: number): number[][] => lattice(shape, n).map((index) => index.map((i) => i / n));
  const centre = centreOf(shape);
  if (sample === "quadrature" || sample === "means") {
    const isSparing = isLarge(block, comparison);
    const rule = quadrature(shape, 2 * degree + (isSparing ? SURPLUS.economic : SURPLUS.usual));
    return { ...rule, extra: nodes(isSparing ? degree : 2 * degree).map((point) => nudged(point, centre)) };
  }
  const points = sample === "centres" ? [centre] : sample === "nodes" ? (block.sites ?? nodes(degree)) : nodes(1);
  const volume = total(quadrature(shape, 0).weights);
  return { points, weights: points.map(() => volume / points.length), extra: [] };
}

function comparePoints(sums: NormSums, comparison: Comparison, block: CellBlock): void {
  const { field, name, truth, time, gradients, region } = comparison;
  const { points, weights, extra } = samplePoints(block, comparison);
  const array = arrayOf(field, name);
  const isLinear = block.degree === 1 && (block.shape === "triangle" || block.shape === "tetrahedron");
  if (
    isLinear &&
    gradients &&
    !region &&
    !comparison.centred &&
    isLarge(block, comparison) &&
    array.location === "point" &&
    array.components === 1
  ) {
    compareLinearCells(sums, { field, block, values: array.data, rule: { points, weights }, truth, time });
    return;
  }
  const sampler = new CellSampler(field, block, array, [...points, ...extra]);
  const { x, values, stretch, components, count } = sampler;
  const exact = new Float64Array(4 * components);
  const padded = truth.components < components;
  const slopes = gradients ? new SlopeComparison(sampler, truth.components) : undefined;
  for (let cell = 0; cell < block.rows.length; cell++) {
    sampler.load(cell);
    if (sampler.affine) slopes?.prepare(0);
    for (let q = 0; q < count; q++) {
      if (region && !region.holds(x[3 * q], x[3 * q + 1], x[3 * q + 2], time)) continue;
      const weight = q < weights.length ? weights[q] * stretch[q] : 0;
      if (slopes && weight > 0) {
        truth.valuesAndGradients(exact, x[3 * q], x[3 * q + 1], x[3 * q + 2], time);
        slopes.add(sums, weight, q, exact);
      } else truth.values(exact, x[3 * q], x[3 * q + 1], x[3 * q + 2], time);
      if (padded) exact[truth.components] = 0;
      sums.add(weight, values, q * components, exact);
    }
  }
}

/** Compares gradients along the cell, so that a surface in space has its own H1 norm. */
class SlopeComparison {
  private readonly metric = new Float64Array(9);
  private readonly exact = new Float64Array(3);
  private readonly error = new Float64Array(3);

  constructor(
    private readonly sampler: CellSampler,
    private readonly known: number,
  ) {}

  prepare(q: number): void {
    this.sampler.inverseMetric(this.metric, q);
  }

  add(sums: NormSums, weight: number, q: number, truth: Float64Array): void {
    const { sampler, known, metric, exact, error } = this;
    const { dimension, components, tangents, slopes } = sampler;
    if (!sampler.affine) this.prepare(q);
    for (let c = 0; c < components; c++) {
      const g = known + 3 * c;
      for (let d = 0; d < dimension; d++) {
        const t = 3 * (q * dimension + d);
        exact[d] =
          c < known ? truth[g] * tangents[t] + truth[g + 1] * tangents[t + 1] + truth[g + 2] * tangents[t + 2] : 0;
        error[d] = slopes[(q * dimension + d) * components + c] - exact[d];
      }
      sums.addSlopes(weight, quadraticForm(metric, error), quadraticForm(metric, exact));
    }
  }
}

const quadraticForm = (m: Float64Array, v: Float64Array): number =>
  v[0] * (m[0] * v[0] + 2 * (m[1] * v[1] + m[2] * v[2])) + v[1] * (m[4] * v[1] + 2 * m[5] * v[2]) + m[8] * v[2] * v[2];

/** One comparison for each cell, its pieces taken together: of the means, or with the truth at the centroid. */
function compareCells(sums: NormSums, comparison: Comparison): void {
  const { field, name, truth, time, sample, region } = comparison;
  const array = arrayOf(field, name);
  const { components } = array;
  const blocks = domainBlocks(field);
  // For each cell: the integrals of 1, of x, y and z, of the values, and of the truth.
  const [POSITION, VALUES, TRUTH, stride] = [1, 4, 4 + components, 4 + 2 * components];
  const integrals = new Float64Array(rowCountOf(blocks) * stride);
  const exact = new Float64Array(components);
  for (const block of blocks) {
    const { points, weights } = samplePoints(block, { ...comparison, sample: "means" });
    const sampler = new CellSampler(field, block, array, points);
    const { x, values, stretch } = sampler;
    for (let cell = 0; cell < block.rows.length; cell++) {
      sampler.load(cell);
      const at = block.rows[cell] * stride;
      for (let q = 0; q < points.length; q++) {
        const weight = weights[q] * stretch[q];
        if (sample === "means") truth.values(exact, x[3 * q], x[3 * q + 1], x[3 * q + 2], time);
        integrals[at] += weight;
        for (let d = 0; d < 3; d++) integrals[at + POSITION + d] += weight * x[3 * q + d];
        for (let c = 0; c < components; c++) {
          integrals[at + VALUES + c] += weight * values[q * components + c];
          integrals[at + TRUTH + c] += weight * exact[c];
        }
      }
    }
  }
  for (let at = 0; at < integrals.length; at += stride) {
    const volume = integrals[at];
    if (volume === 0) continue;
    for (let k = 1; k < stride; k++) integrals[at + k] /= volume;
    const centroid = at + POSITION;
    if (region && !region.holds(integrals[centroid], integrals[centroid + 1], integrals[centroid + 2], time)) continue;
    if (sample === "means") for (let c = 0; c < components; c++) exact[c] = integrals[at + TRUTH + c];
    else truth.values(exact, integrals[centroid], integrals[centroid + 1], integrals[centroid + 2], time);
    sums.add(volume, integrals, at + VALUES, exact);
  }
}
