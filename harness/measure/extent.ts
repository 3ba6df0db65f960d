// What a field covers, and how finely.
import { quadrature } from "../../kernels/core/cells/quadrature.js";
import { type CellBlock, cellCount, domainBlocks, type Field, fieldDimension } from "../../kernels/core/field/field.js";
import { CellSampler } from "../../kernels/core/field/sampler.js";
import { gridLines } from "./point-grid.js";

/** Plain data. The lists have an entry for x, y and z. */
export interface Extent {
  /** For bare points, the number of axes along which they spread. */
  readonly dimension: number;
  readonly bare: boolean;
  readonly cells: number;
  readonly volume: number;
  readonly low: readonly number[];
  readonly high: readonly number[];
  /** Of the mean cell. */
  readonly widths: readonly number[];
  /** The mesh is one cell thick along this axis, as a slab or a wedge is. */
  readonly thin: readonly boolean[];
  /** The mean of a cell's diagonal over the root of its volume. It grows when only some directions are refined. */
  readonly stretch?: number;
}

/** Cells whose middles agree to this share of their width lie in one layer. */
const ONE_LAYER = 1e-3;
const AXES = [0, 1, 2];

/** Calls `visit` with each cell's volume; the pieces of a split cell come one after another. */
function eachVolume(field: Field, visit: (volume: number, block: CellBlock, cell: number) => void): void {
  for (const block of domainBlocks(field)) {
    const { points, weights } = quadrature(
      block.shape,
      3 * (block.degree - 1) + Number(block.shape === "hexahedron") * 2,
    );
    const sampler = new CellSampler(field, block, undefined, points);
    for (let cell = 0; cell < block.rows.length; cell++) {
      sampler.load(cell);
      let volume = 0;
      for (let q = 0; q < weights.length; q++) volume += weights[q] * sampler.stretch[q];
      visit(volume, block, cell);
    }
  }
}

export function volumeOf(field: Field): number {
  let total = 0;
  eachVolume(field, (volume) => {
    total += volume;
  });
  return total;
}

/** Calls `visit` with each cell's lowest and highest coordinates, until it returns false. */
function eachBox(field: Field, visit: (low: Float64Array, high: Float64Array) => boolean): void {
  const [low, high] = [new Float64Array(3), new Float64Array(3)];
  const { points } = field;
  for (const { nodes, rows } of domainBlocks(field)) {
    const size = nodes.length / rows.length;
    for (let cell = 0; cell < rows.length; cell++) {
      if (cell === 0 || rows[cell] !== rows[cell - 1]) {
        low.fill(Infinity);
        high.fill(-Infinity);
      }
      for (let k = cell * size; k < (cell + 1) * size; k++) {
        for (let d = 0; d < 3; d++) {
          low[d] = Math.min(low[d], points[3 * nodes[k] + d]);
          high[d] = Math.max(high[d], points[3 * nodes[k] + d]);
        }
      }
      if (rows[cell] !== rows[cell + 1] && !visit(low, high)) return;
    }
  }
}

export function thinAxes(field: Field): boolean[] {
  const thin = [true, true, true];
  let middles: number[] | undefined;
  eachBox(field, (low, high) => {
    middles ??= AXES.map((d) => low[d] + high[d]);
    for (const d of AXES) thin[d] &&= Math.abs(low[d] + high[d] - middles[d]) < ONE_LAYER * (high[d] - low[d]);
    return thin.includes(true);
  });
  return thin;
}

/** Of scattered points: it grows as they fill less of their box, as points along a curve do when they are refined. */
function sparseness(
  { points }: Field,
  low: readonly number[],
  high: readonly number[],
  widths: readonly number[],
): number {
  const bins = AXES.map((d) =>
    Math.max(1, Math.min(points.length, Math.round((high[d] - low[d]) / (2 * widths[d]) || 1))),
  );
  const filled = new Set<number>();
  for (let k = 0; k < points.length; k += 3) {
    let bin = 0;
    for (const d of AXES)
      bin =
        bin * bins[d] +
        Math.min(bins[d] - 1, Math.floor((bins[d] * (points[k + d] - low[d])) / (high[d] - low[d]) || 0));
    filled.add(bin);
  }
  return Math.sqrt((bins[0] * bins[1] * bins[2]) / filled.size);
}

function extentOfPoints(field: Field): Extent {
  const lines = gridLines(field);
  const [low, high] = [lines.map((line) => line[0]), lines.map((line) => line[line.length - 1])];
  const spread = AXES.filter((d) => lines[d].length > 1);
  const over = (factor: (d: number) => number): number => spread.reduce((product, d) => product * factor(d), 1);
  const count = field.points.length / 3;
  const isGrid = over((d) => lines[d].length) === count;
  const [cells, volume] = [isGrid ? over((d) => lines[d].length - 1) : count, over((d) => high[d] - low[d])];
  const widths = AXES.map((d) => {
    if (!spread.includes(d)) return 0;
    return isGrid ? (high[d] - low[d]) / (lines[d].length - 1) : (volume / cells) ** (1 / spread.length);
  });
  const extent = {
    dimension: spread.length,
    bare: true,
    cells,
    volume,
    low,
    high,
    widths,
    thin: [false, false, false],
  };
  return isGrid || spread.length < 2 ? extent : { ...extent, stretch: sparseness(field, low, high, widths) };
}

/** The sum over the cells of how much thinner than its box a cell is on average, as in a wedge, whose cells taper. */
function taperOf(field: Field, axis: number, middle: number): number {
  let sum = 0;
  for (const { degree, nodes, rows } of domainBlocks(field)) {
    const size = nodes.length / rows.length;
    for (let cell = 0; degree === 1 && cell < rows.length; cell++) {
      if (rows[cell] === rows[cell - 1] || rows[cell] === rows[cell + 1]) continue;
      let [least, most] = [Infinity, 0];
      for (let k = cell * size; k < (cell + 1) * size; k++) {
        const distance = Math.abs(field.points[3 * nodes[k] + axis] - middle);
        least = Math.min(least, distance);
        most = Math.max(most, distance);
      }
      sum += most - least;
    }
  }
  return sum;
}

export function extentOf(field: Field): Extent {
  const dimension = fieldDimension(field);
  if (dimension === 0) return extentOfPoints(field);
  const thin = thinAxes(field);
  const [low, high, widths] = [Infinity, -Infinity, 0].map((start) => [start, start, start]);
  let [cells, volume, open, logDiagonals, logVolumes] = [0, 0, 0, 0, 0];
  eachBox(field, (from, to) => {
    let square = 0;
    for (const d of AXES) {
      low[d] = Math.min(low[d], from[d]);
      high[d] = Math.max(high[d], to[d]);
      widths[d] += to[d] - from[d];
      if (!thin[d]) square += (to[d] - from[d]) ** 2;
    }
    logDiagonals += Math.log(square) / 2;
    cells++;
    return true;
  });
  eachVolume(field, (own, { rows }, cell) => {
    volume += own;
    open += own;
    if (rows[cell] === rows[cell + 1]) return;
    logVolumes += Math.log(open);
    open = 0;
  });
  for (const d of AXES) if (thin[d]) widths[d] -= taperOf(field, d, (low[d] + high[d]) / 2);
  const stretch = Math.exp((logDiagonals - logVolumes / (dimension - thin.filter(Boolean).length)) / cells);
  const extent = { dimension, bare: false, cells: cellCount(field), volume, low, high, thin };
  return { ...extent, widths: widths.map((sum) => sum / cells), ...(stretch > 0 && stretch < Infinity && { stretch }) };
}

/** (volume / cells)^(1/d), without the axes that are `left` out; with all, if none would remain. */
export function sizeWithout({ dimension, volume, cells, widths }: Extent, left: readonly boolean[]): number {
  const out = AXES.filter((d) => left[d]);
  if (out.length >= dimension) return (volume / cells) ** (1 / dimension);
  return out.reduce((rest, d) => rest / widths[d], volume / cells) ** (1 / (dimension - out.length));
}

/** The mean cell size, in the directions in which the mesh is more than one cell thick. For bare points, their mean spacing. */
export function meshSize(field: Field, volume?: number): number {
  const dimension = fieldDimension(field);
  if (dimension > 0 && !thinAxes(field).includes(true))
    return ((volume ?? volumeOf(field)) / cellCount(field)) ** (1 / dimension);
  const extent = extentOf(field);
  return sizeWithout(extent, extent.thin);
}
