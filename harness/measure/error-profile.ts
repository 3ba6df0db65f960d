// Where in the domain an error lies.
import { tuples } from "../../kernels/core/cells/shape.js";
import type { Field } from "../../kernels/core/field/field.js";
import { boundaryOf } from "./boundary.js";
import { type ErrorSamples, rootMeanSquare } from "./error-samples.js";
import type { Extent } from "./extent.js";

/** Pixels from the lower left, in 127ths of the largest error. */
export interface Raster {
  /** The one or two axes that it spans. In 3D it is the slice through the largest error. */
  readonly axes: readonly number[];
  readonly sizes: readonly number[];
  readonly pixels: Int8Array;
}

export interface ErrorProfile {
  readonly extent: Extent;
  readonly time?: number;
  readonly scale: number;
  readonly rms: number;
  readonly largest: { readonly value: number; readonly at: readonly number[]; readonly component?: number };
  /** The root mean square error in each zone that has samples: `interior`, `other`, and `x-`, `x+` and so on. */
  readonly zones: Readonly<Record<string, number>>;
  readonly raster?: Raster;
}

export const NO_PIXEL = -128;
/** The share of the domain's extent that counts as near a boundary. */
const STRIP = 1 / 8;
const [VOXELS, PIXELS] = [32, 128];

/** The axes along which the mesh has more than one cell. */
export function openAxes({ low, high, thin }: Extent): number[] {
  const longest = Math.max(...high.map((x, d) => x - low[d]));
  const spanned = [0, 1, 2].filter((d) => high[d] - low[d] > 1e-9 * longest);
  return spanned.every((d) => thin[d]) ? spanned : spanned.filter((d) => !thin[d]);
}

/** Whether a point is near a boundary that is no side of the box, such as a hole's. */
function nearOtherBoundary(field: Field, name: string, extent: Extent): (shares: readonly number[]) => boolean {
  const { low, high, volume, bare, dimension } = extent;
  const [axes, lengths] = [openAxes(extent), high.map((x, d) => x - low[d]).filter((length) => length > 0)];
  if (bare || lengths.length !== dimension || axes.length < dimension) return () => false;
  if (volume > 0.999 * lengths.reduce((a, b) => a * b)) return () => false;
  const keyOf = (cell: readonly number[]): number => cell.reduce((key, k) => key * 4 * VOXELS + k + VOXELS, 0);
  const voxelOf = (shares: readonly number[]): number[] => shares.map((share) => Math.floor(share * VOXELS));
  const seeds = new Map<number, number[]>();
  for (const { nodes } of boundaryOf(field, name).blocks) {
    for (const node of nodes) {
      const shares = axes.map((d) => (field.points[3 * node + d] - low[d]) / (high[d] - low[d]));
      if (shares.every((share) => share > 1e-6 && share < 1 - 1e-6)) seeds.set(keyOf(voxelOf(shares)), voxelOf(shares));
    }
  }
  const reach = (STRIP * VOXELS) / 2;
  const offsets = tuples(axes.map(() => 2 * reach + 1));
  const near = new Set(
    [...seeds.values()].flatMap((seed) => offsets.map((by) => keyOf(seed.map((k, d) => k + by[d] - reach)))),
  );
  return (shares) => near.has(keyOf(voxelOf(shares)));
}

function zonesOf(
  samples: ErrorSamples,
  extent: Extent,
  isOther: (shares: readonly number[]) => boolean,
): ErrorProfile["zones"] {
  const { points, weights, errors, components } = samples;
  const axes = openAxes(extent);
  const names = ["interior", "other", ...axes.flatMap((d) => [`${"xyz"[d]}-`, `${"xyz"[d]}+`])];
  const [squares, volumes] = [new Float64Array(names.length), new Float64Array(names.length)];
  const shares = axes.map(() => 0);
  for (let k = 0; k < weights.length; k++) {
    let [square, zone, nearest] = [0, 0, STRIP];
    for (let c = 0; c < components; c++) square += errors[k * components + c] ** 2;
    for (let j = 0; j < axes.length; j++) {
      const d = axes[j];
      shares[j] = (points[3 * k + d] - extent.low[d]) / (extent.high[d] - extent.low[d]);
      const distance = Math.min(shares[j], 1 - shares[j]);
      if (distance < nearest) [zone, nearest] = [2 + 2 * j + Number(shares[j] > 0.5), distance];
    }
    if (isOther(shares)) zone = 1;
    squares[zone] += weights[k] * square;
    volumes[zone] += weights[k];
  }
  return Object.fromEntries(
    names.flatMap((name, k) => (volumes[k] > 0 ? [[name, Math.sqrt(squares[k] / volumes[k])]] : [])),
  );
}

/** Each pixel takes the nearest sample that reaches it. */
function rasterOf(samples: ErrorSamples, extent: Extent, largest: ErrorProfile["largest"]): Raster {
  const { points, weights, errors, components } = samples;
  const { low, high, widths, cells } = extent;
  const open = openAxes(extent);
  const [axes, cut] = [open.slice(0, 2), open[2]];
  const sizes = axes.length === 1 ? [4 * PIXELS, 1] : [PIXELS, PIXELS];
  const pixels = new Int8Array(sizes[0] * sizes[1]).fill(NO_PIXEL);
  const distances = new Float32Array(pixels.length).fill(Infinity);
  const perPixel = axes.map((d, j) => sizes[j] / (high[d] - low[d]));
  for (let k = 0; k < weights.length; k++) {
    const reach = 0.9 * Math.max(weights[k] * cells, cells / weights.length) ** (1 / open.length);
    const off = cut === undefined ? 0 : (points[3 * k + cut] - largest.at[cut]) / widths[cut];
    if (Math.abs(off) > reach) continue;
    const [i, j = 0.5] = axes.map((d, a) => (points[3 * k + d] - low[d]) * perPixel[a]);
    const [across, up = 1] = axes.map((d, a) => widths[d] * perPixel[a]);
    const [right, top] = [Math.min(sizes[0] - 1, i + reach * across), Math.min(sizes[1] - 1, j + reach * up)];
    for (let row = Math.max(0, Math.floor(j - reach * up)); row <= top; row++) {
      for (let column = Math.max(0, Math.floor(i - reach * across)); column <= right; column++) {
        const distance = ((column + 0.5 - i) / across) ** 2 + ((row + 0.5 - j) / up) ** 2 + off * off;
        if (distance >= distances[row * sizes[0] + column]) continue;
        distances[row * sizes[0] + column] = distance;
        const error = errors[k * components + (largest.component ?? 0)];
        pixels[row * sizes[0] + column] = Math.round((127 * error) / Math.abs(largest.value));
      }
    }
  }
  return { axes, sizes, pixels };
}

export function errorProfile(
  field: Field,
  name: string,
  samples: ErrorSamples,
  extent: Extent,
  drawn: boolean,
): ErrorProfile {
  const { points, errors, components, scale } = samples;
  const worst = errors.reduce((best, error, k) => (Math.abs(error) > Math.abs(errors[best]) ? k : best), 0);
  const sample = Math.floor(worst / components);
  const largest = {
    value: errors[worst],
    at: [...points.subarray(3 * sample, 3 * sample + 3)],
    ...(components > 1 && { component: worst % components }),
  };
  return {
    extent,
    time: field.time,
    scale,
    rms: rootMeanSquare(samples),
    largest,
    zones: zonesOf(samples, extent, nearOtherBoundary(field, name, extent)),
    raster: drawn ? rasterOf(samples, extent, largest) : undefined,
  };
}
